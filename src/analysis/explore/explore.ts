import { LimitError } from '../../base/errors/errors.js';
import {
  NO_CYCLE,
  verdictsOf,
  type Exploration,
  type SearchOptions,
  type Verdicts,
} from '../../base/search/exploration.js';
import { search } from '../../base/search/search.js';
import { outcomesIn } from '../../core/machine/marriage-machine.js';
import { tokenSystem } from '../../core/machine/token-machine.js';
import type { AnyModel, Model } from '../../core/model.js';
import type { PetriNet } from '../../core/petri-net.js';
import { exploreMarkings } from '../markings/explore.js';
import { behaviourOf, type Behaviour } from '../models/behaviour.js';
import type { Semantics } from '../models/semantics.js';
import { DeadStates, type DeadFindings } from './dead-states.js';
import type { EncodingOptions } from '../../backend/petri-encoding/limits.js';

/** The figures of a state space, and its dead states. */
export interface ModelExploration extends Exploration, DeadFindings, Partial<Verdicts> {}

/** For a net or a process, also what the figures prove. */
export interface NetExploration extends Exploration, DeadFindings, Verdicts {}

/** Visits every state of a model in one of its semantics. */
export function explore(model: Model, semantics?: Semantics, options?: SearchOptions): NetExploration;
export function explore(model: AnyModel, semantics?: Semantics, options?: SearchOptions): ModelExploration;
export function explore(
  model: AnyModel,
  semantics: Semantics = 'marriages',
  options: SearchOptions = {},
): ModelExploration {
  return exploreBehaviour(behaviourOf(model, semantics), options);
}

export function exploreBehaviour(behaviour: Behaviour, options: SearchOptions = {}): ModelExploration {
  const dead = new DeadStates(behaviour);
  const found = visitAll(behaviour, options, dead);
  return { ...(behaviour.ofNet && verdictsOf(found, NO_CYCLE)), ...found, ...dead.findings(found) };
}

/** A Petri net is searched with its markings packed, which is far faster. */
function visitAll(behaviour: Behaviour, options: SearchOptions, dead: DeadStates): Exploration {
  const { ofNet, semantics } = behaviour;
  if (ofNet && semantics === 'tokens') return exploreTokens(ofNet, options, dead);
  const petri = petriIfSmall(behaviour, options);
  if (!petri)
    return search(behaviour.system(), options, {
      state: (_id, state, sorts, trace) => sorts.includes('dead') && dead.add(trace, state),
    });
  // In a file of its own a Petri net is taken as other tools take it: every firing is an edge.
  return exploreMarkings(petri, {
    ...options,
    roles: semantics !== undefined,
    onDead: (trace) => dead.add(trace),
  });
}

export function petriIfSmall(behaviour: Behaviour, options: EncodingOptions): PetriNet | undefined {
  try {
    return behaviour.petri?.(options);
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

/** A token in a vicious circle runs into the stack bound, so its state counts as cut. The verdict still has its proof. */
function exploreTokens(
  { net, settings }: Model,
  options: SearchOptions,
  dead: DeadStates,
): Exploration & Partial<Verdicts> {
  const examined = new Set<string>();
  let vicious: string[] | undefined;
  const found = search(tokenSystem(net, settings), options, {
    state(_id, { statuses }, sorts, trace) {
      if (sorts.includes('dead')) dead.add(trace);
      if (vicious || examined.has(statuses.key)) return;
      examined.add(statuses.key);
      if (outcomesIn(net, settings, statuses).some(({ kind }) => kind === 'vicious')) vicious = trace();
    },
  });
  return vicious ? { ...found, mayDiverge: 'yes', witnesses: { ...found.witnesses, vicious } } : found;
}
