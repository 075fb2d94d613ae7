import { Groups } from '../../../base/util/groups.js';
import type { Rules } from '../../markings/rules.js';

/** Which counters are used together: a vertex is a counter, and an edge is the counters of some rule. */
export interface Hypergraph {
  readonly verticesOf: Groups;
  readonly edgesOf: Groups;
}

/** Vertices, from the lowest level up. */
export type Sequence = Int32Array;

/** Rules with the same counters are one edge, and a rule with one counter fits any order. */
export function hypergraphOf({ places, transitions, inputs, outputs }: Rules): Hypergraph {
  const edges = new Map<string, Int32Array>();
  for (let rule = 0; rule < transitions.length; rule++) {
    const counters = new Set<number>();
    for (const { start, counter } of [inputs, outputs]) {
      for (let arc = start[rule]; arc < start[rule + 1]; arc++) counters.add(counter[arc]);
    }
    const vertices = Int32Array.from(counters).sort();
    if (vertices.length > 1) edges.set(vertices.join(), vertices);
  }
  const list = [...edges.values()];
  const forEachPin = (visit: (edge: number, vertex: number) => void): void =>
    list.forEach((vertices, edge) => vertices.forEach((vertex) => visit(edge, vertex)));
  return {
    verticesOf: new Groups(list.length, forEachPin),
    edgesOf: new Groups(places.length, (add) => forEachPin((edge, vertex) => add(vertex, edge))),
  };
}

export function positionsIn(sequence: Sequence): Int32Array {
  const positions = new Int32Array(sequence.length);
  for (let at = 0; at < sequence.length; at++) positions[sequence[at]] = at;
  return positions;
}

/** The sums, over the edges, of the positions of their highest and of their lowest vertices. */
export function extentsOf(
  { verticesOf }: Hypergraph,
  positions: Int32Array,
): { tops: number; bottoms: number } {
  let tops = 0;
  let bottoms = 0;
  for (let edge = 0; edge < verticesOf.count; edge++) {
    let top = 0;
    let bottom = positions.length;
    for (let pin = verticesOf.size(edge) - 1; pin >= 0; pin--) {
      const position = positions[verticesOf.item(edge, pin)];
      if (position > top) top = position;
      if (position < bottom) bottom = position;
    }
    tops += top;
    bottoms += bottom;
  }
  return { tops, bottoms };
}

export function spanOf(graph: Hypergraph, positions: Int32Array): number {
  const { tops, bottoms } = extentsOf(graph, positions);
  return tops - bottoms;
}
