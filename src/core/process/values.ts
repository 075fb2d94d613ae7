// What the expressions of a process come to.
import type { ErrorCode } from '../../base/errors/codes.js';
import { InputError } from '../../base/errors/errors.js';
import { calculate } from '../integers.js';
import type { Program } from './program.js';
import type { Expression, Operation, Repetition, Word } from './syntax.js';

export type Value = number | Name;

/** A channel, or a constant such as `yes`. It is also a family, whose members `a[2]` share its `root`. */
export interface Name {
  /** Equal exactly for the members of one family. */
  readonly root: string;
  /** The family's spelling. A private one is spelled as at its `new`. */
  readonly text: string;
  /** The indices as they are written, such as `[2][0]`. */
  readonly index: string;
  readonly free: boolean;
}

/** What an expression needs of its program. */
type Context = Pick<Program, 'source' | 'constants'>;

/** The values of the variables. */
export type Scope = ReadonlyMap<string, Value>;

/** The variables of a term that is on its way to its sums. They are only looked up, and so need not be copied. */
export type Bindings = Pick<Scope, 'get'>;

/** Some variables on top of others. */
export class NestedBindings {
  constructor(
    private readonly outer: Bindings,
    private readonly own: Scope,
  ) {}

  get(variable: string): Value | undefined {
    let value = this.own.get(variable);
    let { outer } = this;
    for (; value === undefined && outer instanceof NestedBindings; outer = outer.outer)
      value = outer.own.get(variable);
    return value ?? outer.get(variable);
  }
}

/** Equal exactly for equal values. */
export function keyOf(value: Value): string {
  return typeof value === 'number' ? String(value) : value.root + value.index;
}

export function spell(value: Value): string {
  return typeof value === 'number' ? String(value) : value.text + value.index;
}

/** A name that a `new` makes, with a root that no other has. It is told from a free name of the same spelling. */
export function privateName({ free }: Program, { text }: Word, identity: string): Name {
  return { root: `#${identity};`, text: free.has(text) ? `${text}#2` : text, index: '', free: false };
}

export function evaluate(program: Context, expression: Expression, scope: Bindings): Value {
  if (expression.kind === 'number') return expression.value;
  if (expression.kind === 'operation') return operate(program, expression, scope);
  const { text } = expression.word;
  return scope.get(text) ?? program.constants.get(text) ?? { root: text, text, index: '', free: true };
}

export function holds(program: Context, condition: Expression, scope: Bindings): boolean {
  return evaluate(program, condition, scope) !== 0;
}

export function channelOf(program: Context, expression: Expression, scope: Bindings): Name {
  const value = evaluate(program, expression, scope);
  if (typeof value !== 'number') return value;
  const hint = `To pick a channel by a number, index a name: \`c[${value}]\`.`;
  throw faultAt(
    program,
    expression.word,
    'not-a-name',
    `This is the integer ${value}, where a name is needed.`,
    hint,
  );
}

/** The first value of a loop's variable, and how many it takes. */
export function rangeOf(
  program: Context,
  { from, to, inclusive }: Repetition,
  scope: Bindings,
): { first: number; length: number } {
  const first = integerOf(program, from, scope);
  return { first, length: Math.max(0, integerOf(program, to, scope) - first + Number(inclusive)) };
}

export function integerOf(program: Context, expression: Expression, scope: Bindings): number {
  const value = evaluate(program, expression, scope);
  if (typeof value === 'number') return value;
  const hint = value.free
    ? `If it is a constant, declare it: \`let ${value.text} = 3\`.`
    : 'Only `==` and `!=` apply to names.';
  throw faultAt(
    program,
    expression.word,
    'not-an-integer',
    `This is the name \`${spell(value)}\`, where an integer is needed.`,
    hint,
  );
}

function operate(program: Context, { operator, left, right, word }: Operation, scope: Bindings): Value {
  switch (operator) {
    case 'and':
      return Number(holds(program, left, scope) && holds(program, right, scope));
    case 'or':
      return Number(holds(program, left, scope) || holds(program, right, scope));
    case '==':
    case '!=': {
      const equal = keyOf(evaluate(program, left, scope)) === keyOf(evaluate(program, right, scope));
      return Number(equal === (operator === '=='));
    }
    case '[': {
      const [family, index] = [channelOf(program, left, scope), evaluate(program, right, scope)];
      if (typeof index === 'number' || index.free)
        return { ...family, index: `${family.index}[${spell(index)}]` };
      const message = `This is the private name \`${spell(index)}\`, which cannot be an index.`;
      throw faultAt(program, right.word, 'not-an-integer', message, 'Index by an integer or a free name.');
    }
    default: {
      const result = calculate(operator, integerOf(program, left, scope), integerOf(program, right, scope));
      if (typeof result === 'number') return result;
      throw faultAt(program, word, result.code as ErrorCode, `${result.message}.`, result.hint);
    }
  }
}

/** An error that shows only when the process runs. */
export function faultAt(
  { source }: Context,
  { start, end }: Word,
  code: ErrorCode,
  message: string,
  hint: string,
): InputError {
  return new InputError({ code, message, hint, location: source.locate(start, end) });
}
