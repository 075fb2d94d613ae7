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
  private readonly numbers = new Map<number | string, number>();

  constructor(
    private readonly rules: Rules,
    readonly counters: readonly number[],
  ) {
    this.intern(counters.map((counter) => rules.places[counter].tokens));
  }

  /** For a level of one counter, the count may stand alone. */
  find(tokens: number | readonly number[]): number {
    return this.numbers.get(typeof tokens === 'number' ? tokens : keyOf(tokens)) ?? NO_LOCAL;
  }

  intern(tokens: readonly number[]): number {
    const known = this.find(tokens);
    if (known !== NO_LOCAL) return known;
    this.most = Math.max(this.most, ...tokens);
    if (this.most > MAX_TOKENS) {
      throw tooManyTokens(this.rules.places[this.counters[tokens.indexOf(this.most)]], this.most);
    }
    if (this.locals.length === MOST_LOCAL_STATES) throw new OutOfMemory();
    this.numbers.set(keyOf(tokens), this.locals.length);
    return this.locals.push(tokens) - 1;
  }
}

function keyOf(tokens: readonly number[]): number | string {
  return tokens.length === 1 ? tokens[0] : tokens.join();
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
    const { counters } = at;
    return at.find(
      counters.length === 1 ? marking[counters[0]] : counters.map((counter) => marking[counter]),
    );
  }
}
