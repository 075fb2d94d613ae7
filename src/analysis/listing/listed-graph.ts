import type { StopReason } from '../../base/search/exploration.js';
import { IntList } from '../../base/util/int-list.js';
import type { Attributed, Fairness } from '../../core/fairness.js';
import type { Sum } from '../../core/formula.js';

/** What a visited state can be. */
export const DEAD = 1;
export const DEADLOCK = 2;
export const CUT = 4;
export const VICIOUS = 8;
export const CERTAIN = 16;

/** What a dead state is. */
export function deadSorts(isDeadlock: boolean, isCertain: boolean): number {
  return DEAD | (isDeadlock ? DEADLOCK : 0) | (isCertain ? CERTAIN : 0);
}

/**
 * A state space that is listed breadth first, with its edges, as far as it is asked to be. States are numbered in order
 * of discovery. The first `visited` of them have their edges, and the rest are the frontier.
 */
export abstract class ListedGraph {
  /** A visited state's edges run from `starts[state]` up to `starts[state + 1]`. */
  readonly starts = new IntList();
  readonly targets = new IntList();
  readonly sorts = new IntList();

  constructor() {
    this.starts.push(0);
  }

  get visited(): number {
    return this.sorts.length;
  }

  get isComplete(): boolean {
    return this.visited === this.size;
  }

  abstract readonly size: number;

  /** Goes on until it has this many states and edges together. It gives a reason if it cannot. */
  abstract grow(total: number): StopReason | undefined;
  abstract labelOf(edge: number): string;
  /** A number for the step that an edge is, and what fairness needs to know of that. */
  abstract stepOf(edge: number): number;
  abstract describe(step: number, fairness: Fairness): Attributed;
  /** Whether an edge is a step of one of these names. */
  abstract actionTest(names: readonly string[]): (edge: number) => boolean;
  abstract valueOf(sum: Sum): (state: number) => number;

  /** Takes the targets that were added since the last call as the edges of the next state. */
  protected closeState(sorts: number): void {
    this.starts.push(this.targets.length);
    this.sorts.push(sorts);
  }
}
