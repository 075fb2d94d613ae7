import { readFileSync } from 'node:fs';

const read = (name: string) => readFileSync(`test/cases/chemistry/${name}`, 'utf8');

export const CHEMISTRY = read('expected.jsonl')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line))
  .map((row) => ({ ...row, text: read(row.file) }));

export const secondFile = (statements: string) => `cham 2\n${statements}\nend\n`;

/** What each shows, its statements, and its dead solutions. */
export const SECOND_MACHINES: [string, string, string[]][] = [
  [
    'division rounds down, and products bind more tightly than sums',
    'rule n(x) -> m(x / 2, x % 2, 1 - x * 2, 0 (x + 8)) if x < -3\nsolution n(-7) + n(-2)',
    ['m(-4, 1, 15, 0 1) + n(-2)'],
  ],
  [
    'a rule does not fire on what is no numeral',
    'rule n(x) -> m(x + 1)\nrule n(x) -> k if x * 1 != 3\nsolution n("a") + n(1 2) + n(ε) + n(3)',
    ['m(4) + n("a") + n(1 2) + n(ε)'],
  ],
  [
    'molecules that are not there together divide nothing by zero',
    'rule n(x) + n(y) -> m(1 / (x - y))\nsolution n(1)',
    ['n(1)'],
  ],
  [
    'constants and families nest',
    'let a = 2\nlet b = a + 1\nrule n(b - 1, _) -> nothing\nsolution for i in 1..b { for j in 0..=i { n(i, j) } }',
    ['n(1, 0) + n(1, 1)'],
  ],
  [
    'a pattern reaches into an inner membrane',
    'rule a { b(x) { c + ...r } + b(y) { ...s } } -> a { b(x) { b(y) { ...r + ...s } } }\nsolution o { a { b(1) { c + d } + b(2) { e } } } + a { b(1) { c } }',
    ['a { b(1) { c } } + o { a { b(1) { b(2) { d + e } } } }'],
  ],
  [
    'a catalyst acts at any depth, and a bound holds back there too',
    'bound depth: s\nrule a(s) -> a(s x) with k(x)\nrule m { b + ...r } -> ...r with k(_)\nsolution k(1) + m { m { m { a(ε) + b } } }',
    [],
  ],
];
