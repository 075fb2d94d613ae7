import { describe, expect, test } from 'vitest';
import { isomorphic } from '../../src/core/net/isomorphism.js';
import { parseNet } from '../../src/frontend/mic/parse-net.js';
import { printNet } from '../../src/frontend/mic/print-net.js';
import { caseText } from '../support/cases.js';
import { micc } from '../support/cli.js';
import { tree } from '../support/graphs.js';

const reduce = (name, ...args) => micc(['reduce', '-', ...args], { input: caseText(name) });

describe('one run', () => {
  test('the normal form goes to standard output, and the counts to standard error', () => {
    const { status, stdout, stderr } = reduce('two-gammas');
    expect(status).toBe(0);
    expect(isomorphic(parseNet(stdout), parseNet('net main(p1, p2, p3) {\n p1 = p3 \n eps(p2) }'))).toBe(
      true,
    );
    expect(stderr).toBe('A normal form, after 1 step (0 joins, 0 splits, 0 erases, 1 silent).\n');
  });

  test('the default depth does not apply, but a given one does', () => {
    const input = printNet(tree(9));
    expect(micc(['reduce', '-', '--json'], { input }).json()).toMatchObject({ normal: true, splits: 511 });
    const { status, stdout, stderr } = micc(['reduce', '-', '--depth', '8'], { input });
    expect(status).toBe(0);
    expect(stdout).toMatch(/^# Not a normal form/);
    expect(stderr).toContain('--depth 8 held a split back');
  });

  test('a vicious circle is no normal form', () => {
    const input = 'net main() {\n delta(feed; _; _) \n gamma(loop; loop, feed) }';
    expect(micc(['reduce', '-', '--json'], { input }).json()).toMatchObject({
      normal: false,
      vicious: true,
      complete: true,
    });
  });

  test('at --max-steps it prints the net so far, marked incomplete', () => {
    const { status, stdout, stderr } = reduce('tree-4', '--max-steps', '3');
    expect(status).toBe(3);
    expect(stdout).toMatch(/^# Incomplete/);
    expect([...parseNet(stdout).cells('delta')]).toHaveLength(4);
    expect(stderr).toContain('--max-steps');
  });

  test('a net that keeps growing is stopped, and not printed', () => {
    const { status, stdout, stderr } = reduce('endless', '--max-cells', '50000');
    expect({ status, stdout }).toEqual({ status: 3, stdout: '' });
    expect(stderr).toMatch(/--max-cells[^]*too many to print/);
  });
});

describe('--all', () => {
  test('it prints each normal form once', () => {
    const forms = reduce('ring-8', '--all', '--json').json().normalForms;
    expect(forms.map((text) => [...parseNet(text).cells('delta')].length).sort()).toEqual([0, 2]);
    expect(reduce('triangle', '--all').stdout.match(/^# Normal form \d of 3$/gm)).toHaveLength(3);
  });

  test('it says what else it met', () => {
    const { status, stderr } = reduce('tangle-2', '--all', '--depth', '2');
    expect(status).toBe(0);
    expect(stderr).toMatch(/^7 normal forms.*\n.*--depth 2 held a split back.*\n.*vicious circle/);
  });

  test('at --max-states it is incomplete', () => {
    const result = reduce('grid-3x3', '--all', '--max-states', '5', '--json');
    expect(result.status).toBe(3);
    expect(result.json()).toMatchObject({ complete: false, stopped: 'max-states' });
  });

  test('the options of a single run are refused', () => {
    expect(reduce('amb', '--all', '--seed', '2').status).toBe(2);
  });
});
