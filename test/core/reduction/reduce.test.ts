import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { copyNet, copyNetSteps } from '../../../bench/copy-net.js';
import { search } from '../../../src/base/search/search.js';
import { canonicalForm, isomorphic } from '../../../src/core/net/isomorphism.js';
import { settingsOf } from '../../../src/core/net/settings.js';
import { endingOf, reduce } from '../../../src/core/reduction/reduce.js';
import { reductionSystem } from '../../../src/core/reduction/reduction-system.js';
import { parseNet } from '../../../src/frontend/mic/parse-net.js';
import { printNet } from '../../../src/frontend/mic/print-net.js';
import { CASES, caseText, marriageSettings } from '../../support/cases.js';
import { ring, tree } from '../../support/graphs.js';
import { randomNets } from '../../support/random-nets.js';

const deltaLabels = (net) => [...net.cells('delta')].map((cell) => net.label(cell)).sort();
const describeEnd = (net, steps, { cut, vicious }) =>
  [canonicalForm(net), deltaLabels(net), steps, cut, vicious].join(' ');

/** Each run of the flat reducer must end as some run of the plain one does. */
function expectSameEnds(net, settings, seeds) {
  const system = reductionSystem(net, settings);
  const ends = new Set();
  const state = (_, at) => {
    const expansion = system.expand(at);
    if (expansion.steps.length === 0) ends.add(describeEnd(system.netOf(at), at.length, expansion));
  };
  if (!search(system, { maxStates: 2000 }, { state }).complete) return;
  for (let seed = 0; seed < seeds; seed++) {
    const run = reduce(net, { ...settings, seed });
    expect(run.stopped).toBeUndefined();
    expect(ends).toContain(
      describeEnd(run.net(), run.steps - run.silent, endingOf(run.net(), settings.epsilon)),
    );
  }
}

describe('the conformance cases', () => {
  test.each(CASES)('$title', (row) => expectSameEnds(parseNet(row.text), marriageSettings(row), 3));
});

test('random nets end as they do under plain reduction', () => {
  fc.assert(
    fc.property(randomNets({ arity: 4 }), fc.boolean(), (net, epsilon) =>
      expectSameEnds(net, settingsOf({ epsilon, depth: 1 }), 3),
    ),
    { numRuns: 300 },
  );
});

test('a seed fixes the run, and seeds reach every normal form', () => {
  const net = parseNet(caseText('triangle'));
  const ends = () => Array.from({ length: 20 }, (_, seed) => canonicalForm(reduce(net, { seed }).net()));
  expect(ends()).toEqual(ends());
  expect(new Set(ends()).size).toBe(3);
});

test('a long run takes the steps that arithmetic says, and gives back its tree', () => {
  const run = reduce(copyNet(6, 200), { epsilon: true });
  expect(run.steps).toBe(copyNetSteps(6, 200));
  expect(isomorphic(run.net(), copyNet(6, 0))).toBe(true);
});

test('a large ring ends in a maximal matching', () => {
  const run = reduce(ring(9000));
  expect(run.joins).toBeGreaterThanOrEqual(3000);
  expect([...run.net().cells('delta')]).toHaveLength(9000 - 2 * run.joins);
  expect(endingOf(run.net(), false)).toEqual({ cut: false, vicious: false });
});

describe('limits', () => {
  const endless = parseNet(caseText('endless'));

  test('there is no depth bound unless one is given', () => {
    expect(reduce(tree(10)).splits).toBe(1023);
    expect(reduce(tree(10), { depth: 3 }).splits).toBe(7);
    expect(reduce(endless, { depth: 100 })).toMatchObject({ splits: 100 });
  });

  test('a run that ends on its last allowed step is complete', () => {
    expect(reduce(tree(3), { maxSteps: 7 }).stopped).toBeUndefined();
    expect(reduce(tree(3), { maxSteps: 6 })).toMatchObject({ stopped: 'max-steps', steps: 6 });
    expect(reduce(ring(3), { maxSteps: 1 }).stopped).toBeUndefined();
    expect(reduce(ring(3), { maxSteps: 0 })).toMatchObject({ stopped: 'max-steps', steps: 0 });
  });

  test('a run that is stopped leaves a net from which it can go on', () => {
    const [net, steps] = [copyNet(1, 2), copyNetSteps(1, 2)];
    for (let maxSteps = 0; maxSteps < steps; maxSteps++) {
      const rest = reduce(reduce(net, { epsilon: true, maxSteps }).net(), { epsilon: true });
      expect(rest.steps).toBe(steps - maxSteps);
      expect(isomorphic(rest.net(), copyNet(1, 0))).toBe(true);
    }
  });

  test('a net that grows is stopped', () => {
    const run = reduce(endless, { maxCells: 1000 });
    expect(run.stopped).toBe('max-cells');
    expect(run.size).toBeLessThan(20_000);
    expect(reduce(endless, { maxBytes: 1e6 }).stopped).toBe('memory');
  });

  test('garbage goes first, so a net that comes back to itself stays small', () => {
    const run = reduce(endless, { epsilon: true, maxSteps: 1_000_000 });
    expect(run.stopped).toBe('max-steps');
    expect(run.size).toBeLessThan(10);
  });

  test('the monitor can stop a run', () => {
    const run = reduce(endless, { epsilon: true, monitor: ({ done }) => done < 10_000 });
    expect(run.stopped).toBe('interrupted');
    expect(run.steps).toBeLessThan(20_000);
  });

  test('copies too deep to name still get distinct labels that parse', () => {
    const labels = deltaLabels(parseNet(printNet(reduce(endless, { depth: 32 }).net())));
    expect(new Set(labels).size).toBe(33);
    expect(labels).toEqual(expect.arrayContaining(['A/p', `A/p${'q'.repeat(29)}`, 'A/deep', 'A/deep_3']));
  });
});
