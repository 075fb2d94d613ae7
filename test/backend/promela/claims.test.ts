import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ask, compileProcess, exportModel, open } from '../../../src/index.js';
import { scratch } from '../../support/cli.js';
import { dataProcess, pathFormula } from '../../support/liveness.js';
import { needTool } from '../../support/outside.js';

async function expectAgreement(context, text) {
  const [spin, gcc] = ['spin', 'gcc'].map((name) => needTool(context, name));
  const model = compileProcess(text);
  const { chunks, warnings } = await exportModel(model, { to: 'promela' });
  const cwd = scratch({ 'net.pml': [...chunks].join('') });
  const run = (program, ...args) => {
    const { status, stdout, stderr } = spawnSync(program, args, { cwd, encoding: 'utf8' });
    expect([status, /rror:|too small/.test(stdout + stderr) && stdout + stderr]).toEqual([0, false]);
    return stdout;
  };
  run(spin, '-a', 'net.pml');
  run(gcc, '-O0', '-w', '-o', 'pan', 'pan.c');
  const theirs = model.properties.map(({ id }) =>
    /errors: 0/.test(run('./pan', '-a', '-n', '-w18', '-m100000', '-N', id)) ? 'yes' : 'no',
  );
  expect([warnings, theirs], text).toEqual([
    [],
    (await ask(open(model), model.properties)).map(({ answer }) => answer),
  ]);
}

test.for(['spin-lock-strong', 'commit'])('Spin gives the verdicts of %s', async (name, context) => {
  await expectAgreement(
    context,
    readFileSync(new URL(`../../cases/liveness/${name}.pi`, import.meta.url), 'utf8'),
  );
});

test('Spin agrees on random processes and formulas', async (context) => {
  const formulas = fc.array(pathFormula(), { minLength: 5, maxLength: 5 });
  for (const [text, some] of fc.sample(fc.tuple(dataProcess, formulas), Number(process.env.RUNS ?? 2)))
    await expectAgreement(
      context,
      [text, ...some.map((formula, at) => `property f${at} = ${formula}`)].join('\n'),
    );
});

test('what cannot be carried is named', async () => {
  const model = compileProcess(
    'def P = go: tau.P main = P fair threads property a = AG EF dead property b = G F enabled(go)',
  );
  const { warnings, propertyFileWarnings, propertyFile } = await exportModel(model, { to: 'promela' });
  expect([...warnings, ...propertyFileWarnings].map(({ message }) => message)).toEqual([
    'The property `a` is left out, since Spin checks LTL, which cannot say it.',
    'The property `b` is left out, since a property file cannot assume fairness.',
  ]);
  expect(await propertyFile()).not.toContain('<id>b</id>');
});
