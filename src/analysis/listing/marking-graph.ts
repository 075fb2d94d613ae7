// The marking graph of a Petri net, with its markings packed as in the explorer. That one skips the firings which can
// lead to nothing new, and formulas need every edge.
import type { SearchOptions, StopReason } from '../../base/search/exploration.js';
import { IntList } from '../../base/util/int-list.js';
import type { Attributed, Fairness } from '../../core/fairness.js';
import type { Sum } from '../../core/formula.js';
import { labelOf } from '../../core/petri-net.js';
import { Enabling } from '../markings/enabling.js';
import { Layout } from '../markings/layout.js';
import { Memory, OutOfMemory } from '../markings/memory.js';
import { RowSet } from '../markings/row-set.js';
import { applyRule, type Counts, type Rules } from '../markings/rules.js';
import type { RuleAtoms } from '../markings/rule-atoms.js';
import { CUT, deadSorts, ListedGraph, VICIOUS } from './listed-graph.js';

/** What the lists of edges, their reversal and the sets of states take. */
const BYTES_PER_EDGE = 24;
const BYTES_PER_STATE = 80;
const STATES_PER_REPORT = 256;

export class MarkingGraph extends ListedGraph {
  private readonly rules: Rules;
  private readonly enabling: Enabling;
  private readonly fired = new IntList();
  private layout: Layout;
  private markings: RowSet;
  /** Where a successor is put together. */
  private row: Int32Array;

  constructor(
    private readonly atoms: RuleAtoms,
    private readonly options: SearchOptions & { readonly maxStates: number },
  ) {
    super();
    this.rules = atoms.rules;
    this.enabling = new Enabling(this.rules);
    this.layout = Layout.of(this.rules);
    this.markings = this.newStore();
    this.markings.intern((this.row = this.layout.initialWords()), 0);
  }

  get size(): number {
    return this.markings.rows.size;
  }

  grow(total: number): StopReason | undefined {
    const { maxStates, maxBytes = Infinity, monitor } = this.options;
    const marking = new Float64Array(this.rules.places.length);
    try {
      while (!this.isComplete && this.size + this.targets.length < total) {
        const { size, visited } = this;
        if (size > maxStates) return 'max-states';
        if (
          size * (BYTES_PER_STATE + 4 * this.layout.words) + this.targets.length * BYTES_PER_EDGE >
          maxBytes
        )
          return 'memory';
        if (
          visited % STATES_PER_REPORT === 0 &&
          monitor?.({ unit: 'states', done: visited, total: size }) === false
        ) {
          return 'interrupted';
        }
        this.visit(visited, marking);
      }
    } catch (error) {
      if (error instanceof OutOfMemory) return 'memory';
      throw error;
    }
    return undefined;
  }

  labelOf(edge: number): string {
    return labelOf(this.rules.transitions[this.fired.get(edge)]);
  }

  stepOf(edge: number): number {
    return this.fired.get(edge);
  }

  describe(rule: number, fairness: Fairness): Attributed {
    return this.atoms.attributed(rule, fairness);
  }

  actionTest(names: readonly string[]): (edge: number) => boolean {
    const isNamed = new Uint8Array(this.rules.transitions.length);
    for (const rule of this.atoms.rulesOf(names)) isNamed[rule] = 1;
    const fired = this.fired.view();
    return (edge) => isNamed[fired[edge]] === 1;
  }

  valueOf(sum: Sum): (state: number) => number {
    const { layout } = this;
    const { rows } = this.markings;
    const { constant, weights } = this.atoms.weigh(sum);
    const [counters, factors] = [[...weights.keys()], [...weights.values()]];
    return (state) => {
      let value = constant;
      for (let at = 0; at < counters.length; at++) {
        value += factors[at] * layout.read(rows.pageOf(state), rows.offsetOf(state), counters[at]);
      }
      return value;
    };
  }

  private visit(state: number, marking: Counts): void {
    const { rules } = this;
    this.unpack(state, marking);
    let sorts = 0;
    const enabled: number[] = [];
    for (const rule of this.enabling.rulesIn(marking)) {
      if (rules.roles[rule] === 'step') enabled.push(rule);
      else sorts |= rules.roles[rule] === 'cut' ? CUT : VICIOUS;
    }
    if (sorts === 0 && enabled.length === 0)
      sorts = deadSorts(this.atoms.isUnfinished(marking), this.atoms.isUnfinished(marking, true));
    for (const rule of enabled) {
      this.targets.push(this.successor(state, marking, rule));
      this.fired.push(rule);
    }
    this.closeState(sorts);
  }

  private successor(state: number, marking: Counts, rule: number): number {
    const { layout, markings, row } = this;
    const { start, counter, amount } = this.rules.changes;
    const page = markings.rows.pageOf(state);
    const offset = markings.rows.offsetOf(state);
    for (let word = 0; word < layout.words; word++) row[word] = page[offset + word];
    let fits = true;
    if (this.rules.transitions[rule].resets) {
      fits = applyRule(marking.slice(), this.rules, rule).every((tokens, at) =>
        layout.write(row, at, tokens),
      );
    } else {
      for (let arc = start[rule]; arc < start[rule + 1]; arc++)
        fits &&= layout.write(row, counter[arc], marking[counter[arc]] + amount[arc]);
    }
    if (fits) return markings.intern(row, 0);
    this.widenFor(applyRule(marking.slice(), this.rules, rule));
    return this.successor(state, marking, rule);
  }

  private unpack(state: number, marking: Counts): void {
    const page = this.markings.rows.pageOf(state);
    const offset = this.markings.rows.offsetOf(state);
    for (let counter = 0; counter < marking.length; counter++)
      marking[counter] = this.layout.read(page, offset, counter);
  }

  /** Packs every marking again, in fields that also hold this one. They keep their numbers. */
  private widenFor(large: Counts): void {
    const layout = this.layout.widenedFor(large);
    const markings = this.newStore(layout);
    const row = new Int32Array(layout.words);
    const marking = large.slice();
    for (let state = 0; state < this.size; state++) {
      this.unpack(state, marking);
      marking.forEach((tokens, counter) => layout.write(row, counter, tokens));
      markings.intern(row, 0);
    }
    [this.layout, this.markings, this.row] = [layout, markings, row];
  }

  private newStore({ words } = this.layout): RowSet {
    return new RowSet(words, words, new Memory(Infinity));
  }
}
