import fc from 'fast-check';
import { expect, test } from 'vitest';
import { layOut } from '../../../src/backend/petri/layout.js';
import { chain, petriOf, randomPetriNets } from '../../support/petri.js';

test('every node has room of its own, at whole positive coordinates', () => {
  fc.assert(
    fc.property(randomPetriNets(), (petri) => {
      const { x, y } = layOut(petri);
      expect(x).toHaveLength(petri.places.length + petri.transitions.length);
      expect([...x, ...y].filter((value) => !(Number.isInteger(value) && value > 0))).toEqual([]);
      const gaps = [...x].flatMap((_, i) =>
        [...x.slice(0, i)].map((_, j) => Math.hypot(x[i] - x[j], y[i] - y[j])),
      );
      expect(Math.min(...gaps)).toBeGreaterThan(70);
    }),
  );
});

test('a long sequence is a straight line from left to right', () => {
  const length = 20_000;
  const { x, y } = layOut(chain(length));
  const inOrder = (i: number) => x[i] < x[length + 1 + i] && x[length + 1 + i] < x[i + 1];
  expect(Array.from({ length }, (_, i) => inOrder(i))).not.toContain(false);
  expect(new Set(y).size).toBe(1);
});

test('parts that are listed in a jumble are drawn side by side, without crossings', () => {
  const parts = Array.from({ length: 50 }, (_, i) => i);
  const petri = petriOf(
    Object.fromEntries([...parts.map((i) => [`a${i}`, 1]), ...parts.map((i) => [`b${(i * 7) % 50}`, 0])]),
    Object.fromEntries(
      parts.map((i) => (i * 13) % 50).map((i) => [`t${i}`, [{ [`a${i}`]: 1 }, { [`b${i}`]: 1 }]]),
    ),
  );
  const { y } = layOut(petri);
  petri.transitions.forEach(({ inputs, outputs }, index) => {
    for (const { place } of [...inputs, ...outputs])
      expect(Math.abs(y[place] - y[100 + index])).toBeLessThan(40);
  });
});

test('a token that is needed late is drawn beside its use', () => {
  const { x } = layOut(
    petriOf({ a: 1, b: 0, late: 1 }, { t: [{ a: 1 }, { b: 1 }], u: [{ b: 1, late: 1 }, {}] }),
  );
  expect(x[2]).toBe(x[1]);
});

test('an empty net has an empty layout', () => {
  expect(layOut(petriOf({})).x).toHaveLength(0);
});
