import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { micc, scratch } from '../support/cli.js';

const PNML = 'out/triangle.pnml';
const CHAM = 'examples/cell.cham';

test.for([
  [['explore', PNML, '--epsilon', '--depth', '3'], '--epsilon and --depth have no effect'],
  [['explore', CHAM, '--epsilon', '--depth', '1'], 'warning: --epsilon has no effect'],
  [['compile', PNML, '--encoding', 'tokens'], '--encoding has no effect'],
  [['replay', PNML, '-', '--stack', '9'], '--stack has no effect'],
])('%j names the flags that do nothing', ([args, words]) => {
  expect(micc(args, { input: '' })).toMatchObject({ status: 0, stderr: expect.stringContaining(words) });
});

test('a PNML file that stops at a bound says so', () => {
  const input = micc(['compile', 'examples/endless.mic', '--depth', '2']).stdout;
  expect(micc(['explore', '-'], { input }).stdout).toContain('shows endless.mic only within the bounds');
  expect(micc(['explore', PNML]).stdout).not.toContain('bounds');
});

test('flags that apply draw no warning', () => {
  expect(micc(['explore', CHAM, '--depth', '1', '--max-states', '99']).stderr).toBe('');
});

test.for([
  [['compile', CHAM, '--to', 'mic'], 'Use --to pnml, --to maude or --to promela,'],
  [['compile', PNML, '--to', 'cham'], 'Use --to pnml or --to promela,'],
])('%j says what the file can become', ([args, words]) => {
  expect(micc(args)).toMatchObject({ status: 2, stderr: expect.stringContaining(words) });
});

test("the output's extension names the format in capitals too", () => {
  const output = join(scratch({}), 'NET.CHAM');
  micc(['compile', 'examples/triangle.mic', '-o', output]);
  expect(readFileSync(output, 'utf8')).toMatch(/^cham 1/);
});

test('compare does not pass over an inhibitor arc or a priority in a given net', () => {
  const pnml = micc(['compile', 'examples/amb.mic']).stdout;
  const [, place] = /<arc [^>]*source="(p\d+)" target="t0"/.exec(pnml);
  const edits = [
    pnml.replace('</page>', `<arc id="x" source="${place}" target="t0" type="inhibitor"/></page>`),
    pnml.replace('<transition id="t0">', '$&<priority><value>1</value></priority>'),
  ];
  for (const input of edits) {
    const { status, json } = micc(['compare', 'examples/amb.mic', '--pnml', '-', '--json'], { input });
    expect([status, json().agree]).toEqual([1, false]);
  }
});
