import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { search } from '../../../src/base/search/search.js';
import { MissingRuleError } from '../../../src/core/agents/missing-rule.js';
import { findProgramNormalForms } from '../../../src/core/agents/normal-forms.js';
import { reduceProgram } from '../../../src/core/agents/reduce.js';
import { ruleSystem } from '../../../src/core/agents/rule-system.js';
import { canonicalForm, isomorphic } from '../../../src/core/net/isomorphism.js';
import { parseProgram } from '../../../src/frontend/mic/parse-net.js';
import { printProgram } from '../../../src/frontend/mic/print-program.js';
import { NUMBERS, programNamed, PROGRAMS, randomPrograms } from '../../support/programs.js';

const keys = (nets) => nets.map(canonicalForm).sort();

/** The whole state space, by the plain semantics. */
function explored(program, maxStates = Infinity) {
  const [all, dead] = [[], []];
  const state = (_, { net }, sorts) => all.push(net) && sorts.includes('dead') && dead.push(net);
  return { ...search(ruleSystem(program), { maxStates }, { state }), all, forms: dead };
}

describe.each(PROGRAMS)('$name', ({ program, forms, interactions }) => {
  test('has the expected normal forms, by both searches', () => {
    expect(keys(explored(program).forms)).toEqual(keys(forms));
    expect(keys(findProgramNormalForms(program).normalForms)).toEqual(keys(forms));
  });

  test('reaches each of them under some seed, and nothing else', () => {
    const runs = Array.from({ length: 40 }, (_, seed) => reduceProgram(program, { seed }));
    expect([...new Set(keys(runs.map((run) => run.net())))]).toEqual(keys(forms));
    if (interactions) expect(new Set(runs.map(({ steps }) => steps))).toEqual(new Set([interactions]));
  });
});

test('the compiled rules, the search for normal forms and the printer agree with the plain semantics', () => {
  let [compared, withChoice] = [0, 0];
  fc.assert(
    fc.property(randomPrograms(), fc.nat(), (text, seed) => {
      const program = parseProgram(text);
      const { complete, all, forms } = explored(program, 60);
      const run = reduceProgram(program, { seed, maxSteps: 5 });
      const again = parseProgram(printProgram(program, run.net()));
      expect(isomorphic(again.net, run.net())).toBe(true);
      expect(run.net().cellCount).toBe(run.size);
      expect(keys(again.rules.map(({ body }) => body))).toEqual(keys(program.rules.map(({ body }) => body)));
      if (!complete) return;
      compared++;
      if (forms.length > 1) withChoice++;
      expect(keys(run.stopped ? all : forms)).toContain(canonicalForm(run.net()));
      expect(keys(findProgramNormalForms(program).normalForms)).toEqual(keys(forms));
    }),
    { numRuns: Number(process.env.RUNS ?? 200) },
  );
  expect(compared).toBeGreaterThan(100);
  expect(withChoice).toBeGreaterThan(10);
});

test('a program with many rules runs across several compiled loops', () => {
  const stages = Array.from({ length: 150 }, (_, i) => i);
  const program = parseProgram(`agent Z(p)
    ${stages.map((i) => `agent A${i}(p, q; r)`).join('\n')}  agent A150(p, q; r)
    ${stages.map((i) => `rule A${i}(*, q; r) >< Z(*) { A${i + 1}(Z(), q; r) }`).join('\n')}
    rule A150(*, q; r) >< Z(*) { q = r }
    net main(q, r) { A0(Z(), q; r) }`);
  expect(reduceProgram(program)).toMatchObject({ steps: 151, size: 0 });
});

test('a term a million cells deep is reduced and printed', () => {
  const program = parseProgram(`${NUMBERS}
    agent Double(x; r)
    rule Double(*; r) >< Z(*) { r = Z() }
    rule Double(*; r) >< S(*; n) { r = S(S(t))  Double(n; t) }
    net main(w[20]) { w[0] = S(Z())  for i in 0..20 { Double(w[i]; w[i + 1]) } }`);
  const text = printProgram(program, findProgramNormalForms(program).normalForms[0]);
  expect(text.slice(text.indexOf('net main')).match(/S\(/g)).toHaveLength(2 ** 20);
});

test('a term deeper than the reader allows is printed in pieces that read back', () => {
  const program = parseProgram(`${NUMBERS} net main(r) { Add(number<700>(); number<700>(), r) }`);
  const net = reduceProgram(program).net();
  expect(net.count('S')).toBe(1400);
  expect(isomorphic(parseProgram(printProgram(program, net)).net, net)).toBe(true);
});

describe('limits', () => {
  const loop = (body) =>
    parseProgram(`agent A(p) agent B(p) rule A(*) >< B(*) { ${body} } net main() { A(B()) }`);

  test('a run that ends on its last allowed step is complete', () => {
    expect(reduceProgram(programNamed('add'), { maxSteps: 3 }).stopped).toBeUndefined();
    expect(reduceProgram(programNamed('add'), { maxSteps: 2 })).toMatchObject({
      stopped: 'max-steps',
      steps: 2,
    });
  });

  test('a net that grows is stopped', () => {
    expect(reduceProgram(loop('A(B()) A(B())'), { maxCells: 1000 }).stopped).toBe('max-cells');
    expect(reduceProgram(loop('A(B()) A(B())'), { maxBytes: 1e6 }).stopped).toBe('memory');
  });

  test('a cycle is one state, and has no normal form', () => {
    expect(explored(loop('A(B())'))).toMatchObject({ states: 1, edges: 1, dead: 0, complete: true });
    expect(findProgramNormalForms(loop('A(B())'))).toMatchObject({ normalForms: [], complete: true });
  });
});

test('two principal ports of one cell that face each other do nothing', () => {
  const program = parseProgram('agent A(l, r) net main() { A(w, w) }');
  expect(reduceProgram(program)).toMatchObject({ steps: 0, size: 1 });
  expect(explored(program)).toMatchObject({ states: 1, dead: 1 });
});

test('independent races are settled in one order', () => {
  const program = parseProgram(`agent T(p) agent Or(l, r; out) agent Drop(p)
    rule Or(*, o; out) >< T(*) { out = T()  Drop(o) }
    rule Or(o, *; out) >< T(*) { out = T()  Drop(o) }
    rule Drop(*) >< T(*) { }
    net main(out[0..30]) { for i in 0..30 { Or(T(), T(); out[i]) } }`);
  expect(findProgramNormalForms(program)).toMatchObject({ states: 31, complete: true });
});

describe.each([reduceProgram, findProgramNormalForms, explored])('a missing rule, in $name', (run) => {
  const failure = (net) => {
    try {
      run(parseProgram(`${NUMBERS}agent Nil(p)\n${net}`));
    } catch (error) {
      if (error instanceof MissingRuleError) return error.diagnostics[0];
    }
  };

  test('comes with the trace and the rule to write', () => {
    const { message, hint } = failure('net main(r) { Add(S(Nil()); Z(), r) }');
    expect(message).toBe(
      'There is no rule for `Add` and `Nil`, which meet after 1 interaction: Add >< S, line 4.',
    );
    expect(hint).toContain('rule Add(*; y, r) >< Nil(*) { … }');
  });

  test('is shown where the pair is written', () => {
    expect(failure('net main(r) { Add(Nil(); Z(), r) }').location.line).toBe(7);
  });
});
