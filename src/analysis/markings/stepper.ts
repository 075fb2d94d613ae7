import type { StateSort } from '../../base/search/search.js';

/**
 * A stored marking is a row: the *key* that a stepper makes of it, and then these two fields, which say how it
 * was first reached.
 */
export const PARENT = 0;
export const LAST_RULE = 1;
export const LINK_WORDS = 2;

/** No further marking is visited once a harvest has this many successors. */
export const HARVEST_FULL = 2048;
export const NO_OVERFLOW = -1;

/** The longest run. It divides the size of a page. */
export const MAX_RUN = 256;

/** Stored markings with consecutive numbers, whose rows lie together. */
export interface Run {
  readonly page: Int32Array;
  readonly offset: number;
  /** The number of the first marking. */
  readonly first: number;
  readonly length: number;
}

/** The firing rule, on rows. Equal markings get equal keys. */
export interface Stepper {
  /** The key of the initial marking. */
  readonly initial: Int32Array;
  /** Visits one or more markings from the start of a run, and says how many. */
  visit(run: Run, harvest: Harvest): number;
}

/** Where a stepper leaves what it finds. */
export class Harvest {
  /** The first `count` rows are markings that may be new, in order of their parents and then of their rules. */
  readonly successors: Int32Array;
  count = 0;
  edges = 0;
  /** The first successor that does not fit the layout. Its key, and all that follow it, mean nothing. */
  overflow = NO_OVERFLOW;

  constructor(
    rules: number,
    rowWidth: number,
    private readonly onSort: (sort: StateSort, state: number) => void,
  ) {
    this.successors = new Int32Array((HARVEST_FULL + rules) * rowWidth);
  }

  /** Takes note of a marking that has no edges, or enables a `cut` or a `vicious` rule. */
  note(state: number, cut: boolean, vicious: boolean): void {
    if (cut) this.onSort('cut', state);
    if (vicious) this.onSort('vicious', state);
    if (!cut && !vicious) this.onSort('dead', state);
  }
}
