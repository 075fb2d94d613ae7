import type { Location } from './diagnostic.js';

/** A text with the name that errors call it by. */
export class Source {
  private lineStarts: number[] | undefined;

  constructor(
    readonly name: string,
    readonly text: string,
  ) {}

  /** Where the code units from `start` up to `end` are. */
  locate(start: number, end = start + 1): Location {
    const starts = (this.lineStarts ??= findLineStarts(this.text));
    let low = 0;
    for (let high = starts.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= start) low = middle;
      else high = middle - 1;
    }
    const lineText = this.text.slice(starts[low], starts[low + 1]).replace(/\r?\n$|\r$/, '');
    return { file: this.name, line: low + 1, column: start - starts[low] + 1, length: end - start, lineText };
  }
}

function findLineStarts(text: string): number[] {
  const starts = [0];
  for (const match of text.matchAll(/\r\n?|\n/g)) starts.push(match.index + match[0].length);
  return starts;
}
