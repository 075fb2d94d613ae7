import { IntList } from '../../net/int-list.js';
import type { Layout } from './layout.js';
import type { Rules } from './rules.js';

/** What each rule does to a packed marking: a subtraction and an addition on each word that it changes. */
export class Effects {
  /** A rule's entries run from `start[rule]` up to `start[rule + 1]`, in order of their words. */
  readonly start: Int32Array;
  readonly word: Int32Array;
  private readonly taken: Int32Array;
  private readonly given: Int32Array;
  private readonly topBits: Int32Array;

  constructor({ transitions, changes }: Rules, { words, offsets, topBits }: Layout) {
    const entries = { word: new IntList(), taken: new IntList(), given: new IntList() };
    const taken = new Int32Array(words);
    const given = new Int32Array(words);
    this.start = new Int32Array(transitions.length + 1);
    for (let rule = 0; rule < transitions.length; rule++) {
      const touched: number[] = [];
      for (let arc = changes.start[rule]; arc < changes.start[rule + 1]; arc++) {
        const offset = offsets[changes.counter[arc]];
        const word = offset >> 5;
        if ((taken[word] | given[word]) === 0) touched.push(word);
        (changes.amount[arc] < 0 ? taken : given)[word] |= Math.abs(changes.amount[arc]) << (offset & 31);
      }
      for (const word of touched.sort((a, b) => a - b)) {
        entries.word.push(word);
        entries.taken.push(taken[word]);
        entries.given.push(given[word]);
        taken[word] = given[word] = 0;
      }
      this.start[rule + 1] = entries.word.length;
    }
    this.word = entries.word.toArray();
    this.taken = entries.taken.toArray();
    this.given = entries.given.toArray();
    this.topBits = topBits;
  }

  /** Equal exactly for rules that make the same change. */
  keyOf(rule: number): string {
    let key = '';
    for (let entry = this.start[rule]; entry < this.start[rule + 1]; entry++) {
      key += `${this.word[entry]},${this.taken[entry]},${this.given[entry]};`;
    }
    return key;
  }

  /** Fires an enabled rule on the marking that starts at `words[base]`. False means that a field overflowed. */
  apply(rule: number, words: Int32Array, base: number): boolean {
    let carries = 0;
    for (let entry = this.start[rule], end = this.start[rule + 1]; entry < end; entry++) {
      const word = this.word[entry];
      const given = this.given[entry];
      const rest = (words[base + word] - this.taken[entry]) | 0;
      const sum = (rest + given) | 0;
      carries |= ((rest & given) | ((rest | given) & ~sum)) & this.topBits[word];
      words[base + word] = sum;
    }
    return carries === 0;
  }
}
