import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseCham } from '../../../src/backend/cham-format/parse.js';
import { file } from '../cham/support.js';

const warnings = (text: string) =>
  parseCham(text).warnings.map(
    ({ code, location, hint }) => `${code} ${location.line}:${location.column} ${hint}`,
  );

test.each([
  [
    'bound stack: lineag\nrule cell(lineage) -> cell(lineage 1)\nsolution cell(ε)',
    'idle-bound 2:14 Did you mean `lineage`?',
  ],
  ['rule suger -> energy\nsolution sugar', 'absent-species 2:6 Did you mean `sugar`?'],
  [
    'rule sugar -> energy with enzyme\nsolution sugar',
    'absent-species 2:27 Add it to the solution, or remove the rule.',
  ],
  [
    'rule sugar -> enrgy\nrule energy -> heat\nsolution sugar + energy',
    'near-species 2:15 Did you mean `energy`?',
  ],
  [
    'symbols ann\nrule hungry(anne) -> fed\nsolution hungry(ann)',
    'near-symbol 3:13 Did you mean `ann`? For any stack, write `_`.',
  ],
  ['symbols ann', 'empty-solution 1:1 Add a `solution` statement with the molecules to start from.'],
])('%j gets a warning', (statements, expected) => {
  expect(warnings(file(statements))).toEqual([expected]);
});

test('names that differ by a number or a charge get none', () => {
  expect(warnings(file('rule step1 -> step2\nrule iron+(x) -> iron-(x)\nsolution step1 + iron+(1)'))).toEqual(
    [],
  );
});

test('nor do the examples, the compiled files or those of release 0.1', () => {
  const paths = ['examples', 'out', 'test/stored/0.1'].flatMap((folder) =>
    readdirSync(folder).flatMap((name) => (name.endsWith('.cham') ? `${folder}/${name}` : [])),
  );
  expect(paths.length).toBeGreaterThan(6);
  for (const path of paths) expect(warnings(readFileSync(path, 'utf8')), path).toEqual([]);
});
