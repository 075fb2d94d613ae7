import { expect, test } from 'vitest';
import { InterruptedError, LimitError } from '../../../src/base/errors/errors.js';
import { parseNet } from '../../../src/frontend/mic/parse-net.js';
import { importing, main, refusal } from './support.js';

const doubling = Array.from({ length: 60 }, (_, i) => `net d${i + 1}() { d${i}() d${i}() }`).join('\n');
const chain = (label: string) => `net main<n = 1>() { if n > 0 { ${label} main<n + 1>() } }`;

test.each([
  ['an empty loop over a billion', main('for i in 0..1000000000 {}'), 'too-many-steps'],
  ['nested loops', main('for i in 0..100000 { for j in 0..100000 { A: eps(_) } }'), 'too-many-cells'],
  ['60 doublings of nothing', `net d0() {} ${doubling} ${main('d60()')}`, 'too-many-steps'],
  [
    '60 doublings of cells',
    `net d0() { for i in 0..9 { _ = _ } } ${doubling} ${main('d60()')}`,
    'too-many-cells',
  ],
  ['a huge δ', main('delta(w[0..900000000]; _...; _...)'), 'too-many-ports'],
  ['a huge header', main('', 'w[0..100000][0..100000]'), 'too-many-ports'],
  ['recursion that runs away', chain(''), 'recursion-too-deep'],
  ['a long label', `net f<n>() { if n > 0 { Inner: f<n - 1>() } } ${main('f<200>()')}`, 'label-too-long'],
  ['deep terms', main(`eps(${'gamma(_, '.repeat(5000)}`), 'nesting-too-deep'],
  ['a long sum', main(`let k = 0${' + 1'.repeat(600)}`), 'nesting-too-deep'],
  ['many indices', main(`eps(w${'[0]'.repeat(600)})`), 'nesting-too-deep'],
  ['many clauses', main(`eps(_${' if 0 < 1'.repeat(600)})`), 'nesting-too-deep'],
  ['a long name', main(`eps(${'w'.repeat(20_000)})`), 'token-too-long'],
  ['a name that overflows the lexer', main(`eps(${'字'.repeat(10_000_000)})`), 'token-too-long'],
])('%s is refused', (_, text, code) => {
  const error = refusal(text, { maxCells: 100_000, maxSource: 20_000_000 });
  expect(error).toBeInstanceOf(LimitError);
  expect(error.diagnostics[0].code).toBe(code);
});

test('the limit on cells is exact, and counts plugs', () => {
  const text = `net f() { delta(_, _; _...; eps(), _) } ${main('for i in 0..10 { f() }')}`;
  expect(parseNet(text, { maxCells: 70 }).cellCount).toBe(70);
  expect(refusal(text, { maxCells: 69 }).message).toContain('limit of 69 cells');
});

test('the limit on source covers imports too', () => {
  const files = importing({ a: `#${' '.repeat(99)}` });
  const text = 'import "a" net main() {}';
  expect(parseNet(text, { ...files, maxSource: 124 }).name).toBe('main');
  expect(refusal(text, { ...files, maxSource: 123 })).toBeInstanceOf(LimitError);
});

test('terms may nest up to the limit', () => {
  expect(parseNet(main(`eps(${'gamma(_, '.repeat(498)}_${')'.repeat(499)}`)).cellCount).toBe(998);
});

test('an empty range costs nothing, however large the others are', () => {
  expect(parseNet(main('eps(_, w[0..900000000][0..0])')).cellCount).toBe(2);
});

test.each([
  ['parsing', main('eps(_)\n'.repeat(5000))],
  ['expansion', main('for i in 0..100000 { eps(_) }')],
])('a monitor can stop %s', (_, text) => {
  expect(refusal(text, { monitor: () => false })).toBeInstanceOf(InterruptedError);
});
