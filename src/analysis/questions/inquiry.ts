// One question on its way to an answer. Every engine reads it in this form, and writes what it finds here.
import type { StopReason } from '../../base/search/exploration.js';
import { assumesAnything, NO_FAIRNESS, type Fairness } from '../../core/fairness.js';
import { asBranching, dependsOnFairness, not } from '../../core/formula.js';
import type { Formula, PathFormula, Property, Sum } from '../../core/formula.js';
import type { Census } from './census.js';
import { Checker } from './checker.js';
import { existential, isEventually, isTemporal, type Existential } from './existential.js';
import type { StateSpace } from './state-space.js';
import { witnessOf, type Witness } from './witness.js';

/** What settled a question. */
export type Technique =
  'explicit' | 'symbolic' | 'random-walk' | 'run' | 'structure' | 'reduced-search' | 'loop';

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

/** A question in normal form. An engine takes only the kinds that it names, so a new kind is never misread. */
export type Goal =
  | { readonly kind: 'ctl'; readonly formula: Existential }
  | { readonly kind: 'fair-ctl'; readonly formula: Existential }
  | { readonly kind: 'ltl'; readonly formula: PathFormula }
  | { readonly kind: 'bound'; readonly sum: Sum }
  | { readonly kind: 'states' };

export class Inquiry {
  answer: Answer;
  /** Whether no engine could add to the answer. */
  isClosed = false;
  /** Whether all the states within the bounds have been seen, and only what lies past a cut could settle it. */
  isCut = false;
  /** Why the engines left it open. */
  stopped: StopReason | undefined;
  /** For the count of the states: the figures so far. */
  census: Census | undefined;
  readonly goal: Goal;
  readonly verdict: VerdictName | undefined;

  constructor(
    readonly query: Query,
    readonly wantsWitness: boolean,
    /** It bears on formulas, and not on the verdicts. */
    readonly fairness: Fairness = NO_FAIRNESS,
  ) {
    this.answer = { id: typeof query === 'string' ? query : query.id, answer: 'unknown' };
    this.verdict = typeof query === 'string' && query !== 'states' ? query : undefined;
    this.goal = goalOf(query, fairness);
  }

  /** If to reach one state is enough to settle it: what that state must satisfy, and the answer then. */
  get target(): { readonly goal: Existential; readonly answer: 'yes' | 'no' } | undefined {
    if (this.goal.kind !== 'ctl') return undefined;
    const { formula } = this.goal;
    const inner = formula.kind === 'not' ? formula.operand : formula;
    if (!isEventually(inner) || isTemporal(inner.goal)) return undefined;
    return { goal: inner.goal, answer: inner === formula ? 'yes' : 'no' };
  }

  /** Asks a state space. If that is `whole`, its only unknowns are cuts. */
  ask<Set, State>(space: StateSpace<Set, State>, technique: Technique, whole: boolean): void {
    const { goal } = this;
    if (goal.kind === 'bound') this.askBound(space, goal.sum, technique);
    if (goal.kind === 'ctl' || goal.kind === 'fair-ctl') {
      const checker = new Checker(space, goal.kind === 'ctl' ? undefined : space.fairly(this.fairness));
      const verdict = checker.verdict(goal.formula);
      const claim = { formula: goal.formula, truth: verdict === 'yes' };
      if (verdict !== 'unknown') this.settle(verdict, technique, () => witnessOf(checker, claim));
    }
    if (whole) this.isCut = true;
  }

  /** The answer is recorded before its witness is looked for, which may take longer. */
  settle(answer: string, technique: Technique, findWitness?: () => Witness | undefined): void {
    this.answer = { id: this.answer.id, answer, technique };
    const witness = this.wantsWitness ? findWitness?.() : undefined;
    if (witness) this.answer = { ...this.answer, witness };
    this.isClosed = true;
  }

  prove(answer: string, technique: Technique, proof: string): void {
    this.settle(answer, technique);
    this.answer = { ...this.answer, proof };
  }

  /** Takes the figures of a search, which settle it if they are complete. */
  count(census: Census): void {
    this.census = census;
    if (census.exact) this.settle(census.exact.states, census.engine);
  }

  private askBound<Set, State>(space: StateSpace<Set, State>, sum: Sum, technique: Technique): void {
    const { value, states } = space.maximum(sum);
    if (space.isEmpty(space.open)) {
      this.settle(String(value), technique, () => ({
        trace: space.pathThrough(space.initial, space.all, states()).labels,
      }));
    } else if (this.answer.answer === 'unknown') {
      const atLeast = String(Math.max(value, Number(this.answer.atLeast ?? value)));
      this.answer = { ...this.answer, atLeast };
    }
  }
}

function goalOf(query: Query, fairness: Fairness): Goal {
  if (query === 'states') return { kind: 'states' };
  if (typeof query === 'string') return { kind: 'ctl', formula: existential(VERDICT_FORMULAS[query]) };
  const question = asBranching(query.question);
  if (question.kind === 'max') return { kind: 'bound', sum: question.sum };
  if (question.kind === 'ltl') return { kind: 'ltl', formula: question.operand };
  const isFair = assumesAnything(fairness) && dependsOnFairness(question);
  return { kind: isFair ? 'fair-ctl' : 'ctl', formula: existential(question) };
}
