// Union, intersection and difference of decision diagrams: Bryant's `apply` (1986) as a merge of two sorted lists of
// edges. The recursion runs on a stack of its own, since a diagram may have more levels than JavaScript has frames.
import { MISS, type OperationCache } from './cache.js';
import { EMPTY, END, type Forest } from './forest.js';

const UNION = 0;
const INTERSECTION = 1;
const DIFFERENCE = 2;

/** Both operands, the edge reached in each, and where the edges of the result start. */
const FRAME = 5;

export class SetOperations {
  private readonly cache: OperationCache;
  private readonly frames: Int32Array;
  /** The edges of the results under construction. */
  private pairs: Int32Array = new Int32Array(256);

  constructor(
    private readonly forest: Forest,
    levels: number,
  ) {
    this.cache = forest.newCache();
    this.frames = new Int32Array(FRAME * (levels + 1));
  }

  union(left: number, right: number): number {
    const known = this.known(UNION, left, right);
    return known === MISS ? this.apply(UNION, left, right) : known;
  }

  intersection(left: number, right: number): number {
    const known = this.known(INTERSECTION, left, right);
    return known === MISS ? this.apply(INTERSECTION, left, right) : known;
  }

  difference(left: number, right: number): number {
    const known = this.known(DIFFERENCE, left, right);
    return known === MISS ? this.apply(DIFFERENCE, left, right) : known;
  }

  private known(operation: number, left: number, right: number): number {
    if (left === right) return operation === DIFFERENCE ? EMPTY : left;
    if (left === EMPTY) return operation === UNION ? right : EMPTY;
    if (right === EMPTY) return operation === INTERSECTION ? EMPTY : left;
    return operation === DIFFERENCE || left < right
      ? this.cache.get(left, right, EMPTY, operation)
      : this.cache.get(right, left, EMPTY, operation);
  }

  private apply(operation: number, left: number, right: number): number {
    const { forest, frames, cache } = this;
    let { edges, starts } = forest;
    let { pairs } = this;
    let leftEdge = starts[left];
    let rightEdge = starts[right];
    let depth = 0;
    let base = 0;
    let top = 0;
    for (;;) {
      const leftLocal = edges[leftEdge];
      const rightLocal = edges[rightEdge];
      let local = leftLocal;
      let child: number;
      if (leftLocal < rightLocal) {
        child = operation === INTERSECTION ? EMPTY : edges[leftEdge + 1];
        leftEdge += 2;
      } else if (rightLocal < leftLocal) {
        local = rightLocal;
        child = operation === UNION ? edges[rightEdge + 1] : EMPTY;
        rightEdge += 2;
      } else if (leftLocal !== END) {
        child = this.known(operation, edges[leftEdge + 1], edges[rightEdge + 1]);
        if (child === MISS) {
          frames[depth++] = left;
          frames[depth++] = right;
          frames[depth++] = leftEdge;
          frames[depth++] = rightEdge;
          frames[depth++] = base;
          leftEdge = starts[(left = edges[leftEdge + 1])];
          rightEdge = starts[(right = edges[rightEdge + 1])];
          base = top;
          continue;
        }
        leftEdge += 2;
        rightEdge += 2;
      } else {
        child = forest.node(pairs, base, top);
        if (operation === DIFFERENCE || left < right) cache.set(left, right, EMPTY, operation, child);
        else cache.set(right, left, EMPTY, operation, child);
        forest.spend(1 + ((top - base) >> 2));
        if (depth === 0) return child;
        ({ edges, starts } = forest);
        top = base;
        base = frames[--depth];
        rightEdge = frames[--depth] + 2;
        leftEdge = frames[--depth] + 2;
        right = frames[--depth];
        left = frames[--depth];
        local = edges[leftEdge - 2];
      }
      if (child === EMPTY) continue;
      if (top === pairs.length) pairs = this.pairs = doubled(pairs);
      pairs[top++] = local;
      pairs[top++] = child;
    }
  }
}

export function doubled(array: Int32Array): Int32Array {
  const larger = new Int32Array(2 * array.length);
  larger.set(array);
  return larger;
}
