import { IntList } from '../../base/util/int-list.js';
import type { Layout } from './layout.js';
import type { Rules } from './rules.js';

/** What each rule does to a packed marking: a subtraction and an addition on each word that it changes. */
export interface Effects {
  /** A rule's entries run from `start[rule]` up to `start[rule + 1]`, in order of their words. */
  readonly start: Int32Array;
  readonly word: Int32Array;
  readonly taken: Int32Array;
  readonly given: Int32Array;
}

export function effectsOf({ transitions, changes }: Rules, { words, offsets }: Layout): Effects {
  const entries = { word: new IntList(), taken: new IntList(), given: new IntList() };
  const taken = new Int32Array(words);
  const given = new Int32Array(words);
  const start = new Int32Array(transitions.length + 1);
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
    start[rule + 1] = entries.word.length;
  }
  return {
    start,
    word: entries.word.toArray(),
    taken: entries.taken.toArray(),
    given: entries.given.toArray(),
  };
}
