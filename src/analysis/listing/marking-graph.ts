// The marking graph of a Petri net, with its markings packed as in the explorer. That one skips the firings which can
// lead to nothing new, and formulas need every edge.
import type { SearchOptions, StopReason } from '../../base/search/exploration.js';
import { IntList } from '../../base/util/int-list.js';
import type { Attributed, Fairness } from '../../core/fairness.js';
import type { Sum } from '../../core/formula.js';
import { labelOf } from '../../core/petri-net.js';
import { MarkingStore } from '../markings/marking-store.js';
import { Memory, OutOfMemory } from '../markings/memory.js';
import type { Rules } from '../markings/rules.js';
import type { RuleAtoms } from '../markings/rule-atoms.js';
import { CUT, deadSorts, ListedGraph, VICIOUS } from './listed-graph.js';

/** What the lists of edges, their reversal and the sets of states take. */
const BYTES_PER_EDGE = 24;
const BYTES_PER_STATE = 80;
const STATES_PER_REPORT = 256;

export class MarkingGraph extends ListedGraph {
  private readonly rules: Rules;
  private readonly fired = new IntList();
  private readonly store: MarkingStore;

  constructor(
    private readonly atoms: RuleAtoms,
    private readonly options: SearchOptions & { readonly maxStates: number },
  ) {
    super();
    this.rules = atoms.rules;
    this.store = new MarkingStore(this.rules, new Memory(Infinity));
  }

  get size(): number {
    return this.store.size;
  }

  grow(total: number): StopReason | undefined {
    const { maxStates, maxBytes = Infinity, monitor } = this.options;
    try {
      while (!this.isComplete && this.size + this.targets.length < total) {
        const { size, visited } = this;
        if (size > maxStates) return 'max-states';
        if (size * (BYTES_PER_STATE + 4 * this.store.words) + this.targets.length * BYTES_PER_EDGE > maxBytes)
          return 'memory';
        if (
          visited % STATES_PER_REPORT === 0 &&
          monitor?.({ unit: 'states', done: visited, total: size }) === false
        ) {
          return 'interrupted';
        }
        this.visit(visited);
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
    const { store } = this;
    const { constant, weights } = this.atoms.weigh(sum);
    const [counters, factors] = [[...weights.keys()], [...weights.values()]];
    return (state) => {
      let value = constant;
      for (let at = 0; at < counters.length; at++) {
        value += factors[at] * store.count(state, counters[at]);
      }
      return value;
    };
  }

  private visit(state: number): void {
    const { rules, store, atoms } = this;
    const live = store.load(state);
    let sorts = 0;
    // In the net's order, so that a witness does not depend on which marking was visited before.
    for (const rule of live.firable().toSorted()) {
      if (rules.roles[rule] !== 'step') sorts |= rules.roles[rule] === 'cut' ? CUT : VICIOUS;
      else {
        this.targets.push(store.successor(rule));
        this.fired.push(rule);
      }
    }
    this.closeState(
      live.size > 0
        ? sorts
        : deadSorts(atoms.isUnfinished(live.counts), atoms.isUnfinished(live.counts, true)),
    );
  }
}
