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

  get bytes(): number {
    return this.pages.reduce((sum, page) => sum + page.byteLength, 0);
  }

  /** Adds a row of zeros and gives its number. */
  append(): number {
    if (this.size % ROWS_PER_PAGE === 0) this.pages.push(this.memory.allocate(ROWS_PER_PAGE * this.width));
    return this.size++;
  }

  pageOf(row: number): Int32Array {
    return this.pages[row >> PAGE_BITS];
  }

  /** Where the row starts in its page. */
  offsetOf(row: number): number {
    return (row & (ROWS_PER_PAGE - 1)) * this.width;
  }
}
