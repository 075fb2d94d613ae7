import { create } from 'xmlbuilder2';
import { expect, test } from 'vitest';
import { writeProperties } from '../../../src/backend/pnml/properties.js';
import { chain, petriOf } from '../../support/petri.js';

/** Each property's formula, as a term. */
function formulas(petri) {
  const term = (element) =>
    element.children.length > 0
      ? `${element.localName}(${[...element.children].map(term).join(', ')})`
      : element.textContent || element.localName;
  const root = create(writeProperties(petri)).root().node;
  expect([root.namespaceURI, root.localName]).toEqual(['http://mcc.lip6.fr/', 'property-set']);
  return Object.fromEntries(
    [...root.children].map(({ children: [id, description, formula] }) => {
      expect(description.localName).toBe('description');
      return [id.textContent, /^formula\(exists-path\(finally\((.*)\)\)\)$/.exec(term(formula))?.[1]];
    }),
  );
}

test('asks for a deadlock, and for the vicious and cut transitions by their ids in the PNML file', () => {
  const test = [{ p: 1 }, { p: 1 }];
  const petri = petriOf(
    { p: 1 },
    { 'cut a': test, 'cut.a': test, 'cut b': test, 'vicious c': test, 'cut hair': [{ p: 1 }, {}] },
  );
  expect(formulas(petri)).toEqual({
    MayTerminate: 'deadlock',
    ViciousCircle: 'is-fireable(vicious_c)',
    BoundReached: 'is-fireable(cut_a, cut_b)',
  });
});

test('with no such transition, the question is plainly false', () => {
  expect(formulas(chain(1))).toMatchObject({
    ViciousCircle: 'integer-le(1, 0)',
    BoundReached: 'integer-le(1, 0)',
  });
});

test.for([
  [[], 'integer-le(1, 0)'],
  [[[]], 'integer-le(0, 0)'],
  [[[{ place: 1, marked: false }]], 'integer-le(tokens-count(p1), 0)'],
  [
    [
      [
        { place: 0, marked: true },
        { place: 1, marked: false },
      ],
      [{ place: 1, marked: true }],
    ],
    'disjunction(conjunction(integer-le(1, tokens-count(p0)), integer-le(tokens-count(p1), 0)), integer-le(1, tokens-count(p1)))',
  ],
])('a process has a fourth property (%#)', ([unfinished, formula]) => {
  expect(formulas({ ...chain(1), unfinished }).ProcessDeadlock).toBe(`conjunction(deadlock, ${formula})`);
});
