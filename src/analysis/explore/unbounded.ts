import type { SearchOptions } from '../../base/search/exploration.js';
import { search } from '../../base/search/search.js';
import type { UnboundedError } from '../markings/pump.js';
import type { Behaviour } from '../problem/behaviour.js';
import { withEngine } from '../symbolic/engine.js';
import { DeadStates } from './dead-states.js';
import type { ModelExploration } from './explore.js';

/** States times the size of the net. */
const NEAR_WORK = 300_000;
/** The nearest dead states that are looked into. */
const MOST_DEAD = 10;

/** What can be told of infinitely many states: the run that proves them so, and the dead ones near the start. */
export function exploreUnbounded(
  behaviour: Behaviour,
  { growth: { stem, loop } }: UnboundedError,
  options: SearchOptions,
): ModelExploration {
  const petri = behaviour.petri?.(options);
  const size = petri ? petri.places.length + petri.transitions.length : 0;
  const maxStates = Math.min(options.maxStates ?? Infinity, Math.ceil(NEAR_WORK / (30 + size)));
  const dead = new DeadStates(behaviour);
  let left = MOST_DEAD;
  const near = search(
    behaviour.system(),
    { ...options, maxStates },
    { state: (_id, state, sorts, trace) => sorts.includes('dead') && left-- > 0 && dead.add(trace, state) },
  );
  return {
    ...withEngine(near),
    ...dead.findings(near),
    mayTerminate: near.dead > 0 ? 'yes' : 'unknown',
    mayDiverge: 'yes',
    witnesses: { ...near.witnesses, diverge: stem, loop },
  };
}
