import type { Memory } from './memory.js';

const PAGE_BITS = 12;
const ROWS_PER_PAGE = 1 << PAGE_BITS;

/** A growing list of rows of `width` words. It grows by pages, so it never copies and leaves no garbage. */
export class Rows {
  private readonly pages: Int32Array[] = [];
  size = 0;

  constructor(
    readonly width: number,
    private readonly memory: Memory,
  ) {}

  /** Makes room for some more rows, at most a page of them. */
  reserve(count: number): void {
    if (this.size + count <= this.pages.length * ROWS_PER_PAGE) return;
    this.pages.push(this.memory.allocatePage(ROWS_PER_PAGE * this.width));
  }

  /** Copies the row that starts at `words[start]` into reserved room, and gives its number. */
  append(words: Int32Array, start: number): number {
    const { size, width } = this;
    const page = this.pageOf(size);
    const offset = this.offsetOf(size);
    for (let i = 0; i < width; i++) page[offset + i] = words[start + i];
    return this.size++;
  }

  get(row: number, column: number): number {
    return this.pageOf(row)[this.offsetOf(row) + column];
  }

  pageOf(row: number): Int32Array {
    return this.pages[row >> PAGE_BITS];
  }

  /** Where the row starts in its page. */
  offsetOf(row: number): number {
    return (row & (ROWS_PER_PAGE - 1)) * this.width;
  }
}
