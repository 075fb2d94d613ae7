import { InputError } from '../../base/errors/errors.js';
import { conj } from '../machine/marriage.js';
import type { DeltaStack } from '../machine/moves.js';

/** A token's two stacks, with their tops at the right. */
export interface Configuration {
  /** The γ-stack. */
  readonly s: string;
  /** The δ-stack. */
  readonly t: DeltaStack;
}

export function conjugate({ s, t }: Configuration): Configuration {
  return { s: conj(s), t };
}

/** `pq,p2.1`, or `ε,ε`: a dot keeps two numbers apart. Equal exactly for equal configurations. */
export function spellConfiguration({ s, t }: Configuration): string {
  let symbols = '';
  t.forEach((symbol, at) => {
    symbols += typeof symbol === 'number' && typeof t[at - 1] === 'number' ? `.${symbol}` : symbol;
  });
  return `${s || 'ε'},${symbols || 'ε'}`;
}

/** Reads `S,T` as it is spelled. An empty stack may be left out, and so may the comma before one. */
export function parseConfiguration(text: string): Configuration {
  const stacks = text.split(',').map((stack) => stack.trim().replace(/^ε$/, ''));
  const [s, t = ''] = stacks;
  const refuse = (cause: string): InputError =>
    new InputError({
      code: 'bad-stacks',
      message: `\`${text}\` is not a pair of stacks: ${cause}.`,
      hint: 'Write the γ-stack and the δ-stack with their tops at the right, as in `pq,p2.1`, `p,` or `,`.',
    });
  if (stacks.length > 2) throw refuse('it has more than one comma');
  if (/[^pq]/.test(s)) throw refuse('the γ-stack holds only p and q');
  if (/[^pq\d.]|\d{10}/.test(t)) throw refuse('the δ-stack holds only p, q and port numbers');
  const symbols = t.match(/[pq]|\d+/g) ?? [];
  return { s, t: symbols.map((symbol) => (symbol === 'p' || symbol === 'q' ? symbol : Number(symbol))) };
}

/** Every pair of stacks over p and q with at most this many symbols between them, shortest first. */
export function configurationsUpTo(length: number): Configuration[] {
  const all: Configuration[] = [];
  let words: ('p' | 'q')[][] = [[]];
  for (let total = 0; total <= length; total++) {
    if (total > 0) words = words.flatMap((word) => (['p', 'q'] as const).map((top) => [...word, top]));
    for (let split = total; split >= 0; split--) {
      for (const word of words) all.push({ s: word.slice(0, split).join(''), t: word.slice(split) });
    }
  }
  return all;
}
