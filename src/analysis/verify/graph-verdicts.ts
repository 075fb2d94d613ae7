import { findLasso } from '../../base/search/cycles.js';
import { verdictsOf, type SearchOptions } from '../../base/search/exploration.js';
import { stateGraph } from '../../base/search/state-graph.js';
import { DeadStates } from '../explore/dead-states.js';
import type { Behaviour } from '../problem/behaviour.js';
import type { Verification } from './verification.js';
import { isDeadlock } from '../../core/ending.js';

/** The verdicts by a plain search that keeps its edges. It suits any state space, and its witnesses are shortest. */
export function verifyByGraph(behaviour: Behaviour, options: SearchOptions): Verification {
  const dead = new DeadStates(behaviour);
  const graph = stateGraph(behaviour.system(), options, (_id, state, sorts, trace) => {
    if (sorts.includes('dead')) dead.add(trace, state);
  });
  const { witnesses, stopped } = graph.found;
  const lasso = witnesses.vicious ? undefined : findLasso(graph);
  const { mayDeadlock, endings, deadStates } = dead.findings(graph.found);
  const verdicts = { ...verdictsOf(graph.found, lasso ? 'yes' : 'no'), ...(mayDeadlock && { mayDeadlock }) };
  return {
    ...verdicts,
    witnesses: {
      terminate: witnesses.dead,
      diverge: witnesses.vicious ?? lasso?.stem,
      loop: lasso?.loop,
      deadlock: (endings?.find(isDeadlock) ?? endings?.find(({ undecided }) => undecided))?.trace,
    },
    method: 'search',
    deadState: deadStates?.at(0)?.state,
    ...(stopped && Object.values(verdicts).includes('unknown') && { stopped }),
  };
}
