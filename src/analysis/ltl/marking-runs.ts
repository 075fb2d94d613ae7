// The marking graph of a Petri net, for a search that goes depth first. Markings are packed, a firing rewrites only its
// own fields, and only the words in which a marking differs from the one before are unpacked.
import { Groups } from '../../base/util/groups.js';
import type { Attributed, Duties } from '../../core/fairness.js';
import type { AtomName, Sum } from '../../core/formula.js';
import { Enabling } from '../markings/enabling.js';
import { Layout } from '../markings/layout.js';
import { Memory } from '../markings/memory.js';
import { RowSet } from '../markings/row-set.js';
import type { RuleAtoms } from '../markings/rule-atoms.js';
import { applyRule, initialCounts, type Counts } from '../markings/rules.js';
import { CUT, RunGraph, VICIOUS } from './run-graph.js';

/** Of the rules that a marking enables, those that the search is to follow. A stubborn set goes here. */
export type Successors = (marking: Counts, enabled: number[]) => readonly number[];

/** Some markings, packed in one layout. */
class Store {
  readonly markings: RowSet;
  readonly countersOfWord: Groups;
  /** The marking at hand, and where a successor is put together. */
  readonly loaded: Int32Array;
  readonly row: Int32Array;

  constructor(readonly layout: Layout) {
    const { words, offsets } = layout;
    this.markings = new RowSet(words, words, new Memory(Infinity));
    this.countersOfWord = new Groups(words, (add) =>
      offsets.forEach((offset, counter) => add(offset >> 5, counter)),
    );
    [this.loaded, this.row] = [new Int32Array(words), new Int32Array(words)];
  }
}

export class MarkingRuns extends RunGraph {
  readonly cost: number;
  private readonly enabling: Enabling;
  private readonly marking: Counts;
  private store: Store;
  private current = -1;

  constructor(
    private readonly net: RuleAtoms,
    duties: Duties,
    private readonly successors?: Successors,
  ) {
    super(duties);
    const { rules } = net;
    this.cost = 8 + (rules.places.length + rules.transitions.length / 4) / 16;
    this.enabling = new Enabling(rules, true);
    this.marking = initialCounts(rules).fill(0);
    this.store = new Store(Layout.of(rules));
    this.store.markings.intern(this.store.layout.initialWords(), 0);
    this.addState();
  }

  get bytes(): number {
    return this.listBytes + this.size * (12 + 4 * this.store.layout.words);
  }

  describe(rule: number): Attributed {
    return this.net.attributed(rule, this.duties.fairness);
  }

  stepTest(names: readonly AtomName[]): (step: number) => boolean {
    const isNamed = new Uint8Array(this.net.rules.transitions.length);
    for (const rule of this.net.rulesOf(names.map(({ text }) => text))) isNamed[rule] = 1;
    return (rule) => isNamed[rule] === 1;
  }

  valueOf(sum: Sum): (state: number) => number {
    const { constant, weights } = this.net.weigh(sum);
    const [counters, factors] = [Int32Array.from(weights.keys()), Float64Array.from(weights.values())];
    return (state) => {
      const marking = this.load(state);
      let value = constant;
      for (let at = 0; at < counters.length; at++) value += factors[at] * marking[counters[at]];
      return value;
    };
  }

  isDeadlock(state: number): boolean {
    return this.net.isUnfinished(this.load(state));
  }

  protected listSteps(state: number): number {
    const { roles } = this.net.rules;
    const marking = this.load(state);
    const enabled = this.enabling.rulesIn(marking);
    let sorts = 0;
    for (const rule of this.successors?.(marking, enabled) ?? enabled) {
      if (roles[rule] === 'step') this.steps.push(rule);
      else sorts |= roles[rule] === 'cut' ? CUT : VICIOUS;
    }
    return sorts;
  }

  protected take(state: number, edge: number): number {
    const { rules } = this.net;
    const { start, counter, amount } = rules.changes;
    const [rule, marking] = [this.steps.get(edge), this.load(state)];
    const { layout, markings, loaded, row } = this.store;
    for (let word = 0; word < row.length; word++) row[word] = loaded[word];
    let fits = true;
    if (rules.extensions && rules.transitions[rule].resets) {
      fits = applyRule(marking.slice(), rules, rule).every((tokens, at) => layout.write(row, at, tokens));
    } else {
      for (let arc = start[rule]; arc < start[rule + 1]; arc++)
        fits &&= layout.write(row, counter[arc], marking[counter[arc]] + amount[arc]);
    }
    if (fits) return markings.intern(row, 0);
    this.widenFor(applyRule(marking.slice(), rules, rule));
    return this.take(state, edge);
  }

  private load(state: number): Counts {
    const { marking } = this;
    if (state === this.current) return marking;
    const { layout, markings, loaded, countersOfWord } = this.store;
    const page = markings.rows.pageOf(state);
    const offset = markings.rows.offsetOf(state);
    for (let word = 0; word < loaded.length; word++) {
      if (loaded[word] === page[offset + word]) continue;
      loaded[word] = page[offset + word];
      for (let at = countersOfWord.size(word) - 1; at >= 0; at--) {
        const counter = countersOfWord.item(word, at);
        marking[counter] = layout.read(loaded, 0, counter);
      }
    }
    this.current = state;
    return marking;
  }

  /** Packs every marking again, in fields that also hold this one. They keep their numbers. */
  private widenFor(large: Counts): void {
    const wider = new Store(this.store.layout.widenedFor(large));
    for (let state = 0; state < this.size; state++) {
      this.load(state).forEach((tokens, counter) => wider.layout.write(wider.row, counter, tokens));
      wider.markings.intern(wider.row, 0);
    }
    this.marking.fill(0);
    [this.store, this.current] = [wider, -1];
  }
}
