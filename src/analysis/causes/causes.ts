// The event structure of a model (Nielsen, Plotkin and Winskel, "Petri nets, event structures and domains", 1981).
// nets/ puts each kind of model as a token game, unfold.ts makes its occurrence net, and this file reads the result.
import { InterruptedError } from '../../base/errors/errors.js';
import { Budget } from '../../base/search/budget.js';
import type { AnyModel } from '../../core/model.js';
import type { PetriNet } from '../../core/petri-net.js';
import { minimalConflicts } from './conflicts.js';
import { countRuns } from './count-runs.js';
import { causalNetOf } from './nets/causal-net-of.js';
import type { OccurrenceNet } from './occurrence-net.js';
import { plainNetOf } from './plain-net.js';
import { unfold, type Unfolding, type UnfoldOptions } from './unfold.js';

export interface CausesOptions extends UnfoldOptions {
  readonly maxTransitions?: number;
}

/** A step on particular tokens. Events are known by their positions in a list, where causes come first. */
export interface CausalEvent {
  readonly label: string;
  /** Its direct causes. */
  readonly causes: readonly number[];
  /** The length of the longest chain of causes that ends in it. */
  readonly height: number;
  /** Whether a prefix stops here, because a lesser history leads to the same state. */
  readonly cutoff?: true;
}

/** Events, and the pairs of them in minimal conflict. A run has none. */
export interface EventStructure {
  readonly events: readonly CausalEvent[];
  readonly conflicts: readonly (readonly [number, number])[];
}

export interface CausalFigures {
  readonly events: number;
  /** Pairs of an event and a direct cause. */
  readonly causes: number;
  /** Pairs in minimal conflict. Null if there are too many to count. */
  readonly conflicts: number | null;
  /** The time that the model takes on as many processors as it can use. */
  readonly height: number;
  /** Maximal configurations. Null past 100,000, or if the search for them is too long. */
  readonly runs: number | null;
  readonly cutoffs: number;
  readonly conditions: number;
}

export interface Causes extends CausalFigures, Omit<Unfolding, 'net'> {
  readonly complete: boolean;
  structure(): EventStructure;
  /** A place for each token and a transition for each event. It has the same events when it is read again. */
  occurrenceNet(): PetriNet;
}

/** In events looked at. Less is spent on the figures of a prefix that is incomplete. */
const WORK = { conflicts: 400_000_000, runs: 300_000_000, shareIfStopped: 1 / 20 };

/** The events of a model, or a complete finite prefix of them if it loops. */
export function causesOf(model: AnyModel, options: CausesOptions = {}): Causes {
  const { net, stopped, growing, cut, vicious } = unfold(causalNetOf(model, options), options);
  const within = <Result>(limit: number, work: (budget: Budget) => Result): Result | undefined => {
    const progress = (): { unit: string; done: number } => ({ unit: 'events', done: net.eventCount });
    const budget = new Budget(limit * (stopped ? WORK.shareIfStopped : 1), {
      monitor: options.monitor,
      progress,
      reportEvery: 1e6,
    });
    try {
      return budget.attempt(() => work(budget));
    } catch (error) {
      if (error instanceof InterruptedError) return undefined;
      throw error;
    }
  };
  const conflicts = within(WORK.conflicts, (budget) => minimalConflicts(net, budget));
  return {
    events: net.eventCount,
    causes: net.parents.items.length,
    conflicts: conflicts ? conflicts.length / 2 : null,
    height: net.height.view().reduce((most, height) => Math.max(most, height), 0),
    runs: (conflicts && within(WORK.runs, (budget) => countRuns(net, conflicts, budget))) ?? null,
    cutoffs: net.companions.size,
    conditions: net.conditionCount,
    complete: !stopped,
    cut,
    vicious,
    ...(stopped && { stopped }),
    ...(growing !== undefined && { growing }),
    structure: () => structureOf(net, conflicts),
    occurrenceNet: () => plainNetOf(net, model.source),
  };
}

export function structureOf(net: OccurrenceNet, conflicts: Int32Array = new Int32Array()): EventStructure {
  return {
    events: net.moves.map(({ label, name }, event) => ({
      label: name ?? label,
      causes: [...net.parents.of(event)].sort((one, other) => one - other),
      height: net.height.get(event),
      ...(net.companions.has(event) && { cutoff: true as const }),
    })),
    conflicts: Array.from({ length: conflicts.length / 2 }, (_, at) => [
      conflicts[2 * at],
      conflicts[2 * at + 1],
    ]),
  };
}
