/** The search cannot have the memory that it asked for. */
export class OutOfMemory extends Error {}

const WORD_BYTES = Int32Array.BYTES_PER_ELEMENT;
const MAX_SLAB_WORDS = 1 << 26;

/** Hands out the arrays that grow with the state space, up to a budget. */
export class Memory {
  private used = 0;
  private slab: Int32Array = new Int32Array(0);

  constructor(private readonly maxBytes: number) {}

  /** An array of its own, which can be released. */
  allocate(words: number): Int32Array {
    this.charge(words);
    return zeros(words);
  }

  /** Takes an array off the budget. The caller must drop it. */
  release(array: Int32Array): void {
    this.used -= array.byteLength;
  }

  /**
   * An array that lasts as long as the search, cut from a slab that grows with it. Under a limit on address
   * space, small requests would take the very last bytes, and the JavaScript engine would abort for lack of them;
   * a large one is refused while there is still room to say so.
   */
  allocatePage(words: number): Int32Array {
    this.charge(words);
    if (this.slab.length < words) {
      this.slab = zeros(Math.max(words, Math.min(Math.floor(this.used / WORD_BYTES / 3), MAX_SLAB_WORDS)));
    }
    const page = this.slab.subarray(0, words);
    this.slab = this.slab.subarray(words);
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
