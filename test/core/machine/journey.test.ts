import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seededRandom } from '../../../src/base/search/random.js';
import { marriageSystem } from '../../../src/core/machine/marriage-machine.js';
import { runMarriages } from '../../../src/core/machine/runner.js';
import { follow, modelOf, randomModels } from '../../support/models.js';

function start(text, settings = {}) {
  const model = modelOf(text, settings);
  const system = marriageSystem(model.net, model.settings);
  const { steps, cut, vicious } = system.expand(system.initial);
  return { steps: steps.map((step) => step.label), cut, vicious };
}

const pushes = (n) =>
  `A: delta(w[0]; _; _)  ${Array.from({ length: n }, (_, i) => `gamma(w[${i + 1}]; w[${i}], _)`).join(' ')}`;

test('a long path that ends is cut by the stack bound, and is never called vicious', () => {
  const text = `net main(out) { ${pushes(300)}  out = w[300] }`;
  expect(start(text)).toEqual({ steps: [], cut: true, vicious: false });
  expect(start(text, { stack: 300 })).toEqual({ steps: [], cut: false, vicious: false });
});

test('a vicious circle is proved even if one lap is longer than the stack bound', () => {
  const circle = Array.from(
    { length: 300 },
    (_, i) => `gamma(c[${(i + 1) % 300}]; c[${i}], ${i ? '_' : 'feed'})`,
  ).join(' ');
  expect(start(`net main() { A: delta(feed; _; _)  ${circle} }`)).toEqual({
    steps: [],
    cut: false,
    vicious: true,
  });
});

test('the in-place runner takes only steps of the semantics, and ends where it does', () => {
  fc.assert(
    fc.property(randomModels(), fc.nat(), ({ net, settings }, seed) => {
      const system = marriageSystem(net, settings);
      const { trace, cut, vicious } = runMarriages(net, settings, seededRandom(seed));
      expect(system.expand(follow(system, trace))).toEqual({ steps: [], cut, vicious });
    }),
    { numRuns: 400 },
  );
});
