// Sets the lines of a sequence chart in columns, wide enough for all that is written on them and between them.
import { wrapped } from '../draw/graphviz.js';
import { textWidth } from '../draw/markup.js';
import type { ChartStep, Lifelines, Line } from './lifelines.js';

export const TEXT_SIZE = 12;
export const BOX_PADDING = 8;
const GAP = 14;
/** In characters. */
const WRAP = { box: 24, arrow: 40, longest: 150 };
/** Lines that take no step are shown only while the chart has fewer than this. */
const FEW_LINES = 10;

export interface Columns {
  /** The lines that are shown from the top. */
  readonly heads: readonly Line[];
  /** The middle of each line that is shown, from the left edge of the first column. */
  readonly xs: ReadonlyMap<Line, number>;
  readonly width: number;
  /** How many lines are left out. */
  readonly omitted: number;
}

/** A text as the lines that it is written in. */
export function rowsOf(text: string, where: 'box' | 'arrow' = 'box'): string[] {
  const shown = text.length > WRAP.longest ? `${text.slice(0, WRAP.longest)}…` : text;
  return wrapped(shown, WRAP[where]).split('\n');
}

export function widthOf(rows: readonly string[]): number {
  return Math.max(...rows.map((row) => textWidth(row, TEXT_SIZE)));
}

export function columnsOf({ lines, steps }: Lifelines): Columns {
  const parties = steps.flatMap((step) => step.parties);
  const active = new Set(parties.map(({ line }) => line));
  const all = [...lines, ...parties.flatMap(({ starts = [] }) => starts)];
  const idle = all.filter((line) => !active.has(line));
  const shown = new Set([...active, ...idle.slice(0, Math.max(0, FEW_LINES - active.size))]);
  const heads = lines.filter((line) => shown.has(line));

  // A new line takes the column of one that has ended, if there is one.
  const columns = new Map(heads.map((line, column) => [line, column]));
  const taken = heads.map(() => true);
  for (const step of steps) {
    for (const line of step.parties.flatMap(({ starts = [] }) => starts).filter((one) => shown.has(one))) {
      const column = taken.includes(false) ? taken.indexOf(false) : taken.length;
      columns.set(line, column);
      taken[column] = true;
    }
    for (const { line, ends } of step.parties) if (ends) taken[columns.get(line) as number] = false;
  }

  const widths = taken.map(() => 0);
  const fit = (line: Line, text: string | undefined): void => {
    const column = columns.get(line) as number;
    if (text) widths[column] = Math.max(widths[column], widthOf(rowsOf(text)) + 2 * BOX_PADDING + GAP);
  };
  for (const line of shown) for (const text of [line.name, ...(line.last ?? [])]) fit(line, text);
  for (const { line, state } of parties) fit(line, state);
  for (const step of steps) if (step.parties.length === 1) fit(step.parties[0].line, step.text);

  const gaps = widths.map((width, column) => (width + (widths[column - 1] ?? 0)) / 2);
  for (const step of steps) widen(gaps, step, columns);
  const middles: number[] = [];
  for (const gap of gaps) middles.push((middles.at(-1) ?? 0) + gap);
  return {
    heads,
    xs: new Map(Array.from(columns, ([line, column]) => [line, middles[column]])),
    width: (middles.at(-1) ?? 0) + (widths.at(-1) ?? 0) / 2,
    omitted: all.length - shown.size,
  };
}

/** Makes room for a step's text between its outermost parties. */
function widen(gaps: number[], { text, parties }: ChartStep, columns: ReadonlyMap<Line, number>): void {
  if (parties.length < 2) return;
  const own = parties.map(({ line }) => columns.get(line) as number);
  const [first, last] = [Math.min(...own) + 1, Math.max(...own)];
  const span = gaps.slice(first, last + 1).reduce((sum, gap) => sum + gap, 0);
  const lack = widthOf(rowsOf(text, 'arrow')) + 2 * GAP - span;
  for (let column = first; lack > 0 && column <= last; column++) gaps[column] += lack / (last - first + 1);
}
