import type { TransitionRole } from '../petri-net.js';
import { Commutation } from './commutation.js';
import { Effects } from './effects.js';
import { EnablingTable, MAX_TABLED_WEIGHT } from './enabling-table.js';
import type { Layout } from './layout.js';
import type { Stepper, Survey } from './stepper.js';
import type { Rules } from './rules.js';

const MAX_WORDS = 16;
const MAX_RULES = 1024;

/** The stepper for small nets: a row is the packed marking itself, and sets of rules are bit masks. */
export class FlatStepper implements Stepper {
  readonly width: number;
  readonly initial: Int32Array;
  private readonly effects: Effects;
  private readonly enabling: EnablingTable;
  private readonly commutation: Commutation;
  private readonly current: Int32Array;
  private readonly steps: Int32Array;
  private readonly cuts: Int32Array;
  private readonly circles: Int32Array;
  /** For each rule, those of its group that make the same change. */
  private readonly twins: Int32Array;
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
  ) {
    this.width = layout.words;
    this.initial = layout.initialWords();
    this.effects = new Effects(rules, layout);
    this.enabling = new EnablingTable(rules, layout);
    this.commutation = new Commutation(rules);
    this.current = new Int32Array(layout.words);
    const withRole = (role: TransitionRole): Int32Array => this.maskOf((rule) => rules.roles[rule] === role);
    this.steps = withRole('step');
    this.cuts = withRole('cut');
    this.circles = withRole('vicious');
    this.promising = Array.from({ length: rules.transitions.length + 1 }, () => undefined);
    this.twins = twinsOf(rules, this.effects);
  }

  load(words: Int32Array, start: number): void {
    const { current } = this;
    for (let word = 0; word < this.width; word++) current[word] = words[start + word];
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
      for (let left = enabled & promising[group]; left !== 0;) {
        const rule = 32 * group + 31 - Math.clz32(left & -left);
        survey.promising[count++] = rule;
        left &= ~this.twins[rule];
      }
    }
    survey.edges = edges;
    survey.cut = cuts !== 0;
    survey.vicious = circles !== 0;
    survey.count = count;
  }

  fire(rule: number, words: Int32Array, start: number): boolean {
    const { current } = this;
    for (let word = 0; word < this.width; word++) words[start + word] = current[word];
    return this.effects.apply(rule, words, start);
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

function twinsOf({ transitions }: Rules, effects: Effects): Int32Array {
  const keys = transitions.map((_, rule) => `${rule >> 5} ${effects.keyOf(rule)}`);
  const masks = new Map<string, number>();
  keys.forEach((key, rule) => masks.set(key, (masks.get(key) ?? 0) | (1 << rule)));
  return Int32Array.from(keys, (key) => masks.get(key) ?? 0);
}

function bitCount(bits: number): number {
  const pairs = (bits - ((bits >>> 1) & 0x55555555)) | 0;
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
