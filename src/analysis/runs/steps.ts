// Replays a trace in any transition system. A label may stand for several steps, as a chemical rule does for each choice
// of molecules, so this is a depth-first search for the reading that best fits what the trace is a witness of.
import type { Diagnostic } from '../../base/errors/diagnostic.js';
import { reportOrThrow, type Monitor } from '../../base/search/monitor.js';
import {
  isDead,
  type Expansion,
  type Step,
  type TransitionSystem,
} from '../../base/search/transition-system.js';
import { nearName } from '../../base/util/suggest.js';
import { quote } from '../../backend/pnml/labels.js';
import type { Wording } from '../../core/model.js';
import { plainSpelling, unnumbered } from './names.js';
import { tooAmbiguous } from './replay.js';
import { loopStartOf, type Trace } from './entries.js';

/** How far a trace gets. */
export interface StepReplay {
  /** The labels of the steps taken, with any administrative ones that the trace leaves out. */
  readonly steps: readonly string[];
  /** How many of its entries that is. */
  readonly taken: number;
  readonly state: unknown;
  /** Whether it ends where its loop began. */
  readonly closes: boolean;
  /** Some of the states that other readings end in. */
  readonly others: readonly unknown[];
  /** Why the next entry cannot be taken. */
  readonly refusal?: Diagnostic;
}

export interface StepOptions extends Pick<Wording, 'tell'> {
  /** The `#2` that tells two labels apart depends on which was met first, so that either may be meant. */
  readonly isNumberedByChance?: boolean;
  readonly monitor?: Monitor;
}

interface Visit {
  readonly state: unknown;
  readonly taken: number;
  /** The key of the state where the loop began. */
  readonly loopKey?: string;
  readonly from?: { readonly visit: Visit; readonly label: string };
}

/** The steps that may be looked at to get through the trace after a first failure, and then to better the reading. */
const EFFORT = { toFind: 2_000_000, toBetter: 200_000 };
const MOST_OTHERS = 4;
const MOST_NAMED = 3;

export function replaySteps(
  system: TransitionSystem<unknown>,
  trace: Trace,
  options: StepOptions,
): StepReplay {
  const { entries } = trace;
  const { tell, monitor, isNumberedByChance } = options;
  const loopStart = loopStartOf(trace);
  const spelling = (name: string): string =>
    plainSpelling(isNumberedByChance ? name.replace(/ #\d+$/, '') : name);
  const closes = ({ state, loopKey }: Visit): boolean => loopKey === system.key(state);
  const fits = (visit: Visit, expansion: Expansion<unknown>): boolean => {
    if (trace.state && system.show) return partsOf(system.show(visit.state)) === partsOf(trace.state);
    return loopStart === undefined ? isDead(expansion) : closes(visit);
  };

  const pending: (() => Visit)[] = [() => ({ state: system.initial, taken: 0 })];
  const seen = new Set<string>();
  const ends: Visit[] = [];
  let furthest: Visit | undefined;
  let best: Visit | undefined;
  let work = 0;
  while (pending.length > 0 && !best && !(ends.length > 0 && work > EFFORT.toBetter)) {
    let visit = (pending.pop() as () => Visit)();
    const { state, taken } = visit;
    reportOrThrow(monitor, { unit: 'steps', done: taken, total: entries.length });
    if (taken === loopStart) visit = { ...visit, loopKey: visit.loopKey ?? system.key(state) };
    // Until a choice has been met, no state can come twice at one entry.
    const hasChoice = pending.length + seen.size > 0;
    if (hasChoice && seen.size === seen.add(`${taken} ${visit.loopKey} ${system.key(state)}`).size) continue;
    const expansion = system.expand(state);
    if (furthest) work += 1 + expansion.steps.length;
    if (furthest && ends.length === 0 && work > EFFORT.toFind) throw tooAmbiguous(furthest.taken);

    const name = entries.at(taken)?.name;
    const wanted = name === undefined ? [] : [name, unnumbered(name)].map(spelling);
    const named = expansion.steps.filter(({ label }) =>
      [label, tell(label)].some((it) => it !== undefined && wanted.includes(spelling(it))),
    );
    const silent = expansion.steps.find(({ label }) => tell(label) === undefined);
    const take = (step: Step<unknown>, gain: number) => (): Visit => ({
      state: step.next(),
      taken: taken + gain,
      loopKey: visit.loopKey,
      from: { visit, label: step.label },
    });
    if (silent) pending.push(take(silent, 0));
    for (const step of named.reverse()) pending.push(take(step, 1));
    if (silent || named.length > 0) continue;
    if (taken > (furthest?.taken ?? -1)) furthest = visit;
    if (name !== undefined) continue;
    ends.push(visit);
    if (fits(visit, expansion)) best = visit;
  }

  const last = best ?? (furthest as Visit);
  const others = new Map(ends.map(({ state }) => [system.key(state), state]));
  others.delete(system.key(last.state));
  return {
    steps: labelsTo(last),
    taken: last.taken,
    state: last.state,
    closes: closes(last),
    others: best ? [] : [...others.values()].slice(0, MOST_OTHERS),
    ...(last.taken < entries.length && {
      refusal: explain(system.expand(last.state), trace, last.taken, tell),
    }),
  };
}

function partsOf(parts: readonly string[]): string {
  return [...parts].sort().join('\n');
}

function labelsTo(last: Visit): string[] {
  const labels: string[] = [];
  for (let { from } = last; from; from = from.visit.from) labels.push(from.label);
  return labels.reverse();
}

function explain(
  { steps }: Expansion<unknown>,
  { entries }: Trace,
  taken: number,
  tell: Wording['tell'],
): Diagnostic {
  const name = unnumbered(entries[taken].name);
  const possible = [...new Set(steps.map(({ label }) => tell(label) ?? label))];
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
