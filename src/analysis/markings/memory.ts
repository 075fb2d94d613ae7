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

  constructor(private readonly maxBytes: number) {}

  /** An array of zeros. */
  allocate(words: number): Int32Array {
    this.charge(words);
    return zeros(words);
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
    this.used += words * WORD_BYTES;
    if (this.used > this.maxBytes) throw new OutOfMemory();
  }
}

function zeros(words: number): Int32Array {
  try {
    return new Int32Array(words);
  } catch (error) {
    throw error instanceof RangeError ? new OutOfMemory() : error;
  }
}
