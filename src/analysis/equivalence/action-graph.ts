import { strongComponents } from '../../base/search/cycles.js';
import type { SearchOptions, StopReason } from '../../base/search/exploration.js';
import { stateGraph, type Digraph } from '../../base/search/state-graph.js';
import { IntList } from '../../base/util/int-list.js';
import { obtain } from '../../base/util/maps.js';
import type { Observed } from './observed.js';

/** The number of the silent action. */
export const TAU = 0;

/** The state graphs of two systems side by side, with their steps as the environment sees them. */
export interface ActionGraph extends Digraph {
  /** For each edge, an index into `actions`. */
  readonly action: Int32Array;
  readonly actions: readonly string[];
  /** The two initial states. */
  readonly roots: readonly number[];
  /** The states that may have more steps than the graph shows. */
  readonly open: ReadonlySet<number>;
}

export interface GraphSize {
  readonly states: number;
  readonly edges: number;
  readonly cut: number;
  readonly stopped?: StopReason;
}

export function actionGraph(
  observed: readonly Observed[],
  options: SearchOptions,
  keepLabels = false,
): { graph: ActionGraph; sizes: GraphSize[]; labels?: string[] } {
  const labels: string[] | undefined = keepLabels ? [] : undefined;
  const numbers = new Map([['tau', TAU]]);
  const [first, target, action] = [new IntList(), new IntList(), new IntList()];
  const roots: number[] = [];
  const open = new Set<number>();
  const sizes = observed.map(({ system, actionOf }) => {
    const root = first.length;
    let visited = 0;
    const graph = stateGraph(
      system,
      options,
      (id, _state, sorts) => ((visited = id), sorts.includes('cut') && open.add(root + id)),
      (step) => (labels?.push(step.label), actionOf(step)),
    );
    const { states, edges, cut, stopped } = graph.found;
    const actions = graph.labels.map((label) => obtain(numbers, label, () => numbers.size));
    const firstEdge = target.length;
    for (let state = 0; state < states; state++) first.push(firstEdge + graph.first[state]);
    graph.target.forEach((to, edge) => (target.push(root + to), action.push(actions[graph.label[edge]])));
    if (stopped) for (let state = visited; state < states; state++) open.add(root + state);
    roots.push(root);
    return { states, edges, cut, stopped };
  });
  first.push(target.length);
  return {
    graph: {
      first: first.toArray(),
      target: target.toArray(),
      action: action.toArray(),
      actions: [...numbers.keys()],
      roots,
      open,
    },
    sizes,
    labels,
  };
}

/** The graph with the states of each class made one. With `weak`, a silent step inside a class is dropped. */
export function quotient(graph: ActionGraph, classOf: Int32Array, weak: boolean): ActionGraph {
  const { actions } = graph;
  const edges: Set<number>[] = [];
  classOf.forEach((own, state) => {
    edges[own] ??= new Set();
    for (let edge = graph.first[state]; edge < graph.first[state + 1]; edge++) {
      const to = classOf[graph.target[edge]];
      if (!weak || to !== own || graph.action[edge] !== TAU)
        edges[own].add(to * actions.length + graph.action[edge]);
    }
  });
  const [first, target, action] = [new IntList(), new IntList(), new IntList()];
  for (const codes of edges) {
    first.push(target.length);
    for (const code of codes) {
      target.push(Math.floor(code / actions.length));
      action.push(code % actions.length);
    }
  }
  first.push(target.length);
  const inClasses = (states: Iterable<number>): number[] => Array.from(states, (state) => classOf[state]);
  return {
    first: first.toArray(),
    target: target.toArray(),
    action: action.toArray(),
    actions,
    roots: inClasses(graph.roots),
    open: new Set(inClasses(graph.open)),
  };
}

/** States on a circle of silent steps are weakly bisimilar. Once they are one, each silent step leads to a lower number. */
export function silentCircles(graph: ActionGraph): Int32Array {
  return strongComponents(graph, (edge) => graph.action[edge] === TAU);
}

/** The states that one step with this action leads to. With `weak`, silent steps may come before and after, or instead of `tau`. */
export function successors(
  graph: ActionGraph,
  states: Iterable<number>,
  action: number,
  weak: boolean,
): Set<number> {
  const spread = (from: Iterable<number>, along: number, into: Set<number>): Set<number> => {
    for (const state of from) {
      for (let edge = graph.first[state]; edge < graph.first[state + 1]; edge++)
        if (graph.action[edge] === along) into.add(graph.target[edge]);
    }
    return into;
  };
  if (!weak) return spread(states, action, new Set());
  const closed = (set: Set<number>): Set<number> => spread(set, TAU, set);
  const before = closed(new Set(states));
  return action === TAU ? before : closed(spread(before, action, new Set()));
}

/** The actions that some of these states can take at once. */
export function actionsFrom({ first, action }: ActionGraph, states: Iterable<number>): Set<number> {
  const actions = new Set<number>();
  for (const state of states)
    for (let edge = first[state]; edge < first[state + 1]; edge++) actions.add(action[edge]);
  return actions;
}
