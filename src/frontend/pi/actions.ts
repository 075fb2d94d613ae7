// What the rules of grammar/pi.ne build. Each function takes the values of a rule's symbols, in order.
import type { Token } from '../../base/parsing/lexer.js';
import { unlink, type Links } from '../../base/parsing/links.js';
import type {
  Action,
  Call,
  Conditional,
  Definition,
  Expression,
  Nil,
  Operation,
  Term,
  Word,
} from '../../core/process/syntax.js';
import type { PropertyLine } from '../formula/actions.js';

/** What a file is made of. */
export type Item =
  | { readonly kind: 'definition'; readonly definition: Definition }
  | { readonly kind: 'constant'; readonly word: Word; readonly value: Expression }
  | { readonly kind: 'open'; readonly names: readonly Word[] }
  | PropertyLine;

/** A prefix or a match that still lacks its body. */
type Head = Omit<Action, 'body'> | Omit<Conditional, 'body'>;

/** The sequences between `+`s, and those lists between `|`s. */
type ChoiceList = Links<Deferred>;
type ParallelList = Links<ChoiceList>;

/** A `new` and all that stands to its left: a term that lacks only the body of that `new`. */
type Opening = (body: Term) => Term;

/**
 * Earley parsing completes a process after each of its parts. Its term is built only on demand, once it is
 * known to have ended.
 */
type Deferred = () => Term;

function wordOf({ value, text, offset }: Token): Word {
  return { text: value, start: offset, end: offset + text.length };
}

function wordsOf(tokens: Links<Token>): Word[] {
  return unlink(tokens).map(wordOf);
}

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

export function property([line]: [PropertyLine]): () => Item {
  return () => line;
}

export function process([openings, last]: [Links<Opening>, ParallelList]): Deferred {
  return () => unlink(openings).reduceRight((body, wrap) => wrap(body), parallelOf(last));
}

export function opening([parallel, choice, heads, keyword, names]: [
  [ParallelList] | null,
  [ChoiceList] | null,
  Links<Head>,
  Token,
  Links<Token>,
]): Opening {
  return (body) => {
    const restriction = (): Term => ({ kind: 'new', word: wordOf(keyword), names: wordsOf(names), body });
    const item = { before: choice && choice[0], item: sequence([heads, restriction]) };
    return parallelOf({ before: parallel && parallel[0], item });
  };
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

export function sequence([heads, tail]: [Links<Head>, Term | Deferred]): Deferred {
  return () =>
    unlink(heads).reduceRight<Term>((body, head) => ({ ...head, body }), 'kind' in tail ? tail : tail());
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

export function repetition([keyword, name, , from, [dots], to, body]: [
  Token,
  Token,
  Token,
  Expression,
  [Token],
  Expression,
  Deferred,
]): Deferred {
  return () => ({
    kind: 'for',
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

export function lastPrefix([head]: [Head]): Term {
  return { ...head, body: { kind: 'nil', word: { ...head.word, text: '0' } } };
}

export function send([channel, , values]: [Expression, Token, Links<Expression>]): Head {
  return { kind: 'send', word: channel.word, channel, values: unlink(values), names: [], replicated: false };
}

export function receive([channel, , names]: [Expression, Token, Names]): Head {
  return {
    kind: 'receive',
    word: channel.word,
    channel,
    values: [],
    names: wordsOf(names),
    replicated: false,
  };
}

export function tau([keyword]: [Token]): Head {
  return { kind: 'tau', word: wordOf(keyword), values: [], names: [], replicated: false };
}

export function replicated([, action]: [Token, Omit<Action, 'body'>]): Head {
  return { ...action, replicated: true };
}

export function call([callee, values]: [Token, Links<Expression>]): Call {
  return { kind: 'call', word: wordOf(callee), values: unlink(values) };
}

export function name([token]: [Token]): Expression {
  return { kind: 'name', word: wordOf(token) };
}

export function literal([token]: [Token]): Expression {
  return { kind: 'number', word: wordOf(token), value: Number(token.text) };
}

export function operation([left, sign, right]: [Expression, Token, Expression]): Expression {
  return combined(sign, sign.text as Operation['operator'], left, right);
}

export function negation([keyword, condition]: [Token, Expression]): Expression {
  return combined(keyword, '==', condition, literal([{ ...keyword, text: '0' }]));
}

export function negative([minus, operand]: [Token, Expression]): Expression {
  return combined(minus, '-', literal([{ ...minus, text: '0' }]), operand);
}

/** An indexed name keeps the word of its family. */
function combined(
  sign: Token,
  operator: Operation['operator'],
  left: Expression,
  right: Expression,
): Operation {
  const heightOf = (operand: Expression): number => (operand.kind === 'operation' ? operand.height : 0);
  const word = operator === '[' ? left.word : wordOf(sign);
  return {
    kind: 'operation',
    word,
    operator,
    left,
    right,
    height: 1 + Math.max(heightOf(left), heightOf(right)),
  };
}
