import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { compareProcesses, explore, readModel } from '../../../src/index.js';
import { needCcsSamples } from '../../support/outside.js';

const agent = (text: string, net?: string) => readModel(text, { file: 'f.ccs', net });

test.for([
  ["A = a.0 | 'a.0;", 4, 5],
  ["A = (a.0 | 'a.0) \\ {a};", 2, 1],
  ["set L = {a, b};\nagent A = (a.c.0 | 'a.0) \\ L; * a comment", 3, 2],
  ["A = (a.0 | 'b.0)[a/b];", 4, 4],
  ["A = (a.0 | ('b.0)[a/b]) \\ {a};", 2, 1],
  ['A = (a.0 | b.0) + c.0;', 4, 5],
  ['A = a.B;\nB = tau.A + b.0', 3, 3],
])('%j has %i states and %i edges', async ([text, states, edges]) => {
  expect(explore(await agent(text))).toMatchObject({ states, edges, complete: true, cut: 0 });
});

test.for([
  ['A = a.B;', '1:7', 'no agent called `B`'],
  ['A = A + a.0;', '1:5', 'no action in between'],
  ['A = 2.a.A;', '1:5', 'timed CCS'],
  ['A = a(x).0;', '1:6', 'value passing'],
  ['A = a.0 \\ {tau};', '1:12', 'silent action'],
  ['A = a.0;\nA = b.0;', '2:1', 'defined twice'],
])('%j is refused', async ([text, place, words]) => {
  await expect(agent(text)).rejects.toThrow(new RegExp(`^f.ccs:${place}: error[^]*${words}`));
});

test('an agent that starts ever more parts is cut, and is never called equivalent', async () => {
  const counter = await agent('C = up.(C | down.0);');
  expect(explore(counter).cut).toBeGreaterThan(0);
  const { equivalent, growth } = compareProcesses(counter, await agent('D = up.(down.0 | D);'));
  expect(equivalent).toBe('unknown');
  expect(growth[0].message).toContain('`C`');
});

describe("CAAL's examples", () => {
  test.for([
    ['buffer', 'Buff3', ['yes', 'no', 'yes']],
    ['peterson', 'Peterson', ['no', 'no', 'yes']],
    ['protocol', 'Impl', ['no', 'no', 'no']],
  ])('%s is compared with its specification', async ([file, name, verdicts], context) => {
    const text = readFileSync(`${needCcsSamples(context)}/${file}.ccs`, 'utf8');
    const [system, specification] = [await agent(text, name), await agent(text, 'Spec')];
    const found = ['weak', 'strong', 'traces'].map(
      (relation) => compareProcesses(system, specification, { relation }).equivalent,
    );
    expect(found).toEqual(verdicts);
  });
});
