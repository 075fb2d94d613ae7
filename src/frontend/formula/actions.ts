// The actions of grammar/parts/question.ne, but for those of values.
import type { Location } from '../../base/errors/diagnostic.js';
import { InputError } from '../../base/errors/errors.js';
import type { Token } from '../../base/parsing/lexer.js';
import { MAX_NESTING, nestingError } from '../../base/parsing/limits.js';
import { unlink, type Links } from '../../base/parsing/links.js';
import { grouped } from '../../base/util/count.js';
import * as tree from '../../core/formula.js';
import type { AtomName, MixedFormula, Question } from '../../core/formula.js';
import { FAILED } from '../../core/process/watch.js';
import { compared, fixed, spelled, sumOf, type Operand } from './operands.js';
import { built, fail, locate, startingAs, type FormulaScope, type Later } from './scope.js';

/** A `property` line of a file. */
export interface PropertyLine {
  readonly kind: 'property';
  readonly name: Token;
  readonly question: Later<Question>;
}

type Part = Later<MixedFormula>;

/** The most copies that quantifiers may make of a formula. */
const MAX_COPIES = 100_000;

export function property([, name, , question]: [Token, Token, Token, Later<Question>]): PropertyLine {
  return { kind: 'property', name, question };
}

export function question([formula]: [Part]): Later<Question> {
  return (scope) => {
    const whole = formula(scope);
    const asked = tree.questionOf(whole);
    if (asked) return asked;
    const { counts, actions } = tree.namesIn([whole as Question]);
    throw mixture([...actions, ...counts].find(({ location }) => location)?.location);
  };
}

export function bound([, sum]: [Token, Later<Operand>]): Later<Question> {
  return (scope) => ({ kind: 'max', sum: sumOf(scope, sum(scope)) });
}

/** Binary operators that group to the right. */
export function chain([first, rest]: [Part, Links<[[Token], Part]>]): Part {
  if (!rest) return first;
  return (scope) => {
    const links = unlink(rest);
    const parts = [first, ...links.map(([, part]) => part)].map((part) => part(scope));
    return parts.reduceRight((goal, hold, at) => {
      const [[token]] = links[at];
      return checked(scope, token, binary(token.text, hold, goal));
    });
  };
}

function binary(operator: string, hold: MixedFormula, goal: MixedFormula): MixedFormula {
  if (operator === 'iff') return tree.equivalent(hold, goal);
  if (operator !== 'leadsto') return { kind: operator as 'U' | 'W' | 'R', hold, goal };
  return { kind: 'G', operand: { kind: 'or', operands: [tree.not(hold), { kind: 'F', operand: goal }] } };
}

export function implication([links]: [Links<Part>]): Part {
  return (scope) =>
    joined(
      'or',
      built(links, scope).map((part, at, all) => (at < all.length - 1 ? tree.not(part) : part)),
    );
}

export function disjunction([links]: [Links<Part>]): Part {
  return (scope) => joined('or', built(links, scope));
}

export function conjunction([links]: [Links<Part>]): Part {
  return (scope) => joined('and', built(links, scope));
}

/** In `G - 1 <= x` and `X[0] == 1` the letter is a name. */
export function unary<Reject>(
  [links, atom]: [Links<[Token]>, Part],
  _: unknown,
  reject: Reject,
): Part | Reject {
  if (atom.continues && links?.item[0].text.length === 1) return reject;
  return (scope) =>
    unlink(links).reduceRight(
      (operand, [token]) => checked(scope, token, { kind: token.text as 'not', operand }),
      atom(scope),
    );
}

export function word([[token]]: [[Token]]): Part {
  const { text } = token;
  return (scope) => {
    if (text === 'dead' || text === 'deadlock') return { kind: text };
    if (text !== 'failed') return text === 'true' ? tree.TRUE : tree.FALSE;
    if (!scope.data) fail(scope, token, 'unknown-name', 'Only a process has assertions that can fail.');
    return tree.compare(tree.countOf([{ text: FAILED }]), '>=', tree.constantSum(1));
  };
}

export function step([[token], , names]: [[Token], Token, Links<Later<AtomName>>]): Part {
  return (scope) => ({ kind: token.text as 'enabled' | 'does', names: built(names, scope) });
}

export function comparison([left, [sign], right]: [Later<Operand>, [Token], Later<Operand>]): Part {
  return startingAs(left, (scope) => compared(scope, left(scope), sign, right(scope)));
}

export function until([[paths], , hold, , goal]: [[Token], Token, Part, Token, Part]): Part {
  return (scope) =>
    checked(scope, paths, { kind: paths.text === 'E' ? 'EU' : 'AU', hold: hold(scope), goal: goal(scope) });
}

export function quantified([[token], name, , from, [dots], to, , body]: [
  [Token],
  Token,
  Token,
  Later<Operand>,
  [Token],
  Later<Operand>,
  Token,
  Part,
]): Part {
  return (scope) => {
    const [first, end] = [from(scope), to(scope)].map(
      (operand) => sumOf(scope, { ...operand, expression: fixed(scope, operand, 'A range') }).constant,
    );
    const length = Math.max(0, end - first + Number(dots.text === '..='));
    const copies = (scope.copies ?? 1) * length;
    if (copies > MAX_COPIES)
      fail(scope, token, 'overflow', `This makes more than ${grouped(MAX_COPIES)} copies of a formula.`);
    const constants = new Map(scope.constants);
    const operands = Array.from({ length }, (_, at) =>
      body({ ...scope, copies, constants: constants.set(name.value, first + at) }),
    );
    return checked(scope, token, joined(token.text === 'forall' ? 'and' : 'or', operands));
  };
}

export function quoted([token]: [Token]): Later<AtomName> {
  return (scope) => ({ text: token.value, location: locate(scope, token) });
}

export function path([first, links]: [
  Token,
  Links<[Token, Token] | [Token, Later<Operand>, Token]>,
]): Later<AtomName> {
  return (scope) => {
    const suffixes = unlink(links);
    const texts = suffixes.map(([, part]) =>
      typeof part === 'function'
        ? `[${spelled(scope, fixed(scope, part(scope), 'An index'))}]`
        : `/${part.value}`,
    );
    return {
      text: first.value + texts.join(''),
      location: locate(scope, first, suffixes.at(-1)?.at(-1) as Token),
    };
  };
}

export function call([name, , operands, last]: [
  Token,
  Token,
  Links<Later<Operand>>,
  Token,
]): Later<AtomName> {
  return (scope) => {
    const texts = built(operands, { ...scope, inArguments: true }).map((operand) =>
      spelled(scope, fixed(scope, operand, 'An argument')),
    );
    return {
      text: `${name.value}(${texts.join(', ')})`,
      location: locate(scope, name, last),
      call: { definition: name.value, values: texts.map((text) => (text === '_' ? undefined : text)) },
    };
  };
}

function joined(kind: 'and' | 'or', operands: MixedFormula[]): MixedFormula {
  return operands.length === 1 ? operands[0] : { kind, operands };
}

function checked(scope: FormulaScope, token: Token, formula: MixedFormula): MixedFormula {
  const { size, depth, branching, linear } = tree.outlineOf(formula);
  if (depth > MAX_NESTING) throw nestingError(scope.source, token.offset);
  if (size > tree.MAX_FORMULA_SIZE)
    fail(scope, token, 'overflow', `This formula has more than ${grouped(tree.MAX_FORMULA_SIZE)} parts.`);
  if (branching && linear) throw mixture(locate(scope, token));
  return formula;
}

function mixture(location: Location | undefined): InputError {
  return new InputError({
    code: 'not-ctl',
    message: 'This mixes the path quantifiers of CTL with operators of LTL.',
    location,
    hint: 'Keep to CTL, as in `AG (f implies AF g)`, or to LTL, as in `G (f implies F g)`. Only LTL has `does`.',
  });
}
