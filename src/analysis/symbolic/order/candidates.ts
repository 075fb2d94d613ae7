// The orders of places that are worth a try, the most promising first.
import { CONSTANT, type Rules } from '../../markings/rules.js';
import type { Order } from '../levels.js';
import { force } from './force.js';
import { extentsOf, hypergraphOf, positionsIn, type Sequence } from './hypergraph.js';
import { sloan, type Sweep } from './sloan.js';

const SWEEPS: readonly Sweep[] = [
  { distance: 0.5, gradual: false, reversed: false },
  { distance: 0.06, gradual: false, reversed: true },
  { distance: 0.01, gradual: true, reversed: false },
];

export function candidateOrders(rules: Rules): Order[] {
  const graph = hypergraphOf(rules);
  const asWritten = rules.counterOf.filter((counter) => counter !== CONSTANT);
  const starts = [asWritten, ...SWEEPS.map((sweep) => sloan(graph, sweep))];
  const distinct = new Map<string, { sequence: Sequence; score: number }>();
  for (const sequence of starts.flatMap((start) => [start, force(graph, start)])) {
    const { tops, bottoms } = extentsOf(graph, positionsIn(sequence));
    // Saturation does best when transitions end low.
    const isUpright = tops + bottoms <= graph.verticesOf.count * (sequence.length - 1);
    const upright = isUpright ? sequence : sequence.slice().reverse();
    distinct.set(upright.join(), { sequence: upright, score: tops - bottoms });
  }
  return [...distinct.values()]
    .sort((one, other) => one.score - other.score)
    .map(({ sequence }) => Array.from(sequence, (counter) => [counter]));
}
