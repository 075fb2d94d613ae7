import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { micc, scratch } from '../support/cli.js';

const TRIANGLE = 'examples/triangle.mic';

describe('draw', () => {
  test('draws a counterexample as a sequence chart, and says so if no run shows the answer', () => {
    const ask = (formula: string) => micc(['draw', 'examples/peterson.pi', '--property', formula]);
    expect(ask('AG count(Critical) == 0').stdout).toMatch(/^<svg[^]*A counterexample to[^]*>Critical</);
    expect(ask('AG count(Critical) <= 1')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('No single run'),
    });
  });

  test.each(['examples/impatient.pi', 'examples/semaphore.mic', 'out/philosophers.pnml'])(
    'draws the witness that verify gives for %s',
    (file) => {
      const { witnesses } = micc(['verify', file, '--json']).json();
      const { diverge: trace = witnesses.terminate, loop = [] } = witnesses;
      const { stdout } = micc(['draw', file, '--trace', '-'], { input: JSON.stringify({ trace, loop }) });
      expect([stdout.match(/class="step"/g).length, stdout.includes('for ever')]).toEqual([
        trace.length + loop.length,
        loop.length > 0,
      ]);
    },
  );

  test("takes the format from the output's name", () => {
    const output = join(scratch(), 'states.dot');
    expect(micc(['draw', 'examples/choice.pi', '--states', '-o', output]).status).toBe(0);
    expect(readFileSync(output, 'utf8')).toMatch(/^digraph[^]*meets/);
  });

  test('tells a deadlock from a clean finish in the state graph of a process', () => {
    const input = 'main = tau.never?() + tau.tau.done!()';
    const { stdout } = micc(['draw', '-', '--states', '--format', 'dot'], { input });
    expect(stdout.match(/deadlock|finish|dead/g)).toEqual(['deadlock', 'finish']);
  });

  test('draws the Petri net of a model, and the same one from its PNML', () => {
    const input = micc(['compile', TRIANGLE]).stdout;
    const { stdout } = micc(['draw', TRIANGLE, '--petri']);
    expect(stdout).toContain('id="transition&#45;2"');
    expect(micc(['draw', '-'], { input }).stdout).toBe(stdout);
  });

  test('refuses a large net with status 3, says what to do, and writes nothing', () => {
    const output = join(scratch(), 'ring.svg');
    const { status, stderr } = micc(['draw', 'examples/ring.mic', '-D', 'n=1000', '-o', output]);
    expect([status, existsSync(output)]).toEqual([3, false]);
    expect(stderr).toMatch(/5,000 wires[^]*--format dot/);
    expect(micc(['draw', 'examples/ring.mic', '-D', 'n=1000', '--format', 'dot']).status).toBe(0);
  });

  test.each([
    [['-o', 'picture.png'], 'none of them'],
    [['--petri', '--states'], 'cannot be used with'],
  ])('refuses %s', (flags, cause) => {
    const cwd = scratch({ 'a.mic': 'net main() {}' });
    expect(micc(['draw', 'a.mic', ...flags], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(cause),
    });
  });
});

describe('view', () => {
  test('writes one page that may fetch nothing', () => {
    const { stdout } = micc(['view', '-'], { input: '# from a pipe\nmain = tau.0' });
    expect(stdout).toContain(`content="default-src 'none';`);
    expect(stdout).toContain('{"format":"pi","files":[{"name":"\\u003cstdin>","text":"# from a pipe');
  });

  test('writes a page in which to mend a file with errors, and never overwrites its source', () => {
    const cwd = scratch({ 'bad.mic': 'net main(x) {}', 'good.mic': 'net main() {}' });
    expect(micc(['view', 'bad.mic', '-o', 'page.html'], { cwd }).stderr).toMatch(/warning/);
    expect(existsSync(join(cwd, 'page.html'))).toBe(true);
    expect(micc(['view', 'good.mic', '-o', './good.mic'], { cwd }).status).toBe(2);
  });
});
