// What the rules for prefixes in grammar/pi.ne build.
import type { Token } from '../../base/parsing/lexer.js';
import { unlink, type Links } from '../../base/parsing/links.js';
import type { Action, Expression, Word } from '../../core/process/syntax.js';
import { wordOf, wordsOf } from '../formula/expressions.js';

/** One that still lacks its body. */
export type Prefix = Omit<Action, 'body'>;

/** `target := value`, or `let name = value`. */
type Update = { readonly value: Expression } & ({ readonly target: Expression } | { readonly name: Word });

export function send([channel, , values]: [Expression, Token, Links<Expression>]): Prefix {
  return { kind: 'send', word: channel.word, channel, values: unlink(values), names: [], replicated: false };
}

export function receive([channel, , names]: [Expression, Token, Links<Token>]): Prefix {
  return {
    kind: 'receive',
    word: channel.word,
    channel,
    values: [],
    names: wordsOf(names),
    replicated: false,
  };
}

export function tau([keyword]: [Token]): Prefix {
  return { kind: 'tau', word: wordOf(keyword), values: [], names: [], replicated: false };
}

export function guarded([keyword, guard, effects]: [
  Token,
  Expression | undefined,
  [Token, Links<Update>] | null,
]): Prefix {
  const all = unlink(effects && effects[1]);
  const readings = all.filter((update) => 'name' in update);
  const access = {
    guard,
    updates: all.filter((update) => 'target' in update),
    bound: readings.map(({ value }) => value),
  };
  return {
    kind: 'tau',
    word: wordOf(keyword),
    values: [],
    names: readings.map(({ name }) => name),
    replicated: false,
    access,
  };
}

export function unguarded([keyword, updates]: [Token, Links<Update>]): Prefix {
  return guarded([keyword, undefined, [keyword, updates]]);
}

export function assignment([target, , value]: [Expression, Token, Expression]): Update {
  return { target, value };
}

export function reading([, name, , value]: [Token, Token, Token, Expression]): Update {
  return { name: wordOf(name), value };
}

export function titled([title, , prefix]: [Expression, Token, Prefix]): Prefix {
  return { ...prefix, title };
}

export function replicated([, action]: [Token, Prefix]): Prefix {
  return { ...action, replicated: true };
}
