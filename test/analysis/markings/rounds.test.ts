import fc from 'fast-check';
import { expect, test } from 'vitest';
import { roundsToDeadMarking } from '../../../src/analysis/markings/rounds.js';
import { rulesOf } from '../../../src/analysis/markings/rules.js';
import { petriOf, randomPetri } from './nets.js';

test('a run that is found can be fired, and leaves nothing enabled', () => {
  let found = 0;
  fc.assert(
    fc.property(randomPetri(false), (petri) => {
      const rules = rulesOf(petri, false);
      const path = roundsToDeadMarking(rules);
      if (!path) return;
      const marking = petri.places.map(({ tokens }) => tokens);
      const isEnabled = ({ inputs }) => inputs.every(({ place, weight }) => marking[place] >= weight);
      for (const transition of path.map((rule) => rules.transitions[rule])) {
        expect(isEnabled(transition)).toBe(true);
        for (const { place, weight } of transition.inputs) marking[place] -= weight;
        for (const { place, weight } of transition.outputs) marking[place] += weight;
      }
      expect(petri.transitions.filter(isEnabled)).toEqual([]);
      found += Number(path.length > 0);
    }),
    { numRuns: 300 },
  );
  expect(found).toBeGreaterThan(5);
});

test('a marking that is cut is not dead', () => {
  const step = { go: [{ start: 1 }, { end: 1 }] };
  const run = (transitions) => roundsToDeadMarking(rulesOf(petriOf({ start: 1 }, transitions), true));
  expect(run(step)).toEqual([0]);
  expect(run({ ...step, 'cut again': [{ end: 1 }, { end: 1 }] })).toBeUndefined();
});
