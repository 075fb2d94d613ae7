// A basis of place flows: weighted sums of tokens that no firing changes. This is Gaussian elimination on the sparse
// incidence matrix, with the pivots that Colom and Silva (1989) choose for Farkas's algorithm. A column with one entry
// of some sign keeps all weights positive, so the flows tend to be the net's natural components.
import { Budget } from '../../base/search/budget.js';
import { greatestDivisor } from '../../base/util/divisors.js';
import { PriorityQueue } from '../../base/util/priority-queue.js';
import type { Rules } from '../markings/rules.js';

/** The weight of each counter that has one. */
export type Flow = ReadonlyMap<number, number>;

interface Row {
  /** What each rule adds to the sum. */
  readonly changes: Map<number, number>;
  readonly flow: Map<number, number>;
}

/** A row with a larger entry is dropped, so that the arithmetic stays exact. */
const LARGEST_ENTRY = 2 ** 24;

export function flowsOf({ places, transitions, changes }: Rules, budget: Budget): Flow[] {
  const rows = places.map((_, counter): Row => ({ changes: new Map(), flow: new Map([[counter, 1]]) }));
  const columns = transitions.map(() => new Set<Row>());
  transitions.forEach((_, rule) => {
    for (let arc = changes.start[rule]; arc < changes.start[rule + 1]; arc++) {
      rows[changes.counter[arc]].changes.set(rule, changes.amount[arc]);
      columns[rule].add(rows[changes.counter[arc]]);
    }
  });
  const live = new Set(rows);
  const drop = (row: Row): void => {
    live.delete(row);
    for (const rule of row.changes.keys()) columns[rule].delete(row);
  };
  const waiting = new PriorityQueue<{ rule: number; cost: number }>();
  columns.forEach((_, rule) => waiting.push({ rule, cost: 0 }, 0));
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const { rule } = next;
    if (columns[rule].size === 0) continue;
    budget.spend(columns[rule].size);
    const { pivot, cost } = pivotOf(rule, columns[rule]);
    if (cost > next.cost) {
      waiting.push({ rule, cost }, cost);
      continue;
    }
    drop(pivot);
    for (const row of [...columns[rule]]) {
      budget.spend(sizeOf(pivot));
      const isSmall = eliminate(row, pivot, rule);
      for (const other of pivot.changes.keys())
        columns[other][row.changes.has(other) ? 'add' : 'delete'](row);
      if (!isSmall) drop(row);
    }
  }
  return Array.from(live, ({ flow }) => flow);
}

/** The cost is the fill-in, and far more if some weight would become negative. */
function pivotOf(rule: number, column: ReadonlySet<Row>): { pivot: Row; cost: number } {
  const all = [...column];
  const sides = [1, -1].map((sign) => all.filter((row) => Math.sign(row.changes.get(rule) ?? 0) === sign));
  const alone = sides.filter((side) => side.length === 1).flat();
  const pivot = (alone.length > 0 ? alone : all).reduce((best, row) =>
    sizeOf(row) < sizeOf(best) ? row : best,
  );
  return { pivot, cost: (alone.length > 0 ? 1 : 1000) * sizeOf(pivot) * (all.length - 1) };
}

function sizeOf({ changes, flow }: Row): number {
  return changes.size + flow.size;
}

/** Adds a multiple of the pivot that clears the rule's entry. Gives false if an entry has grown too large. */
function eliminate(row: Row, pivot: Row, rule: number): boolean {
  const [entry, pivotEntry] = [row.changes.get(rule) ?? 0, pivot.changes.get(rule) ?? 0];
  const divisor = greatestDivisor(entry, pivotEntry);
  const scale = Math.abs(pivotEntry) / divisor;
  const times = (-Math.sign(pivotEntry) * entry) / divisor;
  let largest = 0;
  for (const part of ['changes', 'flow'] as const) {
    const put = (key: number, value: number): void => {
      largest = Math.max(largest, Math.abs(value));
      if (value === 0) row[part].delete(key);
      else row[part].set(key, value);
    };
    if (scale > 1) for (const [key, value] of row[part]) put(key, scale * value);
    for (const [key, value] of pivot[part]) put(key, (row[part].get(key) ?? 0) + times * value);
  }
  return largest <= LARGEST_ENTRY;
}

const BOUNDS_WORK = 2_000_000;

/** For each counter, the most tokens that a flow of positive weights leaves room for. It is infinite if none is found soon. */
export function placeBounds(rules: Rules): Float64Array {
  const { places } = rules;
  const bounds = new Float64Array(places.length).fill(Infinity);
  const budget = new Budget(BOUNDS_WORK);
  for (const flow of budget.attempt(() => flowsOf(rules, budget)) ?? []) {
    const total = [...flow].reduce(
      (sum, [counter, weight]) => (weight > 0 ? sum + weight * places[counter].tokens : NaN),
      0,
    );
    if (!Number.isSafeInteger(total)) continue;
    for (const [counter, weight] of flow)
      bounds[counter] = Math.min(bounds[counter], Math.floor(total / weight));
  }
  return bounds;
}
