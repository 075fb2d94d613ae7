import { LimitError } from '../../base/errors/errors.js';
import type { Place } from '../../core/petri-net.js';
import type { Rules } from './rules.js';

/** The most tokens that one place can hold. */
export const MAX_TOKENS = 2 ** 32 - 1;

/** Each widening starts the search again, so after this many the fields stop widening one by one. */
const SEPARATE_WIDENINGS = 8;

/**
 * Where each counter lies in the words of a packed marking. A field has 1, 2, 4, 8, 16 or 32 bits. The
 * widest come first, so there are no gaps, and no field of up to 8 bits crosses a byte.
 */
export class Layout {
  readonly words: number;
  /** The first bit of each counter's field, counted through all the words. */
  readonly offsets: Int32Array;
  /** For each word, the top bit of each field: a carry out of one is an overflow. */
  readonly topBits: Int32Array;

  private constructor(
    private readonly rules: Rules,
    readonly widths: Uint8Array,
    private readonly widenings: number,
  ) {
    this.offsets = new Int32Array(widths.length);
    this.words = Math.max(1, Math.ceil(widths.reduce((sum, width) => sum + width, 0) / 32));
    this.topBits = new Int32Array(this.words);
    let bit = 0;
    for (let width = 32; width >= 1; width >>= 1) {
      for (let counter = 0; counter < widths.length; counter++) {
        if (widths[counter] !== width) continue;
        this.offsets[counter] = bit;
        this.topBits[bit >> 5] |= 1 << ((bit & 31) + width - 1);
        bit += width;
      }
    }
  }

  /** The tightest layout that holds the initial marking and every arc's weight. */
  static of(rules: Rules): Layout {
    const largest = rules.places.map((place) => place.tokens);
    for (const { counter, amount } of [rules.inputs, rules.outputs]) {
      counter.forEach((at, arc) => (largest[at] = Math.max(largest[at], amount[arc])));
    }
    return new Layout(rules, widthsFor(rules, largest), 0);
  }

  /** A layout that also holds these counts. */
  widenedFor(counts: ArrayLike<number>): Layout {
    const needed = widthsFor(this.rules, counts);
    const outgrown = new Set(this.widths.filter((width, counter) => needed[counter] > width));
    const together = this.widenings >= SEPARATE_WIDENINGS;
    const widths = this.widths.map((width, counter) => {
      if (together) return Math.max(needed[counter], outgrown.has(width) ? 2 * width : width);
      // A place that holds two tokens seldom stops at three.
      return needed[counter] > width ? Math.max(needed[counter], 4) : width;
    });
    return new Layout(this.rules, widths, this.widenings + 1);
  }

  /** The count of a counter in the packed marking that starts at `words[start]`. */
  read(words: Int32Array, start: number, counter: number): number {
    const offset = this.offsets[counter];
    const width = this.widths[counter];
    return (words[start + (offset >> 5)] << (32 - width - (offset & 31))) >>> (32 - width);
  }

  /** Gives false, and changes nothing, if the count does not fit. */
  write(words: Int32Array, counter: number, count: number): boolean {
    const offset = this.offsets[counter];
    const largest = -1 >>> (32 - this.widths[counter]);
    if (count > largest) return false;
    words[offset >> 5] = (words[offset >> 5] & ~(largest << (offset & 31))) | (count << (offset & 31));
    return true;
  }

  /** The initial marking. */
  initialWords(): Int32Array {
    const words = new Int32Array(this.words);
    this.rules.places.forEach(({ tokens }, counter) => {
      words[this.offsets[counter] >> 5] |= tokens << (this.offsets[counter] & 31);
    });
    return words;
  }
}

function widthsFor({ places }: Rules, counts: ArrayLike<number>): Uint8Array {
  return new Uint8Array(places.length).map((_, counter) => {
    if (counts[counter] > MAX_TOKENS) throw tooManyTokens(places[counter], counts[counter]);
    let width = 1;
    while (counts[counter] >= 2 ** width) width *= 2;
    return width;
  });
}

export function tooManyTokens(place: Place, tokens: number): LimitError {
  return new LimitError({
    code: 'too-many-tokens',
    message: `The place \`${place.name}\` needs a count of ${tokens}, and the most that micc can keep is ${MAX_TOKENS}.`,
  });
}
