/** One line of the report. */
export interface Row {
  /** What was measured. */
  readonly name: string;
  /** micc's figure, with its unit. */
  readonly micc?: string;
  /** The figure that it is held against: a peer's, a smaller input's or a baseline. */
  readonly against?: string;
  readonly ratio?: number;
  /** Left out where the line only leads up to another's target. */
  readonly target?: string;
  readonly result?: 'met' | 'missed' | 'skipped' | 'failed';
}

type Judgement = Pick<Row, 'ratio' | 'target' | 'result'>;

export function atLeast(ratio: number, least: number): Judgement {
  return { ratio, target: `≥ ${digits(least)}`, result: ratio >= least ? 'met' : 'missed' };
}

export function atMost(ratio: number, most: number): Judgement {
  return { ratio, target: `≤ ${digits(most)}`, result: ratio <= most ? 'met' : 'missed' };
}

export function skipped(name: string, reason: string): Row {
  return { name, against: reason, result: 'skipped' };
}

export function geometricMean(ratios: readonly number[]): number {
  return ratios.reduce((product, ratio) => product * ratio, 1) ** (1 / ratios.length);
}

export function count(value: number): string {
  return value.toLocaleString('en-US');
}

export function seconds(value: number): string {
  return `${value.toFixed(value < 0.1 ? 3 : 2)} s`;
}

export function megabytes(bytes: number): string {
  return `${count(Math.round(bytes / 1e6))} MB`;
}

function digits(value: number): string {
  return String(Number(value.toPrecision(3)));
}

/** The rows as a Markdown table, aligned as Prettier would leave it. */
export function markdownTable(rows: readonly Row[]): string {
  const header = ['Measure', 'micc', 'Against', 'Ratio', 'Target', 'Result'];
  const body = rows.map(({ name, micc = '', against = '', ratio, target = '', result = '' }) => [
    name,
    micc,
    against,
    ratio?.toFixed(2) ?? '',
    target,
    result,
  ]);
  const widths = header.map((title, column) =>
    Math.max(title.length, ...body.map((row) => row[column].length)),
  );
  return [header, widths.map((width) => '-'.repeat(width)), ...body]
    .map((cells) => `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`)
    .join('\n');
}
