import { OutOfMemory, type Memory } from './memory.js';
import { Rows } from './rows.js';

/** How many rows are looked up together. */
export const BATCH = 256;

const FIRST_SLOTS = 16 * BATCH;
/** Below this size the index grows fourfold, as rehashing then costs more than the room does. */
const SMALL_SLOTS = 1 << 20;
const MAX_SLOTS = 1 << 30;
const MAX_LOAD = 0.75;

/**
 * A set of rows of words, numbered in order of arrival.
 *
 * The index is probed linearly. A slot holds 1 + a row's number in its low bits and the row's hash in the
 * bits left over, so a probe seldom reads a row that is not the one it looks for.
 */
export class RowSet {
  readonly rows: Rows;
  private slots: Int32Array;
  private capacity = FIRST_SLOTS * MAX_LOAD;
  /** The last entry takes the sum that stops the compiler from dropping the reads in `prefetch`. */
  private readonly hashes = new Int32Array(BATCH + 1);

  constructor(
    width: number,
    private readonly memory: Memory,
  ) {
    this.rows = new Rows(width, memory);
    this.slots = memory.allocate(FIRST_SLOTS);
  }

  /** The number of the row that starts at `words[start]`, which is added if it is new. */
  intern(words: Int32Array, start: number): number {
    if (this.rows.size >= this.capacity) this.grow();
    return this.internHashed(words, start, hashOf(words, start, this.rows.width));
  }

  /** Interns the first `count` rows of `words`, at most a `BATCH`, and writes their numbers to `numbers`. */
  internAll(words: Int32Array, count: number, numbers: Int32Array): void {
    const { width } = this.rows;
    if (this.rows.size >= this.capacity) this.grow();
    this.prefetch(words, 0, count);
    for (let i = 0; i < count; i++) numbers[i] = this.internHashed(words, i * width, this.hashes[i]);
  }

  /**
   * Hashes some rows and reads the first slot of each. Nearly every such read misses the cache; in a loop
   * that does nothing else the processor waits for many at once, and not for each in turn.
   */
  private prefetch(words: Int32Array, start: number, count: number): void {
    const { hashes, slots } = this;
    const { width } = this.rows;
    const low = slots.length - 1;
    for (let i = 0; i < count; i++) hashes[i] = hashOf(words, start + i * width, width);
    let sum = 0;
    for (let i = 0; i < count; i++) sum ^= slots[hashes[i] & low];
    hashes[BATCH] = sum;
  }

  private internHashed(words: Int32Array, start: number, hash: number): number {
    const { rows, slots } = this;
    const low = slots.length - 1;
    let at = hash & low;
    for (let slot = slots[at]; slot !== 0; slot = slots[(at = (at + 1) & low)]) {
      if (((slot ^ hash) & ~low) === 0 && this.holds((slot & low) - 1, words, start)) return (slot & low) - 1;
    }
    const row = rows.append();
    const page = rows.pageOf(row);
    const offset = rows.offsetOf(row);
    for (let i = 0; i < rows.width; i++) page[offset + i] = words[start + i];
    slots[at] = (hash & ~low) | (row + 1);
    return row;
  }

  private holds(row: number, words: Int32Array, start: number): boolean {
    const { rows } = this;
    const page = rows.pageOf(row);
    const offset = rows.offsetOf(row);
    for (let i = 0; i < rows.width; i++) if (page[offset + i] !== words[start + i]) return false;
    return true;
  }

  private grow(): void {
    const { rows, memory } = this;
    if (this.slots.length === MAX_SLOTS) throw new OutOfMemory();
    const slots = memory.allocate(this.slots.length * (this.slots.length < SMALL_SLOTS ? 4 : 2));
    memory.used -= this.slots.byteLength;
    this.slots = slots;
    this.capacity = slots.length * MAX_LOAD;
    for (let first = 0; first < rows.size; first += BATCH)
      this.reindex(first, Math.min(BATCH, rows.size - first));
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

function hashOf(words: Int32Array, start: number, width: number): number {
  let hash = 0;
  for (let i = 0; i < width; i++) {
    hash = Math.imul(hash ^ words[start + i], 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  hash = Math.imul(hash, 0x85ebca6b);
  return hash ^ (hash >>> 16);
}
