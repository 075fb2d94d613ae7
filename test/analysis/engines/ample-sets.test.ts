// The search that leaves out orders of a process's steps is held to the one that does not.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { searchAmpleStates } from '../../../src/analysis/engines/partial-order.js';
import { Memory } from '../../../src/analysis/markings/memory.js';
import { Inquiry } from '../../../src/analysis/questions/inquiry.js';
import { stateAfter } from '../../../src/base/search/transition-system.js';
import { ask, compileProcess, open, propertiesOf } from '../../../src/index.js';

const RUNS = Number(process.env.RUNS ?? 60);
const often = (usual, rare) =>
  fc.oneof({ weight: 5, arbitrary: fc.constantFrom(...usual) }, fc.constantFrom(...rare));

/** Mostly each thread keeps to its own ends of the queues, and now and then it does not. */
const prefix = often(
  ['q[me]?(x)', 'q[me]?(x)', 'q[(me + 1) % 3]!(x)', 'q[(me + 1) % 3]!(1 - x)', 'tau'],
  [
    'q[x]!(0)',
    'q[x]?(x)',
    'when len(q[x]) == 0',
    'when len(c) > 0',
    'do v := x',
    'when v == 1',
    'c!(1)',
    'c?(x)',
    'r!()',
    'r?()',
  ],
);
const next = often(
  ['A(me, x, c)', 'B(me, x, c)', 'C(me, x, c)', 'Done'],
  ['B(x, x, c)', 'C(me, x, q[x])', 'if x == 1 { Done } else { A(me, x, c) }'],
);
const branch = fc.tuple(prefix, next).map((parts) => parts.join('.'));
const body = fc.oneof(
  { weight: 3, arbitrary: branch },
  fc.tuple(branch, branch).map((parts) => parts.join(' + ')),
);
const processes = fc
  .tuple(body, body, body, often([''], ['lossy ']), often([''], [' | A(0, 0, q[0])', ' | q[1]!(1)']))
  .map(
    ([a, b, c, lossy, more]) => `${lossy}fifo q[3] = 2
var v = 0
def A(me, x, c) = ${a}
def B(me, x, c) = ${b}
def C(me, x, c) = ${c}
def Done = 0
main = q[1]!(0).A(0, 0, q[0]) | B(1, 1, q[1]) | C(2, 0, q[0])${more}`,
  );

const FORMULAS = [
  'EF (count(A(0, _, _)) == 1 and count(C(2, _, _)) == 0)',
  'AG len(q[2]) <= 1',
  'EF (len(q[0]) == 1 and len(q[1]) == 2)',
  'max count(Done)',
  'F G count(Done) >= 1',
  'G (v == 1 implies F count(B) == 0)',
  'G F len(q[1]) == 0',
];

function reducedAnswer(problem, query) {
  const inquiry = new Inquiry(query, true);
  const means = { problem, memory: new Memory(Infinity), monitor: () => true };
  if (searchAmpleStates.accepts(inquiry, means)) searchAmpleStates.start(means)([inquiry], 4_000_000);
  return inquiry.answer;
}

test('ample sets change no answer, and their witnesses are runs', async () => {
  const tally = { answered: 0, pruned: 0 };
  await fc.assert(
    fc.asyncProperty(
      processes,
      fc.subarray(FORMULAS, { minLength: 2, maxLength: 2 }),
      async (text, texts) => {
        const model = compileProcess(text);
        for (const query of ['mayDeadlock', 'mayDiverge', ...(await propertiesOf(model, texts))]) {
          const whole = open(model);
          const problem = query.question ? whole.asking([query.question]) : whole;
          const { answer, witness } = reducedAnswer(problem, query);
          if (answer === 'unknown') continue;
          tally.answered++;
          const [plain] = await ask(whole, [query], { engine: 'explicit' });
          if (plain.answer !== 'unknown') expect(answer).toBe(plain.answer);
          if (witness)
            expect(stateAfter(problem.system(), [...witness.trace, ...(witness.loop ?? [])])).toBeDefined();
        }
        const system = open(model).ampleSystem([]);
        system.expand(system.initial);
        tally.pruned += Number(system.tally.followed < system.tally.enabled);
      },
    ),
    { numRuns: RUNS },
  );
  expect(tally.answered).toBeGreaterThan(2 * RUNS);
  expect(tally.pruned).toBeGreaterThan(RUNS / 5);
});

const read = (path) => readFileSync(new URL(`../../cases/${path}`, import.meta.url), 'utf8');

test('a ring of 14 elects its leader, though it is far too large to fold', async () => {
  const model = compileProcess(read('liveness/election.pi'), { parameters: { n: 14 } });
  const found = await ask(open(model), ['mayDeadlock', ...model.properties]);
  expect(found.map(({ answer }) => answer)).toEqual(['no', 'yes', 'yes', 'yes']);
});

test('a shallow bug is reported without waiting for the verdicts', async () => {
  const model = compileProcess(read('faults/shallow-bug.pi'));
  const [verdict, order] = await ask(open(model), ['mayDeadlock', ...model.properties]);
  expect([verdict.answer, order.answer]).toEqual(['unknown', 'no']);
  expect(verdict.reason.message).toMatch(/A property fails/);
});
