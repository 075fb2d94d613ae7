// Puts a play in words. It was found on a quotient, so to show its silent steps it is played again on the graph itself.
import { TAU, type ActionGraph } from './action-graph.js';
import type { Exchange } from './distinctions.js';
import type { PlayedStep, Round } from './play.js';

interface Origin {
  /** For each state of the graph, the state of the quotient that the play was found on. */
  readonly classes: Int32Array;
  /** The label of each edge, if the steps are to be shown. */
  readonly labels: readonly string[] | undefined;
  readonly weak: boolean;
}

export function playOf(exchanges: readonly Exchange[], graph: ActionGraph, origin: Origin): Round[] {
  const states = [...graph.roots];
  const played = (side: number, action: number, to: number | undefined): PlayedStep => {
    const [label, { labels }] = [graph.actions[action], origin];
    if (!labels || to === undefined) return { label };
    const edges = edgesFor(graph, states[side], action, to, origin);
    if (edges.length > 0) states[side] = graph.target[edges[edges.length - 1]];
    return { label, steps: edges.map((edge) => labels[edge]) };
  };
  return exchanges.map(({ side, action, to, answers, best, stays }) => ({
    attacker: side === 0 ? 'left' : 'right',
    attack: played(side, action, to),
    answers,
    ...(answers > 0 && { answer: stays ? [] : [played(1 - side, action, best)] }),
  }));
}

/** A shortest way from a state into a class by one action, with silent steps round it if it is weak. */
function edgesFor(
  graph: ActionGraph,
  from: number,
  action: number,
  goal: number,
  { classes, weak }: Origin,
): number[] {
  // A node is twice a state, plus one once the action has been taken.
  const arrivals = new Map<number, { edge: number; node: number } | undefined>([
    [2 * from + Number(weak && action === TAU), undefined],
  ]);
  for (const node of arrivals.keys()) {
    const [state, done] = [node >> 1, node & 1];
    if (done && classes[state] === goal) {
      const edges: number[] = [];
      for (let at = arrivals.get(node); at; at = arrivals.get(at.node)) edges.push(at.edge);
      return edges.reverse();
    }
    for (let edge = graph.first[state]; edge < graph.first[state + 1]; edge++) {
      const acts = !done && graph.action[edge] === action;
      const next = 2 * graph.target[edge] + (acts ? 1 : done);
      if ((acts || (weak && graph.action[edge] === TAU)) && !arrivals.has(next))
        arrivals.set(next, { edge, node });
    }
  }
  throw new Error('A move of the quotient has no counterpart in the graph.');
}
