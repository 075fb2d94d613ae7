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
  private readonly text: string;
  /** Where in the text the lexer started. */
  private origin = 0;
  private position = 0;

  constructor(
    readonly source: Source,
    private readonly lexer: moo.Lexer,
  ) {
    // The lexer counts lines by LF alone.
    this.text = source.text.replace(/\r(?!\n)/g, '\n');
    lexer.reset(this.text);
    this.advance();
  }

  advance(): void {
    if (this.current) this.trackBrackets(this.current);
    let token = this.lex();
    while (token && (token.type === 'space' || token.type === 'comment')) token = this.lex();
    if (token && token.text.length > MAX_TOKEN_LENGTH) throw this.lengthError(token.offset);
    this.previous = this.current;
    this.current = token;
    this.startsLine = token?.line !== this.previous?.line;
  }

  /** Goes on from the start of a later line. The brackets in between must balance. */
  skipToLine(offset: number): void {
    this.lexer.reset(this.text.slice((this.origin = this.position = offset)));
    this.current = undefined;
    this.advance();
  }

  /** Lets go of the text, which the grammar's lexer would otherwise keep for ever. */
  close(): void {
    this.lexer.reset('');
  }

  private lex(): Token | undefined {
    try {
      const token = this.lexer.next();
      if (token) this.position = (token.offset += this.origin) + token.text.length;
      return token;
    } catch (error) {
      // A token of millions of characters overflows the stack of the regular expression.
      throw error instanceof RangeError ? this.lengthError(this.position) : error;
    }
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

  private lengthError(offset: number): LimitError {
    return new LimitError({
      code: 'token-too-long',
      message: `This runs on for more than ${MAX_TOKEN_LENGTH.toLocaleString('en')} characters without a break.`,
      location: this.source.locate(offset),
      hint: 'Shorten it.',
    });
  }
}
