// To start the worker takes longer than a small file does. So a command is first tried in the main thread, with its
// output held back. If it takes more than a moment, or needs what cannot be done twice, it starts again in the worker.
import { InterruptedError, type Progress } from '../index.js';

/** A search that gets this far seldom ends within the trial, and all that it does there is lost. */
const MOST_STATES = 1000;

export interface HeldText {
  readonly descriptor: number;
  readonly text: string;
}

interface Trial {
  readonly end: number;
  readonly held: HeldText[];
  hasFailed: boolean;
}

let trial: Trial | undefined;

/** Milliseconds since the process started. `performance` would have to be loaded first. */
export function elapsed(): number {
  return 1000 * process.uptime();
}

export function beginTrial(milliseconds: number): { readonly hasFailed: boolean } {
  trial = { end: elapsed() + milliseconds, held: [], hasFailed: false };
  return trial;
}

export function endTrial(): readonly HeldText[] {
  const held = trial?.held ?? [];
  trial = undefined;
  return held;
}

/** False once a trial has run out of time, or has met a search that is not small. */
export function trialGoesOn({ unit, done }: Progress): boolean {
  if (trial && (elapsed() > trial.end || (unit === 'states' && done > MOST_STATES))) trial.hasFailed = true;
  return !trial?.hasFailed;
}

/** For what cannot be done twice, such as to read a pipe. */
export function refuseInTrial(): void {
  if (!trial) return;
  trial.hasFailed = true;
  throw new InterruptedError();
}

/** What a failed trial has found is incomplete, and must not reach a file. */
export function refuseInFailedTrial(): void {
  if (trial?.hasFailed) throw new InterruptedError();
}

/** Whether there is a trial, which has taken the text. */
export function holdBack(text: HeldText): boolean {
  return trial?.held.push(text) !== undefined;
}
