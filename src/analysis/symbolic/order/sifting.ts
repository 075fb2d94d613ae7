// Sifting (Rudell, 1993), with the total span of the edges in place of the size of a diagram: each vertex in turn is
// tried at the positions near its own, and stays at the best.
import { extentsOf, positionsIn, type Hypergraph, type Sequence } from './hypergraph.js';

const REACH = 24;
const MOST_PASSES = 8;

/** It stops early after visiting about `effort` pins. */
export function sift(graph: Hypergraph, start: Sequence, effort: number): Sequence {
  const { edgesOf, weights } = graph;
  const sequence = start.slice();
  const positions = positionsIn(sequence);
  const { tops, bottoms } = extentsOf(graph, positions);
  /** The edges of the vertex that is being moved carry its number, plus one. */
  const owners = new Int32Array(weights.length);
  const shared = new Int32Array(weights.length);
  let swaps = 0;
  let left = effort;

  /** Exchanges the vertex in hand with its neighbour at `to`, and gives the change in span. */
  const swap = (vertex: number, to: number): number => {
    const from = positions[vertex];
    const other = sequence[to];
    let change = 0;
    swaps++;
    for (let pin = edgesOf.size(other) - 1; pin >= 0; pin--) {
      const edge = edgesOf.item(other, pin);
      if (owners[edge] === vertex + 1) shared[edge] = swaps;
      else change += shift(edge, to, from);
    }
    for (let pin = edgesOf.size(vertex) - 1; pin >= 0; pin--) {
      const edge = edgesOf.item(vertex, pin);
      if (shared[edge] !== swaps) change += shift(edge, from, to);
    }
    left -= edgesOf.size(other) + edgesOf.size(vertex);
    sequence[(positions[vertex] = to)] = vertex;
    sequence[(positions[other] = from)] = other;
    return change;
  };
  const shift = (edge: number, from: number, to: number): number => {
    const before = tops[edge] - bottoms[edge];
    if (tops[edge] === from) tops[edge] = to;
    if (bottoms[edge] === from) bottoms[edge] = to;
    return weights[edge] * (tops[edge] - bottoms[edge] - before);
  };

  const settle = (vertex: number): boolean => {
    for (let pin = edgesOf.size(vertex) - 1; pin >= 0; pin--) owners[edgesOf.item(vertex, pin)] = vertex + 1;
    const home = positions[vertex];
    let best = home;
    let least = 0;
    let change = 0;
    for (const end of [Math.max(0, home - REACH), Math.min(sequence.length - 1, home + REACH)]) {
      while (positions[vertex] !== end) {
        change += swap(vertex, positions[vertex] + Math.sign(end - positions[vertex]));
        if (change >= least) continue;
        least = change;
        best = positions[vertex];
      }
    }
    while (positions[vertex] > best) swap(vertex, positions[vertex] - 1);
    return best !== home;
  };

  for (let pass = 0, moved = true; moved && pass < MOST_PASSES; pass++) {
    moved = false;
    for (const vertex of sequence.slice()) if (left > 0 && settle(vertex)) moved = true;
  }
  return sequence;
}
