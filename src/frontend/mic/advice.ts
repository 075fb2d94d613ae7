import type { Mistake, Wording } from '../../base/parsing/syntax-error.js';
import { adviseOnFormula } from '../formula/advice.js';

export const WORDING: Wording = {
  advise: (mistake) => adviseOnFormula(mistake) ?? advise(mistake),
  minor: new Set('( [ : < ... _ + - * / % ^ for if else let min max not and or property'.split(' ')),
};

/** The word that stands here for each of C's logical operators, by its first character. */
const CONNECTIVES = new Map([
  ['&', 'and'],
  ['|', 'or'],
  ['!', 'not'],
]);

/** How the files of the other formats begin. */
const OPENINGS = new Map([
  ['<', 'pnml'],
  ['cham', 'cham'],
  ['def', 'pi'],
]);

/** Hints for the syntax errors that people tend to make in a .mic file. */
function advise({ found, previous, expected }: Mistake): string | undefined {
  if (!found) return undefined;
  const format = previous ? undefined : OPENINGS.get(found.text);
  if (format) return `This looks like a .${format} file. Name it so, or read it with \`from: ${format}\`.`;
  const startsPort = found.type === 'name' || found.text === '_';
  if (found.text === '/' && (previous?.text === '/' || !expected.has('/')) && !expected.has('%number')) {
    return 'A comment starts with `#`.';
  }
  const connective = CONNECTIVES.get(found.text);
  if (connective && expected.has(connective)) return `Write the word \`${connective}\`.`;
  if (expected.has('%string')) return 'Write the path in double quotes: `import "parts.mic"`.';
  if (expected.has('net')) {
    return found.text === '}'
      ? 'No `{` is open here. Remove it.'
      : 'A file holds only imports, agents, rules, nets and properties. Cells go inside a net: `net main(ports) { … }`.';
  }
  if (expected.has('><')) return 'A rule is written `rule Add(*; y, r) >< Z(*) { r = y }`.';
  if (found.text === '*' && expected.has('_'))
    return '`*` stands only in the head of a rule. Name this wire.';
  if ((previous?.text === 'agent' || previous?.text === 'rule') && found.type === 'name') {
    return 'Agents and rules stand outside nets. Close the block before this with `}`.';
  }
  if (previous?.text === 'property' && found.type === 'name') return 'Move the property outside the net.';
  if (expected.has('(') && expected.size === 1 && previous?.type === 'name') {
    return `List its ports in brackets, as in \`${previous.text}(p; a, b)\`.`;
  }
  if (previous?.text === 'net' && found.type === 'name') return 'Close the net before this one with `}`.';
  if (previous?.text === 'import' && found.type === 'string') return 'Move the import outside the net.';
  if (found.text === '=' && expected.has('==')) return 'Compare with `==`.';
  if (expected.has('==')) return 'A condition compares two integers, as in `i < n` or `i % 2 == 0`.';
  if (expected.has('in') || (expected.has('..=') && !expected.has(']'))) {
    return 'A loop is written `for i in 0..n`, and stops before n.';
  }
  if (found.text === ',' && expected.has(']')) return 'Give each index its own brackets: `w[i][j]`.';
  if (expected.has(']') && !expected.has('%number')) return 'Close the index with `]`.';
  if (expected.has('%number')) return 'An integer goes here: a number, a parameter, or arithmetic on them.';
  if (found.text === '-' && previous?.type === 'name') return 'A name cannot hold `-`. Use `_` instead.';
  if (found.text === '=' && expected.has(')'))
    return 'Only ports go here, by position. A loop is `for i in 0..n`.';
  if (found.type === 'number') {
    return 'A name starts with a letter. Integers go in an index, `w[1]`, or before the ports, `ring<1>(…)`.';
  }
  if (startsPort && expected.has(',') && expected.has(';'))
    return 'Put `,` between ports, and `;` between groups.';
  if (found.text === '{' && expected.has('(') && !expected.has('=')) {
    return 'A net lists its free ports before its body, even if it has none: `net main() { … }`.';
  }
  if (expected.has('{') && !expected.has('}')) return 'The body goes in braces: `{ … }`.';
  if (expected.has('=') && expected.has(':')) {
    return 'A statement is a cell, `gamma(w; x, y)`, a labelled cell, `A: eps(w)`, or a wire, `x = y`.';
  }
  return undefined;
}
