import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseMic } from '../../../src/frontend/mic/parse-net.js';
import { PROGRAMS } from '../../support/programs.js';
import { importing } from './support.js';

const warningsIn = (text, options = {}) =>
  parseMic(text, options).warnings.map(({ location, code }) => `${location.line}:${location.column} ${code}`);

test.each([
  ['net main<n = 3>() { }', ['1:10 unused-integer']],
  ['net main<_n = 3>() { }', []],
  ['net main<n = 3, m = n>() { let k = m }', ['1:32 unused-integer']],
  ['net main<n = 3>() { for i in 0..n { eps(_) } }', []],
  ['net fork(x) { eps(x) } net frok(x) { x = _ } net main() { fork(_) }', ['1:28 similar-names']],
  ['net fork(x) { eps(x) } net fork2(x) { x = _ } net main() { fork(_) }', []],
  ['net main() { for i in 3..1 { eps(_) } }', ['1:24 empty-range']],
  ['net main<n = 0>() { for i in 1..n { eps(_) } }', []],
  ['agent A(p) agent B(p) net main(x) { A(x) }', ['1:18 unused-agent']],
  ['agent A(p) agent B(p) rule A(*) >< B(*) { B(B()) } net main(x) { A(x) }', ['1:45 missing-rule']],
])('%s', (text, warnings) => expect(warningsIn(text)).toEqual(warnings));

test('an imported file is not ours to tidy', () => {
  expect(warningsIn('import "a" net main() { }', importing({ a: 'net f<n>() { }' }))).toEqual([]);
});

test('the examples and the cases have none', () => {
  const examples = readdirSync('examples').filter((name) => name.endsWith('.mic'));
  const texts = [
    ...examples.map((name) => readFileSync(`examples/${name}`, 'utf8')),
    ...PROGRAMS.map(({ text }) => text),
  ];
  expect(texts.flatMap((text) => warningsIn(text))).toEqual([]);
});
