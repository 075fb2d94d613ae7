// What the rules of grammar/pi.ne build. Each function takes the values of a rule's symbols, in order.
import type { Token } from '../../base/parsing/lexer.js';
import { unlink, type Links } from '../../base/parsing/links.js';
import type { Action, Call, Definition, Match, Nil, Term, Word } from '../../core/process/syntax.js';

/** A prefix or a match that still lacks its body. */
type Head = Omit<Action, 'body'> | Omit<Match, 'body'>;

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

export function list<Item>([items]: [Links<Item>]): Item[] {
  return unlink(items);
}

function wordOf({ value, text, offset }: Token): Word {
  return { text: value, start: offset, end: offset + text.length };
}

function wordsOf(tokens: Links<Token>): Word[] {
  return unlink(tokens).map(wordOf);
}

export function definition([, { word, names }, , body]: [Token, Call, Token, Deferred]): () => Definition {
  return () => ({ word, parameters: names, body: body() });
}

export function main([keyword, , body]: [Token, Token, Deferred]): () => Definition {
  return () => ({ word: wordOf(keyword), parameters: [], body: body() });
}

export function process([openings, last]: [Links<Opening>, ParallelList]): Deferred {
  return () => unlink(openings).reduceRight((body, open) => open(body), parallelOf(last));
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

export function match([bracket, one, , other]: Token[]): Head {
  return { kind: 'match', word: wordOf(bracket), names: [wordOf(one), wordOf(other)] };
}

export function nil([zero]: [Token]): Nil {
  return { kind: 'nil', word: wordOf(zero) };
}

export function lastPrefix([head]: [Head]): Term {
  return { ...head, body: { kind: 'nil', word: { ...head.word, text: '0' } } };
}

export function send([channel, , names]: [Token, Token, Links<Token>]): Head {
  return { kind: 'send', word: wordOf(channel), names: wordsOf(names) };
}

export function receive([channel, , names]: [Token, Token, Links<Token>]): Head {
  return { kind: 'receive', word: wordOf(channel), names: wordsOf(names) };
}

export function tau([keyword]: [Token]): Head {
  return { kind: 'tau', word: wordOf(keyword), names: [] };
}

export function call([name, names]: [Token, Links<Token>]): Call {
  return { kind: 'call', word: wordOf(name), names: wordsOf(names) };
}
