// Every general command takes every kind of file, and the library gives what the command prints.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { compilePetri, explore, readModel, verify } from '../../src/index.js';
import { micc } from '../support/cli.js';

const FILES = [
  ['examples/triangle.mic', { states: 4, mayTerminate: 'yes', mayDiverge: 'no' }],
  ['examples/merge.mic', { mayTerminate: 'yes' }],
  ['examples/crossed.pi', { states: 2, mayTerminate: 'yes', mayDiverge: 'no' }],
  ['examples/peterson.pi', { states: 34, mayTerminate: 'no', mayDiverge: 'yes' }],
  ['examples/workshop.ccs', { mayTerminate: 'no', mayDiverge: 'yes' }],
  ['out/dining.pnml', { states: 26, mayTerminate: 'yes', mayDiverge: 'yes' }],
  ['out/dining.cham', { states: 26, mayTerminate: 'yes', mayDiverge: 'yes' }],
];

describe.for(FILES)('%s', ([file, { states, ...verdicts }]) => {
  const read = () => readModel(readFileSync(file, 'utf8'), { file });

  test('is checked, run and drawn', () => {
    expect(micc(['check', file])).toMatchObject({ status: 0, stderr: '' });
    expect(micc(['run', file, '--max-steps', '1', '--json']).json().trace).toHaveLength(1);
    expect(micc(['draw', file]).stdout).toContain('<svg');
  });

  test('is explored alike by the command and the library', async () => {
    const printed = micc(['explore', file, '--json']).json();
    expect(printed).toMatchObject({ complete: true, ...(states && { states }) });
    expect(explore(await read())).toMatchObject({ states: printed.states, edges: printed.edges });
  });

  test('is verified alike by the command and the library', async () => {
    const printed = micc(['verify', file, '--json']).json();
    expect(printed).toMatchObject(verdicts);
    const { mayTerminate, mayDiverge, mayDeadlock, witnesses, properties } = verify(await read());
    expect(printed).toMatchObject(
      JSON.parse(JSON.stringify({ mayTerminate, mayDiverge, mayDeadlock, witnesses })),
    );
    expect(properties?.map(({ answer }) => answer)).toEqual(printed.properties?.map(({ answer }) => answer));
  });
});

test('the library leaves a plain process to its net unless it is asked to fold', async () => {
  const model = await readModel('def Tick = tau.Tick\nmain = Tick', { from: 'pi' });
  expect(explore(model)).toMatchObject({ cut: 1, mayDiverge: 'unknown' });
  expect(explore(model, 'process')).toMatchObject({ states: 1, cut: 0, mayDiverge: 'yes' });
  expect(compilePetri(model).origin.encoding).toBe('marriages');
});
