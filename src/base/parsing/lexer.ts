import moo from 'moo';

/**
 * A token. Its `value` is its `text`, except that a name is in NFC and a string has lost its quotes.
 * It is spelled out because the library's types reach it, and they must not need moo's.
 */
export interface Token {
  readonly type?: string;
  readonly value: string;
  readonly text: string;
  readonly offset: number;
  readonly line: number;
  readonly col: number;
}

/** A name in any script. The two joiners are part of the spelling of Persian and Indic words. */
export const NAME = /[\p{ID_Start}_](?:[\p{ID_Continue}']|\u200C|\u200D)*/u;

/** White space of any kind, with the invisible characters that word processors leave behind. */
const SPACE = /[\s\u0085\u200B\u200E\u200F\u2060]{1,1000}/u;

const ASCII = /^[ -~]*$/;

/**
 * The lexer for a grammar's `@lexer`. It makes `%name`, `%number` and `%string` tokens, and one for each of
 * `symbols`, which rules spell in quotes. `#` starts a comment.
 *
 * A word among the symbols is reserved. Any other word that a rule spells in quotes is still a `%name` elsewhere.
 * @internal
 */
export function lexerWith(symbols: readonly string[]): moo.Lexer {
  const isWord = (symbol: string): boolean => NAME.exec(symbol)?.[0] === symbol;
  return moo.compile({
    space: { match: SPACE, lineBreaks: true },
    comment: /#[^\r\n]*/u,
    name: {
      match: NAME,
      type: moo.keywords({ symbol: symbols.filter(isWord) }),
      value: (text) => (ASCII.test(text) ? text : text.normalize()),
    },
    number: /[0-9]+/u,
    string: { match: /"[^"\r\n]*"/u, value: (text) => text.slice(1, -1) },
    symbol: symbols.filter((symbol) => !isWord(symbol)),
    stray: /\S/u,
  });
}
