import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MarkingRuns } from '../../../src/analysis/ltl/marking-runs.js';
import { searching } from '../../../src/analysis/engines/ltl.js';
import { Memory } from '../../../src/analysis/markings/memory.js';
import { Inquiry } from '../../../src/analysis/questions/inquiry.js';
import { ask, compileProcess, open, parseFormula, parseTrace, replay } from '../../../src/index.js';
import { dataProcess, expectFairRun, pathFormula, satisfies, stateFormula } from '../../support/liveness.js';

const read = (name) => readFileSync(new URL(`../../cases/liveness/${name}`, import.meta.url), 'utf8');
const ROWS = read('expected.jsonl')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));
const ENGINES = ['explicit', 'symbolic'] as const;

test.for(ROWS)('$name $define has its verdicts, and each counterexample is a fair run', async (row) => {
  const model = compileProcess(read(`${row.name}.pi`), { parameters: row.define });
  for (const [fair, expected] of [
    [undefined, row.properties],
    [false, row.noFairness],
  ]) {
    for (const engine of ENGINES) {
      const findings = await ask(open(model), model.properties, { engine, fair });
      expect(
        Object.fromEntries(findings.map(({ id, answer }) => [id, { yes: true, no: false }[answer]])),
      ).toEqual(expected);
      for (const finding of findings.filter(({ answer }) => answer === 'no')) {
        expectFairRun(finding, fair);
        const { refusal, closes } = replay(model, parseTrace(JSON.stringify(finding.witness)));
        expect([refusal, closes]).toEqual([undefined, finding.run.loop !== undefined]);
      }
    }
  }
});

const asked = (model, texts) => texts.map((id) => ({ id, question: parseFormula(id, model) }));

/** The search of the Petri net, which the search of the states would otherwise forestall. */
function onMarkings(problem, property) {
  const inquiry = new Inquiry(property, false, problem.model.fairness);
  const net = problem.asking([property.question]).compiled();
  searching((duties) => new MarkingRuns(net, duties), { memory: new Memory(Infinity) } as never)(
    [inquiry],
    1e9,
  );
  return inquiry.goal.kind === 'ltl' ? inquiry.answer.answer : undefined;
}

test('on random processes the engines agree, and a counterexample is a fair run that breaks the formula', async () => {
  const seen = new Set();
  await fc.assert(
    fc.asyncProperty(
      dataProcess,
      fc.array(pathFormula(), { minLength: 4, maxLength: 4 }),
      async (text, formulas) => {
        const model = compileProcess(text);
        const [problem, properties] = [open(model), asked(model, formulas)];
        const [listed, symbolic] = await Promise.all(
          ENGINES.map((engine) => ask(problem, properties, { engine })),
        );
        properties.forEach((property, at) => {
          const { answer } = listed[at];
          expect([symbolic[at].answer, onMarkings(problem, property) ?? answer]).toEqual([answer, answer]);
          seen.add(listed[at].run?.end ?? (listed[at].run?.loop ? 'loop' : answer));
          for (const finding of answer === 'no' && property.question.kind === 'ltl'
            ? [listed[at], symbolic[at]]
            : []) {
            expectFairRun(finding);
            if (finding.run.loop || finding.run.end)
              expect(satisfies(finding.run, property.question.operand)).toBe(false);
          }
        });
      },
    ),
    { numRuns: Number(process.env.RUNS ?? 60) },
  );
  expect([...seen].sort()).toEqual(['dead', 'loop', 'no', 'resting', 'yes']);
});

test('fair CTL agrees with LTL where both can say it', async () => {
  await fc.assert(
    fc.asyncProperty(dataProcess, stateFormula, stateFormula, async (text, f, g) => {
      const model = compileProcess(text);
      const pairs = [
        [`AG (${f} implies AF ${g})`, `${f} leadsto ${g}`],
        [`A[${f} U ${g}]`, `${f} U ${g}`],
        [`AG AF ${f}`, `G F ${f}`],
      ];
      for (const engine of ENGINES) {
        const findings = await ask(open(model), asked(model, pairs.flat()), { engine });
        for (const at of pairs.keys()) expect(findings[2 * at].answer).toBe(findings[2 * at + 1].answer);
        for (const finding of findings) if (finding.run) expectFairRun(finding);
      }
    }),
    { numRuns: Number(process.env.RUNS ?? 25) },
  );
});

test.for(ENGINES)('a cut proves no formula, and hides no counterexample before it (%s)', async (engine) => {
  const model = compileProcess(
    'def L(a) = grow: tau.(new b in a!(b) | L(b)) + spin: tau.L(a) main = tau.new a in L(a)',
    { cluster: 3 },
  );
  const findings = await ask(
    open(model),
    asked(model, ['G F count(L) > 0', 'F does(grow)', 'X count(L) == 1']),
    { engine },
  );
  expect(findings.map(({ answer }) => answer)).toEqual(['unknown', 'no', 'yes']);
});
