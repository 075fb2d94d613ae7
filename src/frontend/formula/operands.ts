// The values in a formula. A comparison comes to a linear one of counts, and what it takes from the variables and queues
// of a process is counted too, as a *reading*: so no engine needs to know of data.
import type { Token } from '../../base/parsing/lexer.js';
import { MAX_NESTING, nestingError } from '../../base/parsing/limits.js';
import { unlink, type Links } from '../../base/parsing/links.js';
import { count as counted } from '../../base/util/count.js';
import { nearName } from '../../base/util/suggest.js';
import * as tree from '../../core/formula.js';
import type { AtomName, Comparison, Formula, Sum } from '../../core/formula.js';
import { cellAt, evaluate, holds, integerOf, storeOf, type Context } from '../../core/process/evaluate.js';
import { ExpressionPrinter } from '../../core/process/expression-text.js';
import {
  LIST_FUNCTIONS,
  operandsOf,
  unindexed,
  type Expression,
  type ListFunction,
  type Operation,
} from '../../core/process/syntax.js';
import { cellsOf, spell, type Scope } from '../../core/process/values.js';
import type { Reading } from '../../core/process/watch.js';
import { applied, combined, wordOf } from './expressions.js';
import { built, fail, FORMULA_WORDS, startingAs, type FormulaScope, type Later } from './scope.js';

/** It is an expression unless it has a count in it, and has a sum if it is arithmetic that is known to be linear. */
export interface Operand {
  readonly token: Token;
  readonly expression?: Expression;
  readonly sum?: Sum;
}

const NO_NAMES: Scope = new Map();
const CONTINUES = { continues: true };

export function number([token]: [Token]): Later<Operand> {
  return (scope) => integer(scope, token, Number(token.text));
}

export function name<Reject>([token]: [Token], _: unknown, reject: Reject): Later<Operand> | Reject {
  if (FORMULA_WORDS.includes(token.text) && token.text !== 'true' && token.text !== 'false') return reject;
  return (scope) => {
    const { constants, data } = scope;
    const value = constants.get(token.value);
    scope.used?.add(token.value);
    if (value !== undefined) return integer(scope, token, value);
    if (
      data?.stores.has(token.value) ||
      data?.actions.has(token.value) ||
      (scope.inArguments && token.text === '_')
    )
      return { token, expression: { kind: 'name', word: wordOf(token) } };
    const near = nearName(token.value, [
      ...constants.keys(),
      ...(data?.stores.keys() ?? []),
      ...(data?.actions ?? []),
    ]);
    const hint = /^[XFG]$/.test(token.text)
      ? `Put what follows the operator in brackets: \`${token.text} (…)\`.`
      : near
        ? `Did you mean \`${near}\`?`
        : `To count it, write \`count(${token.text})\`.`;
    return fail(
      scope,
      token,
      'unknown-integer',
      `There is no constant ${data?.stores.size ? 'or variable ' : ''}\`${token.text}\`.`,
      hint,
    );
  };
}

export function count([token, , names]: [Token, Token, Links<Later<AtomName>>]): Later<Operand> {
  return (scope) => ({ token, sum: tree.countOf(built(names, scope)) });
}

export function bracketed([, inner]: [Token, Later<Operand>]): Later<Operand> {
  return (scope) => inner(scope);
}

export function list([token, items]: [Token, Links<Later<Operand>>]): Later<Operand> {
  return startingAs(CONTINUES, (scope) => ({
    token,
    expression: applied(
      token,
      built(items, scope).map((item) => expressionOf(scope, item)),
    ),
  }));
}

export function application([[token], , operands]: [[Token], Token, Links<Later<Operand>>]): Later<Operand> {
  const wanted = LIST_FUNCTIONS[token.text as ListFunction];
  return (scope) =>
    unlink(operands).length === wanted
      ? list([token, operands])(scope)
      : fail(scope, token, 'wrong-argument-count', `\`${token.text}\` takes ${counted(wanted, 'value')}.`);
}

export function negative([minus, operand]: [Token, Later<Operand>]): Later<Operand> {
  return startingAs(CONTINUES, (scope) => operate(scope, integer(scope, minus, 0), minus, operand(scope)));
}

export function chain([first, rest]: [Later<Operand>, Links<[[Token], Later<Operand>]>]): Later<Operand> {
  if (!rest) return first;
  return startingAs(first, (scope) => {
    const parts = unlink(rest).map(([[sign], part]) => ({ sign, operand: part(scope) }));
    const start = first(scope);
    // A long sum of counts is put together in one go.
    if (!start.expression && parts.every(({ sign }) => sign.text === '+'))
      return {
        token: start.token,
        sum: tree.added([start, ...parts.map(({ operand }) => operand)].map((it) => sumOf(scope, it))),
      };
    return parts.reduce((left, { sign, operand }) => operate(scope, left, sign, operand), start);
  });
}

function operate(scope: FormulaScope, left: Operand, sign: Token, right: Operand): Operand {
  const expression =
    left.expression &&
    right.expression &&
    combined(sign, sign.text as Operation['operator'], left.expression, right.expression);
  if (expression && expression.height > MAX_NESTING) throw nestingError(scope.source, sign.offset);
  const [one, other] = [left, right].map(({ expression: side }) =>
    side?.kind === 'number' ? side.value : undefined,
  );
  const isArithmetic = sign.text !== '[' && sign.text !== '++';
  if (isArithmetic && one !== undefined && other !== undefined)
    return integer(scope, sign, calculate(scope, one, sign, other));
  const isLinear =
    sign.text === '+' || sign.text === '-' || (sign.text === '*' && (one ?? other) !== undefined);
  const { token } = left;
  if (expression && !(isLinear && isSimple(scope, left) && isSimple(scope, right)))
    return { token, expression };
  if (!isLinear)
    fail(scope, sign, 'not-linear', 'Counts can only be added, subtracted, and multiplied by integers.');
  const sum =
    sign.text === '*'
      ? tree.scaled(sumOf(scope, one === undefined ? left : right), (one ?? other) as number)
      : tree.added([sumOf(scope, left), tree.scaled(sumOf(scope, right), sign.text === '-' ? -1 : 1)]);
  return { token, expression, sum: inRange(scope, sign, sum) };
}

function calculate(scope: FormulaScope, left: number, sign: Token, right: number): number {
  if (sign.text === '+' || sign.text === '-') return sign.text === '+' ? left + right : left - right;
  if (sign.text === '*') return left * right + 0;
  if (right === 0) fail(scope, sign, 'division-by-zero', 'This divides by zero.');
  const size = Math.abs(right);
  return sign.text === '/' ? Math.floor(left / right) : ((left % size) + size) % size;
}

/** Cells are read one by one where that is exact, since a reading of several keeps them in one place of the net. */
export function compared(scope: FormulaScope, left: Operand, sign: Token, right: Operand): Formula {
  const comparison = sign.text as Comparison;
  if (
    left.expression &&
    right.expression &&
    (left.expression.kind !== 'number' || right.expression.kind !== 'number')
  ) {
    const whole = combined(sign, comparison, left.expression, right.expression);
    const { length } = cellsIn(scope, whole);
    if (length === 0) return holds(contextOf(scope), whole, NO_NAMES) ? tree.TRUE : tree.FALSE;
    if (length === 1 || !isSimple(scope, left) || !isSimple(scope, right))
      return tree.compare(readingOf(scope, 'condition', whole), '>=', tree.constantSum(1));
    if (['==', '!='].includes(comparison) && !left.sum && !right.sum)
      return tree.compare(
        readingOf(scope, 'identity', left.expression),
        comparison,
        readingOf(scope, 'identity', right.expression),
      );
  }
  return tree.compare(sumOf(scope, left), comparison, sumOf(scope, right));
}

export function sumOf(scope: FormulaScope, operand: Operand): Sum {
  if (operand.sum) return operand.sum;
  const expression = expressionOf(scope, operand);
  if (cellsIn(scope, expression).length > 0) return readingOf(scope, 'integer', expression);
  return tree.constantSum(integerOf(contextOf(scope), expression, NO_NAMES));
}

/** An index, an argument or the end of a range, which no state may change. */
export function fixed(scope: FormulaScope, operand: Operand, what: string): Expression {
  if (operand.expression && cellsIn(scope, operand.expression).length === 0) return operand.expression;
  return fail(
    scope,
    operand.token,
    'not-linear',
    `${what} cannot depend on a ${operand.expression ? 'variable' : 'count'}.`,
  );
}

export function spelled(scope: FormulaScope, expression: Expression): string {
  return spell(evaluate(contextOf(scope), expression, NO_NAMES));
}

/** Whether it is a sum, one cell, or the length of one. None of those can lack a value. */
function isSimple(scope: FormulaScope, { sum, expression }: Operand): boolean {
  if (sum || !expression) return true;
  const inner =
    expression.kind === 'application' && expression.operator === 'len' ? expression.operands[0] : expression;
  const { indices } = unindexed(inner);
  const store = storeOf(contextOf(scope), inner, NO_NAMES);
  return store?.sizes.length === indices.length && indices.every(({ kind }) => kind === 'number');
}

function cellsIn(scope: FormulaScope, whole: Expression): string[] {
  const context = contextOf(scope);
  const visit = (expression: Expression): string[] => {
    const store = storeOf(context, expression, NO_NAMES);
    if (!store) return operandsOf(expression).flatMap(visit);
    const { indices } = unindexed(expression);
    const read = indices.map(visit);
    const varying = read.findIndex(({ length }) => length > 0);
    const family = cellAt(context, store, varying < 0 ? indices : indices.slice(0, varying), NO_NAMES);
    return [
      ...cellsOf(store).filter((cell) => cell === family || cell.startsWith(`${family}[`)),
      ...read.flat(),
    ];
  };
  return [...new Set(visit(whole))];
}

function readingOf(scope: FormulaScope, as: Reading['as'], expression: Expression): Sum {
  const context = contextOf(scope);
  const printed = new ExpressionPrinter(context, NO_NAMES).print(expression);
  const reading = { as, expression, context, cells: cellsIn(scope, expression) };
  return tree.countOf([{ text: as === 'identity' ? `which ${printed}` : `(${printed})`, reading }]);
}

function contextOf({ source, data }: FormulaScope): Context {
  return { source, constants: new Map(), stores: data?.stores, opensQueues: true };
}

function expressionOf(scope: FormulaScope, { token, expression }: Operand): Expression {
  return (
    expression ??
    fail(scope, token, 'not-linear', 'Counts can only be added, subtracted, and multiplied by integers.')
  );
}

function integer(scope: FormulaScope, token: Token, value: number): Operand {
  const sum = inRange(scope, token, tree.constantSum(value));
  return { token, sum, expression: { kind: 'number', word: wordOf(token), value } };
}

function inRange(scope: FormulaScope, token: Token, sum: Sum): Sum {
  const limits = `Integers go up to ${tree.MAX_FORMULA_INTEGER}, and the factor of a count up to ${tree.MAX_FORMULA_WEIGHT}.`;
  return tree.isInRange(sum)
    ? sum
    : fail(scope, token, 'overflow', 'This is too large for a formula.', limits);
}
