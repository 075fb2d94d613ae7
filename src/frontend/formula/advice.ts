import type { Mistake } from '../../base/parsing/syntax-error.js';
import { nearName } from '../../base/util/suggest.js';
import { FORMULA_WORDS } from './actions.js';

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
  'Each of `X`, `F` and `G` follows `A` (on all paths) or `E` (on some), as in `AG` or `EF`.';

/** Advice on a mistake in a formula, or nothing if the mistake is not in one. */
export function adviseOnFormula({ found, previous, expected }: Mistake): string | undefined {
  const [before, text] = [previous?.text ?? '', found?.text ?? ''];
  const wantsFormula = expected.has('AG');
  // A word that the language lacks has been read as a constant, so the parse fails only after it.
  const afterWord = previous?.type === 'name' && expected.has('<=') && !FORMULA_WORDS.includes(before);
  if (afterWord) {
    if (/^[XFG]$/.test(before) || (/^[AE]$/.test(before) && /^[XFG]$/.test(text))) return PATH_QUANTIFIER;
    if (/^([AE][XFG]){2,}$/.test(before)) return `Put spaces in: \`${before.replace(/(..)(?=.)/g, '$1 ')}\`.`;
    if (/^[AE]$/.test(before)) return `Write an until in square brackets: \`${before}[f U g]\`.`;
    const meant = SPELLINGS.get(before) ?? nearName(before, FORMULA_WORDS);
    if (meant) return `Did you mean \`${meant}\`?`;
  }
  if (text === '>' && (before === '-' || before === '=')) return 'Write `implies`.';
  if (text === '-' && expected.has('implies')) return 'Write `implies`.';
  const ours = SPELLINGS.get(text) ?? (found?.type === 'name' ? nearName(text, expected) : undefined);
  if (ours && expected.has(ours)) return `Write \`${ours}\`.`;
  if (text === 'U' && !expected.has('U')) return 'Write an until as `E[f U g]` or `A[f U g]`.';
  if (text === 'max' && wantsFormula) return 'A bound is a question of its own: `max count(X)`.';
  if (expected.has('<=') && !expected.has('and')) {
    return afterWord
      ? `Ask \`enabled(${before})\`, or compare a count: \`count(${before}) >= 1\`.`
      : 'Compare the count with something, as in `count(X) >= 1`. For its largest value, write `max count(X)`.';
  }
  if (/^[<>=!]=?$/.test(text) && expected.has('and')) return 'Join two comparisons with `and`.';
  const inName = expected.has('%string') || (expected.has(',') && expected.has('/'));
  return inName && found && text !== ')' ? 'Put an odd name in double quotes: `count("p-1")`.' : undefined;
}
