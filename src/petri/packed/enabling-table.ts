import type { Layout } from './layout.js';
import type { Rules } from './rules.js';

/** The entries for each window. Larger counts share the last one, so weights must be below this. */
export const ENTRIES = 256;

/** Some bits of a marking (a byte of small fields, or one larger field) and the rules that their value allows. */
interface Window {
  readonly offset: number;
  readonly width: number;
  readonly allowed: Int32Array;
}

/**
 * Finds enabled rules 32 at a time, as a mask. For each *group* of 32 rules and each byte of the marking that
 * they read, a table says which of them that byte's value allows; the enabled ones are allowed by all.
 */
export interface EnablingTable {
  /** A group's windows run from `start[group]` up to `start[group + 1]`. */
  readonly start: Int32Array;
  /** Each window's first bit in the marking, and a mask as wide as it is. */
  readonly offsets: Int32Array;
  readonly valueMasks: Int32Array;
  /** `ENTRIES` masks of rules for each window. Bits past the last rule are set. */
  readonly allowed: Int32Array;
}

export function enablingTable(rules: Rules, layout: Layout, groups: number): EnablingTable {
  const start = new Int32Array(groups + 1);
  const windows: Window[] = [];
  for (let group = 0; group < groups; group++)
    start[group + 1] = windows.push(...windowsOf(rules, layout, group));
  const allowed = new Int32Array(windows.length * ENTRIES);
  windows.forEach((window, index) => allowed.set(window.allowed, index * ENTRIES));
  return {
    start,
    offsets: Int32Array.from(windows, ({ offset }) => offset),
    valueMasks: Int32Array.from(windows, ({ width }) => 2 ** width - 1),
    allowed,
  };
}

function windowsOf({ transitions, inputs }: Rules, { offsets, widths }: Layout, group: number): Window[] {
  // For each counter that the group reads, the rules that each count is too low for.
  const barred = new Map<number, Int32Array>();
  for (let rule = 32 * group; rule < Math.min(32 * (group + 1), transitions.length); rule++) {
    for (let arc = inputs.start[rule]; arc < inputs.start[rule + 1]; arc++) {
      const counter = inputs.counter[arc];
      const byCount = barred.get(counter) ?? new Int32Array(Math.min(2 ** widths[counter], ENTRIES));
      barred.set(counter, byCount);
      for (let count = 0; count < inputs.amount[arc]; count++) byCount[count] |= 1 << rule;
    }
  }
  const windows = new Map<number, Window>();
  for (const [counter, byCount] of barred) {
    const offset = offsets[counter] & ~7;
    const window = windows.get(offset) ?? {
      offset,
      width: Math.max(widths[counter], 8),
      allowed: new Int32Array(ENTRIES).fill(-1),
    };
    windows.set(offset, window);
    bar(window.allowed, byCount, offsets[counter] & 7);
  }
  return [...windows.values()];
}

function bar(allowed: Int32Array, byCount: Int32Array, shift: number): void {
  for (let value = 0; value < ENTRIES; value++) {
    allowed[value] &= ~byCount[(value >> shift) & (byCount.length - 1)];
  }
}
