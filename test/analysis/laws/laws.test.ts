import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkLaws } from '../../../src/analysis/laws/laws.js';
import { standardise } from '../../../src/analysis/laws/standardisation.js';
import { readModel } from '../../../src/analysis/problem/readers.js';
import { parallel } from '../../../src/core/open/locative/parallel.js';
import { bisimilar } from '../../../src/analysis/equivalence/relations.js';
import { cutNet } from '../../../src/core/net/compose-cut.js';
import { settingsOf } from '../../../src/core/net/settings.js';
import { configurationsUpTo } from '../../../src/core/open/configuration.js';
import { environmentOf, withEnvironment } from '../../../src/core/open/environment.js';
import { OpenMachine } from '../../../src/core/open/machine.js';
import { compileProcess } from '../../../src/frontend/translate/process/compile.js';
import { parseNet } from '../../../src/frontend/mic/parse-net.js';
import { CASES, caseText } from '../../support/cases.js';
import { randomNets } from '../../support/random-nets.js';
import { hasNet } from '../../support/random-processes.js';

const QUICK = { maxStates: 400, cuts: 2 };
const filesIn = (folder: string, extension: string) =>
  readdirSync(folder).flatMap((name) => (name.endsWith(extension) ? [`${folder}/${name}`] : []));
const check = (name: string, settings = {}, options = {}) =>
  checkLaws(parseNet(caseText(name)), settingsOf(settings), options);
const byLaw = (report, field: string) => Object.fromEntries(report.laws.map((row) => [row.law, row[field]]));

function expectLaws(net, settings, options = {}) {
  expect(checkLaws(net, settingsOf(settings), { ...QUICK, ...options }).counterexample).toBeUndefined();
}

describe.each([false, true])('with epsilon = %s, the laws hold on', (epsilon) => {
  test.each([...filesIn('test/cases', '.mic'), ...filesIn('examples', '.mic')])('%s', async (file) => {
    const { net, settings } = await readModel(readFileSync(file, 'utf8'), { file, unfold: 1 });
    expectLaws(net, { ...settings, epsilon });
  });

  test('random nets', () => {
    fc.assert(
      fc.property(randomNets(), fc.nat(), (net, seed) => expectLaws(net, { epsilon }, { seed })),
      { numRuns: 20 },
    );
  });

  test('random nets, with two guests and steps taken together', () => {
    const environment = { offers: configurationsUpTo(0), guests: 2, visibleSteps: 5, together: 2 };
    const nets = randomNets({ deltas: 2, gammas: 2 });
    fc.assert(
      fc.property(nets, fc.nat(), (net, seed) =>
        expectLaws(net, { epsilon, depth: 2 }, { seed, environment }),
      ),
      { numRuns: 8 },
    );
  });
});

test.each(filesIn('examples', '.pi').filter(hasNet))('the laws hold on %s', (file) => {
  const { net, settings } = compileProcess(readFileSync(file, 'utf8'));
  expectLaws(net, settings);
});

test('the laws hold on a sample of the random cases', () => {
  const rows = fc.sample(fc.constantFrom(...CASES.filter((row) => row.net)), 20);
  for (const { text, epsilon, depth } of rows) expectLaws(parseNet(text), { epsilon, depth });
});

test('two marriages taken as one still kill siblings across a cut', () => {
  const net = parseNet(`net main(x0, x1, x2) {
    A: delta(w1, w2, w3; w4, w5, w6; w7, w8, w9)
    B: delta(w10, w1, w11; w4, _, w12; w5, w9, w13)
    C: delta(w11, w2; w6, w12; w14, x0)
    D: delta(w10, _, w3; w7, x1, x2; w8, w13, w14)
  }`);
  const environment = { guests: 0, visibleSteps: 2, together: 2 };
  expectLaws(net, {}, { laws: ['compositionality'], cuts: 20, maxStates: 20_000, environment });
});

test('compositionality holds as the paper states it, with single moves and unseen marriages', () => {
  let proved = 0;
  const environment = environmentOf({ offers: configurationsUpTo(0) });
  const nets = randomNets({ deltas: 2, gammas: 1, arity: 2 });
  const holds = fc.property(nets, fc.func(fc.boolean()), fc.boolean(), (net, onLeft, epsilon) => {
    const { left, right, links } = cutNet(net, onLeft);
    const [whole, one, other] = [net, left, right].map(
      (part) => new OpenMachine(part, { epsilon, depth: 1, stack: 3 }),
    );
    const halves = parallel(one, other, links, { interleaved: true });
    const [apart, together] = [halves, whole].map((system) => withEnvironment(system, environment));
    const { verdict } = bisimilar(together, apart, { weak: true, maxStates: 2000 });
    expect(verdict).not.toBe('no');
    if (verdict === 'yes') proved++;
  });
  fc.assert(holds, { numRuns: 40 });
  expect(proved).toBeGreaterThan(10);
});

describe('the report', () => {
  test('is exhaustive on a small net', () => {
    const report = check('amb');
    expect(report).toMatchObject({ agree: true, exhaustive: true });
    expect(new Set(Object.values(byLaw(report, 'outcome')))).toEqual(new Set(['holds']));
  });

  test('says when a law has nothing to check', () => {
    const report = checkLaws(parseNet('net main() { eps(w)  eps(w) }'), settingsOf());
    expect(report.laws.filter(({ outcome }) => outcome !== 'vacuous').map(({ law }) => law)).toEqual([
      'adequacy',
    ]);
  });

  test.each([
    ['depth', { depth: 0 }, {}, 'cut'],
    ['stack', { stack: 0 }, {}, 'cut'],
    ['the budget', {}, { maxStates: 1 }, 'sampled'],
  ])('says when %s cuts a check short', (_, settings, options, gap) => {
    const report = check('copies-meet', settings, options);
    expect(report).toMatchObject({ agree: true, exhaustive: false });
    expect(byLaw(report, 'gaps')).toMatchObject({
      compositionality: [gap],
      soundness: [gap],
      canonicity: [gap],
    });
  });

  test('leaves adequacy open for a net that never stops', () => {
    expect(check('endless', {}, { laws: ['adequacy'] }).laws).toMatchObject([
      { exhaustive: false, summary: 'may terminate: unknown; may diverge: unknown' },
    ]);
  });

  test('depends on the seed and on nothing else', () => {
    const [one, again, other] = [1, 1, 2].map((seed) => check('gate', {}, { ...QUICK, seed }));
    expect(again).toEqual(one);
    expect(other).not.toEqual(one);
  });
});

test('the standard form groups moves by token, and drops those of a killed sibling', () => {
  const net = parseNet('net main() { A: delta(x, y; _, _; _, _)  B: delta(x; _; _)  C: delta(y; _; _) }');
  const [a, b] = [...net.cells('delta')].map((cell) => ({
    kind: 'join',
    port: { cell, address: '', index: 0 },
  }));
  const moves = ['A[].1', 'C[].1', 'B[].1', 'A[].2', 'A[].1'].map((port) => ({ name: `move ${port}` }));
  expect(standardise(net, [...moves, { name: 'join A[].1 B[].1', weddings: [a, b] }])).toEqual({
    thunks: [['move A[].1', 'move A[].1', 'move B[].1', 'join A[].1 B[].1']],
    continuation: ['move C[].1'],
  });
});
