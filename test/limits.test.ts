// Inputs that are small to write and huge to work on are refused before the work, or take it in their stride.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ask } from '../src/analysis/portfolio/ask.js';
import { open } from '../src/analysis/problem/open.js';
import { DEFAULT_SETTINGS } from '../src/core/net/settings.js';
import { unplainSize } from '../src/frontend/mic/plain-cells.js';
import { checkLaws, findNormalForms, LimitError, parseNet, readModel } from '../src/index.js';

const times = (n: number, text: (i: number) => string, glue = '') =>
  Array.from({ length: n }, (_, i) => text(i)).join(glue);
const doubling = (part: (next: string) => string) =>
  `${times(40, (i) => `P${i} = ${part(`P${i + 1}`)};`)} P40 = a.0;`;
const explored = async (from, text, options = {}) =>
  (await ask(open(await readModel(text, { from, ...options })), ['states']))[0].census;

const WIDE = 20_000;
const plugs = times(WIDE, () => '_', ', ');

const WIDE_DELTA = `net main() {
  delta(${times(WIDE, (i) => `a${i}`, ', ')}; ${plugs}; ${plugs})
  ${times(WIDE, (i) => `delta(a${i}; _; _)\n`)}}`;

test.for([
  ['2,000 threads', 'ccs', doubling((next) => `${next} | ${next}`)],
  ['2,000 threads', 'ccs', doubling((next) => `${next}[b/a] | ${next}[c/a]`)],
  ['100,000 actions', 'ccs', doubling((next) => `${next} + ${next}`)],
  ['50,000 different threads', 'pi', 'main = for i in 0..60000 { a[i]!() }'],
  ['200,000 threads', 'pi', 'main = for i in 0..1000000000 { a!() }'],
  [
    '1,000,000 cells',
    'mic',
    readFileSync('examples/philosophers.mic', 'utf8'),
    { parameters: { n: 1e5 }, maxCells: 1e6 },
  ],
  ['8,000,000 characters', 'mic', 'net n(a, b) { gamma(a; b, _) }\n'.repeat(300_000)],
  ['20,000 steps', 'mic', WIDE_DELTA],
])('refused: %s (%#)', async ([words, from, text, options]) => {
  const error = await explored(from, text, options).catch((thrown) => thrown);
  expect([error instanceof LimitError, error.message]).toEqual([
    true,
    expect.stringContaining(words as string),
  ]);
});

test('so are the laws and the normal forms of a δ20000', () => {
  const net = parseNet(WIDE_DELTA);
  for (const analyse of [checkLaws, findNormalForms])
    expect(() => analyse(net, DEFAULT_SETTINGS)).toThrow('20,000 steps');
});

test.for([
  ['one inside another', `main = ${times(10_000, (i) => `new a${i} in `)} a1!() | a1?()`],
  ['each with a thread', `main = ${times(3000, (i) => `new a${i} in a${i}!() | `)} a1?()`],
])('thousands of `new`s, %s', async ([, text]) => {
  expect(await explored('pi', text)).toMatchObject({ states: 2, complete: true });
});

test('the share of a file that is not plain cells is judged from samples', () => {
  const [plain, other] = ['  A: delta(a; _; _) # one\n\n', '  A: delta(w[i + 1]; _; _)\n'];
  expect(unplainSize(plain.repeat(9999))).toBeLessThan(1000);
  expect(unplainSize((plain + other).repeat(9999)) / (other.length * 9999)).toBeCloseTo(1, 1);
});
