// Markings that are packed and numbered as they are met, for a search that visits them in any order. A firing rewrites
// only its own fields, and to go from one marking to another unpacks only the words in which they differ.
import { Groups } from '../../base/util/groups.js';
import { Layout } from './layout.js';
import { LiveMarking } from './live-marking.js';
import type { Memory } from './memory.js';
import { RowSet } from './row-set.js';
import { applyRule, type Counts, type Rules } from './rules.js';

/** A store begins with the fields that the last one came to need, since to widen them is slow. */
const widest = new WeakMap<Rules, Layout>();

/** The initial marking is number 0. */
export class MarkingStore {
  /** The marking that was loaded last. */
  readonly live: LiveMarking;
  private packing: Packing;
  private current = 0;

  constructor(
    private readonly rules: Rules,
    private readonly memory: Memory,
  ) {
    this.live = new LiveMarking(rules);
    this.packing = new Packing(widest.get(rules) ?? Layout.of(rules), memory.share());
    this.packing.loaded.set(this.packing.layout.initialWords());
    this.packing.markings.intern(this.packing.loaded, 0);
  }

  get size(): number {
    return this.packing.markings.rows.size;
  }

  /** The length of a packed marking. */
  get words(): number {
    return this.packing.layout.words;
  }

  load(state: number): LiveMarking {
    const { live } = this;
    if (state === this.current) return live;
    const { layout, markings, loaded, countersOfWord } = this.packing;
    const { starts, items } = countersOfWord;
    const page = markings.rows.pageOf(state);
    const offset = markings.rows.offsetOf(state);
    for (let word = 0; word < loaded.length; word++) {
      if (loaded[word] === page[offset + word]) continue;
      loaded[word] = page[offset + word];
      for (let at = starts[word]; at < starts[word + 1]; at++)
        live.set(items[at], layout.read(loaded, 0, items[at]));
    }
    this.current = state;
    return live;
  }

  /** One count of any marking, without loading it. */
  count(state: number, counter: number): number {
    const { layout, markings } = this.packing;
    return layout.read(markings.rows.pageOf(state), markings.rows.offsetOf(state), counter);
  }

  /** The number of the marking that a rule leads to from the loaded one. If that is `size` before the call, it is new. */
  successor(rule: number): number {
    const { rules } = this;
    const { start, counter, amount } = rules.changes;
    const { layout, markings, loaded, row } = this.packing;
    const { counts } = this.live;
    if (row.length > 16) row.set(loaded);
    else for (let word = 0; word < row.length; word++) row[word] = loaded[word];
    let fits = true;
    if (rules.extensions && rules.transitions[rule].resets) {
      fits = applyRule(counts.slice(), rules, rule).every((tokens, at) => layout.write(row, at, tokens));
    } else {
      for (let arc = start[rule]; arc < start[rule + 1]; arc++)
        fits &&= layout.write(row, counter[arc], counts[counter[arc]] + amount[arc]);
    }
    if (fits) return markings.intern(row, 0);
    this.widenFor(applyRule(counts.slice(), rules, rule));
    return this.successor(rule);
  }

  release(): void {
    this.packing.memory.releaseAll();
  }

  /** Packs every marking again, in fields that also hold this one. They keep their numbers. */
  private widenFor(large: Counts): void {
    const wider = new Packing(this.packing.layout.widenedFor(large), this.memory.share());
    const { markings, countersOfWord } = this.packing;
    const { starts, items } = countersOfWord;
    // One marking is much like the one before, so only the words that differ are packed afresh.
    const last = new Int32Array(this.words);
    const pack = (state: number): Int32Array => {
      const [page, offset] = [markings.rows.pageOf(state), markings.rows.offsetOf(state)];
      for (let word = 0; word < last.length; word++) {
        if (last[word] === page[offset + word]) continue;
        last[word] = page[offset + word];
        for (let at = starts[word]; at < starts[word + 1]; at++)
          wider.layout.write(wider.row, items[at], this.packing.layout.read(last, 0, items[at]));
      }
      return wider.row;
    };
    for (let state = 0; state < this.size; state++) wider.markings.intern(pack(state), 0);
    wider.loaded.set(pack(this.current));
    this.release();
    this.packing = wider;
    widest.set(this.rules, wider.layout);
  }
}

/** Some markings in one layout. */
class Packing {
  readonly markings: RowSet;
  readonly countersOfWord: Groups;
  /** The marking at hand, and where a successor is put together. */
  readonly loaded: Int32Array;
  readonly row: Int32Array;

  constructor(
    readonly layout: Layout,
    readonly memory: Memory,
  ) {
    const { words, offsets } = layout;
    this.markings = new RowSet(words, words, memory);
    this.countersOfWord = new Groups(words, (add) =>
      offsets.forEach((offset, counter) => add(offset >> 5, counter)),
    );
    [this.loaded, this.row] = [new Int32Array(words), new Int32Array(words)];
  }
}
