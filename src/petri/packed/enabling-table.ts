import type { Layout } from './layout.js';
import type { Rules } from './rules.js';

/** The largest input weight that a table can tell from a larger one. */
export const MAX_TABLED_WEIGHT = 255;

const ENTRIES = MAX_TABLED_WEIGHT + 1;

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
export class EnablingTable {
  readonly groups: number;
  /** A group's windows run from `start[group]` up to `start[group + 1]`. */
  private readonly start: Int32Array;
  private readonly offsets: Int32Array;
  private readonly masks: Int32Array;
  private readonly allowed: Int32Array;

  constructor(rules: Rules, layout: Layout) {
    this.groups = Math.ceil(rules.transitions.length / 32);
    this.start = new Int32Array(this.groups + 1);
    const windows: Window[] = [];
    for (let group = 0; group < this.groups; group++) {
      this.start[group + 1] = windows.push(...windowsOf(rules, layout, group));
    }
    this.offsets = Int32Array.from(windows, ({ offset }) => offset);
    this.masks = Int32Array.from(windows, ({ width }) => 2 ** width - 1);
    this.allowed = new Int32Array(windows.length * ENTRIES);
    windows.forEach(({ allowed }, window) => this.allowed.set(allowed, window * ENTRIES));
  }

  /** Bit `i` says whether the rule `32 * group + i` is enabled. Bits past the last rule are set. */
  enabled(group: number, marking: Int32Array): number {
    const { offsets, masks, allowed } = this;
    let enabled = -1;
    for (let window = this.start[group], end = this.start[group + 1]; window < end; window++) {
      const offset = offsets[window];
      const value = (marking[offset >> 5] >> offset) & masks[window];
      enabled &= allowed[window * ENTRIES + ((value & ~MAX_TABLED_WEIGHT) === 0 ? value : MAX_TABLED_WEIGHT)];
    }
    return enabled;
  }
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
