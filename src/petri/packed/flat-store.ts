import type { TransitionRole } from '../petri-net.js';
import { Commutation } from './commutation.js';
import { Effects } from './effects.js';
import { EnablingTable, MAX_TABLED_WEIGHT } from './enabling-table.js';
import type { Layout } from './layout.js';
import { OVERFLOW, type MarkingStore, type Survey } from './marking-store.js';
import type { Memory } from './memory.js';
import { RowSet } from './row-set.js';
import type { Rules } from './rules.js';

const MAX_WORDS = 16;
const MAX_RULES = 1024;

/** The store for small nets: a marking is one row of words, and sets of rules are bit masks. */
export class FlatStore implements MarkingStore {
  private readonly markings: RowSet;
  private readonly effects: Effects;
  private readonly enabling: EnablingTable;
  private readonly commutation: Commutation;
  private readonly current: Int32Array;
  private readonly next: Int32Array;
  private readonly steps: Int32Array;
  private readonly cuts: Int32Array;
  private readonly circles: Int32Array;
  /** The rules that are promising after each rule, worked out on first use. `NO_RULE` comes first. */
  private readonly promising: (Int32Array | undefined)[];

  /** Whether the net is so small that to read all of a marking costs less than to track its changes. */
  static suits({ transitions, inputs }: Rules, { words }: Layout): boolean {
    return (
      words <= MAX_WORDS &&
      transitions.length <= MAX_RULES &&
      inputs.amount.every((weight) => weight <= MAX_TABLED_WEIGHT)
    );
  }

  constructor(
    private readonly rules: Rules,
    layout: Layout,
    memory: Memory,
  ) {
    this.markings = new RowSet(layout.words, memory);
    this.effects = new Effects(rules, layout);
    this.enabling = new EnablingTable(rules, layout);
    this.commutation = new Commutation(rules);
    this.current = layout.initialWords();
    this.next = new Int32Array(layout.words);
    const withRole = (role: TransitionRole): Int32Array => this.maskOf((rule) => rules.roles[rule] === role);
    this.steps = withRole('step');
    this.cuts = withRole('cut');
    this.circles = withRole('vicious');
    this.promising = Array.from({ length: rules.transitions.length + 1 }, () => undefined);
    this.markings.intern(this.current, 0);
  }

  load(state: number): void {
    const { current } = this;
    const { rows } = this.markings;
    const page = rows.pageOf(state);
    const offset = rows.offsetOf(state);
    for (let word = 0; word < current.length; word++) current[word] = page[offset + word];
  }

  survey(last: number, survey: Survey): void {
    const promising = (this.promising[last + 1] ??= this.promisingAfter(last));
    let edges = 0;
    let cuts = 0;
    let circles = 0;
    let count = 0;
    for (let group = 0; group < this.enabling.groups; group++) {
      const enabled = this.enabling.enabled(group, this.current);
      edges += bitCount(enabled & this.steps[group]);
      cuts |= enabled & this.cuts[group];
      circles |= enabled & this.circles[group];
      for (let left = enabled & promising[group]; left !== 0; left &= left - 1) {
        survey.promising[count++] = 32 * group + 31 - Math.clz32(left & -left);
      }
    }
    survey.edges = edges;
    survey.cut = cuts !== 0;
    survey.vicious = circles !== 0;
    survey.count = count;
  }

  fire(rule: number): number {
    const { current, next } = this;
    for (let word = 0; word < current.length; word++) next[word] = current[word];
    return this.effects.apply(rule, next, 0) ? this.markings.intern(next, 0) : OVERFLOW;
  }

  release(): void {
    this.markings.release();
  }

  private promisingAfter(last: number): Int32Array {
    this.commutation.after(last);
    return this.maskOf((rule) => this.commutation.isPromising(rule));
  }

  private maskOf(holds: (rule: number) => boolean): Int32Array {
    const mask = new Int32Array(this.enabling.groups);
    for (let rule = 0; rule < this.rules.transitions.length; rule++) {
      if (holds(rule)) mask[rule >> 5] |= 1 << rule;
    }
    return mask;
  }
}

function bitCount(bits: number): number {
  const pairs = (bits - ((bits >>> 1) & 0x55555555)) | 0;
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
