import type { Layout } from './layout.js';
import type { Rules } from './rules.js';
import { MAX_RUN } from './stepper.js';

/** The entries for each window. Larger counts share the last one, so weights must be below this. */
export const ENTRIES = 256;

/** Some bits of a marking (a byte of small fields, or one larger field) and the rules that their value allows. */
interface Window {
  readonly group: number;
  readonly offset: number;
  readonly width: number;
  readonly allowed: Int32Array;
}

/**
 * Finds enabled rules 32 at a time, as a mask. For each *group* of 32 rules and each byte of the marking that
 * they read, a table says which of them that byte's value allows; the enabled ones are allowed by all.
 */
export class EnablingTable {
  /** At `group * MAX_RUN + i`, what the last test found for its `i`th marking. Bits past the last rule are set. */
  readonly enabled: Int32Array;
  private readonly windows: Window[] = [];

  constructor(rules: Rules, layout: Layout, groups: number) {
    this.enabled = new Int32Array(groups * MAX_RUN);
    for (let group = 0; group < groups; group++) this.windows.push(...windowsOf(rules, layout, group));
  }

  /** Tests `count` markings, which lie `stride` words apart from `words[start]` on. */
  test(words: Int32Array, start: number, stride: number, count: number): void {
    const { enabled } = this;
    for (let at = 0; at < enabled.length; at += MAX_RUN) enabled.fill(-1, at, at + count);
    for (const window of this.windows) this.restrict(window, words, start, stride, count);
  }

  private restrict(window: Window, words: Int32Array, start: number, stride: number, count: number): void {
    const { enabled } = this;
    const { group, offset, width, allowed } = window;
    const mask = (-1 >>> (32 - width)) | 0;
    const last = ENTRIES - 1;
    let word = start + (offset >> 5);
    for (let at = group * MAX_RUN, end = at + count; at < end; at++, word += stride) {
      const value = (words[word] >> offset) & mask;
      enabled[at] &= allowed[(value & last) === value ? value : last];
    }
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
      group,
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
