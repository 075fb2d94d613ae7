// The explicit engine's sets of states: a byte for each state, and searches that are linear in the edges.
import type { Budget } from '../../base/search/budget.js';
import { strongComponents } from '../../base/search/cycles.js';
import { Groups } from '../../base/util/groups.js';
import { excessOf, type Atom, type Sum } from '../../core/formula.js';
import { isCertain } from '../questions/existential.js';
import { CERTAIN, CUT, DEAD, DEADLOCK, VICIOUS, type ListedGraph } from './listed-graph.js';
import { Duties, type Bearing, type Fairness } from '../../core/fairness.js';
import { FairCycles, type AttributedGraph } from '../questions/fair-cycles.js';
import type { FairRuns, Lasso, Modality, Path, StateSpace } from '../questions/state-space.js';

type States = Uint8Array;

const NONE = -1;

/** The part of a graph that has been listed so far. */
export class ListedSpace implements StateSpace<States, number> {
  readonly initial = 0;
  readonly all: States;
  readonly open: States;
  readonly dead: States;
  readonly vicious: States;
  /** A state of the frontier has no edges here. */
  private readonly starts: Int32Array;
  private readonly targets: Int32Array;
  private reversed: Groups | undefined;

  constructor(
    private readonly graph: ListedGraph,
    private readonly budget: Budget,
  ) {
    const { size, visited } = graph;
    this.starts = new Int32Array(size + 1).fill(graph.starts.get(visited));
    this.starts.set(graph.starts.view());
    this.targets = graph.targets.view();
    this.all = new Uint8Array(size).fill(1);
    this.open = this.ofSort(CUT, 'may', this.all);
    this.dead = this.ofSort(DEAD, 'must', this.all);
    this.vicious = this.ofSort(VICIOUS, 'must', this.all);
  }

  satisfying(atom: Atom, modality: Modality, within: States): States {
    if (atom.kind === 'at-most') {
      const excess = this.graph.valueOf(excessOf(atom));
      return this.filter(within, (state) => excess(state) <= 0);
    }
    if (atom.kind !== 'enabled')
      return this.ofSort(
        atom.kind === 'dead' ? DEAD : isCertain(atom) ? CERTAIN : DEADLOCK,
        modality,
        within,
      );
    const isWanted = this.graph.actionTest(atom.names.map(({ text }) => text));
    return this.filter(
      within,
      (state) => (modality === 'may' && this.open[state] === 1) || this.findEdge(state, isWanted) !== NONE,
    );
  }

  maximum(sum: Sum): { value: number; states(): States } {
    const valueOf = this.graph.valueOf(sum);
    const value = this.all.reduce((most, _, state) => Math.max(most, valueOf(state)), -Infinity);
    return { value, states: () => this.filter(this.all, (state) => valueOf(state) === value) };
  }

  union(one: States, other: States): States {
    const result = one.slice();
    for (let state = 0; state < result.length; state++) result[state] |= other[state];
    return result;
  }

  intersection(one: States, other: States): States {
    const result = one.slice();
    for (let state = 0; state < result.length; state++) result[state] &= other[state];
    return result;
  }

  difference(one: States, other: States): States {
    const result = one.slice();
    for (let state = 0; state < result.length; state++) result[state] &= ~other[state];
    return result;
  }

  isEmpty(set: States): boolean {
    return !set.includes(1);
  }

  has(set: States, state: number): boolean {
    return set[state] === 1;
  }

  only(state: number): States {
    return new Uint8Array(this.all.length).fill(1, state, state + 1);
  }

  before(set: States, within: States): States {
    const entersSet = (edge: number): boolean => set[this.targets[edge]] === 1;
    return this.filter(within, (state) => this.findEdge(state, entersSet) !== NONE);
  }

  until(hold: States, goal: States): States {
    const result = goal.slice();
    this.spreadBack(goal, (source) => hold[source] > result[source] && (result[source] = 1) === 1);
    return result;
  }

  /** Takes away the states that have run out of successors, counting down how many each has left. */
  always(hold: States, ends: States): States {
    const { starts } = this;
    const left = starts.subarray(1).map((end, state) => end - starts[state] + ends[state]);
    const result = this.filter(hold, (state) => left[state] > 0);
    const loses = (source: number): boolean =>
      result[source] === 1 && --left[source] === 0 && !(result[source] = 0);
    this.spreadBack(this.difference(this.all, result), loses);
    return result;
  }

  fairly(fairness: Fairness): FairRuns<States, number> {
    const { graph, starts, targets } = this;
    const [duties, bearings] = [new Duties(fairness), [] as Bearing[]];
    const bearingOf = (edge: number): Bearing =>
      (bearings[graph.stepOf(edge)] ??= duties.bearingOf(graph.describe(graph.stepOf(edge), fairness)));
    const attributed: AttributedGraph = {
      first: starts,
      target: targets,
      duties,
      bearingOf,
      labelOf: (edge) => graph.labelOf(edge),
      delaysOf: () => 0,
      eachOwed(state, visit) {
        for (let edge = starts[state]; edge < starts[state + 1]; edge++) bearingOf(edge).owes.forEach(visit);
      },
    };
    const compels = (state: number, edge: number): boolean =>
      this.vicious[state] ? bearingOf(edge).owes.length > 0 : bearingOf(edge).urgent;
    return {
      stays: this.filter(
        this.difference(this.all, this.open),
        (state) => this.findEdge(state, (edge) => compels(state, edge)) === NONE,
      ),
      cyclesIn: (within) => {
        const cycles = new FairCycles(attributed, within, this.budget);
        return { states: cycles.core, lassoFrom: (end) => ({ stem: [], loop: cycles.loopFrom(end), end }) };
      },
    };
  }

  stepInto(from: number, set: States): Path<number> | undefined {
    const edge = this.findEdge(from, (edge) => set[this.targets[edge]] === 1);
    return edge === NONE ? undefined : { labels: [this.graph.labelOf(edge)], end: this.targets[edge] };
  }

  pathThrough(from: number, hold: States, goal: States): Path<number> {
    if (goal[from]) return { labels: [], end: from };
    return this.shortest(from, hold, (state) => goal[state] === 1) as Path<number>;
  }

  /** The nearest state that is an end or lies on a cycle, with a shortest way round. */
  lassoInside(from: number, set: States, ends: States): Lasso<number> {
    const { starts, targets } = this;
    const component = strongComponents(
      { first: starts, target: targets },
      (edge) => set[targets[edge]] === 1,
    );
    const isKnot = (state: number): boolean =>
      set[state] === 1 &&
      (ends[state] === 1 ||
        this.findEdge(state, (edge) => component[targets[edge]] === component[state]) !== NONE);
    const { labels, end } = isKnot(from)
      ? { labels: [], end: from }
      : (this.shortest(from, set, isKnot) as Path<number>);
    const loop = ends[end] ? undefined : this.shortest(end, set, (state) => state === end)?.labels;
    return { stem: labels, ...(loop && { loop }), end };
  }

  /** A shortest path of at least one step. */
  private shortest(from: number, hold: States, isGoal: (state: number) => boolean): Path<number> | undefined {
    const { starts, targets } = this;
    const parents = new Int32Array(hold.length).fill(NONE);
    const edges = new Int32Array(hold.length);
    const queue = [from];
    for (const state of queue) {
      for (let edge = starts[state]; edge < starts[state + 1]; edge++) {
        const end = targets[edge];
        if (isGoal(end)) {
          const path = [edge];
          for (let at = state; at !== from; at = parents[at]) path.push(edges[at]);
          return { labels: path.reverse().map((edge) => this.graph.labelOf(edge)), end };
        }
        if (!hold[end] || parents[end] !== NONE || end === from) continue;
        parents[end] = state;
        edges[end] = edge;
        queue.push(end);
      }
    }
    return undefined;
  }

  /** Offers `takes` the source of each edge into the seeds, and into each state that it has taken. */
  private spreadBack(seeds: States, takes: (source: number) => boolean): void {
    const { starts, targets } = this;
    const reversed = (this.reversed ??= new Groups(seeds.length, (add) => {
      for (let state = 0; state < seeds.length; state++) {
        for (let edge = starts[state]; edge < starts[state + 1]; edge++) add(targets[edge], state);
      }
    }));
    const stack = new Int32Array(seeds.length);
    let top = 0;
    for (let state = 0; state < seeds.length; state++) if (seeds[state]) stack[top++] = state;
    while (top > 0) {
      const state = stack[--top];
      for (let at = reversed.size(state) - 1; at >= 0; at--) {
        if (takes(reversed.item(state, at))) stack[top++] = reversed.item(state, at);
      }
    }
    this.budget.spend(targets.length);
  }

  private ofSort(sort: number, modality: Modality, within: States): States {
    const { sorts, visited } = this.graph;
    return this.filter(within, (state) =>
      state < visited ? (sorts.get(state) & sort) !== 0 : modality === 'may',
    );
  }

  private findEdge(state: number, isWanted: (edge: number) => boolean): number {
    for (let edge = this.starts[state]; edge < this.starts[state + 1]; edge++)
      if (isWanted(edge)) return edge;
    return NONE;
  }

  private filter(within: States, keeps: (state: number) => boolean): States {
    const result = new Uint8Array(within.length);
    for (let state = 0; state < within.length; state++) if (within[state] && keeps(state)) result[state] = 1;
    this.budget.spend(within.length);
    return result;
  }
}
