import type { Memory } from '../markings/memory.js';

export const MISS = -1;

/** Three nodes, a tag and a result. */
const ENTRY = 5;
const FEWEST_ENTRIES = 1 << 8;
const MOST_ENTRIES = 1 << 24;

/**
 * A lossy table of the results of one operation: a new entry replaces the one in its slot. The operands are three
 * nodes and a tag that is no node. The first node is never the empty one, which marks a free slot.
 */
export class OperationCache {
  private entries: Int32Array;
  private mask = FEWEST_ENTRIES - 1;
  /** How many more results may be stored before the table grows. */
  private room = FEWEST_ENTRIES / 2;

  constructor(private readonly memory: Memory) {
    this.entries = memory.allocate(FEWEST_ENTRIES * ENTRY);
  }

  get(first: number, second: number, third: number, tag: number): number {
    const { entries } = this;
    const at = this.slotOf(first, second, third, tag);
    return entries[at] === first &&
      entries[at + 1] === second &&
      entries[at + 2] === third &&
      entries[at + 3] === tag
      ? entries[at + 4]
      : MISS;
  }

  set(first: number, second: number, third: number, tag: number, result: number): void {
    if (--this.room < 0) this.grow();
    const { entries } = this;
    const at = this.slotOf(first, second, third, tag);
    entries[at] = first;
    entries[at + 1] = second;
    entries[at + 2] = third;
    entries[at + 3] = tag;
    entries[at + 4] = result;
  }

  /** The results whose operands are live, and so may well be asked for again. */
  forEachUseful(live: Uint8Array, visit: (result: number) => void): void {
    const { entries } = this;
    for (let at = 0; at < entries.length; at += ENTRY) {
      if (entries[at] !== 0 && this.hasLiveOperands(at, live)) visit(entries[at + 4]);
    }
  }

  /** Forgets the entries that mention a node that is not live. */
  sweep(live: Uint8Array): void {
    const { entries } = this;
    for (let at = 0; at < entries.length; at += ENTRY) {
      if (!(this.hasLiveOperands(at, live) && live[entries[at + 4]])) entries[at] = 0;
    }
  }

  private hasLiveOperands(at: number, live: Uint8Array): boolean {
    const { entries } = this;
    return (live[entries[at]] & live[entries[at + 1]] & live[entries[at + 2]]) === 1;
  }

  private slotOf(first: number, second: number, third: number, tag: number): number {
    const hash =
      Math.imul(first, 0x9e3779b1) +
      Math.imul(second, 0x85ebca6b) +
      Math.imul(third, 0x27d4eb2f) +
      Math.imul(tag, 0xc2b2ae35);
    return ((hash ^ (hash >>> 15)) & this.mask) * ENTRY;
  }

  private grow(): void {
    const old = this.entries;
    const size = 4 * (this.mask + 1);
    this.room = size / 2;
    // A cache is a luxury, so it leaves most of what memory there is to the nodes.
    if (size > MOST_ENTRIES || !this.memory.hasRoomFor(4 * size * ENTRY)) return;
    this.entries = this.memory.allocate(size * ENTRY);
    this.mask = size - 1;
    for (let at = 0; at < old.length; at += ENTRY) {
      if (old[at] !== 0) this.set(old[at], old[at + 1], old[at + 2], old[at + 3], old[at + 4]);
    }
    this.memory.release(old);
  }
}
