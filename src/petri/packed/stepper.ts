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

/** The firing rule on markings that are each coded as one row of words. Equal markings get equal rows. */
export interface Stepper {
  readonly width: number;
  /** The row of the initial marking. */
  readonly initial: Int32Array;
  /** Makes the row that starts at `words[start]` the current marking. */
  load(words: Int32Array, start: number): void;
  /** Fills in the survey of the current marking, which was first reached by the rule `last`. */
  survey(last: number, survey: Survey): void;
  /** Writes, from `words[start]` on, the row that an enabled rule leads to. False means that a field overflowed. */
  fire(rule: number, words: Int32Array, start: number): boolean;
}
