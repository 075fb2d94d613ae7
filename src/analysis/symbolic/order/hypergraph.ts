import { Groups } from '../../../base/util/groups.js';
import type { Rules } from '../../markings/rules.js';

/** Which variables belong near each other. An edge is those of a rule, or of an invariant. */
export interface Hypergraph {
  readonly verticesOf: Groups;
  readonly edgesOf: Groups;
  readonly weights: readonly number[];
}

export interface Edge {
  readonly vertices: readonly number[];
  readonly weight: number;
}

/** Vertices, from the lowest level up. */
export type Sequence = Int32Array;

export function edgesOfRules({ transitions, inputs, outputs }: Rules): Edge[] {
  return transitions.map((_, rule) => {
    const vertices: number[] = [];
    for (const { start, counter } of [inputs, outputs]) {
      for (let arc = start[rule]; arc < start[rule + 1]; arc++) vertices.push(counter[arc]);
    }
    return { vertices, weight: 1 };
  });
}

/** Edges with the same vertices are one, and an edge with one vertex fits any order. */
export function hypergraphOf(size: number, edges: readonly Edge[]): Hypergraph {
  const distinct = new Map<string, Edge>();
  for (const edge of edges) {
    const vertices = [...new Set(edge.vertices)].sort((one, other) => one - other);
    const key = vertices.join();
    if (vertices.length > 1)
      distinct.set(key, { vertices, weight: Math.max(edge.weight, distinct.get(key)?.weight ?? 0) });
  }
  const list = [...distinct.values()];
  const forEachPin = (visit: (edge: number, vertex: number) => void): void =>
    list.forEach(({ vertices }, edge) => vertices.forEach((vertex) => visit(edge, vertex)));
  return {
    verticesOf: new Groups(list.length, forEachPin),
    edgesOf: new Groups(size, (add) => forEachPin((edge, vertex) => add(vertex, edge))),
    weights: list.map(({ weight }) => weight),
  };
}

export function positionsIn(sequence: Sequence): Int32Array {
  const positions = new Int32Array(sequence.length);
  for (let at = 0; at < sequence.length; at++) positions[sequence[at]] = at;
  return positions;
}

/** The positions of the highest and of the lowest vertex of each edge. */
export function extentsOf(
  { verticesOf }: Hypergraph,
  positions: Int32Array,
): Record<'tops' | 'bottoms', Int32Array> {
  const tops = new Int32Array(verticesOf.count);
  const bottoms = new Int32Array(verticesOf.count).fill(positions.length);
  for (let edge = 0; edge < verticesOf.count; edge++) {
    for (let pin = verticesOf.size(edge) - 1; pin >= 0; pin--) {
      const position = positions[verticesOf.item(edge, pin)];
      if (position > tops[edge]) tops[edge] = position;
      if (position < bottoms[edge]) bottoms[edge] = position;
    }
  }
  return { tops, bottoms };
}

export function spanOf(graph: Hypergraph, positions: Int32Array): number {
  const { tops, bottoms } = extentsOf(graph, positions);
  return graph.weights.reduce((span, weight, edge) => span + weight * (tops[edge] - bottoms[edge]), 0);
}
