import { expect, test } from 'vitest';
import { chamSystem } from '../../../src/backend/cham/interpreter.js';
import { parseCham } from '../../../src/backend/cham-format/parse.js';
import { BOUNDS, failure, file } from './support.js';

const sum = (n: number, molecule) => Array.from({ length: n }, (_, i) => molecule(i)).join(' + ');

function firstSteps(reactants: number, products: string, molecules: number) {
  const rule = `rule ${sum(reactants, (i) => `a(x${i})`)} -> ${products}`;
  const system = chamSystem(parseCham(file(`${rule}\nsolution ${sum(molecules, (i) => `a(${i})`)}`)), BOUNDS);
  return system.expand(system.initial).steps;
}

test('reactants that are alike are chosen as a set', () => {
  expect(firstSteps(8, 'b', 12)).toHaveLength(495);
});

test('but not those that the products tell apart', () => {
  expect(firstSteps(4, 'b(x0, x3)', 5)).toHaveLength(5 * 4 * 3);
});

test('a rule with too many ways to match is refused, with its line', () => {
  const { diagnostics } = failure(() => firstSteps(8, 'b(x0 x1 x2 x3 x4 x5 x6 x7)', 30));
  expect(diagnostics).toMatchObject([{ code: 'reaction-too-large', location: { line: 2 } }]);
});
