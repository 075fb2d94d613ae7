// What the expressions of a process come to.
import type { ErrorCode } from '../../base/errors/codes.js';
import { LimitError, type InputError } from '../../base/errors/errors.js';
import type { Source } from '../../base/errors/source.js';
import { count, grouped } from '../../base/util/count.js';
import { calculate } from '../integers.js';
import { unindexed, type Application, type Expression, type Operation, type Repetition } from './syntax.js';
import { contentsOf, faultAt, isList, isName, keyOf, spell } from './values.js';
import type { Bindings, List, Name, Store, Value } from './values.js';

/** What an expression needs of its program. */
export interface Context {
  readonly source: Source;
  readonly constants: ReadonlyMap<string, number>;
  readonly stores?: ReadonlyMap<string, Store>;
  /** The value of a cell. Only `when`, `do` and formulas have this. */
  readonly read?: (cell: string) => Value;
  /** Whether a queue's name stands for its messages, as in a formula, and not for its channel. */
  readonly opensQueues?: boolean;
}

/** The most values in a list, with those of the lists inside it. */
export const MAX_LIST = 1000;

export class ListTooLong extends LimitError {}

export function evaluate(context: Context, expression: Expression, scope: Bindings): Value {
  if (expression.kind === 'number') return expression.value;
  if (expression.kind === 'application') return apply(context, expression, scope);
  const store = context.read && storeOf(context, expression, scope);
  if (store) return readStore(context, store, unindexed(expression).indices, scope);
  if (expression.kind === 'operation') return operate(context, expression, scope);
  const { text } = expression.word;
  return scope.get(text) ?? context.constants.get(text) ?? { root: text, text, index: '', free: true };
}

export function holds(context: Context, condition: Expression, scope: Bindings): boolean {
  return evaluate(context, condition, scope) !== 0;
}

/** The store that `x` or `x[i]` reads, if it is one. */
export function storeOf(context: Context, expression: Expression, scope: Bindings): Store | undefined {
  const { kind, word } = unindexed(expression).root;
  const store = kind === 'name' && scope.get(word.text) === undefined && context.stores?.get(word.text);
  return store && (store.capacity === undefined || context.opensQueues) ? store : undefined;
}

/** The cell that the first of these indices pick from a family. */
export function cellAt(
  context: Context,
  store: Store,
  indices: readonly Expression[],
  scope: Bindings,
): string {
  const { word, sizes } = store;
  return indices
    .slice(0, sizes.length)
    .reduce(
      (cell, index, at) => `${cell}[${indexOf(context, index, sizes[at], `\`${cell}\``, scope)}]`,
      word.text,
    );
}

/** A family with too few indices reads as the list of its members. */
function readStore(context: Context, store: Store, indices: readonly Expression[], scope: Bindings): Value {
  const { sizes } = store;
  const gather = (cell: string, depth: number): Value =>
    depth >= sizes.length
      ? contentsOf(store, context.read?.(cell) as Value)
      : Array.from({ length: sizes[depth] }, (_, at) => gather(`${cell}[${at}]`, depth + 1));
  return indices
    .slice(sizes.length)
    .reduce(
      (list, index) => itemOf(context, asList(context, index, list), index, scope),
      gather(cellAt(context, store, indices, scope), indices.length),
    );
}

/** The queue that a channel is, if it is one. */
export function queueOf(context: Context, { root, index }: Name, where: Expression): Store | undefined {
  const store = context.stores?.get(root);
  if (store?.capacity === undefined) return undefined;
  const { sizes } = store;
  const indices = index === '' ? [] : index.slice(1, -1).split('][').map(Number);
  if (indices.length === sizes.length && indices.every((at, depth) => at >= 0 && at < sizes[depth]))
    return store;
  const hint = `It is declared as \`fifo ${root}${sizes.map((size) => `[${size}]`).join('')}\`, and indices start at 0.`;
  throw faultAt(context, where.word, 'index-out-of-range', `There is no queue \`${root}${index}\`.`, hint);
}

export function channelOf(context: Context, expression: Expression, scope: Bindings): Name {
  return asName(context, expression, evaluate(context, expression, scope));
}

/** The first value of a loop's variable, and how many it takes. */
export function rangeOf(
  context: Context,
  { from, to, inclusive }: Pick<Repetition, 'from' | 'to' | 'inclusive'>,
  scope: Bindings,
): { first: number; length: number } {
  const first = integerOf(context, from, scope);
  return { first, length: Math.max(0, integerOf(context, to, scope) - first + Number(inclusive)) };
}

export function integerOf(context: Context, expression: Expression, scope: Bindings): number {
  const value = evaluate(context, expression, scope);
  if (typeof value === 'number') return value;
  const hint = isList(value)
    ? 'Take an item with `xs[i]`, or join lists with `++`.'
    : value.free
      ? `If it is a constant, declare it: \`let ${value.text} = 3\`.`
      : 'Only `==` and `!=` apply to names.';
  throw mismatch(context, expression, value, 'not-an-integer', hint);
}

function asName(context: Context, expression: Expression, value: Value): Name {
  if (isName(value)) return value;
  const hint = `To pick a channel by a number, index a name: \`c[${isList(value) ? 'i' : value}]\`.`;
  throw mismatch(context, expression, value, 'not-a-name', hint);
}

export function asList(context: Context, expression: Expression, value: Value): List {
  if (isList(value)) return value;
  const queue = context.read && isName(value) && queueOf(context, value, expression);
  if (queue) return contentsOf(queue, context.read(spell(value))) as List;
  throw mismatch(
    context,
    expression,
    value,
    'not-a-list',
    'Write a list as `[a, b]`. Only `when` and `do` can look into a queue.',
  );
}

const NEEDED = { 'not-a-name': 'a name', 'not-an-integer': 'an integer', 'not-a-list': 'a list' };

function mismatch(
  context: Context,
  { word }: Expression,
  value: Value,
  code: keyof typeof NEEDED,
  hint: string,
): InputError {
  const found =
    typeof value === 'number' ? `integer ${value}` : `${isList(value) ? 'list' : 'name'} \`${spell(value)}\``;
  return faultAt(context, word, code, `This is the ${found}, where ${NEEDED[code]} is needed.`, hint);
}

export function indexOf(
  context: Context,
  index: Expression,
  size: number,
  what: string,
  scope: Bindings,
): number {
  const at = integerOf(context, index, scope);
  if (at >= 0 && at < size) return at;
  const message = `The index ${at} is out of range: ${what} has ${count(size, 'item')}.`;
  throw faultAt(context, index.word, 'index-out-of-range', message, 'Indices start at 0.');
}

function itemOf(context: Context, list: List, index: Expression, scope: Bindings): Value {
  return list[indexOf(context, index, list.length, 'the list', scope)];
}

function operate(context: Context, operation: Operation, scope: Bindings): Value {
  const { operator, left, right, word } = operation;
  switch (operator) {
    case 'and':
      return Number(holds(context, left, scope) && holds(context, right, scope));
    case 'or':
      return Number(holds(context, left, scope) || holds(context, right, scope));
    case '==':
    case '!=': {
      const equal = keyOf(evaluate(context, left, scope)) === keyOf(evaluate(context, right, scope));
      return Number(equal === (operator === '=='));
    }
    case '++': {
      const [front, back] = [left, right].map((side) =>
        asList(context, side, evaluate(context, side, scope)),
      );
      return bounded(context, operation, [...front, ...back]);
    }
    case '[': {
      const whole = evaluate(context, left, scope);
      if (isList(whole)) return itemOf(context, whole, right, scope);
      const [family, index] = [asName(context, left, whole), evaluate(context, right, scope)];
      if (typeof index === 'number' || (isName(index) && index.free))
        return { ...family, index: `${family.index}[${spell(index)}]` };
      const message = `This is the ${isList(index) ? 'list' : 'private name'} \`${spell(index)}\`, which cannot be an index.`;
      throw faultAt(context, right.word, 'not-an-integer', message, 'Index by an integer or a free name.');
    }
    default: {
      const result = calculate(operator, integerOf(context, left, scope), integerOf(context, right, scope));
      if (typeof result === 'number') return result;
      throw faultAt(context, word, result.code as ErrorCode, `${result.message}.`, result.hint);
    }
  }
}

function apply(context: Context, application: Application, scope: Bindings): Value {
  const { operator, operands, word } = application;
  const valueOf = (operand: Expression): Value => evaluate(context, operand, scope);
  if (operator === 'list') return bounded(context, application, operands.map(valueOf));
  const list = asList(context, operands[0], valueOf(operands[0]));
  if (operator === 'len') return list.length;
  if (operator === 'put') {
    const at = indexOf(context, operands[1], list.length, 'the list', scope);
    return bounded(context, application, list.with(at, valueOf(operands[2])));
  }
  if (list.length > 0) return operator === 'head' ? list[0] : list.slice(1);
  const message = `This takes the ${operator} of an empty list.`;
  throw faultAt(context, word, 'empty-list', message, 'Rule that case out with `len(xs) > 0 and …`.');
}

export function bounded({ source }: Context, { word }: Expression, list: List): List {
  if (sizeOf(list) <= MAX_LIST) return list;
  throw new ListTooLong({
    code: 'process-grows',
    message: `This list grows past the limit of ${grouped(MAX_LIST)} values.`,
    location: source.locate(word.start, word.end),
    hint: 'Bound it with a test of its `len`, or use a `fifo`.',
  });
}

function sizeOf(list: List): number {
  return list.reduce<number>((size, item) => size + 1 + (isList(item) ? sizeOf(item) : 0), 0);
}
