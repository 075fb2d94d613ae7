// The work runs in a worker thread, so that the main thread is free for Ctrl-C and the progress bar.
// This is the worker's end of that arrangement. Run on its own, the worker simply has no listener.
import type { Monitor, Progress, StopReason } from '../index.js';
import { elapsed, trialGoesOn } from './trial.js';

export interface WorkerData {
  /** Set to 1 by Ctrl-C. */
  readonly interrupted: Int32Array;
}

export type WorkerMessage =
  | { readonly kind: 'progress'; readonly progress: Progress }
  /** The worker is about to print, and sets `cleared` waiting until the bar has gone. */
  | { readonly kind: 'clear'; readonly cleared: Int32Array }
  /** Text for a Windows console. */
  | { readonly kind: 'console'; readonly descriptor: number; readonly text: string }
  /** Standard output has begun. */
  | { readonly kind: 'printed' }
  /** A half-written file, to be removed if the worker dies. */
  | { readonly kind: 'temporary'; readonly path: string };

export interface Supervisor extends WorkerData {
  post(message: WorkerMessage): void;
}

const REPORT_EVERY_MS = 100;
let supervisor: Supervisor | undefined;
let interrupted: Int32Array = new Int32Array(1);
let nextReport = 1000;
let barShown = false;
let deadline = Infinity;

export function connect(listener: Supervisor | undefined): void {
  supervisor = listener;
  if (listener) interrupted = listener.interrupted;
}

export function isSupervised(): boolean {
  return supervisor !== undefined;
}

/** Gives false if nobody listens. */
export function post(message: WorkerMessage): boolean {
  supervisor?.post(message);
  return supervisor !== undefined;
}

/** Pass this to any long work. */
export const monitor: Monitor = (progress) => {
  const now = elapsed();
  if (now >= nextReport) {
    nextReport = now + REPORT_EVERY_MS;
    barShown = supervisor !== undefined;
    post({ kind: 'progress', progress });
  }
  return now < deadline && trialGoesOn(progress) && Atomics.load(interrupted, 0) === 0;
};

/** From so many seconds after the start, the monitor stops the work as Ctrl-C does. */
export function limitTime(seconds: number | undefined): void {
  deadline = 1000 * (seconds ?? Infinity);
}

export type Stop = StopReason | 'timeout';

/** The work cannot tell Ctrl-C from the end of its time. */
export function stopOf(stopped: StopReason | undefined): Stop | undefined {
  const isLate = elapsed() >= deadline && Atomics.load(interrupted, 0) === 0;
  return stopped === 'interrupted' && isLate ? 'timeout' : stopped;
}

export function clearProgress(): void {
  if (!barShown) return;
  barShown = false;
  nextReport = elapsed() + 1000;
  const cleared = new Int32Array(new SharedArrayBuffer(4));
  post({ kind: 'clear', cleared });
  Atomics.wait(cleared, 0, 0, 1000);
}
