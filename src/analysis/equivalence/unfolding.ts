import { addTo } from '../../base/util/maps.js';
import { costOf, type Budget } from '../../base/search/budget.js';
import { INTERNAL, spellLabel } from '../../core/open/locative/label.js';
import type { LocativeSystem } from '../../core/open/locative/system.js';

/** A state that has been met. Its edges are found when they are first asked for. */
export interface Vertex {
  readonly id: number;
  /** The edges, by their spelled labels. */
  edges(): ReadonlyMap<string, readonly Edge[]>;
}

export interface Edge {
  readonly label: string;
  /** Only an internal step is known by name. */
  readonly name: string | undefined;
  /** Undefined if a bound holds the step back. */
  target(): Vertex | undefined;
}

/** A way to a vertex, last edge first. It ends in undefined if a bound holds its last edge back. */
export interface Path {
  readonly end: Vertex | undefined;
  readonly last?: { readonly edge: Edge; readonly before: Path };
}

/** How much of a state's cost it takes to list or follow an edge. */
const EDGE_COST = 1 / 16;

/** The graph of a system, made on demand and paid for from the budget. Returns the initial vertex. */
export function unfold<State, Action>(system: LocativeSystem<State, Action>, budget: Budget): Vertex {
  const vertices = new Map<string, Vertex>();

  const edgesOf = (state: State): Map<string, Edge[]> => {
    const steps = system.steps(state);
    budget.spend(steps.length * EDGE_COST);
    const edges = new Map<string, Edge[]>();
    for (const step of steps) {
      const label = spellLabel(system.actions, step.label);
      const target = once(() => (step.held ? undefined : vertexOf(step.fire(state))));
      addTo(edges, label, { label, name: label === INTERNAL ? step.name : undefined, target });
    }
    return edges;
  };

  const vertexOf = (state: State): Vertex => {
    const key = system.key(state);
    budget.spend(costOf(key));
    let vertex = vertices.get(key);
    if (!vertex) vertices.set(key, (vertex = { id: vertices.size, edges: once(() => edgesOf(state)) }));
    return vertex;
  };

  return vertexOf(system.initial);
}

/** Keeps the result and lets go of the function, so that a state is freed once its edges are followed. */
function once<Result>(compute: (() => Result) | undefined): () => Result {
  let result: Result;
  return () => {
    if (compute) [result, compute] = [compute(), undefined];
    return result;
  };
}

/** The paths continued by one edge with this label. What lies past a bound might have any edge. */
export function follow(paths: readonly Path[], label: string): Path[] {
  return paths.flatMap((before) => {
    if (!before.end) return [before];
    return (before.end.edges().get(label) ?? []).map((edge) => ({
      end: edge.target(),
      last: { edge, before },
    }));
  });
}

/** The paths continued by any number of internal edges: a shortest one for each end. */
export function closure(paths: readonly Path[], budget: Budget): Path[] {
  const reached = new Map<Vertex | undefined, Path>();
  const reach = (path: Path): void => {
    budget.spend(EDGE_COST);
    if (!reached.has(path.end)) reached.set(path.end, path);
  };
  paths.forEach(reach);
  for (const path of reached.values()) follow([path], INTERNAL).forEach(reach);
  return [...reached.values()];
}

export function edgesAlong(path: Path): Edge[] {
  const edges: Edge[] = [];
  for (let { last } = path; last; last = last.before.last) edges.push(last.edge);
  return edges.reverse();
}
