// The minimal semiflows of a matrix: the sums of its rows, with positive weights, that come to zero and have no smaller
// one inside them. This is Farkas's algorithm, with the test of supports of Martínez and Silva (1982).
import type { Budget } from '../../base/search/budget.js';
import { greatestDivisor } from '../../base/util/divisors.js';

/** The entries that are not zero. */
export type Vector = ReadonlyMap<number, number>;

interface Ray {
  readonly weights: Vector;
  /** Of the weighted sum of rows. */
  readonly rest: Vector;
}

/** Each as soon as it is known. There can be exponentially many. Gives false if some weight was too large to keep. */
export function* minimalSemiflows(
  rows: ReadonlyMap<number, Vector>,
  budget: Budget,
): Generator<Vector, boolean> {
  const rays = new Rays();
  let fresh = Array.from(rows, ([row, rest]): Ray => ({ weights: new Map([[row, 1]]), rest }));
  for (;;) {
    for (const ray of fresh) {
      budget.spend(ray.weights.size + ray.rest.size);
      if ([...ray.weights.values(), ...ray.rest.values()].some((entry) => Math.abs(entry) > LARGEST))
        return false;
      rays.add(ray);
      if (ray.rest.size === 0) yield ray.weights;
    }
    const sides = rays.cheapestColumn(budget);
    if (!sides) return true;
    const { column, above, below } = sides;
    fresh = [];
    for (const one of above) {
      for (const other of below)
        if (rays.areAdjacent(one, other, budget)) fresh.push(cancelling(one, other, column));
    }
    for (const ray of [...above, ...below]) rays.delete(ray);
  }
}

/** The sum of two products of these is exact. */
const LARGEST = 2 ** 25;

class Rays {
  private readonly byColumn = new Map<number, { above: Set<Ray>; below: Set<Ray> }>();
  /** Under the first row of each. */
  private readonly byRow = new Map<number, Set<Ray>>();

  add(ray: Ray): void {
    const [first] = ray.weights.keys();
    this.byRow.set(first, (this.byRow.get(first) ?? new Set<Ray>()).add(ray));
    for (const [column, entry] of ray.rest) {
      const sides = this.byColumn.get(column) ?? { above: new Set(), below: new Set() };
      (entry > 0 ? sides.above : sides.below).add(ray);
      this.byColumn.set(column, sides);
    }
  }

  delete(ray: Ray): void {
    const [first] = ray.weights.keys();
    this.byRow.get(first)?.delete(ray);
    for (const column of ray.rest.keys()) {
      const sides = this.byColumn.get(column);
      sides?.above.delete(ray);
      sides?.below.delete(ray);
      if (sides && sides.above.size + sides.below.size === 0) this.byColumn.delete(column);
    }
  }

  /** The one whose elimination adds the fewest rays. */
  cheapestColumn(budget: Budget): { column: number; above: Ray[]; below: Ray[] } | undefined {
    let best: { column: number; above: Set<Ray>; below: Set<Ray>; growth: number } | undefined;
    let seen = 0;
    for (const [column, { above, below }] of this.byColumn) {
      const growth = above.size * below.size - above.size - below.size;
      if (!best || growth < best.growth) best = { column, above, below, growth };
      seen++;
      if (growth < 0) break;
    }
    budget.spend(seen);
    return best && { column: best.column, above: [...best.above], below: [...best.below] };
  }

  /** Whether no third ray lies within the rows of these two. Just then is their sum minimal. */
  areAdjacent(one: Ray, other: Ray, budget: Budget): boolean {
    const rows = new Set([...one.weights.keys(), ...other.weights.keys()]);
    let work = 4 * rows.size;
    const isWithin = (third: Ray): boolean => {
      for (const row of third.weights.keys()) {
        work++;
        if (!rows.has(row)) return false;
      }
      return third !== one && third !== other;
    };
    const hasThird = [...rows].some((row) => [...(this.byRow.get(row) ?? [])].some(isWithin));
    budget.spend(work);
    return !hasThird;
  }
}

function cancelling(above: Ray, below: Ray, column: number): Ray {
  const [first, second] = [-(below.rest.get(column) ?? 0), above.rest.get(column) ?? 0];
  const [weights, rest] = (['weights', 'rest'] as const).map((part) => {
    const sum = new Map(Array.from(above[part], ([key, entry]) => [key, first * entry]));
    for (const [key, entry] of below[part]) sum.set(key, (sum.get(key) ?? 0) + second * entry);
    return [...sum].filter(([, entry]) => entry !== 0);
  });
  const unit = weights.reduce((common, [, weight]) => greatestDivisor(common, weight), 0);
  const divided = (entries: [number, number][]): Vector =>
    new Map(entries.map(([key, entry]) => [key, entry / unit]));
  return { weights: divided(weights), rest: divided(rest) };
}
