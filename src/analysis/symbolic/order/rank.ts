// How much a cut between two levels has to remember, after the iRank of Amparore, Ciardo, Donatelli and Miner (2019).
// Each independent place invariant with places on both sides ties a sum of tokens above the cut to one below it, and
// the nodes at the cut must tell the values of those sums apart. Their number is the rank of the incidence matrix of
// the places below, plus that of the places above, less that of all places.
import type { Budget } from '../../../base/search/budget.js';
import type { Rules } from '../../markings/rules.js';
import type { Sequence } from './hypergraph.js';

/** Ranks are taken modulo a prime that is small enough for exact products. */
const PRIME = 67_108_859;

/** What each rule adds to a counter: a sparse row of the incidence matrix. */
export type Row = ReadonlyMap<number, number>;

export function incidenceRows({ places, transitions, changes }: Rules): Row[] {
  const rows = places.map(() => new Map<number, number>());
  for (let rule = 0; rule < transitions.length; rule++) {
    for (let arc = changes.start[rule]; arc < changes.start[rule + 1]; arc++) {
      const entry = ((changes.amount[arc] % PRIME) + PRIME) % PRIME;
      if (entry !== 0) rows[changes.counter[arc]].set(rule, entry);
    }
  }
  return rows;
}

/** For each cut, the number of independent invariants that cross it. */
export function invariantsAcross(rows: readonly Row[], sequence: Sequence, budget: Budget): Int32Array {
  const upwards = Array.from(sequence, (counter) => rows[counter]);
  const below = ranksOfPrefixes(upwards, budget);
  const above = ranksOfPrefixes(upwards.reverse(), budget);
  const { length } = sequence;
  return below.map((rank, cut) => rank + above[length - cut] - below[length]);
}

/** Gaussian elimination, a row at a time. The pivot is the newest column, so that most rows need no reduction. */
function ranksOfPrefixes(rows: readonly Row[], budget: Budget): Int32Array {
  const ages = new Map<number, number>();
  const basis = new Map<number, Row>();
  const ranks = new Int32Array(rows.length + 1);
  rows.forEach((original, at) => {
    const row = new Map<number, number>();
    for (const [column, entry] of original) {
      if (!ages.has(column)) ages.set(column, ages.size);
      row.set(ages.get(column) as number, entry);
    }
    while (row.size > 0) {
      let pivot = 0;
      for (const column of row.keys()) if (column > pivot) pivot = column;
      const other = basis.get(pivot);
      budget.spend(row.size + (other?.size ?? 0));
      if (!other) {
        basis.set(pivot, row);
        break;
      }
      const factor = ((row.get(pivot) as number) * inverse(other.get(pivot) as number)) % PRIME;
      for (const [column, entry] of other) {
        const rest = ((row.get(column) ?? 0) + (PRIME - factor) * entry) % PRIME;
        if (rest === 0) row.delete(column);
        else row.set(column, rest);
      }
    }
    ranks[at + 1] = basis.size;
  });
  return ranks;
}

/** By Fermat's little theorem. */
function inverse(value: number): number {
  if (value === 1 || value === PRIME - 1) return value;
  let result = 1;
  for (
    let power = value, exponent = PRIME - 2;
    exponent > 0;
    exponent >>= 1, power = (power * power) % PRIME
  ) {
    if (exponent & 1) result = (result * power) % PRIME;
  }
  return result;
}
