import type { TransitionRole } from '../../core/petri-net.js';
import { Commutation } from './commutation.js';
import type { Rules } from './rules.js';

/** Sets of the rules of a small net, as bit masks: one word for each *group* of 32 rules. */
export class RuleMasks {
  readonly groups: number;
  readonly steps: Int32Array;
  readonly cuts: Int32Array;
  readonly circles: Int32Array;
  /** For each rule, those of its group that make the same change. Only one of them need be fired. */
  readonly twins: Int32Array;
  private readonly commutation: Commutation;
  /** Worked out on first use. `NO_RULE` comes first. */
  private readonly promising: (Int32Array | undefined)[];

  constructor(private readonly rules: Rules) {
    this.groups = Math.ceil(rules.transitions.length / 32);
    const withRole = (role: TransitionRole): Int32Array => this.maskOf((rule) => rules.roles[rule] === role);
    this.steps = withRole('step');
    this.cuts = withRole('cut');
    this.circles = withRole('vicious');
    this.twins = twinsOf(rules);
    this.commutation = new Commutation(rules);
    this.promising = Array.from({ length: rules.transitions.length + 1 }, () => undefined);
  }

  /** The rules that may find a new marking, from one that was first reached by the rule `last`. */
  promisingAfter(last: number): Int32Array {
    return (this.promising[last + 1] ??= this.findPromising(last));
  }

  private findPromising(last: number): Int32Array {
    this.commutation.after(last);
    return this.maskOf((rule) => this.commutation.isPromising(rule));
  }

  private maskOf(holds: (rule: number) => boolean): Int32Array {
    const mask = new Int32Array(this.groups);
    for (let rule = 0; rule < this.rules.transitions.length; rule++) {
      if (holds(rule)) mask[rule >> 5] |= 1 << rule;
    }
    return mask;
  }
}

function twinsOf({ transitions, changes: { start, counter, amount } }: Rules): Int32Array {
  const keys = transitions.map((_, rule) => {
    const changes: string[] = [];
    for (let arc = start[rule]; arc < start[rule + 1]; arc++) changes.push(`${counter[arc]}:${amount[arc]}`);
    return `${rule >> 5} ${changes.sort().join()}`;
  });
  const masks = new Map<string, number>();
  keys.forEach((key, rule) => masks.set(key, (masks.get(key) ?? 0) | (1 << rule)));
  return Int32Array.from(keys, (key) => masks.get(key) ?? 0);
}
