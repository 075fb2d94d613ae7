import { hasMembrane, type Cham, type Part } from '../../core/cham.js';

/** Where a rule fires: in the open solution, or inside one of its membranes. */
export type Site = 'open' | 'membrane';

/** Where the machine's local rules might fire. Maude needs a separate statement for each site. */
export function localSites({ rules, solution }: Cham): Site[] {
  const made = [solution, ...rules.filter((rule) => !rule.local).map(({ products }) => products)].flat();
  const open = new Set(made.flatMap(speciesOf));
  // The first local reaction in the open can only take what the other rules put there.
  const firesInOpen = rules.some(
    (rule) =>
      rule.local &&
      rule.reactants.flatMap(speciesOf).every((name) => name === ANY || open.has(name) || open.has(ANY)),
  );
  return [
    ...(firesInOpen ? ['open' as const] : []),
    ...(made.some(hasMembrane) ? ['membrane' as const] : []),
  ];
}

const ANY = undefined;

/** The species of the plain molecules that a part may stand for. */
function speciesOf(part: Part): (string | typeof ANY)[] {
  if (part.kind === 'optional') return part.parts.flatMap(speciesOf);
  if (hasMembrane(part)) return [];
  return [part.kind === 'molecule' && part.species.kind === 'constant' ? part.species.symbol : ANY];
}
