// Supervises the worker that does the work: Ctrl-C, the progress bar, and running out of memory.
import { rmSync, writeSync } from 'node:fs';
import { isatty } from 'node:tty';
import { Worker } from 'node:worker_threads';
import { renderDiagnostics } from '../index.js';
import type { WorkerData, WorkerMessage } from './channel.js';
import { isWindowsConsole, writeToConsole } from './console.js';
import { failureJson, wantsJson, type Failure } from './json-failure.js';
import { heapAllowance } from './memory.js';
import type { ProgressBar } from './progress-bar.js';
import { Status } from './status.js';

/** How long the worker has, after Ctrl-C, to say what it knows. */
const GRACE_MS = 1000;

const workerData: WorkerData = { interrupted: new Int32Array(new SharedArrayBuffer(4)) };
const worker = new Worker(new URL('./worker.js', import.meta.url), {
  argv: process.argv.slice(2),
  workerData,
  // The worker writes to the descriptors itself, so its streams need no piping.
  stdout: true,
  stderr: true,
  resourceLimits: { stackSizeMb: 8, codeRangeSizeMb: 64, maxOldGenerationSizeMb: heapAllowance() },
});
const temporaries: string[] = [];
let hasPrinted = false;
let bar: Promise<ProgressBar> | undefined;

worker.on('message', async (message: WorkerMessage) => {
  if (message.kind === 'console') writeToConsole(message.descriptor, message.text);
  if (message.kind === 'printed') hasPrinted = true;
  if (message.kind === 'temporary') temporaries.push(message.path);
  if (message.kind === 'progress' && isatty(2)) {
    bar ??= import('./progress-bar.js').then(({ ProgressBar }) => new ProgressBar());
    (await bar).show(message.progress);
  }
  if (message.kind === 'clear') {
    (await bar)?.clear();
    Atomics.store(message.cleared, 0, 1);
    Atomics.notify(message.cleared, 0);
  }
});

function write(descriptor: number, text: string): void {
  if (isWindowsConsole(descriptor)) writeToConsole(descriptor, text);
  else writeSync(descriptor, text);
}

async function cleanUp(status: Status, failure?: Failure): Promise<void> {
  (await bar)?.clear();
  for (const path of temporaries) {
    try {
      rmSync(path);
    } catch {
      // The worker has renamed or removed it.
    }
  }
  if (!failure) return;
  write(2, `${renderDiagnostics([failure])}\n`);
  if (wantsJson(process.argv.slice(2)) && !hasPrinted)
    write(1, `${JSON.stringify(failureJson(status, [failure]), null, 2)}\n`);
}

/** Dies of the signal itself, since `exit` would wait for a worker that is blocked on a read. */
async function abandon(signal: NodeJS.Signals): Promise<void> {
  await cleanUp(Status.interrupted, {
    code: 'interrupted',
    message: 'Interrupted: the work is incomplete.',
  }).catch(() => {});
  dieOf(signal);
}

function dieOf(signal: NodeJS.Signals): void {
  process.removeAllListeners(signal);
  process.kill(process.pid, signal);
}

// `timeout` and batch systems end a run with SIGTERM, and their users want the answers so far too.
let ending: NodeJS.Signals | undefined;
for (const signal of ['SIGINT', 'SIGTERM'] as const) {
  process.on(signal, () => {
    ending = signal;
    Atomics.store(workerData.interrupted, 0, 1);
    setTimeout(() => abandon(signal), GRACE_MS).unref();
  });
}
process.on('SIGHUP', abandon);

let failure: NodeJS.ErrnoException | undefined;
worker.on('error', (error) => (failure = error));
worker.on('exit', async (status) => {
  const outOfMemory = failure?.code === 'ERR_WORKER_OUT_OF_MEMORY';
  process.exitCode = outOfMemory ? Status.limit : status;
  if (outOfMemory) {
    const hint = 'Lower the bounds, or raise NODE_OPTIONS=--max-old-space-size=MB.';
    await cleanUp(Status.limit, { code: 'memory', message: 'micc ran out of memory.', hint });
  } else await cleanUp(Status.failed, failure && { code: 'bug', message: String(failure.stack) });
  if (ending === 'SIGTERM') dieOf(ending);
});
