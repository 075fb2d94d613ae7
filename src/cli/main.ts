#!/usr/bin/env node
import { addressSpaceIsTight } from './memory.js';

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

if (process.env.MALLOC_ARENA_MAX === undefined && addressSpaceIsTight()) void restartWithOneArena();
else void import('./supervisor.js');
