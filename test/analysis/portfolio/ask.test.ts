// There is one way to an answer, so neither the caller, nor the engine, nor another question changes it.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import {
  ask,
  formatByName,
  InputError,
  open,
  propertiesOf,
  readModel,
  verdictsFor,
} from '../../../src/index.js';
import { micc } from '../../support/cli.js';

const read = (file: string, options = {}) => readModel(readFileSync(file, 'utf8'), { file, ...options });
const answersIn = (findings) => Object.fromEntries(findings.map(({ id, answer }) => [id, answer]));

test.for(readdirSync('examples').filter(formatByName))('%s', async (name) => {
  const file = `examples/${name}`;
  const model = await read(file);
  const problem = open(model, { purpose: 'verdicts' });
  const queries = [...verdictsFor(problem), ...(model.properties ?? [])];
  const expected = answersIn(await ask(problem, queries));

  const { properties = [], ...verdicts } = micc(['verify', file, '--json']).json();
  expect({ ...verdicts, ...answersIn(properties) }).toMatchObject(expected);
  const withFormula = micc(['verify', file, '--json', '--property', 'true']).json();
  for (const verdict of verdictsFor(problem)) expect(withFormula[verdict], verdict).toBe(expected[verdict]);

  for (const engine of [undefined, 'explicit', 'symbolic']) {
    for (const extra of engine ? [[], ['true']] : [['true']]) {
      const fresh = await read(file);
      const again = open(fresh, { purpose: extra.length > 0 ? 'formulas' : 'verdicts', engine });
      const asking = ask(again, [...queries, ...(await propertiesOf(fresh, extra))], { engine });
      if (engine === 'symbolic' && !again.hasPetri) await expect(asking).rejects.toThrow(InputError);
      // For the symbolic engine a program is unfolded, and that may be cut where its rules are not.
      else if (again.semantics !== problem.semantics && model.kind === 'program') {
        for (const { id, answer } of await asking)
          expect([expected[id] ?? 'yes', 'unknown']).toContain(answer);
      } else expect(answersIn(await asking), `${engine} ${extra}`).toMatchObject(expected);
    }
  }
});

test('the library counts a process as the command does, and says why', async () => {
  const problem = open(await read('examples/impatient.pi'));
  const [{ answer, census }] = await ask(problem, ['states']);
  expect([answer, problem.why]).toEqual(['3', expect.stringContaining('would be cut')]);
  expect(micc(['explore', 'examples/impatient.pi', '--json']).json()).toMatchObject(census);
});

test('a step has an id, words and actors', async () => {
  const [{ run }] = await ask(open(await read('examples/triangle.mic')), ['mayTerminate']);
  const [{ id, label, actors }] = run.steps;
  expect([label, id]).toEqual([id, `join ${actors[0]}[].${id.at(9)} ${actors[1]}[].${id.at(-1)}`]);
});

test('at the end of its time, what is open is unknown and says so', async () => {
  const model = await read('examples/dining.pi', { parameters: { n: 30 } });
  const properties = await propertiesOf(model, ['true', 'AG count(Eat) <= 15']);
  const [quick, slow] = await ask(open(model), properties, { engine: 'explicit', timeout: 0.3 });
  expect([quick.answer, slow.answer, slow.stopped]).toEqual(['yes', 'unknown', 'interrupted']);
});

test.for([
  ['Done', 'no'],
  ['Stuck', 'yes'],
])('the CCS agent %s may deadlock: %s', async ([net, answer]) => {
  const model = await read('test/cases/faults/handshake.ccs', { net });
  expect((await ask(open(model), ['mayDeadlock']))[0].answer).toBe(answer);
});

test('a count that no run reaches is no overflow', async () => {
  const model = await read('test/cases/faults/heavy.pnml');
  const [{ answer }] = await ask(open(model), await propertiesOf(model, ['max count(c)']), {
    engine: 'symbolic',
  });
  expect(answer).toBe('3000000000');
});

test('a flag that the semantics ignores is named', () => {
  const { stderr } = micc(['explore', 'examples/dining.pi', '--stack', '9', '--cluster', '5']);
  expect(stderr).toBe('warning: --stack has no effect on dining.pi in the `process` semantics.\n');
});
