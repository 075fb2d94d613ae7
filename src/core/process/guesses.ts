// Values in the future of a thread, which cannot know what it will receive.
import { MiccError } from '../../base/errors/errors.js';
import { evaluate } from './evaluate.js';
import type { Program } from './program.js';
import { wordsIn, type Expression, type Word } from './syntax.js';
import type { Name, Scope, Value } from './values.js';

export const UNKNOWN: Name = { root: '?', text: '_', index: '', free: false };

/** It is `UNKNOWN` if it depends on a variable that is. */
export function guessOf(program: Program, expression: Expression, scope: Scope): Value {
  const isKnown = wordsIn(expression).every(({ text }) => scope.get(text) !== UNKNOWN);
  return (isKnown ? attempt(() => evaluate(program, expression, scope)) : undefined) ?? UNKNOWN;
}

export function forget(names: readonly Word[], scope: Scope): Scope {
  return names.length === 0
    ? scope
    : new Map([...scope, ...names.map(({ text }) => [text, UNKNOWN] as const)]);
}

/** A branch that no run takes may hold an error. */
export function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof MiccError) return undefined;
    throw error;
  }
}
