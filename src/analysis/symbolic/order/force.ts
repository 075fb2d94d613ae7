// FORCE (Aloul, Markov and Sakallah, 2003): each vertex moves to the mean of the centres of its edges, again and again.
import { positionsIn, spanOf, type Hypergraph, type Sequence } from './hypergraph.js';

const MOST_ROUNDS = 200;
/** It stops after this many rounds without a shorter span. */
const PATIENCE = 8;

export function force(graph: Hypergraph, start: Sequence): Sequence {
  const { verticesOf, edgesOf, weights } = graph;
  const centres = new Float64Array(verticesOf.count);
  const pulls = new Float64Array(edgesOf.count);
  const sequence = Array.from(start);
  let positions = positionsIn(start);
  let best = { sequence: start, span: spanOf(graph, positions), round: 0 };
  for (let round = 1; round <= MOST_ROUNDS && round - best.round <= PATIENCE; round++) {
    for (let edge = 0; edge < centres.length; edge++) {
      const size = verticesOf.size(edge);
      let sum = 0;
      for (let pin = 0; pin < size; pin++) sum += positions[verticesOf.item(edge, pin)];
      centres[edge] = sum / size;
    }
    for (let vertex = 0; vertex < pulls.length; vertex++) {
      let sum = 0;
      let weight = 0;
      for (let pin = edgesOf.size(vertex) - 1; pin >= 0; pin--) {
        const edge = edgesOf.item(vertex, pin);
        sum += weights[edge] * centres[edge];
        weight += weights[edge];
      }
      pulls[vertex] = weight === 0 ? positions[vertex] : sum / weight;
    }
    const moved = Int32Array.from(sequence.sort((one, other) => pulls[one] - pulls[other]));
    positions = positionsIn(moved);
    const span = spanOf(graph, positions);
    if (span < best.span) best = { sequence: moved, span, round };
  }
  return best.sequence;
}
