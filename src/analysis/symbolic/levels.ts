import { MAX_TOKENS, tooManyTokens } from '../markings/layout.js';
import { OutOfMemory } from '../markings/memory.js';
import type { Rules } from '../markings/rules.js';

/** The counters of each level, from the lowest level up. */
export type Order = readonly (readonly number[])[];

export const NO_LOCAL = -1;

/** Local states live on the heap, so a place that grows without end has to be stopped here. */
const MOST_LOCAL_STATES = 1 << 20;

/** One variable of the diagrams: some counters, and the *local states* that they have been found in so far. */
export class Level {
  /** For each local state, the tokens on each counter. The first is that of the initial marking. */
  readonly locals: (readonly number[])[] = [];
  /** The largest count in any of them. */
  most = 0;
  /** The latest local state with each hash, and for each local state the one before it with the same. */
  private readonly latest = new Map<number, number>();
  private readonly earlier: number[] = [];
  private readonly slots: readonly number[];

  constructor(
    private readonly rules: Rules,
    readonly counters: readonly number[],
  ) {
    this.slots = [...counters.keys()];
    this.intern(counters.map((counter) => rules.places[counter].tokens));
  }

  /** The local state with these tokens. `positions` says where the count of each of its counters is among them. */
  find(tokens: ArrayLike<number>, positions = this.slots): number {
    let local = this.latest.get(hashOf(tokens, positions)) ?? NO_LOCAL;
    for (; local !== NO_LOCAL; local = this.earlier[local]) {
      const known = this.locals[local];
      let slot = 0;
      while (slot < known.length && known[slot] === tokens[positions[slot]]) slot++;
      if (slot === known.length) break;
    }
    return local;
  }

  /** A local state may be made for a firing that a lower level forbids, so it is judged only when it is fired from. */
  refuseIfTooLarge(tokens: readonly number[]): void {
    const slot = this.most > MAX_TOKENS ? tokens.findIndex((count) => count > MAX_TOKENS) : -1;
    if (slot >= 0) throw tooManyTokens(this.rules.places[this.counters[slot]], tokens[slot]);
  }

  intern(tokens: readonly number[]): number {
    const known = this.find(tokens);
    if (known !== NO_LOCAL) return known;
    this.most = Math.max(this.most, ...tokens);
    if (this.locals.length === MOST_LOCAL_STATES) throw new OutOfMemory();
    const hash = hashOf(tokens, this.slots);
    this.earlier.push(this.latest.get(hash) ?? NO_LOCAL);
    this.latest.set(hash, this.locals.length);
    return this.locals.push(tokens) - 1;
  }
}

function hashOf(tokens: ArrayLike<number>, positions: readonly number[]): number {
  let hash = 0;
  for (let slot = 0; slot < positions.length; slot++)
    hash = (Math.imul(hash, 0x01000193) + tokens[positions[slot]]) | 0;
  return hash & 0x3fffffff;
}

/** The levels of one order. Level 0 is that of the terminal nodes, and has no counter. */
export class Levels {
  readonly all: readonly Level[];
  readonly top: number;
  /** The level of each counter, and its position among the counters of that level. */
  readonly levelOf: Int32Array;
  readonly slotOf: Int32Array;

  constructor(
    readonly rules: Rules,
    order: Order,
  ) {
    // A net in which nothing changes still gets a level, so that every set is a proper node.
    this.all = [[], ...(order.length > 0 ? order : [[]])].map((counters) => new Level(rules, counters));
    this.top = this.all.length - 1;
    this.levelOf = new Int32Array(rules.places.length);
    this.slotOf = new Int32Array(rules.places.length);
    this.all.forEach(({ counters }, level) =>
      counters.forEach((counter, slot) => {
        this.levelOf[counter] = level;
        this.slotOf[counter] = slot;
      }),
    );
  }

  /** The local state of a level in a marking, which is a count for each counter. */
  localIn(marking: ArrayLike<number>, level: number): number {
    const at = this.all[level];
    return at.find(marking, at.counters);
  }
}
