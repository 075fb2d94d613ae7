// Replays a trace of a model. Each semantics names steps in its own way, and the names in a trace show which it is of.
import type { EncodingOptions } from '../../backend/petri-encoding/limits.js';
import { petriSystem } from '../../backend/petri/firing.js';
import { quote } from '../../backend/pnml/labels.js';
import type { Diagnostic } from '../../base/errors/diagnostic.js';
import { LimitError } from '../../base/errors/errors.js';
import { follow } from '../../base/search/follow.js';
import { isDead, type Expansion } from '../../base/search/transition-system.js';
import { nearName } from '../../base/util/suggest.js';
import { hasNet, type AnyModel } from '../../core/model.js';
import { isMoveLabel } from '../../core/net/labels.js';
import { labelOf, roleOf, type PetriEncoding, type PetriNet } from '../../core/petri-net.js';
import { plainSpelling } from '../problem/distinct-labels.js';
import { open } from '../problem/open.js';
import { compilePetri } from '../problem/petri.js';
import type { Problem } from '../problem/problem.js';
import { loopStartOf, type Trace } from './entries.js';
import { fireTrace, type Firings } from './firings.js';
import { unnumbered } from './names.js';
import { Run } from './run.js';

/** How far a trace gets. */
export interface Replay {
  /** The steps taken, with any administrative ones that the trace leaves out. */
  readonly run: Run;
  /** How many of the trace's entries that is. */
  readonly taken: number;
  /** Why the next entry cannot be taken. */
  readonly refusal?: Diagnostic;
  /** Whether it ends where its loop began. */
  readonly closes: boolean;
  /** What can happen where it ends. */
  readonly prospects: { dead: boolean; cut: boolean; vicious: boolean; enabled: readonly string[] };
  /** Some of the states that other readings of the same names end in. */
  readonly otherStates: readonly (readonly string[])[];
  /** Present if it was read as firings of a Petri net: a file, or the encoding of a net. */
  readonly firings?: Firings;
}

export interface ReplayOptions extends EncodingOptions {
  /** That the trace's ids are of. */
  readonly encoding?: PetriEncoding;
}

const COMPILED_ID = /^t\d+$/;
const NET_LABEL = /^(join|split|erase|move|cut|vicious)\s.*\]\.\d+/;
const MOST_NAMED = 3;

export function replay(model: AnyModel, trace: Trace, options: ReplayOptions = {}): Replay {
  const { encoding, monitor } = options;
  if (model.kind === 'petri') return firing(open(model), model.petri, trace, options);
  if (model.kind === 'cham') return stepping(open(model), trace, options);
  const names = trace.entries.map(({ name }) => unnumbered(name));
  const hasIds = names.length > 0 && names.every((name) => COMPILED_ID.test(name));
  const isOfNet =
    hasNet(model) && ((model.kind ?? 'net') === 'net' || names.some((name) => NET_LABEL.test(name)));
  if (!hasIds && !encoding && !isOfNet) return inOwnTerms(model, trace, options);

  // The causal encoding is of the model's usual semantics.
  const isCausal = encoding === 'causal';
  const semantics = hasIds || isCausal ? undefined : names.some(isMoveLabel) ? 'tokens' : 'marriages';
  const problem = open(model, { encoding: isCausal ? undefined : encoding, semantics, monitor });
  if (!problem.machine && !hasIds) return stepping(problem, trace, options);
  let petri: PetriNet;
  try {
    petri = encoding || !problem.hasPetri ? compilePetri(model, encoding, options) : problem.petri(options);
  } catch (error) {
    // The search that gave the witness did without the Petri net too.
    if (!(error instanceof LimitError) || hasIds || options.maxTransitions !== undefined) throw error;
    return stepping(problem, trace, options, (id) => id);
  }
  if (problem.machine) return firing(problem, petri, trace, options);
  // The ids are those of a Petri net whose transitions are the steps of this problem.
  const { fired, refusal } = fireTrace(petri, trace, monitor);
  const entries = fired.flatMap((one, at) =>
    roleOf(one) === 'step' ? { ...trace.entries[at], name: labelOf(one) } : [],
  );
  return { ...stepping(problem, { entries }, options), taken: fired.length, refusal };
}

/** The steps of a plain process are told in one way by its net, and in another by its folding. */
function inOwnTerms(model: AnyModel, trace: Trace, options: ReplayOptions): Replay {
  const problem = open(model, {
    semantics: model.kind === 'program' ? 'rules' : undefined,
    monitor: options.monitor,
  });
  const first = stepping(problem, trace, options);
  if (!first.refusal || !problem.machine || model.kind !== 'process' || model.unfolded) return first;
  const folded = stepping(open(model, { semantics: 'process' }), trace, options);
  return folded.taken > first.taken ? folded : first;
}

function firing(problem: Problem, petri: PetriNet, trace: Trace, { monitor }: ReplayOptions): Replay {
  const firings = fireTrace(petri, trace, monitor);
  const { fired, marking, closes, refusal } = firings;
  // Transitions of a file that share a name have other labels in its problem.
  const ids = problem.machine
    ? undefined
    : new Map(problem.petri().transitions.map((one) => [one.id, labelOf(one)]));
  const steps = fired.flatMap((one, entry) =>
    problem.hasRoles && roleOf(one) !== 'step' ? [] : { id: ids?.get(one.id) ?? labelOf(one), entry },
  );
  const expansion = petriSystem(petri, problem.hasRoles).expand(marking);
  return {
    ...outcome(problem, trace, steps, expansion),
    taken: fired.length,
    refusal,
    closes,
    otherStates: [],
    firings,
  };
}

function stepping(
  problem: Problem,
  trace: Trace,
  { monitor, encoding }: ReplayOptions,
  tell = (id: string) => problem.tell(id),
): Replay {
  const { entries } = trace;
  const system = problem.system();
  const loopStart = loopStartOf(trace);
  // The `#2` that tells two steps of a process apart depends on which was met first, so that either may be meant.
  const spelling = (name: string): string =>
    plainSpelling(
      problem.model.kind === 'process' || encoding === 'causal' ? name.replace(/ #\d+$/, '') : name,
    );
  const partsOf = (parts: readonly string[] = []): string => parts.toSorted().join('\n');
  const fits =
    trace.state && system.show
      ? (state: unknown) => partsOf(system.show?.(state)) === partsOf(trace.state)
      : (state: unknown) => isDead(system.expand(state));
  const { links, taken, state, closes, others } = follow(
    {
      initial: system.initial,
      key: (state) => system.key(state),
      length: entries.length,
      loopStart,
      fits: trace.state || loopStart === undefined ? fits : undefined,
      readings(state, entry) {
        const { steps } = system.expand(state);
        const name = entries.at(entry)?.name;
        const wanted = name === undefined ? [] : [name, unnumbered(name)].map(spelling);
        const isWanted = (text: string | undefined): boolean =>
          text !== undefined && wanted.includes(spelling(text));
        return {
          named: steps.filter(({ label }) => isWanted(label) || isWanted(tell(label))),
          silent: steps.find(({ label }) => tell(label) === undefined),
          work: steps.length,
        };
      },
    },
    monitor,
  );
  const expansion = system.expand(state);
  const steps = links.map(({ step, entry }) => ({ id: step.label, entry }));
  return {
    ...outcome(problem, trace, steps, expansion, system.show?.(state)),
    taken,
    closes,
    otherStates: others.flatMap((other) => (system.show ? [system.show(other)] : [])),
    ...(taken < entries.length && {
      refusal: explain(
        expansion.steps.map(({ label }) => tell(label) ?? label),
        trace,
        taken,
      ),
    }),
  };
}

function outcome(
  problem: Problem,
  trace: Trace,
  steps: readonly { readonly id: string; readonly entry: number }[],
  expansion: Expansion<unknown>,
  state?: readonly string[],
): Pick<Replay, 'run' | 'prospects'> {
  const { cut, vicious } = expansion;
  const dead = isDead(expansion);
  const loopStart = dead ? Infinity : (loopStartOf(trace) ?? Infinity);
  const [stem, loop] = [false, true].map((inLoop) =>
    steps.flatMap(({ id, entry }) => (entry >= loopStart === inLoop ? id : [])),
  );
  const path = { trace: stem, ...(loop.length > 0 && { loop }), ...(dead && { ending: 'dead' as const }) };
  const enabled = [...new Set(expansion.steps.map(({ label }) => label))];
  return { run: new Run(problem, { ...path, state }), prospects: { dead, cut, vicious, enabled } };
}

function explain(enabled: readonly string[], { entries }: Trace, taken: number): Diagnostic {
  const name = unnumbered(entries[taken].name);
  const possible = [...new Set(enabled)];
  const near = nearName(name, possible);
  const more = possible.length > MOST_NAMED ? ` and ${possible.length - MOST_NAMED} more` : '';
  return {
    code: 'step-not-enabled',
    message: `Step ${taken + 1}, ${quote(name)}, is not enabled${possible.length === 0 ? ', and nor is any other' : ''}.`,
    location: entries[taken].locate(),
    ...(possible.length > 0 && {
      hint: near
        ? `The nearest that is: ${quote(near)}.`
        : `Enabled here: ${possible.slice(0, MOST_NAMED).map(quote).join(', ')}${more}.`,
    }),
  };
}
