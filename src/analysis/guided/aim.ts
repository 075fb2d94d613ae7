// What a guided search looks for. A bound is the same as a goal, with the nearest marking in place of one that hits.
import type { Sum } from '../../core/formula.js';
import { labelOf } from '../../core/petri-net.js';
import { conditionOf, formOf, type Condition, type Form } from '../markings/conditions.js';
import type { RuleAtoms } from '../markings/rule-atoms.js';
import type { Inquiry, Technique } from '../questions/inquiry.js';

/** No sum of counts comes near it. */
const CEILING = 2 ** 50;

export interface Aim {
  readonly inquiry: Inquiry;
  readonly condition: Condition;
  /** A marking is worth reporting if its distance is at most this. */
  readonly within: number;
  /** Whether nothing nearer can be hoped for. */
  isBest(distance: number): boolean;
  /** Takes the rules that lead to such a marking. */
  report(distance: number, path: () => readonly number[], technique: Technique): void;
  /** Takes note that no marking is nearer than those reported. */
  exhaust(technique: Technique): void;
}

export function hasAim({ goal, target }: Inquiry): boolean {
  return goal.kind === 'bound' || target !== undefined;
}

export function aimOf(inquiry: Inquiry, net: RuleAtoms): Aim {
  const { goal, target } = inquiry;
  const witnessOf = (path: () => readonly number[]) => () => ({
    trace: path().map((rule) => labelOf(net.rules.transitions[rule])),
  });
  if (target) {
    return {
      inquiry,
      condition: conditionOf(target.goal, net, 'must'),
      within: 0,
      isBest: () => true,
      report: (_distance, path, technique) => inquiry.settle(target.answer, technique, witnessOf(path)),
      exhaust: (technique) => inquiry.settle(target.answer === 'yes' ? 'no' : 'yes', technique),
    };
  }
  const { constant, form } = boundForm(goal.kind === 'bound' ? goal.sum : { constant: 0, terms: [] }, net);
  const valueAt = (distance: number): number => constant + CEILING - distance;
  return {
    inquiry,
    condition: {
      kind: 'at-most',
      counters: form.counters,
      weights: form.weights.map((weight) => -weight),
      most: -CEILING,
    },
    get within() {
      return constant + CEILING - inquiry.range.least - 1;
    },
    isBest: (distance) => valueAt(distance) >= inquiry.range.most,
    report: (distance, path, technique) => inquiry.reach(valueAt(distance), technique, witnessOf(path)),
    exhaust: (technique) => inquiry.limit(inquiry.range.least, technique),
  };
}

export function boundForm(sum: Sum, net: RuleAtoms): { constant: number; form: Form } {
  const { constant, weights } = net.weigh(sum);
  return { constant, form: formOf(weights) };
}
