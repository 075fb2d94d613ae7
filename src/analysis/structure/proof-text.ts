// Invariants and traps in the user's names.
import { greatestDivisor } from '../../base/util/divisors.js';
import { listOf } from '../../base/util/suggest.js';
import { valueOf, type Form } from '../markings/conditions.js';
import { initialCounts, type Rules } from '../markings/rules.js';
import type { Contradiction, Invariant } from './linear-program.js';

const MOST_FACTS = 4;
const MOST_TERMS = 24;

/** The facts that a refutation rests on, as a sentence. */
export function proofText(proof: readonly Contradiction[], rules: Rules): string {
  const nameOf = (counter: number): string => `\`${rules.places[counter].name}\``;
  const trapText = ({ counters }: Form): string =>
    `one of ${listOf(shortened(counters.map(nameOf)), 'and')} is marked`;
  const facts = new Set(
    proof.flatMap(({ invariant, traps }) => [
      ...(invariant ? [invariantText(invariant, rules, nameOf)] : []),
      ...traps.map(trapText),
    ]),
  );
  if (facts.size === 0) return 'The state equation has no solution that would show otherwise.';
  const shown = [...facts].slice(0, MOST_FACTS);
  const more = facts.size > shown.length ? `; and ${facts.size - shown.length} more like these` : '';
  return `In every reachable state, ${shown.join('; ')}${more}.`;
}

function invariantText(invariant: Invariant, rules: Rules, nameOf: (counter: number) => string): string {
  const { counters, weights, isConserved } = invariant;
  const first = valueOf(invariant, initialCounts(rules));
  const isFlipped =
    first < 0 || (first === 0 && weights.filter((weight) => weight < 0).length * 2 > weights.length);
  const unit = weights.reduce((common, weight) => greatestDivisor(common, weight), 0) * (isFlipped ? -1 : 1);
  const side = (sign: number): string[] =>
    shortened(
      counters.flatMap((counter, at) =>
        (sign * weights[at]) / unit > 0 ? termText((sign * weights[at]) / unit, nameOf(counter)) : [],
      ),
    );
  const right = [...side(-1), ...(first !== 0 ? [String(first / unit)] : [])];
  return `${side(1).join(' + ') || 0} ${isConserved ? '=' : isFlipped ? '<=' : '>='} ${right.join(' + ') || 0}`;
}

export function termText(weight: number, name: string): string {
  return weight === 1 ? name : `${weight} * ${name}`;
}

function shortened(terms: string[]): string[] {
  return terms.length > MOST_TERMS
    ? [...terms.slice(0, MOST_TERMS), `${terms.length - MOST_TERMS} more`]
    : terms;
}
