import { IntList } from '../util/int-list.js';
import { obtain } from '../util/maps.js';
import type { Exploration, SearchOptions } from './exploration.js';
import { search, type SearchVisitor } from './search.js';
import type { Step, TransitionSystem } from './transition-system.js';

/** A directed graph in compressed rows: the edges of node `n` are those from `first[n]` up to `first[n + 1]`. */
export interface Digraph {
  readonly first: Int32Array;
  readonly target: Int32Array;
}

export function digraphOf(successors: readonly (readonly number[])[]): Digraph {
  const first = new Int32Array(successors.length + 1);
  successors.forEach((targets, node) => (first[node + 1] = first[node] + targets.length));
  return { first, target: Int32Array.from(successors.flat()) };
}

/** The states that a search has seen, numbered from the initial one in breadth-first order, and their edges. */
export interface StateGraph extends Digraph {
  /** For each edge, an index into `labels`. */
  readonly label: Int32Array;
  readonly labels: readonly string[];
  readonly found: Exploration;
}

/** Searches a system and keeps its edges, under the names that `labelOf` gives them. */
export function stateGraph<State>(
  system: TransitionSystem<State>,
  options: SearchOptions = {},
  onState?: SearchVisitor<State>['state'],
  labelOf = (step: Step<State>): string => step.label,
): StateGraph {
  const [first, target, label] = [new IntList(), new IntList(), new IntList()];
  const numbers = new Map<string, number>();
  const found = search(system, options, {
    state(...visit) {
      first.push(target.length);
      onState?.(...visit);
    },
    edge(_from, _label, to, step) {
      target.push(to);
      label.push(obtain(numbers, labelOf(step), () => numbers.size));
    },
  });
  while (first.length <= found.states) first.push(target.length);
  return {
    first: first.toArray(),
    target: target.toArray(),
    label: label.toArray(),
    labels: [...numbers.keys()],
    found,
  };
}

/** The edges of a shortest path, of one edge or more, from a node to one that is sought. */
export function shortestPath(
  { first, target }: Digraph,
  from: number,
  isSought: (node: number) => boolean,
): number[] | undefined {
  const arrivals = new Map<number, { edge: number; node: number } | undefined>([[from, undefined]]);
  for (const node of arrivals.keys()) {
    for (let edge = first[node]; edge < first[node + 1]; edge++) {
      if (isSought(target[edge])) {
        const path = [edge];
        for (let at = arrivals.get(node); at; at = arrivals.get(at.node)) path.push(at.edge);
        return path.reverse();
      }
      if (!arrivals.has(target[edge])) arrivals.set(target[edge], { edge, node });
    }
  }
  return undefined;
}
