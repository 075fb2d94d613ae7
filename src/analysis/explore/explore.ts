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
import { behaviourOf, needPetri, petriIfSmall, type Behaviour } from '../models/behaviour.js';
import type { Semantics } from '../models/semantics.js';
import { withEngine, type EngineExploration, type EngineOptions } from '../symbolic/engine.js';
import { explorePetri, type PetriExploration } from '../symbolic/explore.js';
import { DeadStates, type DeadFindings } from './dead-states.js';

/** The figures of a state space, and its dead states. */
export interface ModelExploration extends EngineExploration, DeadFindings, Partial<Verdicts> {}

/** For a net or a process, also what the figures prove. */
export interface NetExploration extends EngineExploration, DeadFindings, Verdicts {}

/** Counts the states of a model in one of its semantics. */
export function explore(model: Model, semantics?: Semantics, options?: EngineOptions): NetExploration;
export function explore(model: AnyModel, semantics?: Semantics, options?: EngineOptions): ModelExploration;
export function explore(
  model: AnyModel,
  semantics: Semantics = 'marriages',
  options: EngineOptions = {},
): ModelExploration {
  return exploreBehaviour(behaviourOf(model, semantics), options);
}

export function exploreBehaviour(behaviour: Behaviour, options: EngineOptions = {}): ModelExploration {
  const dead = new DeadStates(behaviour);
  const { hasDeadlock, skippedDead, ...found } = visitAll(behaviour, options, dead);
  const findings = skippedDead ? dead.someFindings(found, hasDeadlock) : dead.findings(found);
  return { ...(behaviour.ofNet && verdictsOf(found, NO_CYCLE)), ...found, ...findings };
}

/** A Petri net is searched with its markings packed, or as decision diagrams, which is far faster. */
function visitAll(behaviour: Behaviour, options: EngineOptions, dead: DeadStates): PetriExploration {
  const { ofNet, semantics } = behaviour;
  const isSymbolic = options.engine === 'symbolic';
  if (ofNet && semantics === 'tokens' && !isSymbolic) return withEngine(exploreTokens(ofNet, options, dead));
  const petri = isSymbolic ? needPetri(behaviour, options) : petriIfSmall(behaviour, options);
  if (!petri) {
    return withEngine(
      search(behaviour.system(), options, {
        state: (_id, state, sorts, trace) => sorts.includes('dead') && dead.add(trace, state),
      }),
    );
  }
  // In a file of its own a Petri net is taken as other tools take it: every firing is an edge.
  return explorePetri(petri, {
    ...options,
    roles: semantics !== undefined,
    onDead: (trace) => dead.add(trace),
    everyDead: behaviour.ending !== undefined,
  });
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
