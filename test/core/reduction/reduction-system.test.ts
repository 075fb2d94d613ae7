import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { verdictsOf, NO_CYCLE } from '../../../src/base/search/exploration.js';
import { search } from '../../../src/base/search/search.js';
import { isomorphic } from '../../../src/core/net/isomorphism.js';
import { settingsOf } from '../../../src/core/net/settings.js';
import { findRedexes, findViciousCircles, isSilent } from '../../../src/core/reduction/redexes.js';
import { netAfter } from '../../../src/core/reduction/reduct.js';
import { reductionSystem } from '../../../src/core/reduction/reduction-system.js';
import { parseNet } from '../../../src/frontend/mic/parse-net.js';
import { CASES, figures, marriageSettings } from '../../support/cases.js';
import { complete, grid, ring, tree } from '../../support/graphs.js';
import { randomNets } from '../../support/random-nets.js';

describe('the conformance cases', () => {
  test.each(CASES)('$title', (row) => {
    const labels = new Set();
    const system = reductionSystem(parseNet(row.text), marriageSettings(row));
    const found = search(system, {}, { edge: (_, label) => labels.add(label) });
    expect(figures(found)).toEqual(figures(row.marriages));
    expect(row.marriages).toMatchObject(verdictsOf(found, NO_CYCLE));
    if (row.labels) expect([...labels].sort()).toEqual(row.labels);
  });
});

test.each([
  ['a ring of 16', ring(16), 2207, 90],
  ['the complete graph on 8', complete(8), 764, 105],
  ['a 4 by 4 grid', grid(4), 10012, 400],
  ['a tree of depth 4', tree(4), 677, 1],
])('%s has the states that combinatorics gives it', (_, net, states, dead) => {
  expect(search(reductionSystem(net, settingsOf()))).toMatchObject({ states, dead, cut: 0 });
});

test('a state is what its trace leads to, and what a fresh look at its net shows', () => {
  fc.assert(
    fc.property(randomNets(), fc.boolean(), (net, epsilon) => {
      const settings = settingsOf({ epsilon, depth: 2 });
      const system = reductionSystem(net, settings);
      const state = (_, at, sorts, trace) => {
        const reduct = system.netOf(at);
        const redexes = findRedexes(reduct, epsilon);
        const { steps, cut } = system.expand(at);
        expect(isomorphic(reduct, netAfter(net, settings, trace()))).toBe(true);
        expect(redexes.some(({ rule }) => isSilent(rule))).toBe(false);
        expect(Math.sign(redexes.length - steps.length)).toBe(Number(cut));
        expect(findViciousCircles(reduct).length > 0).toBe(sorts.includes('vicious'));
      };
      search(system, { maxStates: 30 }, { state });
    }),
    { numRuns: 200 },
  );
});

test('a state keeps its steps, in order, whatever has been looked at since', () => {
  const system = reductionSystem(grid(3), settingsOf({ epsilon: true }));
  const labelsAt = (state) => system.expand(state).steps.map(({ label }) => label);
  const seen: [unknown, string[]][] = [];
  search(system, { maxStates: 300 }, { state: (_, state) => seen.push([state, labelsAt(state)]) });
  for (const [state, labels] of seen.reverse()) expect(labelsAt(state)).toEqual(labels);
});
