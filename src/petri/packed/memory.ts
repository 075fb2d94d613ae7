/** The search cannot have the memory that it asked for. */
export class OutOfMemory extends Error {}

/** Hands out the arrays that grow with the state space, up to a budget. */
export class Memory {
  private used = 0;

  constructor(private readonly maxBytes: number) {}

  allocate(words: number): Int32Array {
    const bytes = words * Int32Array.BYTES_PER_ELEMENT;
    if (this.used + bytes > this.maxBytes) throw new OutOfMemory();
    try {
      const array = new Int32Array(words);
      this.used += bytes;
      return array;
    } catch (error) {
      throw error instanceof RangeError ? new OutOfMemory() : error;
    }
  }

  /** Takes an array off the budget. The caller must drop it. */
  release(array: Int32Array): void {
    this.used -= array.byteLength;
  }
}
