import fc from 'fast-check';
import { expect, test } from 'vitest';
import { search } from '../../../src/base/search/search.js';
import { isomorphic } from '../../../src/core/net/isomorphism.js';
import { settingsOf } from '../../../src/core/net/settings.js';
import { findLoop } from '../../../src/core/reduction/loop.js';
import { netAfter } from '../../../src/core/reduction/reduct.js';
import { reductionSystem } from '../../../src/core/reduction/reduction-system.js';
import { parseNet } from '../../../src/frontend/mic/parse-net.js';
import { CASES, caseText, marriageSettings } from '../../support/cases.js';
import { tree } from '../../support/graphs.js';
import { randomNets } from '../../support/random-nets.js';

const EPSILON = settingsOf({ epsilon: true });
const ENDLESS = ['A: delta(w; _; x)', 'gamma(w; x, _)'];
const endless = parseNet(caseText('endless'));
const net = (...cells) => parseNet(`net main() {\n${cells.flat().join('\n')}\n}`);
const times = (n, cell) => Array.from({ length: n }, (_, i) => cell(i));

test('a net that comes back to itself', () => {
  const { stem, loop } = findLoop(endless, EPSILON);
  expect({ stem, loop }).toEqual({ stem: [], loop: ['split A[].1'] });
  expect(
    isomorphic(netAfter(endless, EPSILON, [...loop, 'erase A[p].1']), netAfter(endless, EPSILON, stem)),
  ).toBe(true);
});

test('garbage may pile up', () => {
  expect(findLoop(endless, settingsOf())?.loop).toHaveLength(1);
});

test('the loop may lie behind a choice', () => {
  const gated = net(
    'Gate: delta(stop, go; _, _; m, _)',
    'Stop: delta(stop; _; _)',
    'Go: delta(go; _; n)',
    'gamma(n; loop, loop)',
    'gamma(m; in, w)',
    'A: delta(in; _; x)',
    'gamma(w; x, _)',
  );
  expect(findLoop(gated, EPSILON)?.stem).toEqual(['join Gate[].2 Go[].1']);
});

test('other components may stand still, or have work of their own', () => {
  const others = times(1000, (i) => `delta(s${i}; _; _) \n gamma(s${i}; _, _) \n gamma(c${i}; c${i}, _)`);
  expect(findLoop(net(others, ENDLESS), EPSILON)?.loop).toEqual(['split A[].1']);
});

test.each([3, 100])('a δ that works along a tape of %i γs repeats itself, but not for ever', (length) => {
  const tape = times(length, (i) => `gamma(t${i}; t${i + 1}, _)`);
  const machine = net('delta(t0; _; _)', tape, `eps(t${length})`);
  for (const epsilon of [false, true])
    expect(findLoop(machine, settingsOf({ epsilon, depth: 200 }))).toBeUndefined();
});

test('it keeps to the depth, the budget and the monitor', () => {
  expect(findLoop(endless, settingsOf({ depth: 0 }))).toBeUndefined();
  expect(findLoop(endless, settingsOf({ depth: 1 }))).toBeDefined();
  expect(findLoop(endless, EPSILON, { budget: 0 })).toBeUndefined();
  expect(findLoop(endless, EPSILON, { monitor: () => false })).toBeUndefined();

  let work = 0;
  findLoop(tree(10), settingsOf({ depth: 10 }), {
    budget: 5000,
    monitor: ({ done }) => Boolean((work = done + 1)),
  });
  expect(work).toBeLessThan(10_000);
});

test('no conformance case that cannot diverge has a loop', () => {
  const finite = CASES.filter((row) => row.marriages.cut === 0);
  const looping = finite.filter((row) => findLoop(parseNet(row.text), marriageSettings(row)));
  expect(looping.map(({ title }) => title)).toEqual([]);
});

test('a loop replays, and leaves a net whose runs have no end', () => {
  let loops = 0;
  fc.assert(
    fc.property(randomNets({ arity: 2, gammas: 6 }), fc.boolean(), (random, epsilon) => {
      const settings = settingsOf({ epsilon, depth: 5 });
      const found = findLoop(random, settings);
      if (!found) return;
      loops++;
      const after = netAfter(random, settings, [...found.stem, ...found.loop]);
      expect(search(reductionSystem(after, { ...settings, depth: 300 }), { maxStates: 200 }).complete).toBe(
        false,
      );
    }),
    { numRuns: 250 },
  );
  expect(loops).toBeGreaterThan(30);
});
