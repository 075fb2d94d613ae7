import { search } from '../../base/search/search.js';
import type { Step, TransitionSystem } from '../../base/search/transition-system.js';
import { Budget, costOf } from '../../base/search/budget.js';
import type { Counterexample, Gap, Subject } from './law.js';

/** A state, with the run that led to it. */
export interface Visit<State> {
  readonly state: State;
  readonly from?: Visit<State>;
  /** The label of the last step. */
  readonly label: string;
  readonly length: number;
}

/** Each function returns what is wrong, if anything. */
export interface Inspector<State> {
  /** Sees the initial state, and the target of every step. */
  visit?(visit: Visit<State>): string | undefined;
  /** Sees every run of the full search, but only the whole of a random one. It pays for its own work. */
  run?(visit: Visit<State>, budget: Budget): string | undefined;
}

/** What came of a survey. */
export interface Survey {
  readonly gaps: readonly Gap[];
  readonly counterexample?: Counterexample;
}

const MAX_RUNS = 100;
const MAX_RUN_LENGTH = 2000;

/** Inspects every step of a system if `maxStates` allows, and otherwise half as much again of random runs. */
export function survey<State>(
  system: TransitionSystem<State>,
  inspector: Inspector<State>,
  { random, monitor }: Subject,
  maxStates: number,
): Survey {
  const start: Visit<State> = { state: system.initial, label: '', length: 0 };
  let counterexample: Counterexample | undefined;
  const note = (visit: Visit<State>, message: string | undefined): void => {
    if (message !== undefined) counterexample ??= { message, trace: labelsOf(visit) };
  };
  const arrive = (visit: Visit<State>, budget: Budget): string => {
    const key = system.key(visit.state);
    note(visit, inspector.visit?.(visit));
    budget.spend(costOf(key));
    return key;
  };

  const budget = new Budget(maxStates, { monitor });
  const visits: TransitionSystem<Visit<State>> = {
    initial: start,
    key: (visit) => {
      note(visit, inspector.run?.(visit, budget));
      return arrive(visit, budget);
    },
    expand: (visit) => {
      const { steps, ...rest } = system.expand(visit.state);
      return { ...rest, steps: steps.map((step) => ({ label: step.label, next: () => take(visit, step) })) };
    },
  };
  const full = budget.attempt(() => search(visits, { maxStates: Infinity, monitor: () => !counterexample }));
  if (full || counterexample) return { gaps: full?.cut ? ['cut'] : [], counterexample };

  const tally = new Budget(Infinity, { monitor });
  for (let runs = 0; runs < MAX_RUNS && tally.spent < maxStates / 2 && !counterexample; runs++) {
    const limit = tally.spent + maxStates / 4;
    let visit = start;
    while (visit.length < MAX_RUN_LENGTH && tally.spent < limit && !counterexample) {
      const { steps } = system.expand(visit.state);
      if (steps.length === 0) break;
      arrive((visit = take(visit, steps[random(steps.length)])), tally);
    }
    note(visit, inspector.run?.(visit, tally));
  }
  return { gaps: ['sampled'], counterexample };
}

function take<State>(from: Visit<State>, step: Step<State>): Visit<State> {
  return { state: step.next(), from, label: step.label, length: from.length + 1 };
}

export function labelsOf(visit: Visit<unknown>): string[] {
  const labels: string[] = [];
  for (let at = visit; at.from; at = at.from) labels.push(at.label);
  return labels.reverse();
}
