import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { chamSystem, exploreCham } from '../../../src/backend/cham/interpreter.js';
import { parseCham } from '../../../src/backend/cham-format/parse.js';
import { LimitError } from '../../../src/base/errors/errors.js';
import { MACHINES } from './hand-written.js';
import { BOUNDS, failure, file, survey } from './support.js';

const systemOf = (statements: string) => chamSystem(parseCham(file(statements)), BOUNDS);
const labels = (system, state = system.initial) => system.expand(state).steps.map(({ label }) => label);

describe('the interpreter', () => {
  test.each(MACHINES)('runs $title', ({ text, figures, dead }) => {
    expect(survey(parseCham(file(text)), BOUNDS)).toMatchObject({ ...figures, solutions: dead.toSorted() });
  });

  test('runs the example', () => {
    const system = chamSystem(parseCham(readFileSync('examples/cell.cham', 'utf8')), BOUNDS);
    const take = (state, wanted) =>
      system
        .expand(state)
        .steps.find(({ label }) => label === wanted)
        .next();
    const fed = take(system.initial, 'feed []');
    const burnt = system
      .expand(fed)
      .steps.filter(({ label }) => label === 'burn')
      .map((step) => step.next());
    expect(burnt.map((state) => system.molecules(state)[0]).sort()).toEqual([
      'cell(ε) { 2 energy }',
      'cell(ε) { sugar }',
    ]);
    const inside = burnt.find((state) => labels(system, state).includes('divide []'));
    expect(system.molecules(take(take(inside, 'divide []'), 'burst [left]'))).toEqual([
      'cell(right) {}',
      'enzyme',
      'sugar',
    ]);
  });

  test('labels a step by a name, by a text with holes, or by its equation', () => {
    const system = systemOf(
      'rule go: a -> b   rule "{x}!": c(x) -> d   rule 2 a + c(_) -> nothing   solution 2 a + c(1 2)',
    );
    expect(labels(system).sort()).toEqual(['12!', '2 a + c -> nothing', 'go']);
  });

  test('keeps steps apart that differ in label or in effect, and merges the others', () => {
    const system = systemOf('rule x: a -> b   rule x: a -> b   rule y: a -> b   rule x: a -> c   solution a');
    expect(labels(system).sort()).toEqual(['x', 'x', 'y']);
  });

  test('fires a rule without reactants in every state that has its catalysts', () => {
    const cham = parseCham(file('rule nothing -> b with a   solution a + m {}'));
    expect(exploreCham(cham, BOUNDS, { maxStates: 300 })).toMatchObject({
      states: 300,
      edges: 299,
      stopped: 'max-states',
    });
  });

  test('gives a state the same steps, whichever came before it', () => {
    const system = systemOf(
      'rule "{x}{y}": a(x) + b(y) -> c(x)   rule "{x}": c(x) -> b(x)   solution a(1) + a(2) + b(3) + b(4)',
    );
    const before = labels(system);
    for (const step of system.expand(system.initial).steps) {
      for (const later of system.expand(step.next()).steps) system.expand(later.next());
      expect(labels(system)).toEqual(before);
    }
  });

  test('stays right when it has to forget what it remembers', () => {
    // Each of the 500 × 500 pairs is tried, and remembered, in the first state.
    const many = (species) =>
      Array.from({ length: 500 }, (_, i) => `${species}(0, ${species === 'a' ? i : i + 498})`).join(' + ');
    const cham = parseCham(file(`rule a(_, x) + b(_, x) -> c(x)   solution ${many('a')} + ${many('b')}`));
    const system = chamSystem(cham, BOUNDS);
    const [one, other] = system.expand(system.initial).steps;
    const [last] = system.expand(one.next()).steps;
    expect(system.molecules(last.next()).slice(-2)).toEqual(['c(498)', 'c(499)']);
    expect(system.expand(other.next()).steps.map((step) => step.next())).toEqual([last.next()]);
  });

  test('prints states as text that reads back to the same', () => {
    for (const { text } of MACHINES) {
      const system = systemOf(text);
      const declarations = text.match(/opposites \w, \w|symbols \w/g)?.join('\n') ?? '';
      for (const step of system.expand(system.initial).steps) {
        const molecules = system.molecules(step.next());
        const again = systemOf(`${declarations} solution ${molecules.join(' + ') || 'nothing'}`);
        expect(again.molecules(again.initial)).toEqual(molecules);
      }
    }
  });

  test.each([
    ['rule a(s) -> a(s s)   solution a(1)', /input:2:1.*stack of more than 4,096 symbols/],
    ['rule a(s) -> a("{s}{s}")   solution a(1)', /text of more than/],
    ['rule m { ...r } -> m { ...r + ...r }   solution m { a }', /equal molecules/],
    [`rule w(a b c d e f g h) -> nothing   solution w(${'1 '.repeat(40)})`, /cuts stacks up/],
  ])('stops the runaway %s', (text, message) => {
    const error = failure(() => exploreCham(parseCham(file(text)), BOUNDS));
    expect(error).toBeInstanceOf(LimitError);
    expect(error.message).toMatch(message);
  });
});
