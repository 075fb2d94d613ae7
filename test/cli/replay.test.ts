import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { isomorphic } from '../../src/core/net/isomorphism.js';
import { DEFAULT_SETTINGS } from '../../src/core/net/settings.js';
import { compilePetri } from '../../src/analysis/problem/petri.js';
import { writePnml } from '../../src/backend/pnml/write.js';
import { parseNet } from '../../src/frontend/mic/parse-net.js';
import { micc, scratch } from '../support/cli.js';
import { chain } from '../support/petri.js';
import { runSpin } from '../support/spin.js';

const AMB = 'examples/amb.mic';
const LEFT = 'join Amb[].1 L[].1';
const replay = (file: string, input: string | Uint8Array, ...options: string[]) =>
  micc(['replay', file, '-', ...options], { input });
const compiled = (source: string, encoding) =>
  compilePetri({ source, net: parseNet(readFileSync(source, 'utf8')), settings: DEFAULT_SETTINGS }, encoding);

test("tells verifypn's trace as steps, and prints the net that they lead to", () => {
  const { id } = compiled(AMB, 'marriages').transitions.find(({ name }) => name === LEFT);
  const { status, stdout } = replay(AMB, `Trace:\n<trace>\n<transition id="${id}" index="0"/>\n</trace>\n`);
  const [steps, ending, net] = stdout.split('\n\n');
  expect([status, steps, ending]).toEqual([
    0,
    `1 step:\n  1. ${LEFT}`,
    'It ends in a dead state: no step is possible.',
  ]);
  const expected =
    'net main(out, loser, left, right) { out = left\n delta(loser; _; right)\n eps(_)\n eps(_) }';
  expect(isomorphic(parseNet(net), parseNet(expected))).toBe(true);
});

test('a trace that names a move is of the tokens encoding', () => {
  const file = join(
    scratch({
      'n.mic': 'net main() { A: delta(a; _; _)\n B: delta(b; _; _)\n gamma(w; a, _)\n gamma(w; _, b) }',
    }),
    'n.mic',
  );
  const result = replay(file, Buffer.from('\uFEFFmove A[].1\r\n', 'utf16le'), '--json').json();
  expect(result).toMatchObject({ valid: true, encoding: 'tokens', steps: ['move A[].1'], dead: false });
  expect(result.enabled.sort()).toEqual(['move A[].1', 'move B[].1']);
});

test('a step that is not enabled is status 1, with its line and the reason', () => {
  const { status, stderr, json } = replay(AMB, `${LEFT}\n\njoin Amb[].2 R[].1\n`, '--json');
  expect(status).toBe(1);
  expect(stderr).toMatch(
    /<stdin>:3:1: error: Step 2.* not enabled.*'Amb\[\] unmarried'.*\n<stdin>:1:1: note/s,
  );
  expect(json()).toMatchObject({ valid: false, steps: [LEFT], failure: { step: 2, line: 3 } });
});

test('an unknown id is status 2, and recalls the options', () => {
  const { status, stdout, stderr } = replay(AMB, 't999\n');
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toContain('--encoding marriages --depth 8');
});

test('a transition that marks a vicious circle may be fired', () => {
  const { stdout } = replay('examples/broken-circle.mic', 'vicious A[].2\n');
  expect(stdout).toContain('It reaches a vicious circle.');
});

test('takes the JSON of a run', () => {
  const run = micc(['run', 'examples/gate.mic', '--json']);
  const result = replay('examples/gate.mic', run.stdout, '--json').json();
  expect(result).toMatchObject({ valid: true, dead: true, steps: run.json().trace });
});

test('a PNML file gives a marking', () => {
  const file = join(scratch({ 'n.pnml': writePnml(chain(2)) }), 'n.pnml');
  expect(replay(file, 't0\n').stdout).toBe(
    '1 step:\n  1. t0\n\nIt ends where 1 step is possible.\n\nThe marking:\n  p1: 1\n',
  );
});

test('a process is told in its own terms', () => {
  const file = join(scratch({ 'n.pi': 'main = new a, b in (a!().b?().0 | a?().0)' }), 'n.pi');
  const { witnesses } = micc(['explore', file, '--json']).json();
  const { stdout } = replay(file, witnesses.dead.join('\n'));
  expect(stdout).toMatch(/^1 step.*It ends in a deadlock\.\n.*\bb\b/s);
  expect(stdout).not.toMatch(/join|delta/);
});

test.for(['marriages', 'tokens'])(
  "Spin's trail in the %s encoding leads to a dead state",
  (encoding, context) => {
    const spin = runSpin(context, compiled('examples/gate.mic', encoding));
    for (const trail of [spin.trail(), spin.guidedSimulation()]) {
      const result = replay('examples/gate.mic', trail, '--encoding', encoding, '--json').json();
      expect(result).toMatchObject({ valid: true, dead: true, empty: false });
    }
  },
);

test('an empty trace is said to be empty', () => {
  expect(replay(AMB, '# nothing\n').stdout).toMatch(/^The trace is empty/);
  expect(replay(AMB, '<trace></trace>', '--json').json()).toMatchObject({ valid: true, empty: true });
});

test('takes the whole answer of verify, and the witness that is asked for', () => {
  const file = 'test/cases/faults/same-name-witness.pnml';
  const { stdout } = micc(['verify', file, '--json']);
  expect(replay(file, stdout, '--json').json()).toMatchObject({ dead: true, marking: { r: 1 } });
  expect(replay(file, stdout, '--witness', 'diverge').stdout).toContain(
    'Its loop of 2 steps comes back to the state where it began.',
  );
});

test('the ids of a folded process are told in its own terms', () => {
  const file = join(
    scratch({ 'n.pi': 'def P(a) = a!().P(a) + tau.b?()\nmain = new a in P(a) | !a?()' }),
    'n.pi',
  );
  const pnml = micc(['compile', file]).stdout;
  const id = /<transition id="(\w+)">\s*<name>\s*<text>[^<]*tau/.exec(pnml)[1];
  expect(replay(file, id).stdout).toMatch(/^1 step:.*tau.*It ends in a deadlock/s);
});
