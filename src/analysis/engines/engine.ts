// What an engine is. No engine knows of another, and none looks at a clock: the scheduler gives out the turns.
import type { StopReason } from '../../base/search/exploration.js';
import type { Monitor } from '../../base/search/monitor.js';
import type { Memory } from '../markings/memory.js';
import type { RuleAtoms } from '../markings/rule-atoms.js';
import type { Problem } from '../problem/problem.js';
import type { EngineFamily } from '../questions/census.js';
import type { Inquiry } from '../questions/inquiry.js';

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
}

/**
 * Does about this much work on some open inquiries, a unit being some tens of nanoseconds. It gives `done` or a reason
 * once it can do no more. It may throw `OutOfMemory`, a `LimitError` or an `InterruptedError`.
 */
export type Turn = (open: readonly Inquiry[], work: number) => StopReason | 'done' | undefined;

interface Traits {
  /** The values of `engine` under which it runs. With none given, every engine does. */
  readonly families: readonly EngineFamily[];
  /** Its part of the time, beside the others'. */
  readonly share: number;
  /** Present if it never ends by itself, and so runs only for as long as some other engine does. */
  readonly isEndless?: true;
  /** Present if it can settle what a cut has left unknown. */
  readonly seesPastCuts?: true;
  accepts(inquiry: Inquiry, means: Means): boolean;
}

/** It works on the problem's Petri net, and is left out if there is none. */
interface PetriEngine extends Traits {
  readonly on: 'petri';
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
