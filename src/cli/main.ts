#!/usr/bin/env node
import { addressSpaceIsTight } from './memory.js';
import { loadProgram } from './warm-start.js';

/** glibc reserves 64 MB for each thread unless it is told otherwise, and it listens only at start-up. */
async function restartWithOneArena(): Promise<void> {
  const { spawn } = await import('node:child_process');
  const env = { ...process.env, MALLOC_ARENA_MAX: '1' };
  const child = spawn(process.execPath, [...process.execArgv, ...process.argv.slice(1)], {
    env,
    stdio: 'inherit',
  });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.on(signal, () => child.kill(signal));
  child.on('exit', (status, signal) => {
    process.exitCode = status ?? undefined;
    if (signal) process.removeAllListeners(signal).kill(process.pid, signal);
  });
}

/** These wait for Graphviz or write a large page, with no monitor that could end a trial. */
const NEVER_QUICK = ['draw', 'view'];
const TRIAL_MS = 100;

async function start(args: string[]): Promise<void> {
  // Without a listener, passing the limit on file size kills the process rather than failing the write.
  if (process.platform !== 'win32') process.on('SIGXFSZ', () => {});
  // The server needs the real streams, and ends when its client says so.
  if (args[0] === 'lsp') return loadProgram().run(args);
  const mayBeQuick = !NEVER_QUICK.includes(args[0]) && !args.includes('-');
  if (mayBeQuick && (await loadProgram().runIfQuick(args, TRIAL_MS))) return;
  await import('./supervisor.js');
}

if (process.env.MALLOC_ARENA_MAX === undefined && addressSpaceIsTight()) void restartWithOneArena();
else void start(process.argv.slice(2));
