// A solver's "infeasible" is in floating point, and so no proof. By Farkas's lemma there are then multipliers of the
// rows that add up to a contradiction. They are rounded to integers here, and the sum is checked exactly.

/** A sum of firing counts, which must lie within its bounds. */
export interface BoundedRow {
  readonly rules: ArrayLike<number>;
  readonly factors: ArrayLike<number>;
  readonly least: number;
  readonly most: number;
}

/** With these multipliers, the rows add up to a sum that no firing lowers, and that yet must be negative. */
export interface Certificate {
  readonly multipliers: ReadonlyMap<number, number>;
  /** Whether no firing changes it at all. */
  readonly isConserved: boolean;
}

const NOISE = 1e-9;
const TOLERANCE = 1e-7;
const LARGEST_DENOMINATOR = 100_000;
const LARGEST_MULTIPLIER = 1e13;

/** Nothing unless the ray really shows that no counts of 0 or more satisfy the rows. */
export function certificateOf(
  ray: ArrayLike<number>,
  rowAt: (row: number) => BoundedRow,
): Certificate | undefined {
  const rounded = inIntegers(ray);
  if (!rounded) return undefined;
  const negated = new Map(Array.from(rounded, ([row, multiplier]) => [row, -multiplier]));
  return checked(negated, rowAt) ?? checked(rounded, rowAt);
}

function checked(
  multipliers: ReadonlyMap<number, number>,
  rowAt: (row: number) => BoundedRow,
): Certificate | undefined {
  const sums = new Map<number, bigint>();
  let limit = 0n;
  for (const [row, multiplier] of multipliers) {
    const { rules, factors, least, most } = rowAt(row);
    const bound = multiplier > 0 ? most : least;
    if (!Number.isSafeInteger(bound)) return undefined;
    const times = BigInt(multiplier);
    limit += times * BigInt(bound);
    for (let at = 0; at < rules.length; at++) {
      if (!Number.isSafeInteger(factors[at])) return undefined;
      sums.set(rules[at], (sums.get(rules[at]) ?? 0n) + times * BigInt(factors[at]));
    }
  }
  const totals = [...sums.values()];
  if (limit >= 0n || totals.some((total) => total < 0n)) return undefined;
  return { multipliers, isConserved: totals.every((total) => total === 0n) };
}

function inIntegers(ray: ArrayLike<number>): Map<number, number> | undefined {
  let largest = 0;
  for (let row = 0; row < ray.length; row++) largest = Math.max(largest, Math.abs(ray[row]));
  const rows: number[] = [];
  for (let row = 0; row < ray.length; row++) if (Math.abs(ray[row]) > NOISE * largest) rows.push(row);
  let scale = 1 / rows.reduce((least, row) => Math.min(least, Math.abs(ray[row])), Infinity);
  for (const row of rows) scale *= denominatorOf(Math.abs(ray[row] * scale));
  if (!(scale * largest < LARGEST_MULTIPLIER)) return undefined;
  return new Map(rows.map((row) => [row, Math.round(ray[row] * scale)]));
}

/** By continued fractions. */
function denominatorOf(value: number): number {
  let [before, denominator, rest] = [0, 1, value];
  while (
    Math.abs(value * denominator - Math.round(value * denominator)) >
    TOLERANCE * denominator * Math.max(1, value / 1000)
  ) {
    rest = 1 / (rest - Math.floor(rest));
    [before, denominator] = [denominator, Math.floor(rest) * denominator + before];
    if (!(denominator <= LARGEST_DENOMINATOR)) return 1;
  }
  return denominator;
}
