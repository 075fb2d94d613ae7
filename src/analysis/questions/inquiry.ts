import type { Property, Sum } from '../../core/formula.js';
import { Checker } from './checker.js';
import { existential, isEventually, isTemporal, type Existential } from './existential.js';
import type { StateSpace } from './state-space.js';
import { witnessOf, type Witness } from './witness.js';

/** What settled a question. */
export type Technique = 'explicit' | 'symbolic' | 'random-walk';

/** What is known of one property. */
export interface Answer {
  readonly id: string;
  /** `yes`, `no` or `unknown`, or for a bound its value in decimal. */
  readonly answer: string;
  /** A run that shows the answer, if one can. For a bound, it leads to a state with that value. */
  readonly witness?: Witness;
  readonly technique?: Technique;
  /** For a bound that is unknown, the largest value that was seen. */
  readonly atLeast?: string;
}

/** One property on its way to an answer. It is recorded before its witness is looked for, which may take longer. */
export class Inquiry {
  answer: Answer;
  /** Whether no engine could add to the answer. */
  isClosed = false;
  private readonly question: Existential | { readonly kind: 'max'; readonly sum: Sum };

  constructor(
    { id, question }: Property,
    private readonly wantsWitness: boolean,
  ) {
    this.answer = { id, answer: 'unknown' };
    this.question = question.kind === 'max' ? question : existential(question);
  }

  /** If to reach one state is enough to settle it: what that state must satisfy, and the answer then. */
  get target(): { readonly goal: Existential; readonly answer: 'yes' | 'no' } | undefined {
    const { question } = this;
    const inner = question.kind === 'not' ? question.operand : question;
    if (inner.kind === 'max' || !isEventually(inner) || isTemporal(inner.goal)) return undefined;
    return { goal: inner.goal, answer: inner === question ? 'yes' : 'no' };
  }

  /** Asks a state space. If that is `whole`, its only unknowns are cuts, and no search can settle what it leaves open. */
  ask<Set, State>(space: StateSpace<Set, State>, technique: Technique, whole: boolean): void {
    const { question } = this;
    if (question.kind === 'max') this.askBound(space, question.sum, technique);
    else this.askFormula(new Checker(space), question, technique);
    if (whole) this.isClosed = true;
  }

  /** Takes a trace to a state that satisfies the `target`. */
  reach(trace: readonly string[]): void {
    this.settle(this.target?.answer ?? 'unknown', 'random-walk', () => ({ trace }));
  }

  private askFormula<Set, State>(
    checker: Checker<Set, State>,
    formula: Existential,
    technique: Technique,
  ): void {
    const verdict = checker.verdict(formula);
    if (verdict === 'unknown') return;
    this.settle(verdict, technique, () => witnessOf(checker, { formula, truth: verdict === 'yes' }));
  }

  private askBound<Set, State>(space: StateSpace<Set, State>, sum: Sum, technique: Technique): void {
    const { value, states } = space.maximum(sum);
    if (space.isEmpty(space.open)) {
      this.settle(String(value), technique, () => ({
        trace: space.pathThrough(space.initial, space.all, states()).labels,
      }));
    } else if (this.answer.answer === 'unknown') {
      this.answer = {
        ...this.answer,
        atLeast: String(Math.max(value, Number(this.answer.atLeast ?? value))),
      };
    }
  }

  private settle(answer: string, technique: Technique, findWitness: () => Witness | undefined): void {
    this.answer = { id: this.answer.id, answer, technique };
    const witness = this.wantsWitness ? findWitness() : undefined;
    if (witness) this.answer = { ...this.answer, witness };
    this.isClosed = true;
  }
}
