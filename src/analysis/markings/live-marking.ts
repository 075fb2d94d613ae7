// One marking that is changed in place, with its enabled rules kept up to date. A change costs only the rules that
// read the changed counters, however large the net.
import { Groups } from '../../base/util/groups.js';
import { initialCounts, type ArcLists, type Counts, type Rules } from './rules.js';

const DISABLED = -1;

/** For each counter, pairs of a rule and the count from which its arc is satisfied or, if negative, is not. */
interface Thresholds {
  readonly start: Int32Array;
  readonly rule: Int32Array;
  readonly level: Float64Array;
  readonly highest: Float64Array;
}

const thresholds = new WeakMap<Rules, Thresholds>();

export class LiveMarking {
  readonly counts: Counts;
  /** The first `size` are the rules that the places allow, with the latest to be enabled near the end. */
  readonly enabled: Int32Array;
  size = 0;
  /** Arcs looked at, for a budget. */
  work = 0;
  /** Hears of each change. */
  listener: { shift(counter: number, change: number): void } | undefined;
  private readonly positions: Int32Array;
  private readonly missing: Int32Array;
  private readonly arcs: Thresholds;
  private readonly priorities: Float64Array | undefined;

  constructor(readonly rules: Rules) {
    const { transitions, inputs, extensions } = rules;
    if (!thresholds.has(rules)) thresholds.set(rules, thresholdsOf(rules));
    this.arcs = thresholds.get(rules) as Thresholds;
    this.priorities = extensions?.priorities.some((one, _, all) => one !== all[0])
      ? extensions.priorities
      : undefined;
    this.counts = new Float64Array(rules.places.length);
    this.enabled = new Int32Array(transitions.length);
    this.positions = new Int32Array(transitions.length).fill(DISABLED);
    this.missing = inputs.start.subarray(1).map((end, rule) => end - inputs.start[rule]);
    // A ceiling of 0 is never met.
    const { start, amount } = extensions?.ceilings ?? {};
    transitions.forEach((_, rule) => {
      if (start && amount?.subarray(start[rule], start[rule + 1]).includes(0)) this.missing[rule]++;
      if (this.missing[rule] === 0) this.enable(rule);
    });
    this.moveTo(initialCounts(rules));
  }

  isEnabled(rule: number): boolean {
    return this.positions[rule] !== DISABLED;
  }

  /** The rules that can fire: those of the highest priority that the places allow. It is valid until the next change. */
  firable(): Int32Array {
    const { priorities } = this;
    const allowed = this.enabled.subarray(0, this.size);
    if (!priorities) return allowed;
    const top = allowed.reduce((highest, rule) => Math.max(highest, priorities[rule]), -Infinity);
    return allowed.filter((rule) => priorities[rule] === top);
  }

  get hasPriorities(): boolean {
    return this.priorities !== undefined;
  }

  fire(rule: number): void {
    const { changes, extensions } = this.rules;
    const { start, counter, amount } = changes;
    for (let arc = start[rule]; arc < start[rule + 1]; arc++)
      this.set(counter[arc], this.counts[counter[arc]] + amount[arc]);
    if (!extensions) return;
    const { resets } = extensions;
    for (let arc = resets.start[rule]; arc < resets.start[rule + 1]; arc++)
      this.set(resets.counter[arc], resets.amount[arc]);
  }

  moveTo(marking: Counts): void {
    for (let counter = 0; counter < marking.length; counter++) this.set(counter, marking[counter]);
    this.work += marking.length >> 2;
  }

  set(counter: number, count: number): void {
    const before = this.counts[counter];
    if (count === before) return;
    this.counts[counter] = count;
    this.listener?.shift(counter, count - before);
    const { missing } = this;
    const { start, rule, level, highest } = this.arcs;
    const [low, high] = count < before ? [count, before] : [before, count];
    if (low >= highest[counter]) return;
    const end = start[counter + 1];
    this.work += end - start[counter];
    for (let arc = start[counter]; arc < end; arc++) {
      const at = Math.abs(level[arc]);
      if (at <= low || at > high) continue;
      if (level[arc] > 0 === count > before) {
        if (--missing[rule[arc]] === 0) this.enable(rule[arc]);
      } else if (missing[rule[arc]]++ === 0) this.disable(rule[arc]);
    }
  }

  private enable(rule: number): void {
    this.enabled[(this.positions[rule] = this.size++)] = rule;
  }

  private disable(rule: number): void {
    const { enabled, positions } = this;
    const last = enabled[--this.size];
    enabled[(positions[last] = positions[rule])] = last;
    positions[rule] = DISABLED;
  }
}

function thresholdsOf({ places, transitions, inputs, extensions }: Rules): Thresholds {
  const [rules, levels]: number[][] = [[], []];
  const counters: number[] = [];
  const collect = ({ start, counter, amount }: ArcLists, sign: number): void => {
    for (let rule = 0; rule < transitions.length; rule++) {
      for (let arc = start[rule]; arc < start[rule + 1]; arc++) {
        counters.push(counter[arc]);
        rules.push(rule);
        levels.push(sign * amount[arc]);
      }
    }
  };
  collect(inputs, 1);
  if (extensions) collect(extensions.ceilings, -1);
  const { starts, items } = new Groups(places.length, (add) =>
    counters.forEach((counter, arc) => add(counter, arc)),
  );
  const highest = new Float64Array(places.length);
  counters.forEach((counter, arc) => (highest[counter] = Math.max(highest[counter], Math.abs(levels[arc]))));
  return {
    start: starts,
    rule: items.map((arc) => rules[arc]),
    level: new Float64Array(items).map((arc) => levels[arc]),
    highest,
  };
}
