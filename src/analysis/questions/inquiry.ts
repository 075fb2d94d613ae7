// One question on its way to an answer. Every engine reads it in this form, and writes what it finds here.
import type { StopReason } from '../../base/search/exploration.js';
import { NO_FAIRNESS, type Fairness } from '../../core/fairness.js';
import { not, type Formula, type Property, type Sum } from '../../core/formula.js';
import type { Census } from './census.js';
import { Checker } from './checker.js';
import { goalOf, targetOf, type Goal, type Target } from './goal.js';
import type { StateSpace } from './state-space.js';
import { evidenceIn, witnessOf, type Witness } from './witness.js';

/** What settled a question. */
export type Technique =
  | 'explicit'
  | 'symbolic'
  | 'random-walk'
  | 'run'
  | 'structure'
  | 'reduced-search'
  | 'loop'
  | 'state-equation';

/** What is known of one property. */
export interface Answer {
  readonly id: string;
  /** `yes`, `no` or `unknown`, or for a bound or a count its value in decimal. */
  readonly answer: string;
  /** A run that shows the answer, if one can. For a bound, it leads to a state with that value. */
  readonly witness?: Witness;
  readonly technique?: Technique;
  /** For a bound that is unknown, the largest value that was seen. */
  readonly atLeast?: string;
  /** Why it holds, where an argument stands in for a search. */
  readonly proof?: string;
  /** For a formula that fairness bears on: what is assumed, as a `.pi` file would state it. */
  readonly assumes?: readonly string[];
}

const VERDICT_FORMULAS = {
  mayTerminate: { kind: 'EF', operand: { kind: 'dead' } },
  mayDiverge: { kind: 'EG', operand: not({ kind: 'dead' }) },
  mayDeadlock: { kind: 'EF', operand: { kind: 'deadlock' } },
} satisfies Record<string, Formula>;

export type VerdictName = keyof typeof VERDICT_FORMULAS;

/** A formula or a bound, one of the verdicts, or the count of the states. */
export type Query = Property | VerdictName | 'states';

/** What an inquiry has in common with those that stand in for it on smaller nets. */
interface Progress {
  answer: Answer;
  isClosed: boolean;
  /** For a bound: the largest value that was seen, with the way to it, and the largest that is not ruled out. */
  readonly range: { least: number; most: number; witness?: () => Witness | undefined; proof?: string };
}

export class Inquiry {
  /** Whether all the states within the bounds have been seen, and only what lies past a cut could settle it. */
  isCut = false;
  /** Whether another inquiry stands in for it on a smaller net. */
  isDelegated = false;
  /** Why the engines left it open. */
  stopped: StopReason | undefined;
  /** For the count of the states: the figures so far. */
  census: Census | undefined;
  goal: Goal;
  target: Target | undefined;
  readonly verdict: VerdictName | undefined;
  private progress: Progress;
  private lift: ((witness: Witness) => Witness) | undefined;

  constructor(
    readonly query: Query,
    readonly wantsWitness: boolean,
    /** It bears on formulas, and not on the verdicts. */
    readonly fairness: Fairness = NO_FAIRNESS,
  ) {
    const answer = { id: typeof query === 'string' ? query : query.id, answer: 'unknown' };
    this.progress = { answer, isClosed: false, range: { least: -Infinity, most: Infinity } };
    this.verdict = typeof query === 'string' && query !== 'states' ? query : undefined;
    if (typeof query !== 'string') this.goal = goalOf(query.question, fairness);
    else this.goal = query === 'states' ? { kind: query } : goalOf(VERDICT_FORMULAS[query], NO_FAIRNESS);
    this.target = targetOf(this.goal);
  }

  get answer(): Answer {
    return this.progress.answer;
  }

  get range(): Readonly<Progress['range']> {
    return this.progress.range;
  }

  /** Whether no engine could add to the answer. */
  get isClosed(): boolean {
    return this.progress.isClosed;
  }

  get isStandIn(): boolean {
    return this.lift !== undefined;
  }

  close(): void {
    this.progress.isClosed = true;
  }

  /** Takes a goal with the same answer. An engine may go on with the old one. */
  restate(goal: Goal): void {
    this.goal = goal;
    this.target = targetOf(goal);
  }

  /** The same inquiry, for a net whose witnesses have to be lifted. To settle either settles both. */
  standIn(lift: (witness: Witness) => Witness): Inquiry {
    const other = new Inquiry('states', this.wantsWitness, this.fairness);
    other.restate(this.goal);
    [other.progress, other.lift, this.isDelegated] = [this.progress, lift, true];
    return other;
  }

  /** Asks a state space. If that is `whole`, its only unknowns are cuts. */
  ask<Set, State>(space: StateSpace<Set, State>, technique: Technique, whole: boolean): void {
    const { goal } = this;
    if (goal.kind === 'bound') this.askBound(space, goal.sum, technique);
    if (goal.kind === 'ctl' || goal.kind === 'fair-ctl') {
      const checker = new Checker(space, goal.kind === 'ctl' ? undefined : space.fairly(this.fairness));
      const verdict = checker.verdict(goal.formula);
      const claim = { formula: goal.formula, truth: verdict === 'yes' };
      if (verdict !== 'unknown') this.settle(verdict, technique, () => witnessOf(evidenceIn(checker), claim));
    }
    if (whole) this.isCut = true;
  }

  /** The answer is recorded before its witness is looked for, which may take longer. */
  settle(answer: string, technique: Technique, findWitness?: () => Witness | undefined): void {
    this.conclude({ answer, technique }, this.lifted(findWitness));
  }

  /** Records an answer whose witness is still being looked for. */
  note(answer: string, technique: Technique): void {
    if (!this.isClosed) this.progress.answer = { id: this.answer.id, answer, technique };
  }

  prove(answer: string, technique: Technique, proof: string): void {
    this.conclude({ answer, technique, proof });
  }

  /** For a bound: some reachable state has this value. */
  reach(value: number, technique: Technique, findWitness?: () => Witness | undefined): void {
    const { progress } = this;
    if (value <= progress.range.least || this.answer.answer !== 'unknown') return;
    // A walk goes on, and its path with it.
    const witness = this.wantsWitness ? findWitness?.() : undefined;
    Object.assign(progress.range, { least: value, witness: this.lifted(() => witness) });
    progress.answer = { ...this.answer, atLeast: String(value) };
    this.limit(Infinity, technique);
  }

  /** For a bound: no reachable state has a larger value. */
  limit(value: number, technique: Technique, proof?: string): void {
    const { range } = this.progress;
    if (value < range.most) Object.assign(range, { most: value, proof });
    if (range.least < range.most) return;
    this.conclude(
      { answer: String(range.least), technique, ...(range.proof && { proof: range.proof }) },
      range.witness,
    );
  }

  /** Takes the figures of a search, which settle it if they are complete. */
  count(census: Census): void {
    this.census = census;
    if (census.exact) this.settle(census.exact.states, census.engine);
  }

  private askBound<Set, State>(space: StateSpace<Set, State>, sum: Sum, technique: Technique): void {
    const { value, states } = space.maximum(sum);
    const findWitness = (): Witness => ({
      trace: space.pathThrough(space.initial, space.all, states()).labels,
    });
    if (space.isEmpty(space.open)) this.settle(String(value), technique, findWitness);
    else this.reach(value, technique, findWitness);
  }

  private lifted(findWitness: (() => Witness | undefined) | undefined): () => Witness | undefined {
    return () => {
      const witness = findWitness?.();
      return witness && this.lift ? this.lift(witness) : witness;
    };
  }

  private conclude(answer: Omit<Answer, 'id'>, findWitness?: () => Witness | undefined): void {
    const { progress } = this;
    if (progress.isClosed) return;
    progress.answer = { id: this.answer.id, ...answer };
    const witness = this.wantsWitness ? findWitness?.() : undefined;
    if (witness) progress.answer = { ...this.answer, witness };
    this.close();
  }
}
