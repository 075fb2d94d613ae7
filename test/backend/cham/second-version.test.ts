import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { exploreMarkings } from '../../../src/analysis/markings/explore.js';
import { parseCham } from '../../../src/backend/cham-format/parse.js';
import { netOfCham } from '../../../src/backend/petri/cham-net.js';
import { petriSystem } from '../../../src/backend/petri/firing.js';
import { search } from '../../../src/base/search/search.js';
import { ask, open, parseFormula, readModel } from '../../../src/index.js';
import { CHEMISTRY, secondFile, SECOND_MACHINES } from './second-machines.js';
import { BOUNDS, failure, file, survey } from './support.js';

test.for(CHEMISTRY)('$file has its figures, and so has its Petri net', ({ text, states, edges, dead }) => {
  expect(survey(parseCham(text), BOUNDS)).toMatchObject({ states, edges, dead });
  expect(exploreMarkings(netOfCham(parseCham(text), BOUNDS))).toMatchObject({ states, edges, dead });
});

test.for(SECOND_MACHINES)('%s', ([, statements, solutions]) => {
  const cham = parseCham(secondFile(statements));
  const { states, dead, cut, ...found } = survey(cham, BOUNDS);
  expect(found.solutions).toEqual(solutions);
  expect(search(petriSystem(netOfCham(cham, BOUNDS)))).toMatchObject({ states, dead, cut });
});

test('a machine with too many states to list still has a Petri net', () => {
  const sieve = parseCham(readFileSync('examples/sieve.cham', 'utf8'), { parameters: { top: 100 } });
  expect(netOfCham(sieve, BOUNDS).places).toHaveLength(99);
  expect(survey(parseCham(readFileSync('examples/sieve.cham', 'utf8')), BOUNDS).solutions).toEqual([
    'n(11) + n(2) + n(3) + n(5) + n(7)',
  ]);
});

test('restriction lets through the offers on other names, and no others', () => {
  const cham = parseCham(readFileSync('examples/restriction.cham', 'utf8'));
  expect(survey(cham, BOUNDS).solutions).toEqual([
    'hide(c) { away(t2, put, a) + waits(t2, ε) } + ion(t2, put, a)',
  ]);
});

test('the words of the second version are still names in the first', () => {
  expect(
    survey(parseCham(file('rule let + for(let) -> for(let let)\nsolution let + for(1)')), BOUNDS).solutions,
  ).toEqual(['for(1 1)']);
});

test.for([
  [file('rule n(x) -> n(x + 1)'), '2:18 misplaced-part'],
  [secondFile('rule n(x + 1) -> n(x)'), '2:10 misplaced-part'],
  [secondFile('solution n(99999999 * 99999999999)'), '2:21 overflow'],
  [secondFile('rule n(x) -> n(x * x)\nsolution n(2)'), '2:18 overflow'],
  [secondFile('rule n(x) -> n(1 / x)\nsolution n(0)'), '2:18 division-by-zero'],
  [secondFile('solution for i in 0..1000000000 { a }'), '2:10 cham-too-large'],
  [secondFile(`solution ${'m {'.repeat(65)}${'}'.repeat(65)}`), '2:202 cham-too-large'],
  [secondFile('rule a -> m { a }\nsolution a'), '2:1 reaction-too-large'],
])('%j is refused at its place', ([text, expected]) => {
  const [{ code, location }] = failure(() => survey(parseCham(text), BOUNDS)).diagnostics;
  expect(`${location.line}:${location.column} ${code}`).toBe(expected);
});

test('a formula counts molecules by their arguments', async () => {
  const problem = open(await readModel(readFileSync('examples/sieve.cham', 'utf8'), { file: 'a.cham' }));
  const answer = async (text) => (await ask(problem, [{ id: text, question: parseFormula(text) }]))[0].answer;
  expect(await answer('AF count(n(9)) == 0')).toBe('yes');
  expect(await answer('EF count(n(7)) == 0')).toBe('no');
  expect(await answer('AF count(n(_)) == 5')).toBe('yes');
  await expect(answer('AG count(n(1, 2)) == 0')).rejects.toThrow(/no molecule/);
  await expect(answer('AG _ == 0')).rejects.toThrow(/no constant/);
});
