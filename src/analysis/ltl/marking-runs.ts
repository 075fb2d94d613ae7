// The marking graph of a Petri net, for a search that goes depth first.
import type { Attributed, Duties } from '../../core/fairness.js';
import type { AtomName, Sum } from '../../core/formula.js';
import { formOf, valueOf } from '../markings/conditions.js';
import type { LiveMarking } from '../markings/live-marking.js';
import { MarkingStore } from '../markings/marking-store.js';
import { Memory } from '../markings/memory.js';
import type { RuleAtoms } from '../markings/rule-atoms.js';
import { CUT, RunGraph, VICIOUS } from './run-graph.js';

export class MarkingRuns extends RunGraph {
  readonly cost: number;
  protected readonly store: MarkingStore;

  constructor(
    protected readonly net: RuleAtoms,
    duties: Duties,
  ) {
    super(duties);
    const { rules } = net;
    this.cost = 8 + (rules.places.length + rules.transitions.length / 4) / 64;
    this.store = new MarkingStore(rules, new Memory(Infinity));
    this.addState();
  }

  get bytes(): number {
    return this.listBytes + this.size * (12 + 4 * this.store.words);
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
    const form = formOf(weights);
    return (state) => constant + valueOf(form, this.store.load(state).counts);
  }

  isDeadlock(state: number): boolean {
    return this.net.isUnfinished(this.store.load(state).counts);
  }

  /** The rules that the search is to follow. In the net's order, the parts of a model take their steps one after another. */
  protected choose(live: LiveMarking): Iterable<number> {
    return live.firable().toSorted();
  }

  protected listSteps(state: number): number {
    const { roles } = this.net.rules;
    let sorts = 0;
    for (const rule of this.choose(this.store.load(state))) {
      if (roles[rule] === 'step') this.steps.push(rule);
      else sorts |= roles[rule] === 'cut' ? CUT : VICIOUS;
    }
    return sorts;
  }

  protected take(state: number, edge: number): number {
    this.store.load(state);
    return this.store.successor(this.steps.get(edge));
  }
}

/** The rule that was enabled last comes last. To follow one token so often closes a cycle soon. */
export class UnsortedRuns extends MarkingRuns {
  protected override choose(live: LiveMarking): Iterable<number> {
    return live.firable();
  }
}
