// A question in normal form.
import { assumesAnything, type Fairness } from '../../core/fairness.js';
import { asBranching, dependsOnFairness, namesIn, operandsOf } from '../../core/formula.js';
import type { MixedFormula, PathFormula, Question, Sum } from '../../core/formula.js';
import { existential, isEventually, isTemporal, type Existential } from './existential.js';

/** An engine takes only the kinds that it names, so a new kind is never misread. */
export type Goal =
  | { readonly kind: 'ctl'; readonly formula: Existential }
  | { readonly kind: 'fair-ctl'; readonly formula: Existential }
  | { readonly kind: 'ltl'; readonly formula: PathFormula }
  | { readonly kind: 'bound'; readonly sum: Sum }
  | { readonly kind: 'states' };

/** What a state must satisfy to settle a question by being reachable, and the answer then. */
export interface Target {
  readonly goal: Existential;
  readonly answer: 'yes' | 'no';
}

/** The operators and atoms in a goal, and the names that it counts and that are of steps. */
export interface Contents {
  readonly kinds: ReadonlySet<string>;
  readonly counts: readonly string[];
  readonly actions: readonly string[];
  /** How many times it names anything. */
  readonly size: number;
}

export function goalOf(given: Question, fairness: Fairness): Goal {
  const question = asBranching(given);
  if (question.kind === 'max') return { kind: 'bound', sum: question.sum };
  if (question.kind === 'ltl') return { kind: 'ltl', formula: question.operand };
  const isFair = assumesAnything(fairness) && dependsOnFairness(question);
  return { kind: isFair ? 'fair-ctl' : 'ctl', formula: existential(question) };
}

export function targetOf(goal: Goal): Target | undefined {
  if (goal.kind !== 'ctl') return undefined;
  const { formula } = goal;
  const inner = formula.kind === 'not' ? formula.operand : formula;
  if (!isEventually(inner) || isTemporal(inner.goal)) return undefined;
  return { goal: inner.goal, answer: inner === formula ? 'yes' : 'no' };
}

const contents = new WeakMap<Goal, Contents>();

export function contentsOf(goal: Goal): Contents {
  const known = contents.get(goal);
  if (known) return known;
  const kinds = new Set<string>();
  const visit = (part: MixedFormula): void => {
    kinds.add(part.kind);
    operandsOf(part).forEach(visit);
  };
  if ('formula' in goal) visit(goal.formula);
  const names = namesIn(
    'formula' in goal ? [goal.formula as Question] : 'sum' in goal ? [{ kind: 'max', sum: goal.sum }] : [],
  );
  const [counts, actions] = [names.counts, names.actions].map((list) => [
    ...new Set(list.map(({ text }) => text)),
  ]);
  return contents
    .set(goal, { kinds, counts, actions, size: names.counts.length + names.actions.length })
    .get(goal) as Contents;
}
