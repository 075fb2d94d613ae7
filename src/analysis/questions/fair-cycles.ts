// The fair cycles of a listed graph, as in Lichtenstein and Pnueli (1985): a strongly connected component has one unless
// it leaves a duty unmet. For a strong duty, the nodes that owe it are taken out, and the rest are looked at again.
import type { Budget } from '../../base/search/budget.js';
import { strongComponents } from '../../base/search/cycles.js';
import type { Digraph } from '../../base/search/state-graph.js';
import { Groups } from '../../base/util/groups.js';
import type { Bearing, Duties } from '../../core/fairness.js';
import { fairTour, type Hop, type Terrain } from './fair-tour.js';

export interface AttributedGraph extends Digraph {
  readonly duties: Duties;
  labelOf(edge: number): string;
  bearingOf(edge: number): Bearing;
  /** The untils that an edge puts off, as bits. */
  delaysOf(edge: number): number;
  /** Tells of each duty that a node owes, perhaps more than once. */
  eachOwed(node: number, visit: (duty: number) => void): void;
}

const OUTSIDE = -1;

export class FairCycles {
  /** 1 for each node on a fair cycle. */
  readonly core: Uint8Array;
  /** For those, a node that stands for their component. */
  private readonly homes: Int32Array;

  constructor(
    private readonly graph: AttributedGraph,
    within: Uint8Array,
    budget: Budget,
  ) {
    const { target } = graph;
    this.core = new Uint8Array(within.length);
    this.homes = new Int32Array(within.length).fill(OUTSIDE);
    for (const left = within.slice(); left.includes(1);) {
      budget.spend(within.length + target.length);
      const component = strongComponents(graph, (edge) => left[target[edge]] === 1);
      const members = new Groups(left.length, (add) =>
        left.forEach((isLeft, node) => isLeft && add(component[node], node)),
      );
      for (let at = 0; at < left.length; at++)
        if (members.size(at) > 0) this.judge(members.view(at), component, left);
    }
  }

  /** A fair loop from a node of the core back to it. */
  loopFrom(start: number): string[] {
    const { graph, homes } = this;
    const { first, target, duties } = graph;
    const hopOf = (edge: number): Hop<number> => ({
      label: graph.labelOf(edge),
      meets: graph.bearingOf(edge).meets,
      delays: graph.delaysOf(edge),
      end: target[edge],
    });
    const search = (from: number, isGoal: (edge: number) => boolean): Hop<number>[] => {
      const arrivals = new Map<number, [node: number, edge: number] | undefined>([[from, undefined]]);
      for (const node of arrivals.keys()) {
        for (let edge = first[node]; edge < first[node + 1]; edge++) {
          if (homes[target[edge]] !== homes[start]) continue;
          if (!arrivals.has(target[edge])) arrivals.set(target[edge], [node, edge]);
          if (!isGoal(edge)) continue;
          const edges = [edge];
          for (let at = arrivals.get(node); at; at = arrivals.get(at[0])) edges.push(at[1]);
          return edges.reverse().map(hopOf);
        }
      }
      throw new Error('A fair component cannot pay one of its debts.');
    };
    const terrain: Terrain<number> = {
      duties,
      owedIn: (node) => this.owedIn(node),
      isSame: (one, other) => one === other,
      hopFrom: (node) => search(node, () => true)[0],
      wayTo: (from, goal) =>
        search(from, (edge) => {
          if ('node' in goal) return target[edge] === goal.node;
          if ('until' in goal) return (graph.delaysOf(edge) & goal.until) === 0;
          return (
            graph.bearingOf(edge).meets.includes(goal.duty) ||
            (!duties.isStrong(goal.duty) && !this.owedIn(target[edge]).has(goal.duty))
          );
        }),
    };
    return fairTour(terrain, start).loop;
  }

  /** Takes the nodes out of `left`, but for those that may still lie on a smaller fair cycle. */
  private judge(nodes: Int32Array, component: Int32Array, left: Uint8Array): void {
    const { graph } = this;
    const { first, target, duties } = graph;
    const own = component[nodes[0]];
    let delays = -1;
    let met: Set<number> | undefined;
    for (const node of nodes) {
      left[node] = 0;
      for (let edge = first[node]; edge < first[node + 1]; edge++) {
        if (component[target[edge]] !== own) continue;
        delays &= graph.delaysOf(edge);
        met ??= new Set();
        for (const duty of graph.bearingOf(edge).meets) met.add(duty);
      }
    }
    if (!met || delays !== 0) return;
    let starved = [...this.owedIn(nodes[0])].filter((duty) => !duties.isStrong(duty) && !met.has(duty));
    for (let at = 1; at < nodes.length && starved.length > 0; at++) {
      const owed = this.owedIn(nodes[at]);
      starved = starved.filter((duty) => owed.has(duty));
    }
    if (starved.length > 0) return;
    const clear =
      duties.fairness.strong.length === 0
        ? nodes
        : nodes.filter((node) =>
            [...this.owedIn(node)].every((duty) => !duties.isStrong(duty) || met.has(duty)),
          );
    for (const node of clear) {
      if (clear.length < nodes.length) left[node] = 1;
      else [this.core[node], this.homes[node]] = [1, nodes[0]];
    }
  }

  private owedIn(node: number): Set<number> {
    const owed = new Set<number>();
    this.graph.eachOwed(node, (duty) => owed.add(duty));
    return owed;
  }
}
