import { readFileSync } from 'node:fs';
import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { readModel } from '../../../src/analysis/problem/readers.js';
import { ask, open, verdictsFor } from '../../../src/index.js';
import { chartSvg } from '../../../src/view/chart/chart-svg.js';
import { chartOf } from '../../../src/view/chart/chart.js';

/** The chart of a run to a dead state, or else round a loop. */
async function chartFor(file: string, text = readFileSync(file, 'utf8')) {
  const model = await readModel(text, { file });
  const problem = open(model, { purpose: 'steps' });
  const [terminate, diverge, deadlock] = await ask(problem, verdictsFor(problem));
  return chartOf(deadlock?.run ?? terminate.run ?? diverge.run);
}

const told = ({ steps }) =>
  steps.map(({ text, parties }) => `${parties.map(({ line }) => line.name).join(' > ')}: ${text}`);

test('a process has a line for each thread, an arrow from each sender, and says who waits for what', async () => {
  const chart = await chartFor('examples/impatient.pi');
  expect(told(chart)).toEqual(['Client(ask, reply) > Server(ask, reply): ask!()', 'Client(ask, reply): tau']);
  expect(chart.lines.map(({ last }) => last[1])).toEqual(['at ask!()', 'at reply!()']);
  expect(chart.ending).toBe('A deadlock.');
});

test('a loop starts after its stem', async () => {
  const chart = await chartFor(
    'a.pi',
    'def A(a) = a!().A(a)\ndef B(a) = a?().B(a)\nmain = new a in tau.A(a) | B(a)',
  );
  expect([chart.loop, chart.steps.map(({ text }) => text)]).toEqual([{ start: 1, end: 2 }, ['tau', 'a!()']]);
  expect(chartSvg(chart)).toContain('for ever');
});

test('CCS agents meet through a renaming', async () => {
  expect(told(await chartFor('a.ccs', "P = 'a.0; Q = b.0; S = (Q[a/b] | P) \\ {a};"))).toEqual(['P > Q: a']);
});

test('the lines of a program are its agents', async () => {
  const { lines, steps } = await chartFor('examples/semaphore.mic');
  expect(lines.map(({ name }) => name).sort()).toEqual(['Free', 'Waiting', 'Waiting']);
  expect(steps[0].parties.map(({ state }) => state).sort()).toEqual(['Critical', 'Taken']);
});

test.each(['examples/mutex.mic', 'examples/cell.cham', 'out/philosophers.pnml'])(
  'every step of %s has a line',
  async (file) => {
    const { steps } = await chartFor(file);
    expect(steps.length).toBeGreaterThan(0);
    expect(steps.filter(({ parties }) => parties.length === 0)).toEqual([]);
  },
);

test('names stay text', () => {
  const line = { name: '</text><b>&amp;' };
  const texts = [];
  const parser = new SaxesParser();
  parser.on('text', (text) => texts.push(text));
  parser
    .write(chartSvg({ lines: [line], steps: [{ text: line.name, title: line.name, parties: [{ line }] }] }))
    .close();
  expect(texts.filter((text) => text === line.name)).toHaveLength(4);
});
