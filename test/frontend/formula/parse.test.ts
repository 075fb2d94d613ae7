import { expect, test } from 'vitest';
import { parseFormula } from '../../../src/index.js';

const spelledSum = ({ constant, terms }) =>
  [
    ...terms.map(({ name, weight }) => `${weight === 1 ? '' : weight}#${name.text}`),
    ...(constant || !terms.length ? [constant] : []),
  ].join('+');

function spelled(question) {
  const { kind, operands, operand, hold, goal, left, right, sum, names } = question;
  if (left) return `${spelledSum(left)}≤${spelledSum(right)}`;
  const parts = sum
    ? [spelledSum(sum)]
    : (names?.map(({ text }) => text) ?? (operands ?? [operand, hold, goal]).filter(Boolean).map(spelled));
  return parts.length > 0 || operands ? `${kind}(${parts.join(' ')})` : kind;
}

const constants = new Map([['n', 5]]);

test.for([
  ['AG count(Critical) <= 1', 'AG(#Critical≤1)'],
  ['AG dead and deadlock', 'and(AG(dead) deadlock)'],
  ['not EF dead or true and false', 'or(not(EF(dead)) and(and() or()))'],
  ['dead implies deadlock implies false', 'or(not(dead) not(deadlock) or())'],
  ['E[dead or true U A[true U dead]]', 'EU(or(dead and()) AU(and() dead))'],
  ['count(a) > 2', 'not(#a≤2)'],
  ['count(a) == count(b)', 'and(#a≤#b #b≤#a)'],
  ['EX (count(a) + 1) * 2 >= -count(b, c) - 3', 'EX(-1#b+-1#c+-3≤2#a+2)'],
  ['max count(a) + count("b c")', 'max(#a+#b c)'],
  ['enabled(drop[n - 1], Phil[(0 - 1) % n]/Fork, V[1][n / 2])', 'enabled(drop[4] Phil[4]/Fork V[1][2])'],
  ['count(count, AG, U, dead) <= n', '#count+#AG+#U+#dead≤5'],
])('%s', ([text, tree]) => {
  expect(spelled(parseFormula(text, { constants }))).toBe(tree);
});

test.for([
  ['AG deadlok', 4, 'Did you mean `deadlock`?'],
  ['AG cuont(a) <= 1', 4, 'Did you mean `count`?'],
  ['G dead', 1, 'as in `AG` or `EF`'],
  ['AGEF dead', 1, '`AG EF`'],
  ['AG Critical', 4, '`count(Critical) >= 1`'],
  ['AG Critical <= 1', 4, '`count(Critical)`'],
  ['AG count(a)', 12, 'Compare the count'],
  ['count(a) = 1', 10, 'Write `==`'],
  ['dead && true', 6, 'Write `and`'],
  ['dead adn true', 6, 'Write `and`'],
  ['dead -> true', 6, 'Write `implies`'],
  ['dead U true', 6, '`E[f U g]`'],
  ['AG (dead', 9, 'close it with `)`'],
  ['count(p-1) < 2', 8, 'double quotes'],
  ['0 < count(a) < 2', 14, 'with `and`'],
  ['AG max count(a)', 4, 'a question of its own'],
  ['count(a) * count(b) < 2', 10, 'multiplied by integers'],
  ['1 / 0 < 2', 3, 'by zero'],
  ['count(a) < 99999999999999999', 12, 'too large'],
  [`${'EF '.repeat(600)}dead`, 301, 'nested more than'],
])('%s is refused at its mistake', ([text, column, words]) => {
  expect(() => parseFormula(text)).toThrow(new RegExp(`^<formula>:1:${column}: `));
  expect(() => parseFormula(text)).toThrow(words);
});
