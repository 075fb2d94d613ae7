import type moo from 'moo';
import { LimitError } from '../errors/errors.js';
import type { Source } from '../errors/source.js';
import type { Token } from './lexer.js';
import { MAX_NESTING, MAX_TOKEN_LENGTH, nestingError } from './limits.js';

/** The brackets that are open, innermost first. */
export interface OpenBracket {
  readonly token: Token;
  readonly depth: number;
  readonly outer: OpenBracket | undefined;
}

export const CLOSERS: ReadonlyMap<string, string> = new Map([
  ['(', ')'],
  ['[', ']'],
  ['{', '}'],
]);

/** The tokens of a text without its spaces and comments, one at a time. */
export class TokenStream {
  /** The token at hand, or undefined at the end. */
  current: Token | undefined;
  previous: Token | undefined;
  /** Whether a line break comes between `previous` and `current`. */
  startsLine = true;
  /** The brackets that are open before `current`. */
  open: OpenBracket | undefined;

  constructor(
    readonly source: Source,
    private readonly lexer: moo.Lexer,
  ) {
    // The lexer counts lines by LF alone.
    lexer.reset(source.text.replace(/\r(?!\n)/g, '\n'));
    this.advance();
  }

  advance(): void {
    if (this.current) this.trackBrackets(this.current);
    let token = this.lexer.next();
    while (token && (token.type === 'space' || token.type === 'comment')) token = this.lexer.next();
    if (token && token.text.length > MAX_TOKEN_LENGTH) throw this.lengthError(token);
    this.previous = this.current;
    this.current = token;
    this.startsLine = token?.line !== this.previous?.line;
  }

  /** Lets go of the text, which the grammar's lexer would otherwise keep for ever. */
  close(): void {
    this.lexer.reset('');
  }

  private trackBrackets(token: Token): void {
    if (token.type !== 'symbol') return;
    if (CLOSERS.has(token.text)) {
      this.open = { token, depth: (this.open?.depth ?? 0) + 1, outer: this.open };
      if (this.open.depth > MAX_NESTING) throw nestingError(this.source, token.offset);
    } else if (this.open && token.text === CLOSERS.get(this.open.token.text)) {
      this.open = this.open.outer;
    }
  }

  private lengthError(token: Token): LimitError {
    return new LimitError({
      code: 'token-too-long',
      message: `This ${token.type} is longer than ${MAX_TOKEN_LENGTH.toLocaleString('en')} characters.`,
      location: this.source.locate(token.offset),
      hint: 'Shorten it.',
    });
  }
}
