import type { Source } from '../../base/errors/source.js';
import type { Monitor } from '../../base/search/monitor.js';
import grammar from '../../generated/pi-grammar.js';
import { unlink, type Links } from '../../base/parsing/links.js';
import { parseText } from '../../base/parsing/parser.js';
import type { Mistake } from '../../base/parsing/syntax-error.js';
import type { Item } from './actions.js';
import { adviseOnFormula } from '../formula/advice.js';

/** Operators could follow almost any value, so an error does not list them. */
const MINOR = new Set([
  '[',
  '-',
  '*',
  '/',
  '%',
  'if',
  'for',
  'let',
  'open',
  'idle',
  'property',
  'not',
  'and',
  'or',
  ...'++ : var fifo lossy fair strong unfair choose assert when do len head tail put'.split(' '),
]);

/** The items of a `.pi` text, as written. */
export function parseItems(source: Source, monitor?: Monitor): Item[] {
  const items = parseText<Links<() => Item>>(source, grammar, {
    advise: (mistake) => adviseOnComment(mistake, source) ?? adviseOnFormula(mistake) ?? advise(mistake),
    minor: MINOR,
    monitor,
  });
  // The file could end after any item, so the grammar's own action would do this once for each.
  return unlink(items).map((build) => build());
}

/** The first `/` of `//` may have passed for a division. */
function adviseOnComment({ found }: Mistake, { text }: Source): string | undefined {
  const around = found ? text.slice(Math.max(0, found.offset - 1), found.offset + 2) : '';
  return /\/[/*]/.test(around) ? 'Comments open with `#`, and end with the line.' : undefined;
}

/** Advice for those who know another notation for processes. */
function advise({ found, previous, expected }: Mistake): string | undefined {
  if (!found) return undefined;
  const wantsProcess = expected.has('0');
  if (previous?.text === '!' && expected.has('tau')) return 'Only a prefix is replicated: write `!a?(x).P`.';
  if (found.text === '=' && expected.has(':=')) return 'Assign with `:=`.';
  if (found.text === ':=') return 'An assignment is a step of its own: `do x := 1.P`.';
  if (found.text === '=' && expected.has('==')) return 'Compare with `==`.';
  if (found.text === 'then' && expected.has('{')) return 'Write `if c { P } else { Q }`.';
  if (['{', '.', 'do'].includes(found.text) && expected.has('=='))
    return 'A condition compares two values, as in `if x == 1 { P }`.';
  if (found.text === '}' && previous?.text === '{') return 'Write `0` for a process that does nothing.';
  if (found.text === '.' && previous?.text === ']') return 'A match takes no `.`: write `[x = y]P`.';
  if (found.text === '<' && expected.has('!')) return 'Write an output as `a!(x)`, and an input as `a?(x)`.';
  if (found.text === ';')
    return 'Join processes with `.`, `+` or `|`. A definition needs nothing at its end.';
  if (previous?.text === 'τ' && found.text === '.') return 'Write `τ` as `tau`.';
  if (previous?.text === 'tau' && found.text === '(') return '`tau` takes no names: write `tau.P`.';
  if (previous?.text === 'main' && found.text === '(') {
    return '`main` has no parameters: write `main = …`. Names that nothing binds are free.';
  }
  if (found.text === '.' && expected.has('+')) {
    return 'Only a prefix goes before `.`: an output `a!(x)`, an input `a?(x)` or `tau`.';
  }
  if (expected.has('(') && (previous?.text === '!' || previous?.text === '?')) {
    return `Put the names in brackets, even if there are none: \`a${previous.text}()\`, \`a${previous.text}(x, y)\`.`;
  }
  if (found.text === '|' && previous?.text === '|') return 'Parallel composition is a single `|`.';
  if (found.text === 'main' && previous?.text === 'def') return 'Write `main = …`, without `def`.';
  if (found.text === 'main' && wantsProcess) {
    return 'Finish the process before `main`. To repeat `main`, which cannot be called, move its body to a `def`.';
  }
  if (expected.has('in') && expected.has(',')) return 'Private names are made by `new a, b in P`.';
  if (expected.has('%name') && !wantsProcess) {
    if (found.type === 'number') return 'A name is bound here. To test for a value, bind it and use `if`.';
    if (found.type === 'string') return 'Only names and integers are passed. Write a name without quotes.';
    if (/^[a-z]/.test(found.text)) return `\`${found.text}\` is reserved. Choose another name.`;
  }
  if (found.type === 'name' && expected.has('def')) {
    return expected.has('|')
      ? 'Join processes with `.`, `+` or `|`, and start a definition with `def`.'
      : 'Start a definition with `def`, and the process to run with `main =`.';
  }
  return undefined;
}
