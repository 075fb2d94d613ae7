import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { checkProperties, compileProcess } from '../../src/index.js';
import { micc, scratch } from '../support/cli.js';

const CASES = 'test/cases/processes';
const LOOPS = { mayTerminate: 'no', mayDiverge: 'yes', mayDeadlock: 'no' };

describe('the examples', () => {
  const VERDICTS = [
    ['verify impatient.pi', 0, { mayDeadlock: 'yes' }],
    ['verify dining.pi', 0, { mayDeadlock: 'yes' }],
    ['verify dining.pi -D careful=1', 0, LOOPS],
    ['verify peterson.pi', 0, { ...LOOPS, properties: [{ id: 'mutex', answer: 'yes' }, { answer: 'yes' }] }],
    ['verify phones.pi', 0, { ...LOOPS, properties: [{ answer: 'yes' }] }],
    ['equiv alternating-bit.pi wire.pi', 0, { bisimilar: true }],
    ['equiv alternating-bit.pi wire.pi -D sloppy=1 --traces', 1, { bisimilar: false }],
    ['equiv scheduler.pi scheduler-spec.pi -D n=5', 0, { bisimilar: true }],
    ['equiv workshop.ccs workshop-spec.ccs', 0, { bisimilar: true }],
    ['equiv workshop.ccs workshop-spec.ccs --strong', 1, { bisimilar: false }],
  ];

  test.for(VERDICTS)('%s', ([command, status, answer]) => {
    const result = micc([...command.split(' '), '--json'], { cwd: 'examples' });
    expect(result).toMatchObject({ status, stderr: '' });
    expect(result.json()).toMatchObject(answer);
  });

  const PROTOCOLS = [
    ['filter', { n: 2 }, { broken: 1 }, 'mutex'],
    ['commit', { n: 2 }, { crashes: 1 }, 'decided'],
    ['go-back-n', { room: 1 }, { m: 2 }, 'in_order'],
    ['ring-election', { n: 3 }, { broken: 1 }, 'highest'],
    ['paxos', {}, { broken: 1 }, 'agreement'],
    ['treiber', {}, { cas: 1 }, 'linearizable'],
  ];

  test.for(PROTOCOLS)('%s.pi is right, and broken by a constant', ([name, size, flaw, failing]) => {
    const modelWith = (parameters) =>
      compileProcess(readFileSync(`examples/${name}.pi`, 'utf8'), { parameters });
    const [right, broken] = [modelWith(size), modelWith({ ...size, ...flaw })];
    const answers = (model, properties) =>
      checkProperties(model, properties, { engine: 'explicit' }).properties.map(({ answer }) => answer);
    expect(answers(right, right.properties)).toEqual(['yes', 'yes']);
    expect(
      answers(
        broken,
        broken.properties.filter(({ id }) => id === failing),
      ),
    ).toEqual(['no']);
  });

  test('a loop that is unfair says so, and --fair excludes it', () => {
    const input =
      'def Spin = tau.Spin def Done = 0 main = Spin | finish: tau.Done property ends = F count(Done) == 1';
    const { status, stdout } = micc(['verify', '-', '--property', 'ends'], { input });
    expect([status, stdout]).toEqual([
      1,
      expect.stringMatching(/always take a step: main at finish: tau\n.*--fair would exclude it/),
    ]);
    expect(micc(['verify', '-', '--fair', '--json'], { input }).json().properties).toMatchObject([
      { answer: 'yes', assumes: ['fair threads'] },
    ]);
  });

  test('all have a verdict, here or by their nets', () => {
    const tested =
      [...VERDICTS, ...PROTOCOLS].join() +
      readFileSync('test/frontend/translate/process/examples.test.ts', 'utf8');
    const untested = readdirSync('examples').filter(
      (file) => /\.(pi|ccs)$/.test(file) && !tested.includes(file.split('.')[0]),
    );
    expect(untested).toEqual([]);
  });

  test("Peterson's lock fails with its two writes swapped", () => {
    expect(micc(['verify', 'examples/peterson.pi', '-D', 'late=1'])).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('mutex: no'),
    });
  });
});

test.for([
  [[`${CASES}/ping-pong.pi`], 'ping-pong.pi (folded), process'],
  [[`${CASES}/ping-pong.pi`, '--unfold', '2'], 'ping-pong.pi (unfold 2), marriages'],
  [['examples/crossed.pi'], 'crossed.pi (unfold 3), marriages'],
  [['examples/crossed.pi', '--semantics', 'process'], 'crossed.pi (folded), process'],
])('explore %j says which way it went', ([args, heading]) => {
  expect(micc(['explore', ...args]).stdout.split('\n')[0]).toBe(heading);
});

describe('a process that grows', () => {
  const UNKNOWN = { mayTerminate: 'unknown', mayDeadlock: 'unknown' };

  test('in its messages is written as an unbounded net, with the place named', () => {
    const { status, stdout, stderr } = micc(['compile', `${CASES}/pile-up.pi`, '--to', 'pnml']);
    expect(status).toBe(0);
    expect(stdout).toContain('</pnml>');
    expect(stderr).toMatch(/warning: .*unbounded.*`Source\(log\) at log!\(\)`/);
    expect(micc(['verify', `${CASES}/pile-up.pi`, '--json']).json()).toMatchObject(LOOPS);
  });

  test('in its links is cut, with the threads named', () => {
    expect(micc(['verify', `${CASES}/growing-list.pi`]).stdout).toContain('threads of `Grow`');
    expect(micc(['verify', `${CASES}/growing-list.pi`, '--json']).json()).toMatchObject(UNKNOWN);
  });

  test('in an integer is cut, with the variable named, and a late deadlock is not denied', () => {
    const input = 'def C(n) = tau.if n == 5000 { new a in a?() } else { C(n + 1) }\nmain = C(0)';
    const args = ['verify', '-', '--max-clusters', '500'];
    expect(micc(args, { input }).stdout).toContain('`n` in `C`');
    expect(micc([...args, '--json'], { input }).json()).toMatchObject(UNKNOWN);
    expect(micc(['verify', '-', '--json'], { input }).json().mayDeadlock).toBe('yes');
  });
});

test('the state graph is written for mCRL2 and CADP', () => {
  const file = join(scratch(), 'wire.aut');
  expect(micc(['explore', 'examples/wire.pi', '-o', file]).status).toBe(0);
  expect(readFileSync(file, 'utf8')).toBe(
    'des (0,4,3)\n(0,"accept[0]?()",1)\n(0,"accept[1]?()",2)\n(1,"deliver[0]!()",0)\n(2,"deliver[1]!()",0)\n',
  );
});

describe('compare', () => {
  const compare = (...args: string[]) =>
    micc(['compare', `${CASES}/ping-pong.pi`, '--unfold', '1', '--json', ...args]);

  test('has rows for the process, its folded net and machine and its causal net', () => {
    const { agree, rows } = micc(['compare', `${CASES}/ping-pong.pi`, '--json']).json();
    expect(agree).toBe(true);
    expect(rows).toMatchObject([
      ...['process', 'folded Petri net', 'folded CHAM', 'causal Petri net'].map((semantics) => ({
        semantics,
        states: 2,
        coverage: 'exhaustive',
      })),
    ]);
  });

  test.for([
    ['pnml', /<arc [^>]*source="t1"[^>]*\/>/],
    ['cham', /^rule "b!\(\)".*\n( .*\n)*/m],
  ])('catches a damaged folded %s file', ([format, part]) => {
    const file = join(scratch(), `folded.${format}`);
    micc(['compile', `${CASES}/ping-pong.pi`, '-o', file]);
    expect(compare(`--${format}`, file).status).toBe(0);
    writeFileSync(file, readFileSync(file, 'utf8').replace(part, ''));
    const damaged = compare(`--${format}`, file);
    expect(damaged.status).toBe(1);
    expect(damaged.json().counterexample.trace.length).toBeGreaterThan(0);
  });
});
