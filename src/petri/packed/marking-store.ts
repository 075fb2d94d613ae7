/** What is enabled in one marking. The search reuses one of these, so that a visit allocates nothing. */
export class Survey {
  /** How many enabled rules are edges. */
  edges = 0;
  cut = false;
  vicious = false;
  /** The first `count` entries are the enabled rules that may find a new marking, in rising order. */
  readonly promising: Int32Array;
  count = 0;

  constructor(rules: number) {
    this.promising = new Int32Array(rules);
  }
}

/** What `fire` gives when a count does not fit its field. */
export const OVERFLOW = -1;

/** The markings found so far, in one layout and numbered in order of arrival. The initial one is 0. */
export interface MarkingStore {
  /** Makes a stored marking the current one. */
  load(state: number): void;
  /** Fills in the survey of the current marking, which was first reached by the rule `last`. */
  survey(last: number, survey: Survey): void;
  /** The number of the marking that an enabled rule leads to, which is stored if new; or `OVERFLOW`. */
  fire(rule: number): number;
  /** Gives the store's memory back to the budget. */
  release(): void;
}
