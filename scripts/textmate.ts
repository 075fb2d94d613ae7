// Writes the TextMate grammars in editors/vscode/syntaxes. A test keeps them fresh.
import { writeFileSync } from 'node:fs';
import { LANGUAGES, LEXICONS, type Language } from '../src/view/language/lexicon.js';

export function textMateGrammar(language: Language): string {
  const { comment, nameParts, keywords, builtins, formulas } = LEXICONS[language];
  const rule = (name: string, match: string): object => ({ name: `${name}.${language}`, match });
  const anyOf = (words: string[]): string => `(?:${words.join('|')})(?![${nameParts}])`;
  // A word before `!`, `?` or `:` names a channel or a cell, whatever else it may mean.
  const keyword = (glossary: object): string =>
    anyOf(Object.keys(glossary)) + (language === 'pi' || language === 'mic' ? '(?![?:]|!(?!=))' : '');
  const patterns = [
    rule('comment.line', `[${comment}].*`),
    rule('string.quoted.double', '"[^"]*"?'),
    rule('keyword.control', keyword(keywords)),
    rule('support.function', keyword(builtins)),
    rule('entity.name.type', `\\p{Lu}[${nameParts}]*`),
    rule('variable.other', `[\\p{L}_][${nameParts}]*`),
    rule('constant.numeric', '\\d+'),
    rule('keyword.operator', '><|->|:=|[!?|+=\\\\]'),
  ];
  const property = {
    begin: `property(?=\\s+[\\p{L}_])`,
    beginCaptures: { 0: { name: `keyword.control.${language}` } },
    end: '^(?=[^\\s}])',
    patterns: [rule('keyword.operator.word', keyword(formulas)), ...patterns],
  };
  const all = 'property' in keywords ? [property, ...patterns] : patterns;
  const grammar = { name: language, scopeName: `source.${language}`, fileTypes: [language], patterns: all };
  return `${JSON.stringify(grammar, null, 2)}\n`;
}

export const grammarFile = (language: Language): string =>
  `editors/vscode/syntaxes/${language}.tmLanguage.json`;

if (process.argv[1].endsWith('textmate.ts'))
  for (const language of LANGUAGES) writeFileSync(grammarFile(language), textMateGrammar(language));
