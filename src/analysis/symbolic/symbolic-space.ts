// The symbolic engine's sets of markings. EU saturates backwards inside the markings that may lie on its paths, and EG
// is the usual greatest fixed point. Every set that is handed out is kept from collection until the caller's scope ends.
import type { Budget } from '../../base/search/budget.js';
import { excessOf, type Atom, type Sum } from '../../core/formula.js';
import { labelOf } from '../../core/petri-net.js';
import { applyRule, covers, initialCounts, type Counts } from '../markings/rules.js';
import type { Diagrams } from './diagrams.js';
import { guardOf } from './events.js';
import { EMPTY } from './forest.js';
import { findPath } from './paths.js';
import type { ReachableMarkings } from './reachable.js';
import { walkToLasso } from './lasso.js';
import type { RuleAtoms } from '../markings/rule-atoms.js';
import { isCertain } from '../questions/existential.js';
import { Duties, type Fairness } from '../../core/fairness.js';
import { FairSets, type GuardedEdge } from './fair-sets.js';
import type { FairRuns, Lasso, Modality, Path, StateSpace } from '../questions/state-space.js';

export class SymbolicSpace implements StateSpace<number, Counts> {
  readonly initial: Counts;
  readonly all: number;
  private readonly diagrams: Diagrams;

  constructor(
    private readonly reachable: ReachableMarkings,
    private readonly atoms: RuleAtoms,
  ) {
    this.diagrams = reachable.diagrams;
    this.initial = initialCounts(this.diagrams.rules);
    this.all = reachable.all;
  }

  get open(): number {
    return this.reachable.ofSort('cut');
  }

  get dead(): number {
    return this.reachable.ofSort('dead');
  }

  get vicious(): number {
    return this.reachable.ofSort('vicious');
  }

  satisfying(atom: Atom, modality: Modality, within: number): number {
    const { diagrams, reachable } = this;
    if (atom.kind === 'at-most') {
      const { constant, weights } = this.atoms.weigh(excessOf(atom));
      return this.keep(diagrams.sumOver(within, weights).atMost(-constant));
    }
    if (atom.kind === 'enabled') {
      const guards = this.atoms.rulesEnabling(atom, modality).map((rule) => guardOf(diagrams.rules, rule));
      return this.keep(diagrams.passing(within, guards));
    }
    const dead = this.intersection(within, this.dead);
    const unfinished = this.atoms.deadlockClauses(isCertain(atom));
    return atom.kind === 'deadlock' && unfinished ? reachable.satisfying(dead, unfinished) : dead;
  }

  maximum(sum: Sum): { value: number; states(): number } {
    const { constant, weights } = this.atoms.weigh(sum);
    const weighted = this.diagrams.sumOver(this.all, weights);
    const { maximum } = weighted;
    return {
      value: constant + maximum,
      states: () => this.difference(this.all, weighted.atMost(maximum - 1)),
    };
  }

  union(one: number, other: number): number {
    return this.keep(this.diagrams.sets.union(one, other));
  }

  intersection(one: number, other: number): number {
    return this.keep(this.diagrams.sets.intersection(one, other));
  }

  difference(one: number, other: number): number {
    return this.keep(this.diagrams.sets.difference(one, other));
  }

  isEmpty(set: number): boolean {
    return set === EMPTY;
  }

  has(set: number, marking: Counts): boolean {
    return this.diagrams.has(set, marking);
  }

  only(marking: Counts): number {
    return this.keep(this.diagrams.only(marking));
  }

  before(set: number, within: number): number {
    return this.keep(this.diagrams.step('backward', set, within));
  }

  until(hold: number, goal: number): number {
    const within = this.union(hold, goal);
    return within === goal ? goal : this.keep(this.diagrams.spread('backward', goal, within));
  }

  always(hold: number, ends: number): number {
    if (hold === this.all && this.open === EMPTY) return hold;
    // The markings that can stay until an end are found at once by saturation, and need not be carried round the loop.
    const ending = this.until(hold, this.intersection(hold, ends));
    const { diagrams } = this;
    let looping = this.difference(hold, ending);
    for (let last = EMPTY; looping !== last;) {
      last = looping;
      looping = diagrams.step('backward', last, last);
    }
    return this.union(ending, looping);
  }

  get budget(): Budget {
    return this.diagrams.forest.budget;
  }

  /** The rules that are steps. */
  get steps(): readonly number[] {
    return this.diagrams.steps;
  }

  fairSets(duties: Duties, edges: readonly (readonly GuardedEdge[])[]): FairSets {
    return new FairSets(this.diagrams, this.all, this.atoms, duties, edges);
  }

  /** The markings in which a fair run may stay for ever. */
  staysIn(sets: FairSets): number {
    const resting = this.difference(
      this.all,
      sets.enabling(({ urgent }) => urgent),
    );
    const circling =
      this.vicious === EMPTY
        ? EMPTY
        : this.difference(
            this.vicious,
            sets.enabling(({ owes }) => owes.length > 0),
          );
    return this.difference(this.union(resting, circling), this.open);
  }

  fairly(fairness: Fairness): FairRuns<number, Counts> {
    const sets = this.fairSets(new Duties(fairness), [[{ guard: this.all, delays: 0, target: 0 }]]);
    return {
      stays: this.staysIn(sets),
      cyclesIn(within) {
        const core = sets.core([within]);
        return {
          states: core[0],
          lassoFrom(marking) {
            const lasso = sets.lassoFrom({ marking, phase: 0 }, core);
            return { ...lasso, end: lasso.end.marking };
          },
        };
      },
    };
  }

  stepInto(from: Counts, set: number): Path<Counts> | undefined {
    const { rules, steps } = this.diagrams;
    for (const rule of steps.filter((rule) => covers(from, rules.inputs, rule))) {
      const end = applyRule(from.slice(), rules, rule);
      if (this.has(set, end)) return { labels: [labelOf(rules.transitions[rule])], end };
    }
    return undefined;
  }

  pathThrough(from: Counts, hold: number, goal: number): Path<Counts> {
    const { diagrams, all } = this;
    const { rules } = diagrams;
    if (this.has(goal, from)) return { labels: [], end: from };
    let reached = all;
    if (from !== this.initial || hold !== all) {
      const inside = this.keep(diagrams.spread('forward', diagrams.only(from), hold));
      reached = this.union(inside, diagrams.step('forward', inside, goal));
    }
    const labels: string[] = [];
    const end = from.slice();
    // The path may pass through goals outside `hold`, so it is cut short at the first goal.
    for (const rule of findPath(diagrams, from, reached, this.intersection(reached, goal))) {
      labels.push(labelOf(rules.transitions[rule]));
      if (this.has(goal, applyRule(end, rules, rule))) break;
    }
    return { labels, end };
  }

  lassoInside(from: Counts, set: number, ends: number): Lasso<Counts> {
    return walkToLasso(this.diagrams, from, set, ends);
  }

  private keep(set: number): number {
    return this.diagrams.forest.keep(set);
  }
}
