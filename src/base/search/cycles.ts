// Strongly connected components by Tarjan's algorithm (1972), with an explicit stack, and the loops in them.
import { shortestPath, type Digraph, type StateGraph } from './state-graph.js';

/** An endless run: the steps of `loop` can be taken again and again after those of `stem`. */
export interface Lasso {
  readonly stem: readonly string[];
  readonly loop: readonly string[];
}

/** The component of each node. No edge that `follows` admits leads to a component with a higher number. */
export function strongComponents(
  { first, target }: Digraph,
  follows?: (edge: number) => boolean,
): Int32Array {
  const size = first.length - 1;
  const component = new Int32Array(size).fill(-1);
  const [order, low, nextEdge] = [new Int32Array(size), new Int32Array(size), first.slice()];
  const [path, open]: number[][] = [[], []];
  let [entered, components] = [0, 0];
  const enter = (node: number): void => {
    order[node] = low[node] = ++entered;
    path.push(node);
    open.push(node);
  };
  for (let root = 0; root < size; root++) {
    if (order[root] === 0) enter(root);
    while (path.length > 0) {
      const node = path[path.length - 1];
      if (nextEdge[node] < first[node + 1]) {
        const edge = nextEdge[node]++;
        if (follows && !follows(edge)) continue;
        if (order[target[edge]] === 0) enter(target[edge]);
        else if (component[target[edge]] < 0) low[node] = Math.min(low[node], order[target[edge]]);
        continue;
      }
      path.pop();
      if (low[node] < order[node])
        low[path[path.length - 1]] = Math.min(low[path[path.length - 1]], low[node]);
      else for (const member of open.splice(open.lastIndexOf(node), Infinity)) component[member] = components;
      if (component[node] >= 0) components++;
    }
  }
  return component;
}

/** The nearest state that lies on a cycle, with a shortest way to it and a shortest way round. */
export function findLasso(graph: StateGraph): Lasso | undefined {
  const { first, target, label, labels } = graph;
  const component = strongComponents(graph);
  const knot = component.findIndex((own, state) =>
    target.subarray(first[state], first[state + 1]).some((next) => component[next] === own),
  );
  if (knot < 0) return undefined;
  const wayFrom = (state: number): string[] =>
    (shortestPath(graph, state, (next) => next === knot) ?? []).map((edge) => labels[label[edge]]);
  return { stem: knot === 0 ? [] : wayFrom(0), loop: wayFrom(knot) };
}
