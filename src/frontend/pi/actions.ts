// What the rules of grammar/pi.ne build. Each function takes the values of a rule's symbols, in order.
import type { Token } from '../../base/parsing/lexer.js';
import { unlink, type Links } from '../../base/parsing/links.js';
import { LIST_FUNCTIONS } from '../../core/process/syntax.js';
import type {
  Assertion,
  Binding,
  Restriction,
  Call,
  Conditional,
  Definition,
  Expression,
  Nil,
  Term,
  Word,
} from '../../core/process/syntax.js';
import type { PropertyLine } from '../formula/actions.js';
import { combined, wordOf, wordsOf } from '../formula/expressions.js';
import type { Prefix } from './prefixes.js';

export * from './prefixes.js';
export { application, list, literal, name, negation, negative, operation } from '../formula/expressions.js';

/** What a file is made of. */
export type Item =
  | { readonly kind: 'definition'; readonly definition: Definition }
  | { readonly kind: 'constant'; readonly word: Word; readonly value: Expression }
  | { readonly kind: 'open'; readonly names: readonly Word[] }
  | {
      readonly kind: 'var' | 'fifo';
      readonly word: Word;
      readonly sizes: readonly Expression[];
      readonly value: Expression;
      readonly lossy?: boolean;
    }
  | { readonly kind: 'fair' | 'strong' | 'unfair'; readonly steps: readonly Expression[] }
  | PropertyLine;

/** A prefix, a match or an assertion that still lacks its body. */
type Head = Prefix | Omit<Conditional, 'body'> | Omit<Assertion, 'body'>;
type Binder = Omit<Restriction, 'body'> | Omit<Binding, 'body'>;
type Sizes = Links<[Token, Expression]>;

/** The sequences between `+`s, and those lists between `|`s. */
type ChoiceList = Links<Sequence>;
type ParallelList = Links<ChoiceList>;

/** A `new` and all that stands to its left: a term that lacks only the body of that `new`. */
type Opening = (body: Term) => Term;

/**
 * Earley parsing completes a process after each of its parts. Its term is built only on demand, once it is
 * known to have ended.
 */
type Deferred = () => Term;

/** In `do x := y + z` the `+` adds. So a sequence says whether it ends in a value, and whether it could be one. */
type Sequence = Deferred & { readonly endsInValue?: boolean; readonly readsAsValue?: boolean };

type Names = Links<Token>;

export function definition([idle, , name, parameters, , body]: [
  Token | null,
  Token,
  Token,
  Names,
  Token,
  Deferred,
]): () => Item {
  return () => ({
    kind: 'definition',
    definition: { word: wordOf(name), parameters: wordsOf(parameters), idle: idle !== null, body: body() },
  });
}

export function main([keyword, equals, body]: [Token, Token, Deferred]): () => Item {
  return definition([null, keyword, keyword, null, equals, body]);
}

export function constant([, name, , value]: [Token, Token, Token, Expression]): () => Item {
  return () => ({ kind: 'constant', word: wordOf(name), value });
}

export function open([, names]: [Token, Names]): () => Item {
  return () => ({ kind: 'open', names: wordsOf(names) });
}

export function variable([, name, sizes, , value]: [Token, Token, Sizes, Token, Expression]): () => Item {
  return () => ({ kind: 'var', word: wordOf(name), sizes: unlink(sizes).map(([, size]) => size), value });
}

export function queue([lossy, ...rest]: [Token | null, Token, Token, Sizes, Token, Expression]): () => Item {
  return () => ({ ...variable(rest)(), kind: 'fifo', lossy: lossy !== null }) as Item;
}

export function fairThreads(): () => Item {
  return () => ({ kind: 'fair', steps: [] });
}

export function fairSteps([[keyword], steps]: [[Token], Links<Expression>]): () => Item {
  return () => ({ kind: keyword.text as 'strong' | 'unfair', steps: unlink(steps) });
}

export function property([line]: [PropertyLine]): () => Item {
  return () => line;
}

export function process([openings, last]: [Links<Opening>, ParallelList]): Deferred {
  return () => unlink(openings).reduceRight((body, wrap) => wrap(body), parallelOf(last));
}

export function opening([parallel, choice, heads, binder]: [
  [ParallelList] | null,
  [ChoiceList] | null,
  Links<Head>,
  () => Binder,
]): Opening {
  return (body) => {
    const item = { before: choice && choice[0], item: sequence([heads, () => ({ ...binder(), body })]) };
    return parallelOf({ before: parallel && parallel[0], item });
  };
}

export function restriction([keyword, names]: [Token, Names]): () => Binder {
  return () => ({ kind: 'new', word: wordOf(keyword), names: wordsOf(names) });
}

export function binding([keyword, name, , value]: [Token, Token, Token, Expression]): () => Binder {
  return () => ({ kind: 'let', word: wordOf(keyword), names: [wordOf(name)], value });
}

export function nextBranch<Reject>(
  [before, , item]: [ChoiceList, Token, Sequence],
  _: unknown,
  reject: Reject,
): ChoiceList | Reject {
  return before?.item.endsInValue && item.readsAsValue ? reject : { before, item };
}

function parallelOf(choices: ParallelList): Term {
  const choiceOf = (sequences: ChoiceList): Term =>
    combine(
      'choice',
      unlink(sequences).map((build) => build()),
    );
  return combine('parallel', unlink(choices).map(choiceOf));
}

function combine(kind: 'choice' | 'parallel', parts: Term[]): Term {
  return parts.length === 1 ? parts[0] : { kind, word: parts[0].word, parts };
}

export function sequence([heads, tail]: [Links<Head>, Term | Deferred]): Sequence {
  const build = (): Term =>
    unlink(heads).reduceRight<Term>((body, head) => ({ ...head, body }), 'kind' in tail ? tail : tail());
  const isValue = (term: Term): boolean =>
    term.kind === 'nil' ||
    (term.kind === 'call' && (term.values.length === 0 || Object.hasOwn(LIST_FUNCTIONS, term.word.text)));
  return Object.assign(build, {
    endsInValue: 'access' in tail,
    readsAsValue: !heads && ('kind' in tail ? isValue(tail) : 'bracketed' in tail),
  });
}

export function bracketed([, inner]: [Token, Deferred]): Deferred {
  return Object.assign(() => inner(), { bracketed: true });
}

export function assertion([keyword, , condition]: [Token, Token, Expression]): Head {
  return { kind: 'assert', word: wordOf(keyword), condition };
}

export function match([bracket, one, [sign], other]: [Token, Expression, [Token], Expression]): Head {
  return {
    kind: 'if',
    word: wordOf(bracket),
    condition: combined(sign, sign.text === '!=' ? '!=' : '==', one, other),
  };
}

export function conditional([branches, last]: [
  Links<[Token, Expression, Deferred]>,
  [Token, Deferred] | null,
]): Deferred {
  return () =>
    unlink(branches).reduceRight<Term | undefined>(
      (otherwise, [keyword, condition, body]) => ({
        kind: 'if',
        word: wordOf(keyword),
        condition,
        body: body(),
        otherwise,
      }),
      last?.[1](),
    ) as Term;
}

export function repetition([[keyword], name, , from, [dots], to, body]: [
  [Token],
  Token,
  Token,
  Expression,
  [Token],
  Expression,
  Deferred,
]): Deferred {
  return () => ({
    kind: keyword.text as 'for' | 'choose',
    word: wordOf(keyword),
    names: [wordOf(name)],
    from,
    to,
    inclusive: dots.text === '..=',
    body: body(),
  });
}

export function nil([zero]: [Token]): Nil {
  return { kind: 'nil', word: wordOf(zero) };
}

/** With nothing after it, `do let x = 1` is a call of `do` and then a constant. */
export function lastPrefix<Reject>([head]: [Head], _: unknown, reject: Reject): Term | Reject {
  if (head.word.text === 'do' && 'access' in head && head.access?.updates.length === 0) return reject;
  return { ...head, body: { kind: 'nil', word: { ...head.word, text: '0' } } };
}

export function call([callee, values]: [Token, Links<Expression>]): Call {
  return { kind: 'call', word: wordOf(callee), values: unlink(values) };
}
