import type { Token } from '../../base/parsing/lexer.js';
import { nearName } from '../../base/util/suggest.js';
import type { Mistake, Wording } from '../../base/parsing/syntax-error.js';
import { KEYWORDS, VERSION } from './spelling.js';

/** How the syntax errors of .cham files are worded. */
export const WORDING: Wording = {
  advise,
  minor: new Set(['(', '{', '[', '-', '$', '~', '|', '_', '...', '*', '/', '%', 'let', 'for']),
};

function advise({ found, previous, expected }: Mistake): string | undefined {
  if (expected.has('cham') || previous?.text === 'cham')
    return `Start the file with the line \`cham ${VERSION}\`.`;
  if (!found) return 'A whole file closes with the line `end`. If this one was copied, copy it again.';
  if (['/', '%', '*', '-'].includes(found.text) && found.line !== previous?.line)
    return 'A comment starts with `#`.';
  if (found.type === 'stray') return found.text === '→' ? 'Type a plain `->` instead.' : undefined;
  if (expected.size === 0) return 'Nothing but comments may follow `end`. Move `end` to the last line.';
  const onSameLine = found.line === previous?.line;
  if (expected.has('%name') && KEYWORDS.includes(found.text) && onSameLine) {
    return `\`${found.text}\` is a keyword. To use it as a name, put it in quotes.`;
  }
  if (expected.has('rule') && !onSameLine) return adviseOnStatement(found, expected);
  if (expected.has('nothing')) return 'Write a molecule here, or `nothing`.';
  if (expected.has('ε')) return 'Write a stack here. The empty one is `ε` or `empty`.';
  if (expected.has('!=')) return 'A condition compares two stacks, as in `if s != ε`.';
  if (expected.has('->'))
    return 'A rule reads `rule label: reactants -> products`, with `+` between molecules.';
  if (expected.has('..')) return 'A family reads `for i in 0..n { molecules }`.';
  if (expected.has('*') && !expected.has(')')) return undefined;
  if (expected.has('+') && !expected.has('*'))
    return 'Put `+` between molecules, and close each membrane with `}`.';
  if (expected.has('(') && !expected.has(')'))
    return 'A name with a charge and no stacks goes in quotes, as in `"Na+"`.';
  return expected.has(')') ? 'Put `,` between stacks, and `)` after the last.' : undefined;
}

function adviseOnStatement({ text }: Token, expected: ReadonlySet<string>): string {
  const near = nearName(
    text,
    KEYWORDS.filter((word) => expected.has(word)),
  );
  return near ? `Did you mean \`${near}\`?` : 'Start a reaction with `rule`, and molecules with `solution`.';
}
