/** The search cannot have the memory that it asked for. */
export class OutOfMemory extends Error {}

/** Hands out the arrays that grow with the state space, up to a budget. */
export class Memory {
  /** The bytes handed out and still in use. */
  used = 0;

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
}
