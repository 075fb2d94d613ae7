import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { MiccError } from '../../../src/base/errors/errors.js';
import { parseFormula, readModel } from '../../../src/index.js';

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
  ['AGEF dead', 1, '`AG EF`'],
  ['AG Critical', 4, '`count(Critical) >= 1`'],
  ['AG Critical <= 1', 4, '`count(Critical)`'],
  ['AG count(a)', 12, 'Compare the count'],
  ['count(a) = 1', 10, 'Write `==`'],
  ['dead && true', 6, 'Write `and`'],
  ['dead adn true', 6, 'Write `and`'],
  ['dead -> true', 6, 'Write `implies`'],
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

test('any run of its words and signs is a formula, or is refused at a place and with a hint', () => {
  const words =
    `EX AX EF AF EG AG E A U [ ] ( ) ( ) not and or implies true dead deadlock max count(a) count( enabled(b)
    enabled n m 0 7 99999999999 + - * / % , < <= == != = "a" " & ¬ #`.split(/\s+/);
  const sound = 'AG ( count(a) * 2 <= n - 1 implies E [ not dead U enabled ( b [ n % 2 ] / c ) ] )'.split(
    ' ',
  );
  const added = fc.array(fc.constantFrom(...words), { maxLength: 8 });
  let read = 0;
  fc.assert(
    fc.property(fc.nat(sound.length), fc.oneof(fc.nat(1), fc.nat(40)), added, (at, dropped, added) => {
      try {
        parseFormula(sound.toSpliced(at, dropped, ...added).join(' '), { constants });
        read++;
      } catch (error) {
        expect(error).toBeInstanceOf(MiccError);
        expect(error.message).toMatch(/^<formula>:1:\d+: error: [^]*\^[^]*hint: /);
      }
    }),
    { numRuns: 1000 },
  );
  expect(read).toBeGreaterThan(0);
});

describe('`property` lines in a .mic file', () => {
  const NETS = 'net main<n = 2, m = n + 1>(x) { eps(x) for i in 0..n { eps(_) } }\nnet other(x) { eps(x) }\n';
  const read = (text, options = {}) => readModel(text, { file: 'f.mic', ...options });

  test("may call the net's parameters, which counts as a use of them", async () => {
    const text = `property few = AG count(A[n]) <= m\n${NETS}property most = max count(B)`;
    const { properties, warnings } = await read(text, { parameters: { n: 4 } });
    expect(properties.map(({ id, question }) => `${id} ${spelled(question)}`)).toEqual([
      'few AG(#A[4]≤5)',
      'most max(#B)',
    ]);
    expect(warnings).toEqual([]);
  });

  test('are about `main`, and not about another net or a file that imports it', async () => {
    const text = `${NETS}property stops = AF dead`;
    const readImport = () => ({ name: 'parts.mic', text });
    expect((await read(text, { net: 'other' })).properties).toEqual([]);
    expect((await read('import "parts.mic" net top(x) { other(x) }', { readImport })).properties).toEqual([]);
  });

  test.for([
    ['property p = AG deadlok\nproperty q = dead', /^f.mic:3:17: [^]*Did you mean `deadlock`/],
    ['property p = dead && true', /^f.mic:3:19: [^]*Write `and`/],
    ['property p = dead\nproperty p = true', /^f.mic:4:10: .*already a property `p`/],
    ['property p = 1 <= k', /^f.mic:3:19: .*no constant `k`/],
    ['net third(x) { property p = AF dead }', /^f.mic:3:25: [^]*outside/],
  ])('%s is refused at its mistake', async ([text, message]) => {
    await expect(async () => read(NETS + text)).rejects.toThrow(message);
  });
});
