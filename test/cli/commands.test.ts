import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { micc, scratch } from '../support/cli.js';

const TRIANGLE = 'examples/triangle.mic';

describe('explore', () => {
  test.for([
    ['reduction', 4],
    ['marriages', 4],
    ['tokens', 13],
  ])('counts the states of %s', ([semantics, states]) => {
    const { status, json } = micc(['explore', TRIANGLE, '--semantics', semantics, '--json']);
    expect(status).toBe(0);
    expect(json()).toMatchObject({
      states,
      dead: 3,
      cut: 0,
      vicious: 0,
      complete: true,
      mayTerminate: 'yes',
      mayDiverge: 'no',
    });
  });

  test.for([
    [['--to', 'pnml'], 4],
    [['--to', 'pnml', '--encoding', 'tokens'], 13],
    [['--to', 'cham'], 13],
    [['--to', 'mic'], 4],
  ])('reads back from a pipe what compile %j writes', ([args, states]) => {
    const input = micc(['compile', TRIANGLE, ...args]).stdout;
    expect(micc(['explore', '-', '--json'], { input }).json()).toMatchObject({ states, dead: 3 });
  });

  test('takes a bound as part of the question, and a limit as a failure', () => {
    const cut = micc(['explore', 'examples/endless.mic', '--depth', '3']);
    expect(cut).toMatchObject({ status: 0, stdout: expect.stringContaining('proves nothing') });
    const limited = micc(['explore', 'examples/ring.mic', '--max-states', '10', '--json']);
    expect(limited).toMatchObject({ status: 3, stderr: expect.stringContaining('--max-states') });
    expect(limited.json()).toMatchObject({ states: 10, complete: false, mayDiverge: 'unknown' });
  });

  test("tells the trace of a process's PNML in the terms of the process", () => {
    const input = micc(['compile', 'examples/crossed.pi']).stdout;
    expect(micc(['explore', '-'], { input }).stdout).toContain(
      '1. Alice[1] → Bob[1]: hello!(), line 2, meets hello?(), line 3',
    );
  });

  test('gives the outcomes of a process, from a pipe too', () => {
    const { outcomes } = micc(['explore', '-', '--json'], {
      input: readFileSync('examples/choice.pi'),
    }).json();
    expect(outcomes).toEqual([[], ['left!()'], ['right!()']]);
  });
});

test('run repeats for a seed, and differs between seeds', () => {
  const trace = (seed) =>
    micc(['run', 'examples/ring.mic', '-D', 'n=30', '--seed', seed, '--json']).json().trace;
  const first = trace('1');
  expect(trace('1')).toEqual(first);
  expect(trace('2')).not.toEqual(first);
});

test('the witnesses of verify replay', () => {
  const { witnesses, ...verdicts } = micc(['verify', 'examples/broken-circle.mic', '--json']).json();
  expect(verdicts).toMatchObject({ mayTerminate: 'yes', mayDiverge: 'yes' });
  const replayed = micc(['replay', 'examples/broken-circle.mic', '-'], {
    input: witnesses.terminate.join('\n'),
  });
  expect(replayed).toMatchObject({ status: 0, stdout: expect.stringContaining(witnesses.terminate[0]) });
});

describe('compare', () => {
  test('checks given files, and fails with a trace when one is damaged', () => {
    const pnml = micc(['compile', TRIANGLE]).stdout;
    const cham = micc(['compile', TRIANGLE, '--to', 'cham']).stdout;
    const cwd = scratch({
      'a.mic': readFileSync(TRIANGLE),
      'a.pnml': pnml,
      'a.cham': cham,
      'b.pnml': pnml.replace(/<arc [^>]*\/>/, ''),
    });
    const sound = micc(['compare', 'a.mic', '--pnml', 'a.pnml', '--cham', 'a.cham', '--json'], { cwd });
    expect(sound.json()).toMatchObject({ agree: true, exhaustive: true });
    const damaged = micc(['compare', 'a.mic', '--pnml', 'b.pnml', '--json'], { cwd });
    expect(damaged.status).toBe(1);
    expect(damaged.json()).toMatchObject({
      agree: false,
      counterexample: { trace: [expect.any(String)], has: 'marriages Petri net' },
    });
  });

  test('has a row for the interpreter of a process', () => {
    const { agree, rows } = micc(['compare', 'examples/choice.pi', '--json']).json();
    expect(agree).toBe(true);
    expect(rows[0]).toMatchObject({ semantics: 'process', coverage: 'exhaustive' });
  });
});

test('compile writes the net and its properties, in the format that the extension names', () => {
  const folder = scratch();
  const { status } = micc([
    'compile',
    TRIANGLE,
    '-o',
    join(folder, 'a.pml'),
    '--properties',
    join(folder, 'a.xml'),
  ]);
  expect(status).toBe(0);
  expect(readFileSync(join(folder, 'a.pml'), 'utf8')).toContain('proctype');
  expect(readFileSync(join(folder, 'a.xml'), 'utf8')).toContain('<deadlock/>');
});

test.for([
  [['explore', 'missing.mic'], 'Cannot read missing.mic: there is no such file'],
  [['explore', 'examples'], 'it is a folder'],
  [['explore', TRIANGLE, '--depth', '-1'], 'whole number'],
  [['explore', TRIANGLE, '--semantics', 'other'], 'reduction, marriages, tokens'],
  [['explode', TRIANGLE], 'Did you mean explore?'],
  [['laws', 'out/triangle.pnml'], 'takes a net (.mic) or a process (.pi)'],
  [['verify', 'examples/choice.pi', '--epsilon'], '--epsilon applies to nets'],
  [['compile', TRIANGLE, '--to', 'cham', '--properties', 'a.xml'], '--properties goes with a Petri net'],
  [['compile', TRIANGLE, '-o', 'missing/a.pnml'], 'Cannot write missing/a.pnml'],
])('%j is refused in plain words', ([args, message]) => {
  const { status, stdout, stderr } = micc(args);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});
