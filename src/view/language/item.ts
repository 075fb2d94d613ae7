// One top-level item of a text, as lexemes. Items are told apart by their first words, so a mistake stays in its own.
import type { Lexeme } from './lexemes.js';

/** A range of a text, in code units. */
export interface Extent {
  readonly start: number;
  readonly end: number;
}

export type NameKind =
  | 'net'
  | 'agent'
  | 'process'
  | 'property'
  | 'rule'
  | 'set'
  | 'constant'
  | 'variable'
  | 'queue'
  | 'parameter'
  | 'channel'
  | 'value'
  | 'wire'
  | 'label'
  | 'action'
  | 'symbol'
  | 'species';

/** Where a name comes from. */
export interface Declaration extends Extent {
  readonly name: string;
  readonly kind: NameKind;
  /** Where it is known, if not in the whole file. */
  readonly scope?: Extent;
  /** The text that declares it, if it heads an item. */
  readonly heading?: Extent;
  /** Whether this is only a use, of a kind of name that needs no declaration. */
  readonly implicit?: boolean;
}

const OPENERS = new Set('([{');
const CLOSERS = new Set(')]}');

export class Item implements Extent {
  readonly start: number;
  /** For each lexeme, the innermost bracket that is open there, or -1. */
  private readonly openers: number[] = [];
  private readonly closers = new Map<number, number>();

  /** It reaches to `end`, where the next item starts, since the user may be typing there. */
  constructor(
    readonly lexemes: readonly Lexeme[],
    readonly end: number,
  ) {
    this.start = lexemes[0].start;
    const open: number[] = [];
    lexemes.forEach(({ text }, at) => {
      if (CLOSERS.has(text)) this.closers.set(open.pop() ?? -2, at);
      this.openers.push(open.at(-1) ?? -1);
      if (OPENERS.has(text)) open.push(at);
    });
  }

  word(at: number): string {
    return this.lexemes[at]?.text ?? '';
  }

  isName(at: number): boolean {
    return this.lexemes[at]?.kind === 'name' && this.word(at) !== '_';
  }

  openerOf(at: number): number {
    return this.openers[at] ?? -1;
  }

  /** The bracket that closes this one, or else one past the last lexeme. */
  closerOf(opener: number): number {
    return this.closers.get(opener) ?? this.lexemes.length;
  }

  /** The first lexeme from `from` on that passes the test and lies in the same brackets, or else their end. */
  find(from: number, test: (word: string, at: number) => boolean): number {
    const last = this.closerOf(this.openerOf(from));
    let at = from;
    while (at < last && !test(this.word(at), at))
      at = OPENERS.has(this.word(at)) ? this.closerOf(at) + 1 : at + 1;
    return Math.min(at, last);
  }

  /** The names of a list with commas. */
  listFrom(first: number): number[] {
    const names = [];
    for (let at = first; this.isName(at) && (at === first || this.word(at - 1) === ','); at += 2)
      names.push(at);
    return names;
  }

  /** From one lexeme up to the start of another. */
  between(from: number, to: number): Extent {
    return { start: this.lexemes[from]?.start ?? this.end, end: this.lexemes[to]?.start ?? this.end };
  }

  /** A declaration of the name there, if there is one. */
  declare(at: number, kind: NameKind, rest: Partial<Declaration> = {}): Declaration[] {
    if (!this.isName(at)) return [];
    const { text: name, start, end } = this.lexemes[at];
    return [{ name, kind, start, end, ...rest }];
  }

  /** As `declare`, for the name that the item is about. Its heading ends before the lexeme `to`. */
  define(at: number, kind: NameKind, to = this.lexemes.length): Declaration[] {
    return this.declare(at, kind, { heading: { start: this.start, end: this.lexemes[to - 1].end } });
  }
}
