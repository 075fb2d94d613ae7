import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LimitError } from '../../../src/base/errors/errors.js';
import { search } from '../../../src/base/search/search.js';
import { compilePetri } from '../../../src/analysis/problem/petri.js';
import { fire, isEnabled, petriSystem } from '../../../src/backend/petri/firing.js';
import { roleOf } from '../../../src/core/petri-net.js';
import { caseText } from '../../support/cases.js';
import { complete } from '../../support/graphs.js';
import { exampleNet, modelOf, randomModels } from '../../support/models.js';

test.for(['marriages', 'tokens'])('the %s encoding is 1-safe on random nets', (encoding) => {
  fc.assert(
    fc.property(randomModels({ deltas: 3, arity: 2 }), (model) => {
      let petri;
      try {
        petri = compilePetri(model, encoding, { maxTransitions: 3000 });
      } catch (error) {
        fc.pre(!(error instanceof LimitError));
        throw error;
      }
      let most = 0;
      search(
        petriSystem(petri),
        { maxStates: 500 },
        { state: (_, marking) => (most = Math.max(most, ...marking.values())) },
      );
      expect(most).toBe(1);
    }),
    { numRuns: 150 },
  );
});

test('philosophers cost the same number of transitions each', () => {
  const size = (n) => compilePetri(modelOf(exampleNet('philosophers', { n }))).transitions.length;
  expect(size(200)).toBe(20 * size(10));
});

test.for(['tangle-1', 'tangle-2'])('%s has few transitions that never fire', (name) => {
  for (const epsilon of [false, true]) {
    const petri = compilePetri(modelOf(caseText(name), { depth: 2, epsilon }));
    const unfired = new Set(petri.transitions);
    const visit = (_, marking) =>
      unfired.forEach((transition) => isEnabled(marking, transition) && unfired.delete(transition));
    search(petriSystem(petri), {}, { state: visit });
    expect(unfired.size).toBeLessThan(petri.transitions.length / 10);
  }
});

test.for([
  ['circle-broken', 'vicious A[].2'],
  ['endless', 'cut split A[qq].1'],
])('in %s, "%s" is a transition that changes nothing', ([name, label]) => {
  const petri = compilePetri(modelOf(caseText(name), { depth: 2 }));
  const others = petri.transitions.filter((transition) => roleOf(transition) !== 'step');
  expect(others.map((transition) => transition.name)).toEqual([label]);
  const marking = new Map(others[0].inputs.map(({ place }) => [place, 1]));
  expect(fire(marking, others[0])).toEqual(marking);
});

test('a tokens encoding that would be huge is predicted and refused, with a pointer to marriages', () => {
  expect(() => compilePetri(modelOf(complete(10)), 'tokens')).toThrow(
    /would have [\d,]{9,} transitions.*`encoding: marriages`/s,
  );
});

test('a flood of real marriages is refused', () => {
  expect(() =>
    compilePetri(modelOf(exampleNet('tree', { n: 8 })), 'marriages', { maxTransitions: 100 }),
  ).toThrow(LimitError);
});
