import { NO_RULE, type Rules } from './rules.js';

/**
 * Tells which firings cannot find a new marking, so that they are counted but never looked up.
 *
 * Breadth-first search that tries rules in order first reaches each marking by the least of its shortest
 * paths, in dictionary order. Such a path never ends in `last, rule` if `rule < last` and the two could have
 * fired the other way round. Nor does it end in a rule that changes nothing.
 */
export class Commutation {
  /** For each counter, a rule that was seen to add to it, and one that was seen to have an arc into it. */
  private readonly raisedBy: Int32Array;
  private readonly outputOf: Int32Array;
  private last = NO_RULE;

  constructor(private readonly rules: Rules) {
    this.raisedBy = new Int32Array(rules.places.length).fill(NO_RULE);
    this.outputOf = new Int32Array(rules.places.length).fill(NO_RULE);
  }

  /** Turns to a marking that was first reached by the rule `last`. */
  after(last: number): void {
    this.last = last;
    if (last === NO_RULE) return;
    const { outputs, changes } = this.rules;
    for (let arc = outputs.start[last]; arc < outputs.start[last + 1]; arc++) {
      this.outputOf[outputs.counter[arc]] = last;
    }
    for (let arc = changes.start[last]; arc < changes.start[last + 1]; arc++) {
      if (changes.amount[arc] > 0) this.raisedBy[changes.counter[arc]] = last;
    }
  }

  /** Whether firing the rule there may find a new marking. */
  isPromising(rule: number): boolean {
    const { inputs, changes } = this.rules;
    const { last } = this;
    if (changes.start[rule] === changes.start[rule + 1]) return false;
    if (rule >= last) return true;
    // Going first, the rule might lack a token that `last` made, or take one that `last` needs and puts back.
    for (let arc = inputs.start[rule]; arc < inputs.start[rule + 1]; arc++) {
      if (this.raisedBy[inputs.counter[arc]] === last) return true;
    }
    for (let arc = changes.start[rule]; arc < changes.start[rule + 1]; arc++) {
      if (changes.amount[arc] < 0 && this.outputOf[changes.counter[arc]] === last) return true;
    }
    return false;
  }
}
