import type { StateSort } from '../../explore/search.js';
import { BATCH } from './row-set.js';
import { NO_RULE } from './rules.js';

/**
 * A stored marking is a row: the `key` words that a stepper makes of it, and then these two fields, which say
 * how it was first reached.
 */
export const PARENT = 0;
export const LAST_RULE = 1;
export const LINK_WORDS = 2;

/** The firing rule, on rows. Equal markings get equal keys. */
export interface Stepper {
  /** The key of the initial marking. */
  readonly initial: Int32Array;
  /**
   * Visits the markings from `first` up to `end`, whose rows lie in `page` from `offset` on, until the harvest is
   * full or a firing overflows. Gives the first marking that it has not visited.
   */
  visit(page: Int32Array, offset: number, first: number, end: number, harvest: Harvest): number;
}

/** Where a stepper leaves what it finds. */
export class Harvest {
  /** The first `count` rows are markings that may be new. A visit may begin while `count` is below `BATCH`. */
  readonly successors: Int32Array;
  count = 0;
  edges = 0;
  /** A rule that the first unvisited marking enables, and whose result does not fit the layout. */
  overflowed = NO_RULE;

  constructor(
    rules: number,
    rowWidth: number,
    private readonly onSort: (sort: StateSort, state: number) => void,
  ) {
    this.successors = new Int32Array((BATCH + rules) * rowWidth);
  }

  /** Takes note of a marking that has no edges, or enables a `cut` or a `vicious` rule. */
  note(state: number, cut: boolean, vicious: boolean): void {
    if (cut) this.onSort('cut', state);
    if (vicious) this.onSort('vicious', state);
    if (!cut && !vicious) this.onSort('dead', state);
  }
}
