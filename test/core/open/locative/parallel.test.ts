import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inverse } from '../../../../src/core/open/locative/injection.js';
import { spellLabel } from '../../../../src/core/open/locative/label.js';
import { parallel } from '../../../../src/core/open/locative/parallel.js';
import { bisimilar } from '../../../../src/analysis/equivalence/relations.js';
import { finiteSystem, simultaneous } from '../../../../src/core/open/locative/system.js';
import { randomEdges, randomSystems, SIGNS, system } from './random-systems.js';

const LINKS = fc.subarray([['a', 'x'] as const, ['b', 'y'] as const]);
const labelsOf = (lts) => lts.steps(lts.initial).map(({ label }) => spellLabel(SIGNS, label));

/** The definition: a step of one side away from the links, or a step of each whose linked actions cancel. */
function byDefinition(left, right, links) {
  const across = new Map(links);
  const isLinked = ({ location }) => links.flat().includes(location);
  const mirrored = (label) =>
    label.map(({ location, action }) => ({ location: across.get(location), action: SIGNS.dual(action) }));
  const steps = ([s, t]) => {
    const choices = (lts, state) => [{ label: [], fire: () => state, idle: true }, ...lts.steps(state)];
    const pairs = choices(left, s).flatMap((one) => choices(right, t).map((other) => [one, other]));
    return pairs
      .filter(([one, other]) => !(one.idle && other.idle))
      .filter(
        ([one, other]) =>
          spellLabel(SIGNS, mirrored(one.label.filter(isLinked))) ===
          spellLabel(SIGNS, other.label.filter(isLinked)),
      )
      .map(([one, other]) => ({
        label: [...one.label, ...other.label].filter((located) => !isLinked(located)),
        fire: () => [one.fire(s), other.fire(t)],
      }));
  };
  return { actions: SIGNS, locations: [], initial: [0, 0], key: String, steps };
}

test('dual actions on linked locations cancel, and the rest are seen together', () => {
  const both = parallel(system('ab', '0 a! b! 1'), system('xy', '0 x? y# 1', '0 x! 1'), [['a', 'x']]);
  expect(both.locations).toEqual(['b', 'y']);
  expect(labelsOf(both)).toEqual(['b: ! + y: #']);
});

test('the sides may act at once, unless they are interleaved', () => {
  const sides = [system('a', '0 a! 1'), system('x', '0 x! 1'), []] as const;
  expect(labelsOf(parallel(...sides))).toEqual(['a: !', 'x: !', 'a: ! + x: !']);
  expect(labelsOf(parallel(...sides, { interleaved: true }))).toEqual(['a: !', 'x: !']);
});

test('steps are taken as one only if they share no claim', () => {
  const step = (location, claims) => ({ label: [{ location, action: '!' }], claims, fire: () => 0 });
  const lts = { ...system('abc'), steps: () => [step('a', [1]), step('b', [1]), step('c', [])] };
  expect(labelsOf(simultaneous(lts, 2)).slice(3)).toEqual(['a: ! + c: !', 'b: ! + c: !', 'c: ! + c: !']);
});

test.each([
  [[['q', 'x']], 'no `q` on the left'],
  [[['a', 'q']], 'no `q` on the right'],
  [
    [
      ['a', 'x'],
      ['b', 'x'],
    ],
    '`x` on the right is linked twice',
  ],
  [[['a', 'x']], 'Both sides leave `b` free'],
])('the links %j are refused', (links, message) => {
  expect(() => parallel(system('ab'), system('xb'), links)).toThrow(message);
});

test('composition is as defined', () => {
  const agrees = fc.property(randomSystems('abc'), randomSystems('xyz'), LINKS, (left, right, links) => {
    expect(bisimilar(parallel(left, right, links), byDefinition(left, right, links)).verdict).toBe('yes');
  });
  fc.assert(agrees, { numRuns: 500 });
});

test('composition is commutative up to strong bisimilarity', () => {
  const commutes = fc.property(randomSystems('abc'), randomSystems('xyz'), LINKS, (left, right, links) => {
    expect(bisimilar(parallel(left, right, links), parallel(right, left, inverse(links))).verdict).toBe(
      'yes',
    );
  });
  fc.assert(commutes, { numRuns: 300 });
});

/** Each state twice over, with every edge leading to the other layer. */
const doubled = (edges) =>
  edges.flatMap(([from, label, to]) => [
    [from, label, to + 3],
    [from + 3, label, to],
  ]);

/** An internal step after each edge. */
const delayed = (edges) =>
  edges.flatMap(([from, label, to]) => [
    [from, label, to + 3],
    [to + 3, [], to],
  ]);

test.each([
  ['strong', false, doubled],
  ['weak', true, delayed],
])('%s bisimilarity is a congruence for composition', (_, weak, disguise) => {
  let unlike = 0;
  const edges = randomEdges('ab', { signs: '!?' });
  const congruent = fc.property(
    edges,
    edges,
    randomSystems('xyz', { signs: '!?' }),
    LINKS,
    (own, others, context, links) => {
      const [one, alike, other] = [own, disguise(own), others].map((list) =>
        finiteSystem(SIGNS, ['a', 'b'], list),
      );
      const inContext = (lts) =>
        bisimilar(parallel(one, context, links), parallel(lts, context, links), { weak });
      expect(bisimilar(one, alike, { weak }).verdict).toBe('yes');
      expect(inContext(alike).verdict).toBe('yes');
      if (inContext(other).verdict === 'no') {
        unlike++;
        expect(bisimilar(one, other, { weak }).verdict).toBe('no');
      }
    },
  );
  fc.assert(congruent, { numRuns: 300 });
  expect(unlike).toBeGreaterThan(30);
});
