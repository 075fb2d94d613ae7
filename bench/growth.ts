import type { Cost } from './harness.js';
import { atMost, megabytes, seconds, type Row } from './table.js';

/** What one command costs on next to nothing, on some input, and on one ten times as large. */
export interface Costs {
  readonly idle: Cost;
  readonly small: Cost;
  readonly large: Cost;
}

export function timeGrowth(name: string, costs: Costs, most: number): Row {
  return growth(name, costs, most, (cost) => cost.seconds, seconds);
}

export function memoryGrowth(name: string, costs: Costs, most: number): Row {
  return growth(name, costs, most, (cost) => cost.peakBytes, megabytes);
}

/** The idle cost comes off both sides, or a slow start would pass for good scaling. */
function growth(
  name: string,
  { idle, small, large }: Costs,
  most: number,
  figure: (cost: Cost) => number,
  spell: (value: number) => string,
): Row {
  const [before, after] = [small, large].map((cost) => figure(cost) - figure(idle));
  const ratio = before > 0 ? after / before : Infinity;
  return { name, micc: spell(after), against: `${spell(before)} (a tenth the size)`, ...atMost(ratio, most) };
}
