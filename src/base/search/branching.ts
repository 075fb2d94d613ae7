import { LimitError } from '../errors/errors.js';
import { grouped } from '../util/count.js';

const MOST_WORK = 1_000_000_000;

/** A state takes time in proportion to its size, so the successors of one are a lower bound on a search. */
export function checkBranching(steps: number, size: number, hint = 'Take a smaller instance.'): void {
  if (steps * size <= MOST_WORK) return;
  throw new LimitError({
    code: 'search-too-large',
    message: `One state has ${grouped(steps)} steps, and the states are too large to list so many one by one.`,
    hint,
    settings: ['maxStates'],
  });
}
