import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const inRepository = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));

export const MAIN = resolve(process.env.MICC_MAIN ?? inRepository('dist/cli/main.js'));
const RUNS = Number(process.env.BENCH_RUNS ?? 3);
const TIMEOUT_SECONDS = 600;
/** A run this long varies too little to be worth repeating. */
const LONG_RUN_SECONDS = 2;

class TimeLimit extends Error {}

/** The folder that every program runs in. It is removed when the benchmark ends. */
const folder = mkdtempSync(join(tmpdir(), 'micc-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));

/** Throws if a program's standard output is not the right answer. */
export type Check = (stdout: string) => void;

/** The cost of a whole process, from its start to its exit. */
export interface Timing {
  /** Wall time, in the fastest run. */
  readonly seconds: number;
}

/** The cost of a whole micc process. */
export interface Cost extends Timing {
  /** Peak resident memory, in the run that took the most. */
  readonly peakBytes: number;
}

export function scratchPath(name: string): string {
  return join(folder, name);
}

export function scratchFile(name: string, text: string): string {
  writeFileSync(scratchPath(name), text);
  return scratchPath(name);
}

export function example(name: string): string {
  return inRepository(`examples/${name}`);
}

export function isInstalled(program: string): boolean {
  return (process.env.PATH ?? '').split(delimiter).some((directory) => existsSync(join(directory, program)));
}

/** Runs a program once, untimed, and gives its standard output. */
export function run(program: string, args: readonly string[]): string {
  return spawn(program, args).stdout;
}

export function runMicc(args: readonly string[]): string {
  return run(process.execPath, [MAIN, ...args]);
}

/** Times a program, and checks the answer of every run. */
export function time(program: string, args: readonly string[], check: Check, runs = RUNS): Timing {
  return repeat(program, args, check, runs);
}

/** The same for a peer that may take very long: nothing, if its first run is still going after `limit` seconds. */
export function timeWithin(
  limit: number,
  program: string,
  args: readonly string[],
  check: Check,
): Timing | undefined {
  try {
    const { seconds, stdout } = spawn(program, args, limit);
    check(stdout);
    const again = seconds < LONG_RUN_SECONDS ? repeat(program, args, check, RUNS - 1).seconds : Infinity;
    return { seconds: Math.min(seconds, again) };
  } catch (error) {
    if (error instanceof TimeLimit) return undefined;
    throw error;
  }
}

/** What a program has printed when it ends, or is ended after `limit` seconds. */
export function printedWithin(limit: number, program: string, args: readonly string[]): string {
  const { error, stdout, signal } = spawnWithin(limit, program, args);
  if (error && !signal) throw error;
  return stdout;
}

export function timeMicc(args: readonly string[], check: Check, runs = RUNS): Cost {
  const preload = ['--require', inRepository('bench/peak-memory.cjs')];
  return repeat(process.execPath, [...preload, MAIN, ...args], check, runs);
}

function repeat(program: string, args: readonly string[], check: Check, runs: number): Cost {
  const results = Array.from({ length: runs }, () => {
    const result = spawn(program, args);
    check(result.stdout);
    return result;
  });
  return {
    seconds: Math.min(...results.map((result) => result.seconds)),
    peakBytes: Math.max(...results.map((result) => result.peakBytes)),
  };
}

function spawn(program: string, args: readonly string[], limit = TIMEOUT_SECONDS): Cost & { stdout: string } {
  const start = performance.now();
  const { error, status, signal, stdout, stderr, output } = spawnWithin(limit, program, args);
  const seconds = (performance.now() - start) / 1000;
  if (error && seconds >= limit) throw new TimeLimit(`${[program, ...args].join(' ')}: over ${limit} s`);
  if (error || status !== 0) {
    const cause = error?.message ?? `it ended with ${signal ?? `status ${status}`}\n${stderr || stdout}`;
    throw new Error(`${[program, ...args].join(' ')}: ${cause}`);
  }
  return { stdout, seconds, peakBytes: 1024 * Number(output[3]) };
}

function spawnWithin(limit: number, program: string, args: readonly string[]): SpawnSyncReturns<string> {
  return spawnSync(program, args, {
    cwd: folder,
    // With this set, every Node process starts by reading certificates that micc never uses.
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined },
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    maxBuffer: 2 ** 30,
    timeout: 1000 * limit,
    killSignal: 'SIGKILL',
  });
}
