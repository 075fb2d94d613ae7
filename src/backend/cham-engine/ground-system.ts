// Multiset rewriting with no variable in it: the common form of a Petri net and of a chemical machine's rule instances.
import { bagOf, entriesOf, sum, type Bag } from './bag.js';

/** A transition, or an instance of a rule. It can fire in every state that includes `needs`, and in no other. */
export interface GroundRule {
  readonly label: string;
  /** A `cut` or `vicious` one is no step: it marks the states in which it is enabled. */
  readonly role: 'step' | 'cut' | 'vicious';
  /** The index of the transition or the rule that it counts as firing, if any. */
  readonly source: number | undefined;
  readonly needs: Bag;
  /** The part of its needs that it only reads: catalysts, and read arcs. */
  readonly reads?: Bag;
  /** What it adds and removes, apart from what it carries. */
  readonly change: Bag;
  /** If it dissolves membranes: what becomes of one item of the state that is not among its needs. */
  readonly carry?: (item: number) => Bag;
}

/** A state is a bag of items: tokens on places, or molecules and membranes, each with its location. */
export interface GroundSystem {
  readonly initial: Bag;
  /** Whether two rules with the same label and the same result are one step. */
  readonly mergesEqualSteps: boolean;
  /** Makes known an item that may occur. Only the rules that need nothing but known items are sure to be listed. */
  add(item: number): void;
  /** Each rule is listed under one of the items that it needs, or under `undefined` if it needs none. */
  rulesUnder(item: number | undefined): readonly GroundRule[];
  /** Whether the bag stands for just one state of the original. */
  isUnambiguous(state: Bag): boolean;
}

export function fireGround({ needs, change, carry }: GroundRule, state: Bag): Bag {
  if (!carry) return sum(state, change);
  const others = entriesOf(sum(state, times(needs, -1)));
  const carried = bagOf(others.flatMap(([item, count]) => entriesOf(times(carry(item), count))));
  return sum(sum(needs, change), carried);
}

export function times(bag: Bag, factor: number): Bag {
  return bag.map((value, at) => (at % 2 === 0 ? value : value * factor));
}
