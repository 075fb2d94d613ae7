// The store of multi-valued decision diagrams. They are quasi-reduced: every path meets every level, and equal sets
// are the same node. A node is a number. Its edges lie in one typed array as pairs of a local state and a child, in
// order of local state, without the edges to the empty set, and closed by END.
import { Budget } from '../../base/search/budget.js';
import type { Memory } from '../markings/memory.js';
import { OperationCache } from './cache.js';

export const EMPTY = 0;
/** The set below the lowest level that has its one member. */
export const FULL = 1;
/** Larger than any local state. */
export const END = 0x3fffffff;

/** A collection throws away results that may be needed again, so there is none while the edges take less than this. */
const FIRST_COLLECTION_WORDS = 1 << 25;
const WORK_PER_CHARGE = 4096;

export class Forest {
  edges: Int32Array;
  /** Where each node's edges start. */
  starts: Int32Array;
  nodes = 2;
  /** What the operations spend from. Whoever runs them may put another in its place. */
  budget = new Budget(Infinity);
  /** Nodes that a collection must leave, besides those of the operation in progress. */
  private readonly kept: number[] = [];
  private readonly keptForGood: number[] = [];
  private unchargedWork = 0;
  private usedWords = 1;
  private collectAt: number;
  /** The unique table, with open addressing: pairs of a hash and a node. */
  private table: Int32Array;
  private highestNode = FULL;
  /** Collected nodes are chained through `starts`. */
  private freeNode = EMPTY;
  private readonly caches: OperationCache[] = [];

  constructor(
    private readonly memory: Memory,
    private readonly firstCollection = Math.min(FIRST_COLLECTION_WORDS, memory.maxBytes / 64),
  ) {
    this.collectAt = firstCollection;
    this.edges = memory.allocate(1024);
    this.starts = memory.allocate(256);
    this.table = memory.allocate(1024);
    this.edges[0] = END;
  }

  newCache(): OperationCache {
    const cache = new OperationCache(this.memory);
    this.caches.push(cache);
    return cache;
  }

  /** Counts work. It throws if the budget is spent or its monitor says stop. */
  spend(work: number): void {
    if ((this.unchargedWork += work) < WORK_PER_CHARGE) return;
    const amount = this.unchargedWork;
    this.unchargedWork = 0;
    this.budget.spend(amount);
  }

  /** The node whose edges are these pairs. */
  node(pairs: Int32Array, from: number, to: number): number {
    if (from === to) return EMPTY;
    let hash = 0;
    for (let at = from; at < to; at += 2) {
      hash = Math.imul(hash ^ pairs[at], 0x85ebca6b) + pairs[at + 1];
      hash = Math.imul(hash ^ (hash >>> 15), 0x9e3779b1);
    }
    hash ^= hash >>> 16;
    const { table, edges, starts } = this;
    const mask = table.length - 2;
    for (let slot = (hash << 1) & mask; ; slot = (slot + 2) & mask) {
      const node = table[slot + 1];
      if (node === EMPTY) return this.add(pairs, from, to, hash);
      if (table[slot] !== hash) continue;
      let edge = starts[node];
      let at = from;
      for (; at < to && edges[edge] === pairs[at]; at++) edge++;
      if (at === to && edges[edge] === END) return node;
    }
  }

  child(node: number, local: number): number {
    const { edges } = this;
    let edge = this.starts[node];
    while (edges[edge] < local) edge += 2;
    return edges[edge] === local ? edges[edge + 1] : EMPTY;
  }

  keep(node: number): number {
    this.kept.push(node);
    return node;
  }

  keepForGood(node: number): number {
    this.keptForGood.push(node);
    return node;
  }

  /** Runs some work, and lets go of the nodes that it kept. */
  scoped<Result>(work: () => Result): Result {
    const before = this.kept.length;
    try {
      return work();
    } finally {
      this.kept.length = before;
    }
  }

  get isCrowded(): boolean {
    return this.usedWords > this.collectAt;
  }

  /** Mark and sweep. Live nodes keep their numbers, and their edges move together. */
  collect(roots: readonly number[]): void {
    const live = new Uint8Array(this.highestNode + 1).fill(1, EMPTY, FULL + 1);
    let words = 1;
    const mark = (root: number): void => void (words += this.mark(root, live));
    for (const nodes of [this.keptForGood, this.kept, roots]) nodes.forEach(mark);
    const needed = live.slice();
    for (const cache of this.caches) {
      cache.forEachUseful(needed, (result) => words < this.usedWords / 2 && mark(result));
    }
    for (const cache of this.caches) cache.sweep(live);
    this.collectAt = Math.max(this.firstCollection, 2 * words);
    this.compact(live, words);
    this.rehash(this.table.length, live);
  }

  /** Gives the words that the newly marked nodes take. */
  private mark(root: number, live: Uint8Array): number {
    const { edges, starts } = this;
    let words = 0;
    for (const waiting = [root]; waiting.length > 0;) {
      const node = waiting.pop() as number;
      if (live[node]) continue;
      live[node] = 1;
      let edge = starts[node];
      for (; edges[edge] !== END; edge += 2) if (!live[edges[edge + 1]]) waiting.push(edges[edge + 1]);
      words += edge + 1 - starts[node];
    }
    return words;
  }

  private compact(live: Uint8Array, words: number): void {
    const { edges, starts } = this;
    const packed = this.memory.allocate(words);
    let used = 0;
    packed[used++] = END;
    this.freeNode = EMPTY;
    this.nodes = 2;
    for (let node = this.highestNode; node > FULL; node--) {
      let edge = starts[node];
      if (live[node]) {
        starts[node] = used;
        this.nodes++;
        while ((packed[used++] = edges[edge++]) !== END);
      } else {
        starts[node] = this.freeNode;
        this.freeNode = node;
      }
    }
    edges.set(packed);
    this.memory.release(packed);
    this.usedWords = used;
  }

  private add(pairs: Int32Array, from: number, to: number, hash: number): number {
    const words = this.usedWords + to - from + 1;
    if (words > this.edges.length) this.edges = this.memory.enlarged(this.edges, words);
    if (this.highestNode + 1 === this.starts.length) this.starts = this.memory.enlarged(this.starts);
    if (3 * this.nodes > this.table.length) this.rehash(2 * this.table.length);
    const { edges, starts } = this;
    const node = this.freeNode === EMPTY ? ++this.highestNode : this.freeNode;
    if (node === this.freeNode) this.freeNode = starts[node];
    let edge = (starts[node] = this.usedWords);
    for (let at = from; at < to; at++) edges[edge++] = pairs[at];
    edges[edge] = END;
    this.usedWords = words;
    this.nodes++;
    enter(this.table, hash, node);
    return node;
  }

  private rehash(words: number, live?: Uint8Array): void {
    const old = this.table;
    const table = (this.table = this.memory.allocate(words));
    for (let slot = 0; slot < old.length; slot += 2) {
      const node = old[slot + 1];
      if (node !== EMPTY && (!live || live[node])) enter(table, old[slot], node);
    }
    this.memory.release(old);
  }
}

function enter(table: Int32Array, hash: number, node: number): void {
  const mask = table.length - 2;
  let slot = (hash << 1) & mask;
  while (table[slot + 1] !== EMPTY) slot = (slot + 2) & mask;
  table[slot] = hash;
  table[slot + 1] = node;
}
