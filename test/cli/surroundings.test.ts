import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, test, type TestContext } from 'vitest';
import { MAIN, micc, scratch } from '../support/cli.js';
import { needTool } from '../support/outside.js';

const RING = resolve('examples/ring.mic');
/** Its 3.5 × 10^12 states keep a search busy for as long as a test needs. */
const ENDLESS_SEARCH = ['explore', RING, '-D', 'n=60', '--json', '--engine', 'explicit'];

function shell(script: string, cwd?: string) {
  const env = { ...process.env, NODE: process.execPath, MAIN, RING };
  return spawnSync('bash', ['-c', `micc() { "$NODE" "$MAIN" "$@"; }; ${script}`], {
    cwd,
    env,
    encoding: 'utf8',
  });
}

describe('output', () => {
  test('a closed pipe ends it quietly', () => {
    const { stdout, stderr } = shell('micc compile "$RING" -D n=5000 | head -c 5; echo " ${PIPESTATUS[0]}"');
    expect({ stdout, stderr }).toEqual({ stdout: '<?xml 0\n', stderr: '' });
  });

  test('a write that runs out of room leaves the old file, and nothing else', () => {
    const cwd = scratch({ 'ring.pnml': 'old' });
    const { status, stderr } = shell('ulimit -f 64; micc compile "$RING" -D n=5000 -o ring.pnml', cwd);
    expect(status).toBe(3);
    expect(stderr).toMatch(/^error: Cannot write ring.pnml: .*\n$/);
    expect(readdirSync(cwd)).toEqual(['ring.pnml']);
    expect(readFileSync(join(cwd, 'ring.pnml'), 'utf8')).toBe('old');
  });

  test('of two files, neither is written if one cannot be', () => {
    const cwd = scratch();
    expect(
      micc(['compile', RING, '-o', 'ring.pnml', '--properties', 'missing/ring.xml'], { cwd }).status,
    ).toBe(2);
    expect(readdirSync(cwd)).toEqual([]);
  });

  test('the source is never overwritten, under any name', () => {
    const text = readFileSync(RING, 'utf8');
    const cwd = scratch({ 'ring.mic': text });
    symlinkSync('ring.mic', join(cwd, 'link.txt'));
    for (const command of ['compile', 'draw']) {
      expect(micc([command, 'ring.mic', '-o', 'link.txt'], { cwd })).toMatchObject({
        status: 2,
        stderr: expect.stringContaining('overwrite'),
      });
    }
    expect(readFileSync(join(cwd, 'ring.mic'), 'utf8')).toBe(text);
  });
});

test('a heap that runs out gives a message and status 3', () => {
  const { status, stderr } = shell(
    'NODE_OPTIONS=--max-old-space-size=64 micc explore "$RING" -D n=60 --semantics tokens',
  );
  expect(status).toBe(3);
  expect(stderr).toMatch(/memory/);
  expect(stderr).not.toMatch(/^\s+at |FATAL/m);
});

test.for(['-v', '-d'])('under ulimit %s of 1 GB, a huge net is still refused in words', (limit) => {
  const { status, stderr } = shell(`ulimit ${limit} 1048576; micc compile "$RING" -D n=1000000000`);
  expect({ status, stderr }).toEqual({ status: 3, stderr: expect.stringContaining('--max-cells') });
});

/** Runs micc on a terminal, and presses Ctrl-C once its bar shows this. */
async function interrupted(context: TestContext, args: string[], progress: RegExp) {
  context.skip(process.platform !== 'linux', "skipped: it needs util-linux's script");
  const command = ['exec', process.execPath, MAIN, ...args].map((word) => `'${word}'`).join(' ');
  const terminal = spawn(needTool(context, 'script'), ['-qec', command, '/dev/null']);
  let screen = '';
  terminal.stdout.setEncoding('utf8').on('data', (text) => {
    const before = progress.test(screen);
    screen += text;
    if (!before && progress.test(screen)) terminal.stdin.write('\x03');
  });
  const [status] = await once(terminal, 'close');
  return { status, screen };
}

test('on a terminal long work shows a bar, and Ctrl-C gives what is known so far', async (context) => {
  const { status, screen } = await interrupted(context, ENDLESS_SEARCH, /[█░].* states/);
  expect(status).toBe(130);
  expect(screen).toMatch(/"states": \d{2,}.*"complete": false.*Incomplete: interrupted/s);
});

test('at Ctrl-C verify gives the answers that it has, and unknown for the rest', async (context) => {
  const formulas = ['EF count(V[0]) == 0', 'AG count(V[0]) <= 1'].flatMap((it) => ['--property', it]);
  const args = ['verify', RING, '-D', 'n=60', '--engine', 'explicit', ...formulas];
  const { status, screen } = await interrupted(context, args, /[█░] \d+,\d{3}.* states/);
  expect(status).toBe(130);
  expect(screen).toMatch(/== 0: yes.*<= 1: unknown.*Incomplete: interrupted/s);
});

test('piped, the same work prints no progress', () => {
  const { stderr } = micc([...ENDLESS_SEARCH, '--max-states', '3000000']);
  expect(stderr).toBe('Incomplete: the limit on states was reached. Raise it with --max-states.\n');
});
