import moo from 'moo';

/** `*` starts a comment. A name may hold the Workbench's odd characters. */
export const lexer = moo.compile({
  space: { match: /[\s\u0085\u200B\u2060]{1,1000}/u, lineBreaks: true },
  comment: /\*[^\r\n]*/u,
  name: { match: /\p{ID_Start}[\p{ID_Continue}'?!#^-]*/u, value: (text) => text.normalize() },
  number: /[0-9]+/u,
  symbol: "( ) [ ] { } , . ; = + | \\ / '".split(' '),
  stray: /\S/u,
});
