import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkProperties, parseFormula, readProperties, writeProperties } from '../../../src/index.js';
import { petriOf } from '../../analysis/markings/nets.js';
import { randomFormula } from '../../analysis/questions/formulas.js';

const petri = petriOf(
  { a: 3 },
  { t: [{ a: 2 }, { b: 1 }], u: [{ b: 1 }, { a: 1 }], v: [{ a: 1, b: 1 }, { b: 2 }] },
);
const answers = (properties) =>
  checkProperties({ kind: 'petri', petri }, properties).properties.map(({ id, answer }) => [id, answer]);

test('what is written is read back with the same meaning', () => {
  const texts = [
    'EF 2 * count(a) + 1 == count(b) + 2',
    'max count(a) + 2 * count(b)',
    'EF deadlock',
    'X count(a) == 3',
    'G F enabled(u) iff (dead W count(b) > 1)',
    'enabled(t) R F dead',
  ];
  const questions = [
    ...fc.sample(randomFormula(['a', 'b'], ['t', 'u', 'v']), 150),
    ...texts.map((it) => parseFormula(it)),
  ];
  const properties = questions.map((question, at) => ({ id: `<${at}> &amp;`, question }));
  expect(answers(readProperties(writeProperties(petri, properties)).slice(3))).toEqual(answers(properties));
});

test.for([
  ['<implication><false/><false/></implication>', 'yes'],
  ['<equivalence><true/><false/></equivalence>', 'no'],
  ['<exclusive-disjunction><true/><false/><true/></exclusive-disjunction>', 'no'],
  ['<impossibility><is-fireable><transition>u</transition></is-fireable></impossibility>', 'no'],
  [
    '<integer-eq><integer-product><integer-constant>2</integer-constant><tokens-count><place>a</place></tokens-count></integer-product><integer-constant>6</integer-constant></integer-eq>',
    'yes',
  ],
])('%s is read', ([formula, answer]) => {
  expect(answers(readProperties(file(formula)))).toEqual([['p', answer]]);
});

test('a bound that the format cannot ask for is refused', () => {
  const properties = [{ id: 'gap', question: parseFormula('max count(a) - count(b)') }];
  expect(() => writeProperties(petri, properties)).toThrow('`gap` is not a plain sum');
});

const file = (formula) =>
  `<property-set><property><id>p</id>\n<formula>${formula}</formula></property></property-set>`;

test.for([
  ['<pnml/>', 'its root is <pnml>'],
  ['<property-set/>', 'no <property>'],
  ['AG dead', 'the XML of the Model Checking Contest'],
  [file(''), '2:1: error: A <formula> holds one element'],
  [file('<exists-path><globally><finally><true/></finally></globally></exists-path>'), 'neither CTL nor LTL'],
  [file('<is-live/>'), '<is-live> is no formula'],
  [file('<integer-le><integer-constant>x</integer-constant><true/></integer-le>'), 'must be an integer'],
  [file('<place-bound><place>c</place></place-bound>'), '2:23: error: The model has no place `c`'],
])('%s is refused', ([text, message]) => {
  expect(() => answers(readProperties(text))).toThrow(message);
});
