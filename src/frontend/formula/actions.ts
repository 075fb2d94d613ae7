// The actions of grammar/parts/question.ne. The constants of a model are known only once its whole file has been
// read, so each action gives a function that builds its part of the tree later.
import type { ErrorCode } from '../../base/errors/codes.js';
import type { Location } from '../../base/errors/diagnostic.js';
import { InputError } from '../../base/errors/errors.js';
import type { Source } from '../../base/errors/source.js';
import type { Token } from '../../base/parsing/lexer.js';
import { MAX_NESTING, nestingError } from '../../base/parsing/limits.js';
import { unlink, type Links } from '../../base/parsing/links.js';
import { nearName } from '../../base/util/suggest.js';
import * as tree from '../../core/formula.js';
import type { AtomName, Comparison, Formula, Question, Sum, TemporalOperator } from '../../core/formula.js';

export interface FormulaScope {
  readonly source: Source;
  /** The integers that a formula may call by name. */
  readonly constants: ReadonlyMap<string, number>;
  /** Collects the names of those that it does call. */
  readonly used?: Set<string>;
}

export type Later<Part> = (scope: FormulaScope) => Part;

/** A `property` line of a file. */
export interface PropertyLine {
  readonly kind: 'property';
  readonly name: Token;
  readonly question: Later<Question>;
}

/** The words of the language. None is reserved, but none can stand for a constant. */
export const FORMULA_WORDS =
  'EX AX EF AF EG AG not and or implies true false dead deadlock enabled count max'.split(' ');

export function property([, name, , question]: [Token, Token, Token, Later<Question>]): PropertyLine {
  return { kind: 'property', name, question };
}

export function bound([, sum]: [Token, Later<Sum>]): Later<Question> {
  return (scope) => ({ kind: 'max', sum: sum(scope) });
}

export function implication([links]: [Links<Later<Formula>>]): Later<Formula> {
  return (scope) =>
    joined(
      'or',
      built(links, scope).map((part, at, all) => (at < all.length - 1 ? tree.not(part) : part)),
    );
}

export function disjunction([links]: [Links<Later<Formula>>]): Later<Formula> {
  return (scope) => joined('or', built(links, scope));
}

export function conjunction([links]: [Links<Later<Formula>>]): Later<Formula> {
  return (scope) => joined('and', built(links, scope));
}

const depths = new WeakMap<Formula, number>();

export function unary([links, atom]: [Links<[Token]>, Later<Formula>]): Later<Formula> {
  return (scope) =>
    unlink(links).reduceRight((operand, [token]) => {
      const formula: Formula = { kind: token.text as 'not' | TemporalOperator, operand };
      if (depthOf(formula) > MAX_NESTING) throw nestingError(scope.source, token.offset);
      return formula;
    }, atom(scope));
}

function depthOf(formula: Formula): number {
  const depth =
    depths.get(formula) ??
    1 + tree.operandsOf(formula).reduce((most, part) => Math.max(most, depthOf(part)), 0);
  depths.set(formula, depth);
  return depth;
}

export function word([[{ text }]]: [[Token]]): Later<Formula> {
  return () =>
    text === 'dead' || text === 'deadlock' ? { kind: text } : text === 'true' ? tree.TRUE : tree.FALSE;
}

export function enabled([, , names]: [Token, Token, Links<Later<AtomName>>]): Later<Formula> {
  return (scope) => ({ kind: 'enabled', names: built(names, scope) });
}

export function comparison([left, [sign], right]: [Later<Sum>, [Token], Later<Sum>]): Later<Formula> {
  return (scope) => tree.compare(left(scope), sign.text as Comparison, right(scope));
}

export function until([[paths], , hold, , goal]: [
  [Token],
  Token,
  Later<Formula>,
  Token,
  Later<Formula>,
]): Later<Formula> {
  return (scope) => ({ kind: paths.text === 'E' ? 'EU' : 'AU', hold: hold(scope), goal: goal(scope) });
}

export function sum([links]: [Links<Later<Sum>>]): Later<Sum> {
  return (scope) => tree.added(built(links, scope));
}

export function firstNegated([minus, term]: [Token, Later<Sum>]): Links<Later<Sum>> {
  return linkNegated([null, minus, term]);
}

export function linkNegated([before, , term]: [Links<Later<Sum>>, Token, Later<Sum>]): Links<Later<Sum>> {
  return { before, item: (scope) => tree.scaled(term(scope), -1) };
}

export function product([first, rest]: [Later<Sum>, Links<[[Token], Later<Sum>]>]): Later<Sum> {
  return (scope) =>
    unlink(rest).reduce(
      (left, [[sign], factor]) => inRange(scope, sign, applied(scope, left, sign, factor(scope))),
      first(scope),
    );
}

function applied(scope: FormulaScope, left: Sum, sign: Token, right: Sum): Sum {
  if (sign.text === '*' && left.terms.length === 0) return tree.scaled(right, left.constant);
  if (sign.text === '*' && right.terms.length === 0) return tree.scaled(left, right.constant);
  if (left.terms.length + right.terms.length > 0) {
    fail(scope, sign, 'not-linear', 'Counts can only be added, subtracted, and multiplied by integers.');
  }
  if (right.constant === 0) fail(scope, sign, 'division-by-zero', 'This divides by zero.');
  const { constant } = left;
  const size = Math.abs(right.constant);
  return tree.constantSum(
    sign.text === '/' ? Math.floor(constant / right.constant) : ((constant % size) + size) % size,
  );
}

export function number([token]: [Token]): Later<Sum> {
  return (scope) => inRange(scope, token, tree.constantSum(Number(token.text)));
}

export function constant<Reject>([token]: [Token], _: unknown, reject: Reject): Later<Sum> | Reject {
  if (FORMULA_WORDS.includes(token.text)) return reject;
  return (scope) => {
    const value = scope.constants.get(token.value);
    scope.used?.add(token.value);
    if (value !== undefined) return inRange(scope, token, tree.constantSum(value));
    const near = nearName(token.value, scope.constants.keys());
    const hint = near ? `Did you mean \`${near}\`?` : `To count it, write \`count(${token.text})\`.`;
    return fail(scope, token, 'unknown-integer', `There is no constant \`${token.text}\`.`, hint);
  };
}

export function count([, , names]: [Token, Token, Links<Later<AtomName>>]): Later<Sum> {
  return (scope) => tree.countOf(built(names, scope));
}

export function quoted([token]: [Token]): Later<AtomName> {
  return (scope) => ({ text: token.value, location: locate(scope, token) });
}

export function path([first, links]: [
  Token,
  Links<[Token, Token] | [Token, Later<Sum>, Token]>,
]): Later<AtomName> {
  return (scope) => {
    const suffixes = unlink(links);
    const texts = suffixes.map(([opening, part]) => {
      if (typeof part !== 'function') return `/${part.value}`;
      const { constant, terms } = part(scope);
      if (terms.length > 0) fail(scope, opening, 'not-linear', 'An index cannot depend on a count.');
      return `[${constant}]`;
    });
    return {
      text: first.value + texts.join(''),
      location: locate(scope, first, suffixes.at(-1)?.at(-1) as Token),
    };
  };
}

function built<Part>(links: Links<Later<Part>>, scope: FormulaScope): Part[] {
  return unlink(links).map((part) => part(scope));
}

function joined(kind: 'and' | 'or', operands: Formula[]): Formula {
  return operands.length === 1 ? operands[0] : { kind, operands };
}

function inRange(scope: FormulaScope, token: Token, sum: Sum): Sum {
  const fits =
    Math.abs(sum.constant) <= tree.MAX_FORMULA_INTEGER &&
    sum.terms.every(({ weight }) => Math.abs(weight) <= tree.MAX_FORMULA_WEIGHT);
  const limits = `Integers go up to ${tree.MAX_FORMULA_INTEGER}, and the factor of a count up to ${tree.MAX_FORMULA_WEIGHT}.`;
  return fits ? sum : fail(scope, token, 'overflow', 'This is too large for a formula.', limits);
}

export function locate({ source }: FormulaScope, first: Token, last = first): Location {
  return source.locate(first.offset, last.offset + last.text.length);
}

function fail(scope: FormulaScope, token: Token, code: ErrorCode, message: string, hint?: string): never {
  throw new InputError({ code, message, hint, location: locate(scope, token) });
}
