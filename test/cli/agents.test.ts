import { expect, test } from 'vitest';
import { canonicalForm } from '../../src/core/net/isomorphism.js';
import { parseNet, parseProgram } from '../../src/frontend/mic/parse-net.js';
import { micc } from '../support/cli.js';
import { NUMBERS, PROGRAMS } from '../support/programs.js';

const file = (name: string) => `test/cases/rules/${name}.mic`;
const MISSING = { input: `${NUMBERS} agent Nil(p) net main(r) { Add(S(Nil()); Z(), r) }` };

test.each([
  ['reduce', '--all'],
  ['explore', '--semantics', 'rules'],
])('%s %s gives normal forms that read back', (command, ...flags) => {
  const { normalForms } = micc([command, file('merge'), ...flags, '--json']).json();
  const { forms } = PROGRAMS.find(({ name }) => name === 'merge');
  expect(normalForms.map((text) => canonicalForm(parseProgram(text).net)).sort()).toEqual(
    forms.map(canonicalForm).sort(),
  );
});

test('compile gives bare combinators', () => {
  const net = parseNet(micc(['compile', file('add'), '--to', 'mic', '--library']).stdout);
  expect([...net.cells('delta')].map((cell) => net.label(cell))).toContain('Copier_1');
});

test('a run by library is told in rules, and ends in a net of agents', () => {
  expect(micc(['run', file('add'), '--library']).stdout).toMatch(
    / 3\. Add >< Z, line 6\n[^]*r = S\(S\(S\(S\(Z\(\)\)\)\)\)/,
  );
});

test('a witness replays', () => {
  const { witnesses } = micc(['verify', file('amb'), '--json']).json();
  const { stdout } = micc(['replay', file('amb'), '-'], { input: JSON.stringify(witnesses.terminate) });
  expect(stdout).toMatch(/Amb >< [ZS], line[^]*a normal form[^]*win = /);
});

test('compare has a row for the rules', () => {
  const { agree, rows } = micc(['compare', file('amb'), '--json']).json();
  expect(agree).toBe(true);
  expect(rows[0]).toMatchObject({ semantics: 'rules', coverage: 'exhaustive', dead: 2 });
});

test.each(['explicit', 'symbolic'])('formulas count agents, with the %s engine', (engine) => {
  const formulas = [
    'AG count(Busy) + count(Free) <= 1',
    'max count(In)',
    'AG not enabled(Signal)',
    'EF count(Wait) == 0',
  ];
  const flags = formulas.flatMap((formula) => ['--property', formula]);
  const { properties } = micc(['verify', file('semaphore'), '--engine', engine, '--json', ...flags]).json();
  expect(properties.map(({ answer }) => answer)).toEqual(['yes', '2', 'no', 'yes']);
});

test('verify finds the loop that an unfolding would cut, unless that is asked for', () => {
  const verify = (...flags) => micc(['verify', 'examples/semaphore.mic', '--json', ...flags]).json();
  expect(verify()).toMatchObject({ semantics: 'rules', mayTerminate: 'no', mayDiverge: 'yes' });
  expect(verify('--unfold', '2')).toMatchObject({ semantics: 'marriages', mayDiverge: 'unknown' });
});

test('a counterexample that ends in a normal form shows it', () => {
  expect(micc(['verify', file('add'), '--property', 'AF count(Add) == 2'])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('r = S(S(S(S(Z()))))'),
  });
});

test('an agent without its brackets is not taken for a loose wire', () => {
  expect(() => parseProgram(`${NUMBERS} net main(r) { r = S(Z) }`)).toThrow('needs its brackets: `Z()`');
});

test('a missing rule is an error through the translation too, and check warns of it', () => {
  expect(micc(['verify', '-'], MISSING)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Add >< S, line 4'),
  });
  expect(micc(['check', '-'], MISSING)).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('warning: There is no rule'),
  });
});

test('a drawing shows agents by name', () => {
  expect(micc(['draw', 'examples/merge.mic']).stdout).toMatch(/>Merge<\/text>/);
});

test.each([
  ['compile', 'examples/endless.mic', '--depth', '1000000'],
  ['explore', 'examples/philosophers.mic', '-D', 'n=100000'],
  ['compile', '-'],
])('%s %s is refused at a limit', (...args) => {
  const input = 'net main() { delta(delta(_; _) for i in 0..20000; _...; _...) }';
  expect(micc(args, { input }).status).toBe(3);
});
