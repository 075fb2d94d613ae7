import { EMPTY, END, FULL, type Forest } from './forest.js';
import { doubled } from './set-operations.js';

/** The nodes of one level of a diagram. Node `n` has the edges from `starts[n]` up to `starts[n + 1]`. */
export interface Layer {
  readonly size: number;
  readonly starts: Int32Array;
  readonly locals: Int32Array;
  /** Numbers in the layer below. */
  readonly children: Int32Array;
  /** The node of the forest that each one is. */
  readonly nodes: readonly number[];
}

/**
 * A copy of one diagram, by level, for the computations that visit each node once: they are plain loops from the bottom
 * up or from the top down. Layer 0 has the one terminal node, and the top layer has the root, unless the set is empty.
 */
export function layersOf(forest: Forest, root: number, top: number): Layer[] {
  const layers = new Array<Layer>(top + 1);
  const { edges, starts: edgeStarts } = forest;
  // One more than a node's number in its layer.
  const numbers = new Int32Array(edgeStarts.length);
  let nodes = root === EMPTY ? [] : [root];
  for (let level = top; level > 0; level--) {
    const starts = new Int32Array(nodes.length + 1);
    nodes.forEach((node, at) => {
      let edge = edgeStarts[node];
      while (edges[edge] !== END) edge += 2;
      starts[at + 1] = starts[at] + (edge - edgeStarts[node]) / 2;
    });
    const locals = new Int32Array(starts[nodes.length]);
    const children = new Int32Array(locals.length);
    const below: number[] = [];
    let next = 0;
    for (const node of nodes) {
      for (let edge = edgeStarts[node]; edges[edge] !== END; edge += 2) {
        locals[next] = edges[edge];
        children[next++] = (numbers[edges[edge + 1]] ||= below.push(edges[edge + 1])) - 1;
      }
    }
    layers[level] = { size: nodes.length, starts, locals, children, nodes };
    forest.spend(locals.length >> 2);
    nodes = below;
  }
  const none = new Int32Array(0);
  layers[0] = { size: 1, starts: new Int32Array(2), locals: none, children: none, nodes: [FULL] };
  return layers;
}

/** Makes nodes from edges that are given one by one, in order of their local states. */
export class NodeBuilder {
  private pairs: Int32Array = new Int32Array(64);
  private end = 0;

  constructor(private readonly forest: Forest) {}

  add(local: number, child: number): void {
    if (child === EMPTY) return;
    if (this.end === this.pairs.length) this.pairs = doubled(this.pairs);
    this.pairs[this.end++] = local;
    this.pairs[this.end++] = child;
  }

  finish(): number {
    const { end } = this;
    this.end = 0;
    this.forest.spend(1 + (end >> 2));
    return this.forest.node(this.pairs, 0, end);
  }
}
