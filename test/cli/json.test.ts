// Under --json standard output has one object, however the command ends.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { micc, scratch } from '../support/cli.js';

const FAULTS = 'test/cases/faults';

test.for([
  [2, 'usage', 'explore'],
  [2, 'usage', 'explore examples/amb.mic --depth deep'],
  [2, 'usage', 'explore examples/amb.mic -o -'],
  [2, 'foreign-format', `draw ${FAULTS}/two.net`],
  [2, 'not-a-plain-net', `compile ${FAULTS}/pipe-immediate.pnml`],
  [3, 'source-too-large', 'verify examples/amb.mic --max-source 5'],
  [3, 'encoding-too-large', 'compile examples/gate.mic --max-transitions 1'],
] as const)('status %i for %s: %s', ([status, code, line]) => {
  const result = micc([...line.split(' '), '--json']);
  expect(result.json()).toMatchObject({ complete: false, status, error: { code } });
  expect([result.status, result.stderr]).toEqual([
    status,
    expect.stringContaining(result.json().error.message),
  ]);
});

test('an error has its place', () => {
  const file = join(scratch({ 'n.pi': 'main =\n  a!(' }), 'n.pi');
  expect(micc(['check', file, '--json']).json().error.location).toMatchObject({ file, line: 2 });
});

test('what is compiled to standard output is the text of the object', () => {
  const args = ['compile', 'examples/amb.mic'];
  expect(micc([...args, '--json']).json()).toMatchObject({ to: 'pnml', text: micc(args).stdout });
});

test('an unbounded net has its growing place, and its nearest deadlock', () => {
  const { status, json } = micc(['explore', `${FAULTS}/unbounded-with-deadlock.pnml`, '--json']);
  expect(status).toBe(3);
  expect(json()).toMatchObject({
    complete: false,
    unbounded: { place: 'q' },
    mayTerminate: 'yes',
    witnesses: { dead: ['stop'], diverge: [], loop: ['make'] },
  });
});

test('an unbounded process is told of in its own terms', () => {
  const { status, stderr, json } = micc(['explore', 'test/cases/processes/pile-up.pi', '--json']);
  expect([status, json().unbounded]).toEqual([3, { place: 'Source(log) at log!()' }]);
  expect(stderr).toContain('pile up');
  expect(stderr).not.toMatch(/marking|token|firing/);
});
