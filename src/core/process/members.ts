// What the states of a process are made of: threads that wait, threads that have stopped, and the values of cells.
import { obtain } from '../../base/util/maps.js';
import type { Offer } from './offers.js';
import type { Shape } from './shape.js';
import type { SumTerm } from './syntax.js';
import { namesIn, spellerBy, type List, type Name, type Scope, type Store, type Value } from './values.js';
import type { Marks } from './watch.js';

export type Member = Sum | Holding | Stopped;

interface Identified {
  /** Equal exactly for members that differ only in their fresh names. */
  readonly id: number;
  /** The roots of its fresh names, in the order in which it first has them. */
  readonly fresh: readonly string[];
}

/** A choice or a lone prefix, with the values of the variables that it still uses. */
export interface Sum extends Identified {
  readonly kind: 'sum';
  readonly term: SumTerm;
  readonly scope: Scope;
  readonly offers: readonly Offer[];
  readonly shape: Shape;
  readonly marks: Marks;
}

/** A shared variable with its value, or a queue with its messages. */
export interface Holding extends Identified {
  readonly kind: 'holding';
  readonly cell: string;
  readonly store: Store;
  readonly value: Value;
}

/** A thread that has finished where a formula counts it, or has stopped at a false assertion. */
export interface Stopped extends Identified {
  readonly kind: 'stopped';
  readonly text: string;
  readonly counted: readonly string[];
}

export function isSum(member: Member): member is Sum {
  return member.kind === 'sum';
}

export function isHolding(member: Member): member is Holding {
  return member.kind === 'holding';
}

export const FRESH = '#f';

export function isFresh({ root }: Name): boolean {
  return root.startsWith(FRESH);
}

/** The fresh names in some values, and a key that does not depend on how those are chosen. */
export function patternOf(values: List): { fresh: string[]; key: string } {
  const numbers = new Map<string, number>();
  const keyOf = spellerBy((name) =>
    isFresh(name)
      ? `$${obtain(numbers, name.root, () => numbers.size)}${name.index}`
      : name.root + name.index,
  );
  const key = keyOf(values);
  return { fresh: [...numbers.keys()], key };
}

export function freshNamesOf(member: Member): Name[] {
  const values = isSum(member) ? [...member.scope.values()] : isHolding(member) ? [member.value] : [];
  return namesIn(values).filter(isFresh);
}
