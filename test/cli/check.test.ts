import { expect, test } from 'vitest';
import { caseText } from '../support/cases.js';
import { micc } from '../support/cli.js';

const check = (name, ...args) => micc(['check', '-', ...args], { input: caseText(name) });

test('it reports size, redexes and vicious circles', () => {
  const { status, stdout } = check('circle-broken');
  expect(status).toBe(0);
  expect(stdout.trimEnd().split('\n')).toEqual([
    '<stdin>: net main is well formed',
    '3 cells (2 δ, 1 γ, 0 ε), 12 wires, 9 free ports',
    '1 redex',
    '  join A[].1 B[].1',
    '1 vicious circle, fed by',
    '  A[].2',
  ]);
});

test('the text lists a few steps, and the JSON all', () => {
  expect(check('complete-6').stdout).toMatch(
    /15 redexes\n( {2}join .*\n){10} {2}and 5 more\nno vicious circle/,
  );
  expect(check('complete-6', '--json').json().steps).toHaveLength(15);
});

test('the ε rules make more redexes', () => {
  expect(check('tangle-2', '--json').json()).toMatchObject({ redexes: 2, silentRedexes: 0, gammas: 2 });
  expect(check('tangle-2', '--json', '--epsilon').json()).toMatchObject({ redexes: 4, silentRedexes: 1 });
});

test('a wrong net is bad input', () => {
  const { status, stdout, stderr } = micc(['check', '-'], { input: 'net main() { eps(lonely) }' });
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toContain('lonely');
});
