// The arithmetic that a process's text has. Rules are guessed only from that, so that they say what its author said, and not
// what happens to be true of a few small numbers.
import { MiccError } from '../../base/errors/errors.js';
import type { Program } from '../../core/process/program.js';
import { evaluate } from '../../core/process/evaluate.js';
import {
  expressionsIn,
  expressionsOf,
  isAction,
  operandsOf,
  walk,
  wordsIn,
  type Expression,
} from '../../core/process/syntax.js';

export interface Idioms {
  /** Each `c` of an `x + c` or, negated, of an `x - c`. */
  readonly offsets: Set<number>;
  /** Each `c` of a `c - x`. */
  readonly mirrors: Set<number>;
  /** Each `c` of an `x % c`. */
  readonly moduli: Set<number>;
  /** Each `c` of an `x / y % c`, which takes a digit of `x`. */
  readonly bases: Set<number>;
  /** The operators that stand between two variables. */
  readonly pairs: Set<'+' | '-'>;
}

export function idiomsOf(program: Program): Idioms {
  const idioms: Idioms = {
    offsets: new Set(),
    mirrors: new Set(),
    moduli: new Set(),
    bases: new Set(),
    pairs: new Set(),
  };
  const valueOf = (expression: Expression): number | undefined => {
    if (!wordsIn(expression).every(({ text }) => program.constants.has(text))) return undefined;
    try {
      const value = evaluate(program, expression, new Map());
      return typeof value === 'number' ? value : undefined;
    } catch (error) {
      if (error instanceof MiccError) return undefined;
      throw error;
    }
  };
  const note = (expression: Expression): void => {
    operandsOf(expression).forEach(note);
    if (expression.kind !== 'operation') return;
    const { operator } = expression;
    const [left, right] = [valueOf(expression.left), valueOf(expression.right)];
    if (left !== undefined && right !== undefined) return;
    if (operator === '%' && right !== undefined && right > 0)
      idioms[
        expression.left.kind === 'operation' && expression.left.operator === '/' ? 'bases' : 'moduli'
      ].add(right);
    if (operator !== '+' && operator !== '-') return;
    if (right !== undefined) idioms.offsets.add(operator === '+' ? right : -right);
    else if (left !== undefined) idioms[operator === '+' ? 'offsets' : 'mirrors'].add(left);
    else idioms.pairs.add(operator);
  };
  for (const { body } of new Set([program.main, ...program.definitions.values()])) {
    walk(body, undefined, (term) => {
      [...expressionsOf(term), ...(isAction(term) && term.access ? expressionsIn(term.access) : [])].forEach(
        note,
      );
      return undefined;
    });
  }
  return idioms;
}
