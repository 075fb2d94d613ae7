import { OutOfMemory, type Memory } from './memory.js';
import { Rows } from './rows.js';

/** How many rows are looked up together. */
export const BATCH = 256;

const FIRST_SLOTS = 16 * BATCH;
/** Below this size the index grows fourfold, as rehashing then costs more than the room does. */
const SMALL_SLOTS = 1 << 22;
const MAX_SLOTS = 1 << 30;
const MAX_LOAD = 0.75;

/**
 * Rows of words with distinct keys, numbered in order of arrival. The key is the first `keyWidth` words.
 *
 * The index is probed linearly. A slot holds 1 + a row's number in its low bits and the key's hash in the
 * bits left over, so a probe seldom reads a row that is not the one it looks for.
 */
export class RowSet {
  readonly rows: Rows;
  private slots: Int32Array;
  /** The last entry takes the sum that stops the compiler from dropping the reads in `prefetch`. */
  private readonly hashes = new Int32Array(BATCH + 1);

  constructor(
    private readonly keyWidth: number,
    rowWidth: number,
    private readonly memory: Memory,
  ) {
    this.rows = new Rows(rowWidth, memory);
    this.slots = memory.allocate(FIRST_SLOTS);
  }

  /** The number of the row with the key that starts at `words[start]`. The row is added if there is none. */
  intern(words: Int32Array, start: number): number {
    this.reserve(1);
    this.hashes[0] = hashOf(words, start, this.keyWidth);
    return this.insert(words, start, 1);
  }

  /** Adds, in order, those of the first `count` rows of `words` whose keys are new. */
  addAll(words: Int32Array, count: number): void {
    for (let first = 0; first < count; first += BATCH) {
      const size = Math.min(BATCH, count - first);
      this.reserve(size);
      this.prefetch(words, first * this.rows.width, size);
      this.insert(words, first * this.rows.width, size);
    }
  }

  /**
   * Hashes some rows and reads the first slot of each. Nearly every such read misses the cache; in a loop
   * that does nothing else the processor waits for many at once, and not for each in turn.
   */
  private prefetch(words: Int32Array, start: number, count: number): void {
    const { hashes, slots, keyWidth } = this;
    const { width } = this.rows;
    const low = slots.length - 1;
    for (let i = 0; i < count; i++) hashes[i] = hashOf(words, start + i * width, keyWidth);
    let sum = 0;
    for (let i = 0; i < count; i++) sum ^= slots[hashes[i] & low];
    hashes[BATCH] = sum;
  }

  /** Finds or adds each of some hashed rows, and gives the number of the last. */
  private insert(words: Int32Array, start: number, count: number): number {
    const { rows, slots, hashes, keyWidth } = this;
    const { width } = rows;
    const low = slots.length - 1;
    let row = 0;
    nextRow: for (let i = 0, from = start; i < count; i++, from += width) {
      const hash = hashes[i];
      let at = hash & low;
      for (let slot = slots[at]; slot !== 0; slot = slots[(at = (at + 1) & low)]) {
        if (((slot ^ hash) & ~low) !== 0) continue;
        row = (slot & low) - 1;
        if (isSame(rows.pageOf(row), rows.offsetOf(row), words, from, keyWidth)) continue nextRow;
      }
      row = rows.append(words, from);
      slots[at] = (hash & ~low) | (row + 1);
    }
    return row;
  }

  private reserve(count: number): void {
    this.rows.reserve(count);
    if (this.rows.size + count > this.slots.length * MAX_LOAD) this.grow();
  }

  private grow(): void {
    const { rows, memory, slots } = this;
    if (slots.length === MAX_SLOTS) throw new OutOfMemory();
    // A fresh page of memory that is read before it is written faults twice.
    this.slots = memory.allocate(slots.length * (slots.length < SMALL_SLOTS ? 4 : 2)).fill(0);
    memory.recycle(slots);
    for (let first = 0; first < rows.size; first += BATCH) {
      this.reindex(first, Math.min(BATCH, rows.size - first));
    }
  }

  /** Enters stored rows in a new index. A batch never crosses a page. */
  private reindex(first: number, count: number): void {
    const { rows, slots, hashes } = this;
    const low = slots.length - 1;
    this.prefetch(rows.pageOf(first), rows.offsetOf(first), count);
    for (let i = 0; i < count; i++) {
      let at = hashes[i] & low;
      while (slots[at] !== 0) at = (at + 1) & low;
      slots[at] = (hashes[i] & ~low) | (first + i + 1);
    }
  }
}

function isSame(
  one: Int32Array,
  start: number,
  other: Int32Array,
  otherStart: number,
  width: number,
): boolean {
  let difference = 0;
  for (let i = 0; i < width; i++) difference |= one[start + i] ^ other[otherStart + i];
  return difference === 0;
}

function hashOf(words: Int32Array, start: number, width: number): number {
  let hash = 0;
  for (let i = 0; i < width; i++) {
    hash = Math.imul(hash ^ words[start + i], 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  hash = Math.imul(hash, 0x85ebca6b);
  return hash ^ (hash >>> 16);
}
