import type { Location } from './diagnostic.js';

/** A text with the name that errors call it by. */
export class Source {
  private lineStarts: number[] | undefined;

  constructor(
    readonly name: string,
    readonly text: string,
  ) {}

  /** The line that a code unit is on, counted from 1. */
  lineOf(offset: number): number {
    const starts = (this.lineStarts ??= findLineStarts(this.text));
    let low = 0;
    for (let high = starts.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return low + 1;
  }

  /** Where the code units from `start` up to `end` are. */
  locate(start: number, end = start + 1): Location {
    const low = this.lineOf(start) - 1;
    const starts = this.lineStarts as number[];
    const lineText = this.text.slice(starts[low], this.endOfLine(starts[low + 1]));
    return { file: this.name, line: low + 1, column: start - starts[low] + 1, length: end - start, lineText };
  }

  /** Where a line's text ends, given where the next one starts. */
  private endOfLine(next: number | undefined): number | undefined {
    return next && next - (this.text.startsWith('\r\n', next - 2) ? 2 : 1);
  }
}

function findLineStarts(text: string): number[] {
  const starts = [0];
  for (const match of text.matchAll(/\r\n?|\n/g)) starts.push(match.index + match[0].length);
  return starts;
}
