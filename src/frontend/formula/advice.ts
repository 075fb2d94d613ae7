import type { Blame, Mistake } from '../../base/parsing/syntax-error.js';
import { nearName } from '../../base/util/suggest.js';
import { FORMULA_WORDS } from './scope.js';

/** How other tools spell what our formulas have. */
const SPELLINGS = new Map(
  Object.entries({
    and: '& ∧',
    or: '| ∨',
    not: '! ~ ¬',
    implies: '→ ⇒',
    '==': '=',
    count: 'tokens',
    enabled: 'fireable',
  }).flatMap(([ours, theirs]) => theirs.split(' ').map((spelling) => [spelling, ours])),
);

const PATH_QUANTIFIER =
  'Write `A` (on all paths) or `E` (on some) in one word with `X`, `F` or `G`, as in `AG` or `EF`.';

/** Advice on a mistake in a formula, or nothing if the mistake is not in one. */
export function adviseOnFormula({ found, previous, expected, rules }: Mistake): string | Blame | undefined {
  const [before, text] = [previous?.text ?? '', found?.text ?? ''];
  // One of the language's own words has been tried as a constant, and that was all that could have fitted.
  if (expected.size === 0 && FORMULA_WORDS.includes(before)) {
    const hint =
      before === 'max'
        ? 'A bound is a question of its own: `max count(X)`.'
        : 'Put what is missing before it, or remove it.';
    return { message: `\`${before}\` cannot stand here.`, hint };
  }
  if (!rules.some((rule) => rule.startsWith('ctl'))) return undefined;
  // A word that the language lacks has been read as a constant, so the parse fails only after it.
  const afterWord = previous?.type === 'name' && expected.has('<=') && !expected.has('and');
  const hint =
    afterWord && !FORMULA_WORDS.includes(before) && !/^[XFG]$/.test(before) && text !== '='
      ? adviseOnWord(before, text)
      : undefined;
  if (hint) return { message: `\`${before}\` is no operator or atom of a formula.`, hint };
  if (text === '>' && (before === '-' || before === '=')) return 'Write `implies`.';
  if (text === '-' && expected.has('implies')) return 'Write `implies`.';
  const ours = SPELLINGS.get(text) ?? (found?.type === 'name' ? nearName(text, expected) : undefined);
  if (ours && expected.has(ours)) return `Write \`${ours}\`.`;
  if (text === ']' && before === '[') return 'Write `G` for "always", and `F` for "eventually".';
  if (expected.has('<=') && !expected.has('and')) {
    return 'Compare the count with something, as in `count(X) >= 1`. For its largest value, write `max count(X)`.';
  }
  if (/^[<>=!]=?$/.test(text) && expected.has('and')) return 'Join two comparisons with `and`.';
  const inName = expected.has('%string') || (expected.has(',') && expected.has('/'));
  return inName && found && text !== ')' ? 'Put an odd name in double quotes: `count("p-1")`.' : undefined;
}

function adviseOnWord(word: string, next: string): string {
  if (/^[AE]$/.test(word) && /^[XFG]$/.test(next)) return PATH_QUANTIFIER;
  if (/^([AE][XFG]){2,}$/.test(word)) return `Put spaces in: \`${word.replace(/(..)(?=.)/g, '$1 ')}\`.`;
  if (/^[XFG]{2,}$/.test(word)) return `Put spaces in: \`${[...word].join(' ')}\`.`;
  if (/^[AE]$/.test(word)) return `Write an until in square brackets: \`${word}[f U g]\`.`;
  const meant =
    SPELLINGS.get(word) ?? nearName(word, [...FORMULA_WORDS, 'does', 'failed', 'forall', 'exists']);
  return meant
    ? `Did you mean \`${meant}\`?`
    : `Ask \`enabled(${word})\`, or compare a count: \`count(${word}) >= 1\`.`;
}
