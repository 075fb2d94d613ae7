import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { isomorphic } from '../../src/core/net/isomorphism.js';
import { parseNet } from '../../src/frontend/mic/parse-net.js';
import { caseText } from '../support/cases.js';
import { micc, scratch } from '../support/cli.js';

const TWO_GAMMAS = 'test/cases/two-gammas.mic';
const AMB = 'test/cases/amb.mic';

function expectRefusal(args: string[], message: string, options = {}) {
  const { status, stdout, stderr } = micc(args, options);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toContain(message);
}

describe('equiv', () => {
  const LEFT_WINS = 'net main(out, loser, left, right) { out = left  R: delta(loser; _; right) }';

  test('exits 0 for bisimilar machines, and prints the bounds', () => {
    const input = 'net main(p1, p2, p3) { p1 = p3  eps(p2) }';
    const { status, stdout } = micc(['equiv', TWO_GAMMAS, '-', '--offer', 'pq,2', '--visible-steps', '2'], {
      input,
    });
    expect(status).toBe(0);
    expect(stdout).toMatch(/2 visible steps, 2 guests.*\nStacks on offer: \(pq,2\),/);
    expect(stdout).toContain('Weakly bisimilar: yes, within these bounds');
  });

  test('exits 1 otherwise, with the simulation that holds and a play', () => {
    const result = micc(['equiv', AMB, '-', '--json', '--guests', '1'], { input: LEFT_WINS });
    expect(result.status).toBe(1);
    expect(result.json()).toMatchObject({
      bisimilar: false,
      leftSimulatesRight: true,
      rightSimulatesLeft: false,
      exhaustive: true,
      environment: { guests: 1, visibleSteps: 4 },
    });
    expect(result.json().counterexample.trace.at(-1)).toContain('B cannot match that');
  });

  test('exits 3 when it runs out of states', () => {
    const { status, stdout } = micc(['equiv', AMB, AMB, '--max-states', '500']);
    expect(status).toBe(3);
    expect(stdout).toMatch(/Weakly bisimilar: unknown: no difference in \d visible step.*--max-states/);
  });

  test('refuses nets with different free ports', () => {
    const input = 'net main(p1, p2, q) { gamma(p1; p2, q) }';
    expectRefusal(['equiv', TWO_GAMMAS, '-'], 'only the first has `p3`; only the second has `q`', { input });
  });
});

describe('the options of two nets', () => {
  const files = {
    'chain.mic': 'net main<n>(a, b) { a = w[0]  for i in 0..n { w[i] = w[i + 1] }  w[n] = b }',
    'plain.mic': 'net wire(a, b) { a = b }  net cut(a, b) { eps(a)  eps(b) }',
  };

  test('-D goes to the net that has the parameter, and must suit one of them', () => {
    const cwd = scratch(files);
    const input = files['chain.mic'];
    expect(micc(['equiv', 'plain.mic', '-', '--net', 'wire', '-D', 'n=3'], { cwd, input }).status).toBe(0);
    const args = ['equiv', 'chain.mic', 'plain.mic', '--other-net', 'wire', '-D', 'n=3'];
    expect(micc(args, { cwd }).status).toBe(0);
    expectRefusal([...args, '-D', 'm=1'], 'no parameter called `m`', { cwd });
  });

  test('a hint about the second net names its own flag', () => {
    const cwd = scratch(files);
    expectRefusal(['equiv', 'plain.mic', 'plain.mic', '--net', 'wire'], 'with --other-net', { cwd });
  });
});

describe('compose', () => {
  const files = { 'g.mic': 'net one(x, p1, p2) { gamma(x; p1, p2) }  net two(y, p3) { gamma(y; _, p3) }' };
  const args = ['compose', 'g.mic', 'g.mic', '--net', 'one', '--other-net', 'two', '-o', 'out.mic'];

  test('writes the composition', () => {
    const cwd = scratch(files);
    expect(micc([...args, '--link', 'x=y'], { cwd }).status).toBe(0);
    const written = parseNet(readFileSync(join(cwd, 'out.mic'), 'utf8'));
    expect(isomorphic(written, parseNet(caseText('two-gammas')))).toBe(true);
  });

  test('warns that processes cannot meet', () => {
    const cwd = scratch({ 'send.pi': 'main = a!()', 'receive.pi': 'main = a?()' });
    expect(micc(['compose', 'send.pi', 'receive.pi'], { cwd }).stderr).toContain('the two cannot meet');
  });

  test('writes nothing if a link is wrong', () => {
    const cwd = scratch(files);
    expectRefusal([...args, '--link', 'x=z'], 'no `z` on the right', { cwd });
    expect(existsSync(join(cwd, 'out.mic'))).toBe(false);
  });
});

describe('run --input', () => {
  test('shows the path of each token', () => {
    const { status, json } = micc(['run', TWO_GAMMAS, '--input', 'p1:q,p', '--input', 'p2:,', '--json']);
    expect(status).toBe(0);
    expect(json().tokens).toMatchObject([
      {
        path: [{ wire: 'x', stacks: 'qp,p' }, { wire: 'p3' }],
        end: 'out',
        output: { port: 'p3', stacks: 'q,p' },
      },
      { end: 'faces-eps' },
    ]);
  });

  test.each([
    ['p4:,', 'no free port `p4`'],
    ['p1:1,', 'the γ-stack holds only p and q'],
  ])('refuses %s', (input, message) => expectRefusal(['run', TWO_GAMMAS, '--input', input], message));
});

describe('laws', () => {
  test('has a line for each law', () => {
    const { status, stdout } = micc(['laws', TWO_GAMMAS]);
    expect(status).toBe(0);
    expect(stdout).toContain('3 visible steps, 1 guest');
    expect(stdout.match(/^\w+ +(holds|nothing to check) +exhaustive/gm)).toHaveLength(7);
  });

  test('is not exhaustive when a bound holds a step back', () => {
    const { status, json } = micc(['laws', 'test/cases/endless.mic', '--depth', '2', '--json']);
    expect(status).toBe(0);
    expect(json()).toMatchObject({ agree: true, exhaustive: false, environment: { visibleSteps: 3 } });
  });

  test('prints the unfolding bound of a process', () => {
    const { stdout } = micc(['laws', '-', '--unfold', '2', '--law', 'adequacy'], { input: 'main = tau' });
    expect(stdout).toContain('seed 1, unfold 2,');
  });

  test('refuses an unknown law', () => expectRefusal(['laws', AMB, '--law', 'gravity'], 'The laws are'));
});
