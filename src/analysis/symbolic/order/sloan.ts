// Sloan's ordering (1986), on a hypergraph. It sweeps from one end of the graph to the other, and takes next the vertex
// that adds least to the front: the edges that have been begun and not finished.
import { PriorityQueue } from '../../../base/util/priority-queue.js';
import type { Hypergraph, Sequence } from './hypergraph.js';

const UNSEEN = -1;

/** How a sweep weighs its aims. */
export interface Sweep {
  /** What a step of distance from the far end is worth, in edges of the front. */
  readonly distance: number;
  /** Whether an edge draws its other vertices more, the more of it has been placed. */
  readonly gradual: boolean;
  /** Whether to start from the other end. */
  readonly reversed: boolean;
}

export function sloan(graph: Hypergraph, sweep: Sweep): Sequence {
  const { verticesOf, edgesOf } = graph;
  const sequence: number[] = [];
  const placed = new Uint8Array(edgesOf.count);
  const placedPins = new Int32Array(verticesOf.count);
  const costs = Float64Array.from(placed, (_, vertex) => edgesOf.size(vertex));
  const search = new DistanceSearch(graph);
  /** What an edge adds to the cost of each of its vertices that is still to be placed. */
  const costOf = (size: number, done: number): number =>
    done === 0 ? 1 : done === size - 1 ? -1 : sweep.gradual ? -done / (size - 1) : 0;

  for (let seed = 0; seed < placed.length; seed++) {
    if (placed[seed]) continue;
    const oneEnd = search.farthestFrom(search.farthestFrom(seed));
    const otherEnd = search.farthestFrom(oneEnd);
    if (!sweep.reversed) search.farthestFrom(otherEnd);
    const waiting = new PriorityQueue<number>();
    const latest = new Map<number, number>();
    const offer = (vertex: number): void => {
      const cost = sweep.gradual ? costs[vertex] / edgesOf.size(vertex) : costs[vertex];
      const key = cost - sweep.distance * search.distances[vertex];
      if (latest.get(vertex) !== key) waiting.push(vertex, key);
      latest.set(vertex, key);
    };
    let vertex: number | undefined = sweep.reversed ? otherEnd : oneEnd;
    // Costs only fall, so a vertex comes out with its latest key first.
    for (; vertex !== undefined; vertex = waiting.pop()) {
      if (placed[vertex]) continue;
      placed[vertex] = 1;
      sequence.push(vertex);
      for (const edge of edgesOf.view(vertex)) {
        const size = verticesOf.size(edge);
        const change = costOf(size, placedPins[edge] + 1) - costOf(size, placedPins[edge]++);
        if (change === 0) continue;
        for (const other of verticesOf.view(edge)) {
          if (placed[other]) continue;
          costs[other] += change;
          offer(other);
        }
      }
    }
  }
  return Int32Array.from(sequence);
}

/** Breadth-first searches, each of which costs only as much as the component that it is in. */
class DistanceSearch {
  /** From the start of the latest search. */
  readonly distances: Int32Array;
  private readonly edgeSeenIn: Int32Array;
  private searches = 0;
  private reached: number[] = [];

  constructor(private readonly graph: Hypergraph) {
    this.distances = new Int32Array(graph.edgesOf.count).fill(UNSEEN);
    this.edgeSeenIn = new Int32Array(graph.verticesOf.count);
  }

  /** Of the farthest vertices, one with the fewest edges. */
  farthestFrom(start: number): number {
    const { distances, edgeSeenIn } = this;
    const { verticesOf, edgesOf } = this.graph;
    for (const vertex of this.reached) distances[vertex] = UNSEEN;
    const reached = (this.reached = [start]);
    this.searches++;
    distances[start] = 0;
    let farthest = start;
    for (const vertex of reached) {
      if (distances[vertex] > distances[farthest] || edgesOf.size(vertex) < edgesOf.size(farthest))
        farthest = vertex;
      for (let at = 0; at < edgesOf.size(vertex); at++) {
        const edge = edgesOf.item(vertex, at);
        if (edgeSeenIn[edge] === this.searches) continue;
        edgeSeenIn[edge] = this.searches;
        for (let pin = 0; pin < verticesOf.size(edge); pin++) {
          const other = verticesOf.item(edge, pin);
          if (distances[other] !== UNSEEN) continue;
          distances[other] = distances[vertex] + 1;
          reached.push(other);
        }
      }
    }
    return farthest;
  }
}
