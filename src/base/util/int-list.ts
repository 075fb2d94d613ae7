/** A growing list of 32-bit integers, kept outside the JavaScript heap. */
export class IntList {
  private items = new Int32Array(16);
  length = 0;

  push(value: number): void {
    if (this.length === this.items.length) {
      const larger = new Int32Array(this.length * 2);
      larger.set(this.items);
      this.items = larger;
    }
    this.items[this.length++] = value;
  }

  get(index: number): number {
    return this.items[index];
  }

  set(index: number, value: number): void {
    this.items[index] = value;
  }

  /** The items as they are now, without a copy. */
  view(): Int32Array {
    return this.items.subarray(0, this.length);
  }

  toArray(): Int32Array {
    return this.items.slice(0, this.length);
  }
}
