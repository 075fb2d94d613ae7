// A small process, its Petri net and its deadlock, as micc draws them.
import { readFileSync } from 'node:fs';
import { open } from '../../src/analysis/problem/open.js';
import { Run } from '../../src/analysis/runs/run.js';
import { readModel } from '../../src/analysis/problem/readers.js';
import { verify } from '../../src/index.js';
import { chartSvg } from '../../src/view/chart/chart-svg.js';
import { chartOf } from '../../src/view/chart/chart.js';
import { drawModel } from '../../src/view/draw/draw-model.js';
import { svgDocument, tag } from '../../src/view/draw/markup.js';
import { PALETTE } from '../../src/view/draw/palette.js';
import { inset, words } from './sheet.js';

const FILE = 'examples/impatient.pi';
const MARGIN = 18;
const LEADING = 19;
const CODE = { 'font-family': 'Menlo, Consolas, "Liberation Mono", monospace', 'text-anchor': 'start' };

export async function overviewSvg(): Promise<string> {
  const text = readFileSync(FILE, 'utf8').trimEnd();
  const model = await readModel(text, { file: FILE });
  const trace = verify(model).witnesses.deadlock as string[];

  const lines = text.split('\n');
  const sourceHeight = lines.length * LEADING + 16;
  const top = MARGIN + sourceHeight + 56;
  const petri = inset(await drawModel(model, { petri: true }, {}), MARGIN, top, 1.12);
  const middle = MARGIN + petri.width + 24;
  const chart = inset(chartSvg(chartOf(new Run(open(model), { trace }))), middle, top + 14, 1.2);
  const width = middle + chart.width + MARGIN;

  const panel = { x: MARGIN, y: MARGIN, width: width - 2 * MARGIN, height: sourceHeight, rx: 6 };
  const heading = (title: string, x: number): string =>
    words('↓', x, top - 32, { 'font-size': 20, fill: PALETTE.faint }) +
    words(title, x, top - 8, { 'font-size': 15, 'font-weight': 'bold' });
  return svgDocument(
    'overview',
    'A process, the Petri net that micc compiles from it, and the deadlock that it finds',
    width,
    top + Math.max(petri.height, chart.height) + MARGIN / 2,
    [
      tag('rect', { ...panel, fill: PALETTE.eps }),
      ...lines.map((line, at) =>
        words(line, MARGIN + 14, MARGIN + 22 + at * LEADING, {
          ...CODE,
          fill: line.startsWith('#') ? PALETTE.faint : undefined,
        }),
      ),
      petri.markup,
      chart.markup,
      heading('micc compile makes a Petri net', MARGIN + petri.width / 2),
      heading('micc verify finds the bug', middle + chart.width / 2),
    ],
  );
}
