// The integers of .mic and .pi files.
import type { Diagnostic } from '../base/errors/diagnostic.js';

export type Arithmetic = '+' | '-' | '*' | '/' | '%' | '^' | 'min' | 'max';

export type Comparator = '==' | '!=' | '<' | '<=' | '>' | '>=';

/** Why an operation has no result. The message lacks its full stop, so that it can be added to. */
export type IntegerFault = Pick<Diagnostic, 'code' | 'message'> & { readonly hint: string };

const RULE_OUT = 'Rule that case out with `if`.';

/** A comparison gives 1 or 0. */
export function calculate(
  operator: Arithmetic | Comparator,
  left: number,
  right: number,
): number | IntegerFault {
  if (right === 0 && (operator === '/' || operator === '%')) {
    return { code: 'division-by-zero', message: 'This divides by zero', hint: RULE_OUT };
  }
  if (right < 0 && operator === '^')
    return { code: 'negative-exponent', message: 'This exponent is negative', hint: RULE_OUT };
  const result = apply(operator, left, right);
  return Number.isSafeInteger(result)
    ? result
    : { code: 'overflow', message: 'This result is too large', hint: 'Stay below 2^53.' };
}

/** Division rounds down, so that `(i - 1) % n` wraps round a ring. */
function apply(operator: Arithmetic | Comparator, left: number, right: number): number {
  switch (operator) {
    case '+':
      return left + right;
    case '-':
      return left - right;
    case '*':
      return left * right;
    case '/':
      return Math.floor(left / right);
    case '%': {
      const remainder = left % right;
      return remainder !== 0 && remainder < 0 !== right < 0 ? remainder + right : remainder;
    }
    case '^':
      return left ** right;
    case 'min':
      return Math.min(left, right);
    case 'max':
      return Math.max(left, right);
    case '==':
      return Number(left === right);
    case '!=':
      return Number(left !== right);
    case '<':
      return Number(left < right);
    case '<=':
      return Number(left <= right);
    case '>':
      return Number(left > right);
    case '>=':
      return Number(left >= right);
  }
}
