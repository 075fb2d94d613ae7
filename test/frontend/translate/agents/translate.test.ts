import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compareRules } from '../../../../src/analysis/compare/rules-agreement.js';
import { LimitError } from '../../../../src/base/errors/errors.js';
import { search } from '../../../../src/base/search/search.js';
import { Program } from '../../../../src/core/agents/program.js';
import { marriageSystem } from '../../../../src/core/machine/marriage-machine.js';
import { canonicalForm } from '../../../../src/core/net/isomorphism.js';
import { Net } from '../../../../src/core/net/net.js';
import { reduce } from '../../../../src/core/reduction/reduce.js';
import { parseNet, parseProgram } from '../../../../src/frontend/mic/parse-net.js';
import { printNet } from '../../../../src/frontend/mic/print-net.js';
import { programModel } from '../../../../src/frontend/translate/agents/model.js';
import { translateProgram } from '../../../../src/frontend/translate/agents/translate.js';
import { NUMBERS, programNamed, PROGRAMS, randomPrograms } from '../../../support/programs.js';

const WAYS = [
  { way: 'unfolding', options: {} },
  { way: 'unfolding along wires', options: { trialPorts: 0 } },
  { way: 'library', options: { library: true } },
];

/** The token machine's state space, with the traces to its dead states. */
function explored({ net, settings }) {
  const traces = [];
  const labels = new Set<string>();
  const found = search(
    marriageSystem(net, settings),
    {},
    {
      state: (_, __, sorts, trace) => sorts.includes('dead') && traces.push(trace()),
      edge: (_, label) => labels.add(label),
    },
  );
  return { ...found, traces, labels: [...labels] };
}

describe.each(PROGRAMS)('$name', ({ program, forms }) => {
  test.each(WAYS)('agrees with its rules by $way', ({ options }) => {
    const { exhaustive, states, counterexample } = compareRules(programModel(program, options));
    expect({ exhaustive, counterexample }).toEqual({ exhaustive: true, counterexample: undefined });
    expect(states).toBeGreaterThan(1);
  });

  test('unfolds to a machine that takes one join an interaction, and ends in the normal forms', () => {
    const model = programModel(program);
    const { traces, labels, cut } = explored(model);
    const ends = new Set(traces.map((trace) => canonicalForm(model.narrator.agentsAfter(trace))));
    expect(ends).toEqual(new Set(forms.map(canonicalForm)));
    expect(labels.filter((label) => !model.narrator.ruleOf(label))).toEqual([]);
    expect(cut).toBe(0);
  });
});

test.each(WAYS)(
  'random programs agree with their rules by $way',
  ({ options }) => {
    let states = 0;
    fc.assert(
      fc.property(randomPrograms(), (text) => {
        let model;
        try {
          model = programModel(parseProgram(text), {
            ...options,
            ...(!options.library && { unfold: 1 }),
            maxCells: 3000,
          });
          expect(model.net.cellCount).toBeLessThanOrEqual(3000);
        } catch (error) {
          fc.pre(!(error instanceof LimitError));
          throw error;
        }
        const comparison = compareRules(model, { maxStates: 20 });
        expect(comparison.counterexample).toBeUndefined();
        states += comparison.states;
      }),
      { numRuns: Number(process.env.RUNS ?? 30) },
    );
    expect(states).toBeGreaterThan(100);
  },
  600_000,
);

describe.each(WAYS)('the comparison of a damaged translation, by $way,', ({ options }) => {
  test('fails for a wrong body', () => {
    const program = programNamed('amb');
    const [first, ...rest] = program.rules;
    const swapped = parseProgram(`agent Z(p) net main(o, win, lose) { lose = Z()  win = o }`).net;
    const body = new swapped.constructor({ ...swapped.data, agents: program.agents });
    const model = programModel(
      new Program(program.agents, [{ ...first, body }, ...rest], program.net),
      options,
    );
    expect(compareRules({ ...model, program }).counterexample).toEqual({
      trace: [],
      step: 'Amb >< Z, line 6, to { win = S(Z())  lose = Z() }',
      lackedBy: 'rules',
    });
  });

  test('fails for most γs whose two wires are swapped', () => {
    const model = programModel(programNamed('add'), options);
    const gammas = [...model.net.cells('gamma')];
    const caught = gammas.filter((cell) => {
      const { data } = model.net;
      const mates = data.mates.slice();
      const [x, y] = [1, 2].map((offset) => model.net.firstPort(cell) + offset);
      if (mates[x] === y) return false;
      [mates[x], mates[y]] = [mates[y], mates[x]];
      [mates[mates[x]], mates[mates[y]]] = [x, y];
      const { exhaustive, counterexample } = compareRules(
        { ...model, net: new Net({ ...data, mates }) },
        { maxStates: 20 },
      );
      return counterexample || !exhaustive;
    });
    expect(caught.length).toBeGreaterThan(0.7 * gammas.length);
  });
});

test('an interaction past the unfolding bound is a cut, and says so', () => {
  const model = programModel(programNamed('add'), { unfold: 1 });
  expect(explored(model)).toMatchObject({ states: 3, dead: 0, cut: 1 });
  expect(model.narrator.tell('cut split Bound_1[].1')).toBe('Add >< S, line 7, reaches the unfolding bound');
  expect(explored(programModel(programNamed('add'), { unfold: 2 }))).toMatchObject({
    states: 4,
    dead: 1,
    cut: 0,
  });
});

test('a pair with no rule is a cut, so that no tool takes it for a normal form', () => {
  const program = parseProgram(`${NUMBERS} agent Nil(p) net main(r) { Add(S(Nil()); Z(), r) }`);
  expect(() => programModel(program).net).toThrow(/There is no rule for `Add` and `Nil`/);
  const model = { ...translateProgram(program, {}), settings: programModel(program).settings };
  const { dead, cut, labels } = explored(model);
  expect({ dead, cut }).toEqual({ dead: 0, cut: 1 });
  expect(model.narrator.tell(labels[1])).toMatch(/with no rule/);
});

test('the printed library is exact past any unfolding bound', () => {
  const program = parseProgram(`${NUMBERS} agent Drop(p)
    rule Drop(*) >< S(*; n) { Drop(n) }  agent Out(p; a, b)  rule Drop(*) >< Z(*) { }
    net main() { Add(number<40>(); Z(), Drop()) }`);
  const net = parseNet(printNet(programModel(program, { library: true }).net));
  const run = reduce(net, { epsilon: true });
  expect(run.joins).toBeGreaterThan(82);
  expect(run.net().cellCount).toBe(0);
});

test('a program with a huge state space is unfolded without visiting it', () => {
  const program = parseProgram(
    `${NUMBERS} net main(r[0..300]) { for i in 0..300 { Add(number<2>(); Z(), r[i]) } }`,
  );
  expect([...programModel(program).net.cells('delta')]).toHaveLength(300 * 9);
});

test('labels are kept, and the other δs are named after their agents', () => {
  const { net } = programModel(parseProgram(`${NUMBERS} net main(r) { Sum: Add(Z_1: Z(); Z(), r) }`));
  expect([...net.cells('delta')].map((cell) => net.label(cell))).toEqual(['Z_1', 'Z_2', 'Sum']);
});

test('an unfolding that explodes is refused, with the ways out', () => {
  const program = parseProgram(
    'agent A(p) agent B(p) rule A(*) >< B(*) { A(B()) A(B()) } net main() { A(B()) }',
  );
  expect(() => programModel(program, { unfold: 12, maxCells: 5000, trialPorts: 0 }).net).toThrow(
    /Lower `unfold`, translate by `library`/,
  );
});
