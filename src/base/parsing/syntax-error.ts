import type { Diagnostic, Location } from '../errors/diagnostic.js';
import type { Token } from './lexer.js';
import { listOf } from '../util/suggest.js';
import { CLOSERS, type TokenStream } from './token-stream.js';

/** Where a parse went wrong. */
export interface Mistake {
  /** The token that fits no rule, or undefined at the end of the text. */
  readonly found: Token | undefined;
  readonly previous: Token | undefined;
  /** What would have fitted: symbols and words as they are written, and `%name` for a type of token. */
  readonly expected: ReadonlySet<string>;
  /** The rules of the grammar that waited for those. */
  readonly rules: readonly string[];
}

/** A language's advice on a mistake that it recognises. */
export type Adviser = (mistake: Mistake) => string | Blame | undefined;

/** That the mistake lies in the token before, though the parse failed only after it. */
export interface Blame {
  readonly message: string;
  readonly hint: string;
}

/** How a language words its syntax errors. */
export interface Wording {
  /** Gives better hints than the general ones, where it can. */
  readonly advise?: Adviser;
  /** Symbols that could go on almost anything, and so are not worth listing as expected beside others. */
  readonly minor?: ReadonlySet<string>;
  /** What the text is, if it is no file. */
  readonly whole?: string;
}

const TOKEN_TYPES = new Map([
  ['%name', 'a name'],
  ['%number', 'a number'],
  ['%string', 'text in double quotes'],
]);

const LOOKALIKES = new Map([
  ['“', '"'],
  ['”', '"'],
  ['„', '"'],
  ['’', "'"],
  ['–', '-'],
  ['—', '-'],
  ['−', '-'],
  ['×', '*'],
  ['≤', '<='],
  ['≥', '>='],
  ['≠', '!='],
]);

/** False for the types of token that only the driver makes, such as `%mistake`. */
export function canBeWritten(spelling: string): boolean {
  return TOKEN_TYPES.has(spelling) || !/^%\w/.test(spelling);
}

/** The diagnostic for a stream whose current token is none of those `fitting`. */
export function syntaxError(
  tokens: TokenStream,
  { expected: fitting, rules }: Pick<Mistake, 'expected' | 'rules'>,
  { advise, minor, whole }: Wording,
): Diagnostic {
  const { current: found, previous, open, source } = tokens;
  const locate = ({ offset, text }: Token): Location => source.locate(offset, offset + text.length);
  const advice = advise?.({ found, previous, expected: fitting, rules });
  if (typeof advice === 'object')
    return { code: 'unexpected-token', ...advice, location: previous && locate(previous) };
  const settings = advice?.includes('`from: ') && { settings: ['from' as const] };
  // Beside `<=`, a `<` is a comparison like the others, whatever else it may open.
  const major = [...fitting].filter((item) => !minor?.has(item) || (item === '<' && fitting.has('<=')));
  const expected = major.length > 0 ? new Set(major) : fitting;
  if (found?.type === 'stray') {
    return {
      code: 'stray-character',
      message: `The character ${describeCharacter(found.text)} has no meaning here.`,
      location: locate(found),
      ...settings,
      hint: strayHint(found.text) ?? advice ?? 'Remove it, or put it in a comment, which starts with `#`.',
    };
  }

  const closer = open && CLOSERS.get(open.token.text);
  const related = open && [
    { message: `This \`${open.token.text}\` is still open.`, location: locate(open.token) },
  ];
  if (!found) {
    return {
      code: 'unexpected-end',
      message: `The ${whole ?? 'file'} stops short: expected ${describeExpected(expected)}.`,
      location: source.locate(previous ? previous.offset + previous.text.length : 0),
      related,
      hint:
        advice ??
        (closer ? `Finish it and close it with \`${closer}\`.` : `Finish the ${whole ?? 'last line'}.`),
    };
  }

  const unclosed = closer !== undefined && closer !== '}' && expected.has(closer) && tokens.startsLine;
  return {
    code: 'unexpected-token',
    message: `Expected ${describeExpected(expected)}, but found \`${found.text}\`.`,
    location: locate(found),
    related: unclosed ? related : undefined,
    ...settings,
    hint: unclosed
      ? `Close it with \`${closer}\`${expected.has(',') ? ', or end the line before with `,`' : ''}.`
      : (advice ?? repairHint(found, expected, closer)),
  };
}

function describeExpected(expected: ReadonlySet<string>): string {
  const types = [...expected].filter((item) => TOKEN_TYPES.has(item)).sort();
  const literals = [...expected].filter((item) => !TOKEN_TYPES.has(item)).sort();
  const choices = [
    ...types.map((type) => TOKEN_TYPES.get(type) ?? type),
    ...literals.map((text) => `\`${text}\``),
  ];
  return choices.length > 0 ? listOf(choices, 'or') : 'the end of the file';
}

function repairHint(found: Token, expected: ReadonlySet<string>, closer: string | undefined): string {
  if (expected.size === 0) return 'Remove it.';
  if (found.text !== closer && [...CLOSERS.values()].includes(found.text)) {
    return expected.has(closer ?? '') && closer !== '}'
      ? `Close the bracket with \`${closer}\` first.`
      : 'It closes nothing. Remove it.';
  }
  const missing = expected.size === 1 ? describeExpected(expected) : 'what is missing';
  return `Add ${missing} before \`${found.text}\`, or remove \`${found.text}\`.`;
}

function describeCharacter(character: string): string {
  const code = `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`;
  if (/[!-~]/.test(character)) return `\`${character}\``;
  return /[\p{C}\p{M}]/u.test(character) ? code : `\`${character}\` (${code})`;
}

function strayHint(character: string): string | undefined {
  if (character === '\uFFFD') return 'It stands for bytes that are not UTF-8. Save the file as UTF-8.';
  if (character === '\x1B') return "It starts one of a terminal's colour codes. Remove those.";
  if (character === '"') return 'Close the quotes on the same line.';
  const plain = LOOKALIKES.get(character) ?? character.normalize('NFKC');
  return plain !== character && /^[!-~]+$/.test(plain) ? `Type a plain \`${plain}\` instead.` : undefined;
}
