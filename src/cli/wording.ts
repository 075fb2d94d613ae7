import { grouped, count } from '../base/util/count.js';

/** `3 places, 1 transition`, from counts under plural names. */
export function describeSizes(sizes: Readonly<Record<string, number>>): string {
  return Object.entries(sizes)
    .map(([what, n]) => count(n, what.slice(0, -1)))
    .join(', ');
}

/** Lines up rows in columns. Columns of numbers are set to the right. */
export function table(rows: readonly (readonly (string | number)[])[]): string[] {
  const texts = rows.map((row) => row.map((entry) => (typeof entry === 'number' ? grouped(entry) : entry)));
  const columns = texts[0].map((_, column) => ({
    width: Math.max(...texts.map((row) => row[column]?.length ?? 0)),
    numeric: rows.some((row) => typeof row[column] === 'number'),
  }));
  const pad = (text: string, column: number): string =>
    columns[column].numeric ? text.padStart(columns[column].width) : text.padEnd(columns[column].width);
  return texts.map((row) => row.map(pad).join('  ').trimEnd());
}
