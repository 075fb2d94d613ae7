// Expressions as .pi text, with the values that are known filled in.
import { MiccError } from '../../base/errors/errors.js';
import { evaluate, type Context } from './evaluate.js';
import { wordsIn, type Action, type Expression } from './syntax.js';
import { spell, type Bindings, type Speller, type Value } from './values.js';

/** How tightly each operator binds. A comparison is 3. */
const BINDING: Readonly<Record<string, number>> = {
  or: 1,
  and: 2,
  '++': 4,
  '+': 4,
  '-': 4,
  '*': 5,
  '/': 5,
  '%': 5,
  '[': 6,
};

export class ExpressionPrinter {
  /** The names that are `unknown` have no value yet. Nor have the shared variables. */
  constructor(
    private readonly context: Context,
    private readonly scope: Bindings,
    private readonly show: Speller = spell,
    private readonly unknown: ReadonlySet<string> = new Set(),
  ) {}

  /** Arithmetic on known values is worked out. A condition stays one, with its sides worked out. */
  print(expression: Expression, outer = 0): string {
    const tightness = expression.kind === 'operation' ? (BINDING[expression.operator] ?? 3) : Infinity;
    const value = tightness > 3 ? this.valueOf(expression) : undefined;
    if (value !== undefined) return this.show(value);
    if (expression.kind === 'application') {
      const operands = expression.operands.map((operand) => this.print(operand)).join(', ');
      return expression.operator === 'list' ? `[${operands}]` : `${expression.operator}(${operands})`;
    }
    if (expression.kind !== 'operation') return expression.word.text;
    const { operator, left, right, word } = expression;
    if (operator === '[') return `${this.print(left, tightness)}[${this.print(right)}]`;
    const text =
      word.text === 'not'
        ? `not (${this.print(left)})`
        : `${this.print(left, tightness)} ${operator} ${this.print(right, tightness + 1)}`;
    return tightness < outer ? `(${text})` : text;
  }

  /** `when c do x := e`, or `tau` for a step that touches no variable. */
  silentStep({ access, names }: Action): string {
    if (!access) return 'tau';
    const effects = [
      ...access.updates.map(({ target, value }) => `${this.print(target)} := ${this.print(value)}`),
      ...access.bound.map((value, at) => `let ${names[at].text} = ${this.print(value)}`),
    ];
    return [
      ...(access.guard ? [`when ${this.print(access.guard)}`] : []),
      ...(effects.length > 0 ? [`do ${effects.join(', ')}`] : []),
    ].join(' ');
  }

  /** Undefined too if it is at fault, which is an error only on a run that gets there. */
  private valueOf(expression: Expression): Value | undefined {
    const { context, scope, unknown } = this;
    const varies = (text: string): boolean =>
      unknown.has(text) || (scope.get(text) === undefined && context.stores?.has(text) === true);
    if (wordsIn(expression).some(({ text }) => varies(text))) return undefined;
    try {
      return evaluate(context, expression, scope);
    } catch (error) {
      if (error instanceof MiccError) return undefined;
      throw error;
    }
  }
}
