// Cuts any text into lexemes, whether it parses or not.
import { LANGUAGES, LEXICONS, type Language } from './lexicon.js';

export interface Lexeme {
  readonly kind: 'comment' | 'string' | 'number' | 'name' | 'symbol';
  readonly text: string;
  readonly start: number;
  readonly end: number;
  /** Whether it is the first on its line. */
  readonly leads: boolean;
}

const KINDS = ['comment', 'string', 'number', 'name', 'symbol'] as const;

const PATTERNS = new Map(
  LANGUAGES.map((language) => {
    const { comment, nameParts } = LEXICONS[language];
    const kinds = [
      `[${comment}][^\\r\\n]*`,
      '"[^"\\r\\n]*"?',
      '\\d+',
      `[\\p{L}\\p{Nl}_][\\u200C\\u200D${nameParts}]*`,
      '\\.\\.[.=]?|->|><|\\+\\+|[:=!<>]=|\\S',
    ];
    return [language, new RegExp(kinds.map((kind) => `(${kind})`).join('|'), 'gu')];
  }),
);

export function lexemesOf(text: string, language: Language): Lexeme[] {
  let end = 0;
  return Array.from(text.matchAll(PATTERNS.get(language) as RegExp), (match) => {
    const leads = end === 0 || /[\r\n]/.test(text.slice(end, match.index));
    end = match.index + match[0].length;
    const kind = KINDS[match.findIndex((group, at) => at > 0 && group !== undefined) - 1];
    return { kind, text: kind === 'name' ? match[0].normalize() : match[0], start: match.index, end, leads };
  });
}
