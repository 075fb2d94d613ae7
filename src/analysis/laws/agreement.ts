import { costOf } from '../../base/search/budget.js';
import type { ActionSet } from '../../core/open/locative/label.js';
import { playLines } from '../equivalence/play.js';
import { bisimilar, type Judgement, type RelationOptions } from '../equivalence/relations.js';
import type { LocativeSystem } from '../../core/open/locative/system.js';
import type { CopyPort } from '../../core/machine/marriage.js';
import { ACTIONS, type Action } from '../../core/open/actions.js';
import type { OpenSystem } from '../../core/open/machine.js';
import type { OpenState } from '../../core/open/state.js';
import type { Counterexample, Gap, Subject } from './law.js';

/** An external action, or a word that reports something internal. */
export type Observation = Action | string;

export const OBSERVATIONS: ActionSet<Observation> = {
  dual: (seen) => (typeof seen === 'string' ? seen : ACTIONS.dual(seen)),
  spell: (seen) => (typeof seen === 'string' ? seen : ACTIONS.spell(seen)),
};

/**
 * The machine with each marriage shown in its label, at the port that marries. Machines that are bisimilar
 * so are weakly bisimilar as they stand, and the paper's proofs build just such relations. It keeps a law
 * from holding for no better reason than that a net has no free port, and it leaves each step one answer.
 */
export function withMarriagesShown(
  machine: OpenSystem,
  nameOf: (port: CopyPort) => string,
): LocativeSystem<OpenState, Observation> {
  return {
    actions: OBSERVATIONS,
    locations: machine.locations,
    initial: machine.initial,
    key: (state) => machine.key(state),
    steps: (state) =>
      machine.steps(state).map((step) => {
        const marriages = step.weddings?.map(({ kind, port }) => ({ location: nameOf(port), action: kind }));
        return marriages ? { ...step, label: [...step.label, ...marriages] } : step;
      }),
    accept: ({ location, action }) =>
      typeof action === 'string' ? undefined : machine.accept({ location, action }),
  };
}

/** Two systems that a law says are weakly bisimilar. */
export interface Claim<Left, Right> {
  readonly left: LocativeSystem<Left, Observation>;
  readonly right: LocativeSystem<Right, Observation>;
  readonly names: { readonly left: string; readonly right: string };
  /** What it means if they are not. */
  readonly failure: () => string;
}

/** What came of checking a claim. */
export interface Agreement {
  readonly gaps: readonly Gap[];
  readonly counterexample?: Counterexample;
  /** The work done, in the units of `maxStates`. */
  readonly work: number;
}

const MAX_PLAYS = 100;
const FEWEST_STATES = 8;

/** Plays the whole bisimulation game if `maxStates` allows, and otherwise half as much again at random. */
export function agreement<Left, Right>(
  { left, right, names, failure }: Claim<Left, Right>,
  { random, monitor }: Subject,
  maxStates: number,
): Agreement {
  const judge = (options: RelationOptions): Judgement =>
    bisimilar(left, right, { ...options, weak: true, monitor });
  const full = judge({ maxStates });
  const { reason } = full;
  let { play, work } = full;
  const gaps: Gap[] = reason === 'max-states' ? ['sampled'] : reason === 'cut' ? ['cut'] : [];
  if (reason === 'max-states') {
    // However large the states are, a play gets past the first few.
    const perPlay = Math.max(maxStates / 2, FEWEST_STATES * costOf(right.key(right.initial)));
    const limit = work + maxStates / 2;
    for (let plays = 0; plays < MAX_PLAYS && work < limit && !play; plays++) {
      const sample = judge({ maxStates: perPlay, random });
      play = sample.play;
      work += sample.work;
    }
  }
  if (!play) return { gaps, work };
  return { gaps, work, counterexample: { message: failure(), trace: playLines(play, names), play } };
}

/** Checks the instances in turn until one fails. They share the budget, and each passes on what it does not use. */
export function agreeOnAll<Instance>(
  instances: readonly Instance[],
  maxStates: number,
  check: (instance: Instance, maxStates: number) => Agreement,
): Agreement[] {
  const results: Agreement[] = [];
  let left = maxStates;
  for (const instance of instances) {
    const result = check(instance, left / (instances.length - results.length));
    results.push(result);
    left -= result.work / 1.5;
    if (result.counterexample || left <= 0) break;
  }
  return results;
}
