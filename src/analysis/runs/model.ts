// A model has several semantics, and each names steps in its own way. The names in a trace show which one it is of.
import type { EncodingOptions } from '../../backend/petri-encoding/limits.js';
import { stateMachineOf } from '../../backend/petri/state-machine.js';
import { LimitError } from '../../base/errors/errors.js';
import { isMoveLabel } from '../../core/net/labels.js';
import { hasNet, type AnyModel, type InteractionModel } from '../../core/model.js';
import { labelOf, roleOf, type Encoding, type PetriNet } from '../../core/petri-net.js';
import { behaviourOf, type Behaviour } from '../problem/behaviour.js';
import { compilePetri } from '../problem/petri.js';
import { encodingOf, isFolded } from '../problem/route.js';
import { unnumbered } from './names.js';
import { replay, type Replay } from './replay.js';
import { replaySteps, type StepReplay } from './steps.js';
import type { Trace } from './entries.js';

/** Firings of a Petri net, or steps of a semantics. */
export type ModelReplay = FiredReplay | SteppedReplay;

export interface FiredReplay extends Replay {
  readonly petri: PetriNet;
}

export interface SteppedReplay extends StepReplay {
  readonly behaviour: Behaviour;
}

export interface ReplayOptions extends EncodingOptions {
  /** That the trace's ids are of. */
  readonly encoding?: Encoding;
}

const COMPILED_ID = /^t\d+$/;
const NET_LABEL = /^(join|split|erase|move|cut|vicious)\s.*\]\.\d+/;

export function replayModel(model: AnyModel, trace: Trace, options: ReplayOptions = {}): ModelReplay {
  const { monitor } = options;
  if (model.kind === 'petri') return { ...replay(model.petri, trace.entries, monitor), petri: model.petri };
  const names = trace.entries.map(({ name }) => unnumbered(name));
  const hasIds = names.length > 0 && names.every((name) => COMPILED_ID.test(name));
  if (model.kind === 'ccs' && hasIds) {
    const behaviour = behaviourOf(model);
    return throughPetri(
      stateMachineOf(behaviour.system(), model.source, { monitor }),
      behaviour,
      trace,
      options,
    );
  }
  if (!hasNet(model)) return stepping(behaviourOf(model), trace, options);

  const encoding = options.encoding ?? (hasIds ? encodingOf(model) : undefined);
  if (encoding === 'folded' && hasIds)
    return throughPetri(
      compilePetri(model, encoding, options),
      behaviourOf(model, 'process'),
      trace,
      options,
    );
  const isOfNet = (model.kind ?? 'net') === 'net' || names.some((name) => NET_LABEL.test(name));
  if (encoding === 'folded' || !(encoding ?? isOfNet)) return inOwnTerms(model, trace, options);
  const semantics =
    encoding === options.encoding && encoding ? encoding : names.some(isMoveLabel) ? 'tokens' : 'marriages';
  let petri: PetriNet;
  try {
    petri = compilePetri(model, semantics, options);
  } catch (error) {
    // The search that gave the witness did without the Petri net too.
    if (!(error instanceof LimitError) || hasIds || options.maxTransitions !== undefined) throw error;
    return stepping({ ...behaviourOf(model, semantics), tell: (label) => label }, trace, options);
  }
  return { ...replay(petri, trace.entries, monitor), petri };
}

/** The steps of a plain process are told in one way by its net, and in another by its folding. */
function inOwnTerms(model: InteractionModel, trace: Trace, options: ReplayOptions): SteppedReplay {
  if (model.kind === 'program') return stepping(behaviourOf(model, 'rules'), trace, options);
  const folded = (): SteppedReplay => stepping(behaviourOf(model, 'process'), trace, options, true);
  if (model.kind !== 'process' || options.encoding === 'folded' || isFolded(model)) return folded();
  const unfolded = stepping(behaviourOf(model, 'marriages'), trace, options);
  if (!unfolded.refusal || model.unfolded) return unfolded;
  const other = folded();
  return other.taken > unfolded.taken ? other : unfolded;
}

function stepping(
  behaviour: Behaviour,
  trace: Trace,
  { monitor }: ReplayOptions,
  isNumberedByChance = false,
): SteppedReplay {
  const system = behaviour.system();
  const found = replaySteps(system, trace, { tell: behaviour.tell, monitor, isNumberedByChance });
  return { ...found, behaviour: { ...behaviour, system: () => system } };
}

/** The ids are those of a Petri net whose transitions are the steps of this behaviour. */
function throughPetri(
  petri: PetriNet,
  behaviour: Behaviour,
  trace: Trace,
  options: ReplayOptions,
): SteppedReplay {
  const { fired, refusal } = replay(petri, trace.entries, options.monitor);
  const entries = fired.flatMap((transition, at) =>
    roleOf(transition) === 'step' ? { ...trace.entries[at], name: labelOf(transition) } : [],
  );
  return { ...stepping(behaviour, { entries }, options), taken: fired.length, refusal };
}
