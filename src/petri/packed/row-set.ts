import { OutOfMemory, type Memory } from './memory.js';
import { Rows } from './rows.js';

const FIRST_SLOTS = 1 << 10;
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

  constructor(
    width: number,
    private readonly memory: Memory,
  ) {
    this.rows = new Rows(width, memory);
    this.slots = memory.allocate(FIRST_SLOTS);
  }

  /** The number of the row that starts at `words[start]`, which is added if it is new. */
  intern(words: Int32Array, start: number): number {
    const { rows, slots } = this;
    const low = slots.length - 1;
    const hash = hashOf(words, start, rows.width);
    let at = hash & low;
    for (let slot = slots[at]; slot !== 0; slot = slots[(at = (at + 1) & low)]) {
      if (((slot ^ hash) & ~low) === 0 && this.holds((slot & low) - 1, words, start)) return (slot & low) - 1;
    }
    const row = rows.append();
    const page = rows.pageOf(row);
    const offset = rows.offsetOf(row);
    for (let i = 0; i < rows.width; i++) page[offset + i] = words[start + i];
    slots[at] = (hash & ~low) | (row + 1);
    if (rows.size === this.capacity) this.grow();
    return row;
  }

  release(): void {
    this.rows.release();
    this.memory.release(this.slots);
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
    const low = slots.length - 1;
    for (let row = 0; row < rows.size; row++) {
      const hash = hashOf(rows.pageOf(row), rows.offsetOf(row), rows.width);
      let at = hash & low;
      while (slots[at] !== 0) at = (at + 1) & low;
      slots[at] = (hash & ~low) | (row + 1);
    }
    memory.release(this.slots);
    this.slots = slots;
    this.capacity = slots.length * MAX_LOAD;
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
