// What an engine is. No engine knows of another, and none looks at a clock: the scheduler gives out the turns.
import type { StopReason } from '../../base/search/exploration.js';
import type { Monitor } from '../../base/search/monitor.js';
import type { Memory } from '../markings/memory.js';
import type { RuleAtoms } from '../markings/rule-atoms.js';
import type { Problem } from '../problem/problem.js';
import type { EngineFamily } from '../questions/census.js';
import type { Inquiry } from '../questions/inquiry.js';
import type { Solver } from '../structure/solver.js';

/** What an engine works on, and within. */
export interface Means {
  readonly problem: Problem;
  /** The family that was asked for, or that the net forces. Without one, all engines run. */
  readonly family: EngineFamily | undefined;
  readonly maxStates: number | undefined;
  readonly maxTransitions: number | undefined;
  /** The one budget that all the engines draw on. */
  readonly memory: Memory;
  readonly monitor: Monitor;
  /** Has all the engines work on an inquiry that stands in for another, on a smaller net. */
  delegate(net: RuleAtoms, standIn: Inquiry): void;
  /** It is there for an engine that `needsSolver`. */
  readonly solver?: Solver;
}

/**
 * Does about this much work on some open inquiries, a unit being some tens of nanoseconds. It gives `done` or a reason
 * once it can do no more, and `idle` if it can do no more for these goals. It may throw `OutOfMemory`, a `LimitError` or an `InterruptedError`.
 */
export type Turn = (open: readonly Inquiry[], work: number) => StopReason | 'done' | 'idle' | undefined;

interface Traits {
  /** The values of `engine` under which it runs. With none given, every engine does. */
  readonly families: readonly EngineFamily[];
  /** Its part of the time, beside the others'. */
  readonly share: number;
  /** Present if it never ends by itself, and so runs only for as long as some other engine does. */
  readonly isEndless?: true;
  /** Present if it can settle what a cut has left unknown. */
  readonly seesPastCuts?: true;
  /** Present if each inquiry costs it a search of its own. It leaves those that have gone on to a smaller net. */
  readonly isSeparate?: true;
  /** Present if it is slow to get going, and so waits a moment for the others to fail. */
  readonly isLate?: true;
  readonly needsSolver?: true;
  accepts(inquiry: Inquiry, means: Means): boolean;
}

/** It works on the problem's Petri net, and is left out if there is none. */
interface PetriEngine extends Traits {
  readonly on: 'petri';
  /** Present if it cannot treat priorities, capacities, and inhibitor or reset arcs. */
  readonly needsPlain?: true;
  /** Present if it may move to a second core. It gets no `problem` there. */
  readonly travels?: true;
  start(net: RuleAtoms, means: Means): Turn;
}

/**
 * `model` is for one that does not care whether there is a Petri net, and `system` for one that stands in where there
 * is none. `early` stands in too, and also runs while a net that is slow to make is still unmade.
 */
interface ModelEngine extends Traits {
  readonly on: 'model' | 'system' | 'early';
  start(means: Means): Turn;
}

export type Engine = PetriEngine | ModelEngine;
