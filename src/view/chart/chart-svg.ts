// Draws a message sequence chart, from the top down, a row for each step.
import { count } from '../../base/util/count.js';
import { escapeText, svgDocument, tag, type Attributes } from '../draw/markup.js';
import { PALETTE } from '../draw/palette.js';
import { BOX_PADDING, columnsOf, rowsOf, TEXT_SIZE, widthOf, type Columns } from './chart-layout.js';
import type { ChartStep, Lifelines, Line } from './lifelines.js';

export interface Chart extends Lifelines {
  /** What the run shows. */
  readonly caption?: string;
  /** How many steps come before the first that is drawn. */
  readonly skipped?: number;
  /** The steps from `start` up to `end` can be taken for ever. */
  readonly loop?: { readonly start: number; readonly end: number };
  /** What is special about the last state. */
  readonly ending?: string;
}

const MARGIN = 16;
/** The steps' numbers stand to the left of the first column. */
const GUTTER = 26;
const LEADING = 15;
const ARROW = { length: 9, half: 4 };

const BOXES = {
  head: { fill: PALETTE.delta, rx: 3 },
  action: { fill: PALETTE.paper, rx: 0 },
  state: { fill: PALETTE.gamma, rx: 9 },
} as const;

export function chartSvg(chart: Chart): string {
  return new ChartDrawing(chart, columnsOf(chart)).svg();
}

class ChartDrawing {
  private y = MARGIN;
  private readonly width: number;
  /** Three layers, from the back. */
  private readonly frames: string[] = [];
  private readonly lines: string[] = [];
  private readonly marks: string[] = [];
  /** Where each line that has not ended began. */
  private readonly tops = new Map<Line, number>();

  constructor(
    private readonly chart: Chart,
    private readonly columns: Columns,
  ) {
    const texts = [chart.caption, chart.ending, 'w'.repeat(24)].flatMap((text) =>
      rowsOf(text ?? '', 'arrow'),
    );
    this.width = 2 * MARGIN + Math.max(GUTTER + columns.width, 1.1 * widthOf(texts));
  }

  svg(): string {
    const { caption, steps, skipped = 0, loop, ending } = this.chart;
    if (caption) this.remark(caption, 'caption');
    this.heads(this.columns.heads);
    let loopTop = this.y;
    steps.forEach((step, at) => {
      if (at === loop?.start) [loopTop, this.y] = [this.y + 8, this.y + 22];
      this.step(step, skipped + at + 1);
      if (loop && at >= loop.start && at === Math.min(loop.end, steps.length) - 1) this.loopFrame(loopTop);
    });
    this.feet();
    const { omitted } = this.columns;
    if (ending) this.remark(ending, 'ending');
    if (omitted > 0) this.remark(`Left out: ${count(omitted, 'line')} with no step.`, 'note');
    const parts = [...this.frames, ...this.lines, ...this.marks];
    return svgDocument('chart', caption ?? 'A run', this.width, this.y + MARGIN, parts);
  }

  private xOf(line: Line): number {
    return MARGIN + GUTTER + (this.columns.xs.get(line) as number);
  }

  private remark(text: string, className: 'caption' | 'ending' | 'note'): void {
    const rows = this.width > 1.1 * widthOf([text]) + 2 * MARGIN ? [text] : rowsOf(text, 'arrow');
    const look = className === 'note' ? { fill: PALETTE.faint } : { 'font-weight': 'bold', 'font-size': 13 };
    if (className !== 'caption') this.y += 10;
    this.marks.push(textRows(rows, this.width / 2, this.y, { class: className, ...look }));
    this.y += rows.length * LEADING + (className === 'caption' ? 10 : 0);
  }

  private heads(lines: readonly Line[]): void {
    const rows = Math.max(0, ...lines.map(({ name }) => rowsOf(name).length));
    for (const line of lines) {
      this.marks.push(box('head', rowsOf(line.name), this.xOf(line), this.y, rows));
      this.tops.set(line, this.y + heightOf(rows));
    }
    this.y += heightOf(rows);
  }

  /** A long chart has lost its heads from sight by its end, so each line is named again, as it then stands. */
  private feet(): void {
    this.y += this.chart.steps.length > 0 ? 14 : 40;
    const feet = [...this.tops.keys()].map((line) => ({ line, texts: line.last ?? [line.name] }));
    const rows = Math.max(0, ...feet.map(({ texts }) => texts.flatMap((text) => rowsOf(text)).length));
    for (const { line, texts } of feet) {
      this.endLine(line, this.y);
      this.marks.push(
        box(
          'head',
          texts.flatMap((text) => rowsOf(text)),
          this.xOf(line),
          this.y,
          rows,
          'foot',
        ),
      );
    }
    this.y += heightOf(rows);
  }

  private endLine(line: Line, y: number): void {
    const x = this.xOf(line);
    const ends = { x1: x, y1: this.tops.get(line), x2: x, y2: y };
    this.lines.push(tag('line', { class: 'lifeline', ...ends, stroke: PALETTE.rule, 'stroke-width': 1.5 }));
    this.tops.delete(line);
  }

  private step(step: ChartStep, number: number): void {
    const { parties } = step;
    this.y += 8;
    const [parts, middle] = parties.length > 1 ? this.meeting(step) : this.action(step);
    const label = { class: 'number', fill: PALETTE.faint, 'font-size': 10, 'text-anchor': 'end' };
    parts.push(textRows([String(number)], MARGIN + GUTTER - 8, middle - LEADING / 2, label));

    const states = parties.flatMap(({ line, state }) => (state ? { line, rows: rowsOf(state) } : []));
    for (const { line, rows } of states) parts.push(box('state', rows, this.xOf(line), this.y + 4));
    this.y += Math.max(0, ...states.map(({ rows }) => heightOf(rows.length) + 4));
    this.marks.push(tag('g', { class: 'step' }, tag('title', {}, escapeText(step.title)) + parts.join('')));

    for (const { line, starts = [] } of parties)
      for (const child of starts) if (this.columns.xs.has(child)) this.start(line, child);
    const ended = parties.filter(({ ends }) => ends);
    if (ended.length > 0) this.y += 12;
    for (const { line } of ended) {
      this.endLine(line, this.y - 4);
      this.marks.push(stroke('end', `M${this.xOf(line) - 4},${this.y - 8}l8,8m0,-8l-8,8`));
    }
  }

  /** A step of one line alone, or of none, is a box. */
  private action({ text, parties }: ChartStep): [parts: string[], middle: number] {
    const [rows, top] = [rowsOf(text), this.y];
    const x = parties.length > 0 ? this.xOf(parties[0].line) : this.width / 2;
    this.y += heightOf(rows.length);
    return [[box('action', rows, x, top)], (top + this.y) / 2];
  }

  /** An arrow from a sender to its receiver, or else a bar with a dot on each party. */
  private meeting({ text, parties, directed }: ChartStep): [parts: string[], middle: number] {
    const xs = parties.map(({ line }) => this.xOf(line));
    const [left, right] = [Math.min(...xs), Math.max(...xs)];
    const rows = rowsOf(text, 'arrow');
    const [x, width, height] = [(left + right) / 2, widthOf(rows), rows.length * LEADING];
    const backing = { class: 'backing', x: x - width / 2, y: this.y, width, height, fill: PALETTE.paper };
    const label = tag('rect', backing) + textRows(rows, x, this.y);
    const y = this.y + height + 3;
    this.y = y + 4;
    const dots = (directed ? xs.slice(0, 1) : xs).map((cx) =>
      tag('circle', { class: 'dot', cx, cy: y, r: 3 }),
    );
    return [[label, directed ? arrow(xs[0], xs[1], y) : stroke('bar', `M${left},${y}H${right}`), ...dots], y];
  }

  private start(parent: Line, child: Line): void {
    const [from, to, rows] = [this.xOf(parent), this.xOf(child), rowsOf(child.name)];
    const edge = to + Math.sign(from - to) * (widthOf(rows) / 2 + BOX_PADDING);
    this.y += 6;
    this.marks.push(arrow(from, edge, this.y + heightOf(rows.length) / 2, { 'stroke-dasharray': '4 3' }));
    this.heads([child]);
  }

  private loopFrame(top: number): void {
    this.y += 8;
    const frame = { x: MARGIN / 2, y: top, width: this.width - MARGIN, height: this.y - top, rx: 6 };
    const look = { fill: 'none', stroke: PALETTE.vicious, 'stroke-width': 1.5 };
    const title = { class: 'loop', fill: PALETTE.vicious, 'font-weight': 'bold', 'text-anchor': 'start' };
    this.frames.push(tag('rect', { class: 'loop', ...frame, ...look }));
    this.marks.push(textRows(['for ever'], MARGIN, top + 3, title));
  }
}

function heightOf(rows: number): number {
  return rows * LEADING + 6;
}

function textRows(rows: readonly string[], x: number, top: number, look: Attributes = {}): string {
  return rows
    .map((row, at) =>
      tag('text', { x, y: top + 11.5 + at * LEADING, 'font-size': TEXT_SIZE, ...look }, escapeText(row)),
    )
    .join('');
}

/** A box with room for `height` rows, and these in its middle. */
function box(
  kind: keyof typeof BOXES,
  rows: readonly string[],
  x: number,
  y: number,
  height = rows.length,
  className: string = kind,
): string {
  const width = widthOf(rows) + 2 * BOX_PADDING;
  const shape = { x: x - width / 2, y, width, height: heightOf(height), stroke: PALETTE.ink, ...BOXES[kind] };
  const top = y + 3 + ((height - rows.length) * LEADING) / 2;
  return tag('g', { class: className }, tag('rect', shape) + textRows(rows, x, top));
}

function stroke(className: string, d: string, look: Attributes = {}): string {
  return tag('path', { class: className, d, stroke: PALETTE.ink, 'stroke-width': 1.3, ...look });
}

function arrow(from: number, to: number, y: number, look: Attributes = {}): string {
  const back = Math.sign(from - to) * ARROW.length;
  const tip = tag('path', { class: 'tip', d: `M${to},${y}l${back},${-ARROW.half}v${2 * ARROW.half}z` });
  return stroke('arrow', `M${from},${y}H${to + back}`, look) + tip;
}
