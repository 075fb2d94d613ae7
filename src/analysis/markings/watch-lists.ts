import { lowestBit } from './bits.js';
import type { Layout } from './layout.js';
import type { Rules } from './rules.js';

const NONE = -1;

/**
 * Keeps track of the enabled rules as the marking changes, the way that SAT solvers watch literals.
 *
 * A disabled rule sleeps on one counter that is too low for it, and costs nothing until that counter rises.
 * It then tries its other inputs in turn, so it soon leaves the busy counters for a quiet one.
 */
export class WatchLists {
  /** The first `count` entries are the rules that are awake; after `settle`, just the enabled ones. */
  readonly awake: Int32Array;
  count: number;
  private readonly firstSleeper: Int32Array;
  private readonly nextSleeper: Int32Array;
  private readonly counterAtBit: Int32Array;
  /** For each rule, the input arc that it last slept on. */
  private readonly watchedArc: Int32Array;

  constructor(
    private readonly rules: Rules,
    private readonly layout: Layout,
  ) {
    this.count = rules.transitions.length;
    this.awake = new Int32Array(this.count).map((_, rule) => rule);
    this.firstSleeper = new Int32Array(rules.places.length).fill(NONE);
    this.nextSleeper = new Int32Array(this.count);
    this.watchedArc = rules.inputs.start.slice(0, this.count);
    this.counterAtBit = new Int32Array(32 * layout.words);
    layout.offsets.forEach((offset, counter) => {
      this.counterAtBit.fill(counter, offset, offset + layout.widths[counter]);
    });
  }

  /** Says that these bits of a word have gone from 0 to 1, as one must in any counter that rises. */
  wake(word: number, bits: number): void {
    for (let left = bits; left !== 0; left &= left - 1) {
      const counter = this.counterAtBit[32 * word + lowestBit(left)];
      for (let rule = this.firstSleeper[counter]; rule !== NONE; rule = this.nextSleeper[rule]) {
        this.awake[this.count++] = rule;
      }
      this.firstSleeper[counter] = NONE;
    }
  }

  /** Puts to sleep each rule that is disabled in the marking that starts at `words[base]`. */
  settle(words: Int32Array, base: number): void {
    const { awake, firstSleeper, nextSleeper } = this;
    let kept = 0;
    for (let at = 0; at < this.count; at++) {
      const rule = awake[at];
      const counter = this.lackOf(rule, words, base);
      if (counter === NONE) {
        awake[kept++] = rule;
      } else {
        nextSleeper[rule] = firstSleeper[counter];
        firstSleeper[counter] = rule;
      }
    }
    this.count = kept;
  }

  private lackOf(rule: number, words: Int32Array, base: number): number {
    const { inputs } = this.rules;
    const { offsets, widths } = this.layout;
    const start = inputs.start[rule];
    const end = inputs.start[rule + 1];
    let arc = this.watchedArc[rule];
    for (let left = end - start; left > 0; left--) {
      if (++arc === end) arc = start;
      const counter = inputs.counter[arc];
      const offset = offsets[counter];
      const spare = 32 - widths[counter];
      const count = (words[base + (offset >> 5)] << (spare - (offset & 31))) >>> spare;
      if (count >= inputs.amount[arc]) continue;
      this.watchedArc[rule] = arc;
      return counter;
    }
    return NONE;
  }
}
