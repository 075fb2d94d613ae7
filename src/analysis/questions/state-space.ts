import type { Fairness } from '../../core/fairness.js';
import type { Atom, Sum } from '../../core/formula.js';

/**
 * Which way to round what is not known. A formula *must* hold in a state if it does whatever lies beyond the cuts and
 * the end of the search, and it *may* hold unless its negation must.
 */
export type Modality = 'must' | 'may';

export function dual(modality: Modality): Modality {
  return modality === 'must' ? 'may' : 'must';
}

/** Some steps, by their labels, and the state that they end in. */
export interface Path<State> {
  readonly labels: readonly string[];
  readonly end: State;
}

/** A maximal path: it comes round to where its loop began, or it ends with no loop. */
export interface Lasso<State> {
  readonly stem: readonly string[];
  readonly loop?: readonly string[];
  /** Where the stem ends. */
  readonly end: State;
}

/** The runs of a state space that are fair. Every path goes on to one, so only `EG` needs to know of them. */
export interface FairRuns<Set, State> {
  /** The states in which one may stay for ever. */
  readonly stays: Set;
  cyclesIn(within: Set): FairCore<Set, State>;
}

export interface FairCore<Set, State> {
  /** It has all the fair cycles, and from each of its states one can be reached. */
  readonly states: Set;
  lassoFrom(state: State): Lasso<State>;
}

/** What an engine gives the model checker: the states that it has reached, and operations on sets of them. */
export interface StateSpace<Set, State> {
  readonly initial: State;
  readonly all: Set;
  /** The states that have more steps than are known: those that are cut, and those that the search has not left. */
  readonly open: Set;
  readonly dead: Set;
  /** A token in a vicious circle moves for ever and changes nothing, so such a state is its own successor. */
  readonly vicious: Set;

  satisfying(atom: Atom, modality: Modality, within: Set): Set;
  /** The largest value of a sum, and the states that have it. */
  maximum(sum: Sum): { readonly value: number; states(): Set };

  union(one: Set, other: Set): Set;
  intersection(one: Set, other: Set): Set;
  difference(one: Set, other: Set): Set;
  isEmpty(set: Set): boolean;
  has(set: Set, state: State): boolean;
  only(state: State): Set;

  /** The states of `within` with a step into the set. */
  before(set: Set, within: Set): Set;
  /** The states with a path through `hold` to `goal`. */
  until(hold: Set, goal: Set): Set;
  /** The states with a path inside `hold` that is endless, or stops in one of `ends`. */
  always(hold: Set, ends: Set): Set;

  fairly(fairness: Fairness): FairRuns<Set, State>;

  /** These find what `before`, `until` and `always` have shown to exist. */
  stepInto(from: State, set: Set): Path<State> | undefined;
  pathThrough(from: State, hold: Set, goal: Set): Path<State>;
  lassoInside(from: State, set: Set, ends: Set): Lasso<State>;
}
