import { EMPTY, END, type Forest } from './forest.js';
import { doubled } from './set-operations.js';

const NO_LOCALS = new Int32Array(0);

/** The node that is being built on one level. Its arrays are indexed by local state. */
export class Frame {
  /** The operands, which name the result in the cache. */
  source = EMPTY;
  relation = 0;
  constraint = EMPTY;
  /** The saturated node that it starts from. */
  seed = EMPTY;
  /** Where its tasks start on the stack. */
  firstTask = 0;
  children: Int32Array = new Int32Array(4);
  /** The children of the constraint. */
  allowed: Int32Array = new Int32Array(4);
  /** The local states that have a child. */
  private present: Int32Array = new Int32Array(4);
  private size = 0;
  private hasGrown = false;
  /** 1 where the child has grown since the level's transitions were last fired from it. */
  private queued: Int32Array = new Int32Array(4);
  private waiting = 0;
  /** No later local state is queued. */
  private latest = 0;
  private pairs: Int32Array = NO_LOCALS;

  constructor(private readonly forest: Forest) {}

  open(source: number, relation: number, constraint: number, seed: number, firstTask: number): void {
    this.source = source;
    this.relation = relation;
    this.constraint = constraint;
    this.seed = seed;
    this.firstTask = firstTask;
    const { edges, starts } = this.forest;
    for (let edge = starts[constraint]; edges[edge] !== END; edge += 2) {
      this.makeRoomFor(edges[edge]);
      this.allowed[edges[edge]] = edges[edge + 1];
    }
    for (let edge = starts[seed]; edges[edge] !== END; edge += 2) {
      this.makeRoomFor(edges[edge]);
      this.set(edges[edge], edges[edge + 1]);
    }
    this.hasGrown = false;
  }

  /** About how much work it is to open and close the frame. */
  get cost(): number {
    return this.size >> 2;
  }

  makeRoomFor(local: number): void {
    while (local >= this.children.length) this.grow();
  }

  set(local: number, child: number): void {
    if (this.children[local] === EMPTY) this.present[this.size++] = local;
    this.children[local] = child;
    this.hasGrown = true;
  }

  enqueue(local: number): void {
    if (this.queued[local] === 1) return;
    this.queued[local] = 1;
    if (this.waiting++ === 0 || local > this.latest) this.latest = local;
  }

  get isSaturated(): boolean {
    return this.waiting === 0;
  }

  /** The local state that was discovered last goes first, which measures better than a queue or a stack does. */
  dequeue(): number {
    let local = this.latest;
    while (this.queued[local] === 0) local--;
    this.latest = local;
    this.waiting--;
    this.queued[local] = 0;
    return local;
  }

  /** Gives the finished node, and leaves the frame blank. */
  close(): number {
    const { present, children, size, forest } = this;
    if (this.pairs.length < 2 * size) this.pairs = new Int32Array(2 * children.length);
    const { pairs } = this;
    if (this.hasGrown) this.sortPresent();
    for (let at = 0; at < size; at++) {
      const local = present[at];
      pairs[2 * at] = local;
      pairs[2 * at + 1] = children[local];
      children[local] = EMPTY;
    }
    this.size = 0;
    const { edges, starts } = forest;
    for (let edge = starts[this.constraint]; edges[edge] !== END; edge += 2)
      this.allowed[edges[edge]] = EMPTY;
    return this.hasGrown ? forest.node(pairs, 0, 2 * size) : this.seed;
  }

  /** The nodes that a collection must leave. */
  nodes(): number[] {
    const children = Array.from(this.present.subarray(0, this.size), (local) => this.children[local]);
    return [this.source, this.constraint, this.seed, ...children];
  }

  private sortPresent(): void {
    const { present, children, size } = this;
    if (size * size > 4 * children.length) {
      for (let local = 0, at = 0; at < size; local++) if (children[local] !== EMPTY) present[at++] = local;
      return;
    }
    for (let sorted = 1; sorted < size; sorted++) {
      const local = present[sorted];
      let at = sorted;
      for (; at > 0 && present[at - 1] > local; at--) present[at] = present[at - 1];
      present[at] = local;
    }
  }

  private grow(): void {
    this.children = doubled(this.children);
    this.allowed = doubled(this.allowed);
    this.present = doubled(this.present);
    this.queued = doubled(this.queued);
  }
}
