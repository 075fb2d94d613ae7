/** The search cannot have the memory that it asked for. */
export class OutOfMemory extends Error {}

const WORD_BYTES = Int32Array.BYTES_PER_ELEMENT;
const MAX_SLAB_WORDS = 1 << 26;

/** Hands out the arrays that grow with the state space, up to a budget. */
export class Memory {
  /** The bytes that have been touched. The part of a slab that no page has come from is only address space. */
  private used = 0;
  private slab: Int32Array = new Int32Array(0);
  private recycled: Int32Array = new Int32Array(0);

  /** The budget, and what all who share it have used. */
  private readonly pool: { limit: number; used: number };

  constructor(budget: number | Memory) {
    this.pool = typeof budget === 'number' ? { limit: budget, used: 0 } : budget.pool;
  }

  get maxBytes(): number {
    return this.pool.limit;
  }

  /** For another search that runs at the same time, within the same budget. */
  share(): Memory {
    return new Memory(this);
  }

  /** Gives up a part of the budget, to a search in another thread. */
  cede(part: number): number {
    const ceded = part * this.pool.limit;
    this.pool.limit *= 1 - part;
    return ceded;
  }

  /** Takes note that its search has been given up. */
  releaseAll(): void {
    this.count(-this.used);
  }

  /** An array of zeros. */
  allocate(words: number): Int32Array {
    this.charge(words);
    return zeros(words);
  }

  /** A copy of an array that is twice as long or more, in its place. */
  enlarged(array: Int32Array, words = 0): Int32Array {
    // Positions in an array are kept in 32-bit integers.
    if (array.length >= 2 ** 30) throw new OutOfMemory();
    const larger = this.allocate(Math.max(words, 2 * array.length));
    larger.set(array);
    this.release(array);
    return larger;
  }

  /** Takes note that an array from `allocate` is no longer in use. */
  release(array: Int32Array): void {
    this.count(-array.byteLength);
  }

  get isHalfSpent(): boolean {
    return 2 * this.pool.used > this.maxBytes;
  }

  hasRoomFor(words: number): boolean {
    return this.pool.used + words * WORD_BYTES <= this.maxBytes;
  }

  /** Takes back an array, to cut pages from: the first touch of fresh memory costs more than filling it does. */
  recycle(array: Int32Array): void {
    if (array.length > this.recycled.length) this.recycled = array;
  }

  /**
   * An array with any contents, cut from a slab that grows with the search. Under a limit on address space,
   * small requests would take the very last bytes, and the JavaScript engine would abort for lack of them;
   * a large one is refused while there is still room to say so.
   */
  allocatePage(words: number): Int32Array {
    const source = this.recycled.length >= words ? 'recycled' : 'slab';
    if (source === 'slab') this.charge(words);
    if (this[source].length < words) {
      this.slab = zeros(Math.max(words, Math.min(Math.floor(this.used / WORD_BYTES / 3), MAX_SLAB_WORDS)));
    }
    const page = this[source].subarray(0, words);
    this[source] = this[source].subarray(words);
    return page;
  }

  private charge(words: number): void {
    if (!this.hasRoomFor(words)) throw new OutOfMemory();
    this.count(words * WORD_BYTES);
  }

  private count(bytes: number): void {
    this.used += bytes;
    this.pool.used += bytes;
  }
}

function zeros(words: number): Int32Array {
  try {
    return new Int32Array(words);
  } catch (error) {
    throw error instanceof RangeError ? new OutOfMemory() : error;
  }
}
