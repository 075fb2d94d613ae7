// What `micc reduce` prints alike for a net and for a program of agents.
import { count } from '../base/util/count.js';
import type { Reduction } from '../index.js';
import { print, warn, writeOutputs } from './output.js';

/** A run that is stopped may have grown to millions of cells, which nobody wants on a terminal. */
export const MOST_UNFINISHED_CELLS = 10_000;

/** Prints the net that a run has come to. */
export function printEnd(chunks: Iterable<string>, stopped: Reduction['stopped']): void {
  // After Ctrl-C a streamed output would give up.
  if (stopped) print('# Incomplete: steps remain.', [...chunks].join('').trimEnd());
  else writeOutputs({ path: undefined, chunks });
}

export function printNormalForms(texts: readonly string[], complete: boolean): void {
  const of = complete ? ` of ${texts.length}` : ' (incomplete: there may be more)';
  texts.forEach((text, index) =>
    print(`${index > 0 ? '\n' : ''}# Normal form ${index + 1}${of}`, text.trimEnd()),
  );
  warn(`${count(texts.length, 'normal form')} up to isomorphism${complete ? '' : ' so far'}.`);
}

export function whyStopped(stopped: NonNullable<Reduction['stopped']>): string {
  if (stopped === 'interrupted') return 'the run was interrupted.';
  if (stopped === 'memory') return 'the net outgrew the memory that there is.';
  const limit =
    stopped === 'max-steps' ? 'the run reached its limit of steps' : 'the net outgrew its limit of cells';
  return `${limit}, and may never stop. Raise --${stopped}, or ask micc verify.`;
}
