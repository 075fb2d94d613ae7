// Symmetric nets (ISO/IEC 15909-2). Products are flat: a token is a tuple of fields, each a number below its sort's size.
import type { Comparator } from './integers.js';
import type { Origin } from './petri-net.js';

/** A coloured Petri net whose sorts are finite. */
export interface SymmetricNet {
  readonly name: string;
  readonly places: readonly ColouredPlace[];
  readonly transitions: readonly ColouredTransition[];
  /** Present if micc compiled it. */
  readonly origin?: Origin;
}

/** An ordered set of values, in which the first follows the last. */
export interface Sort {
  readonly name: string;
  readonly values: readonly string[];
}

export interface ColouredPlace {
  readonly id: string;
  readonly name: string;
  /** One for each field of its tokens. Plain tokens have none. */
  readonly sorts: readonly Sort[];
  readonly initial: Multiset;
}

export interface ColouredTransition {
  readonly id: string;
  readonly name: string;
  readonly guard?: Guard;
  /** At most one arc for each place. */
  readonly inputs: readonly ColouredArc[];
  readonly outputs: readonly ColouredArc[];
}

export interface ColouredArc {
  readonly place: number;
  readonly tokens: Multiset;
}

/** Variables are equal only if they are one object. */
export interface Variable {
  readonly name: string;
  readonly sort: Sort;
}

/** A constant, or the `shift`-th successor of a variable. */
export type Field =
  | { readonly sort: Sort; readonly variable: Variable; readonly shift: number }
  | { readonly sort: Sort; readonly variable?: undefined; readonly value: number };

/** Every value of the sort in turn. */
export interface All {
  readonly sort: Sort;
  readonly variable?: undefined;
  readonly all: true;
}

export interface Tokens {
  readonly weight: number;
  readonly fields: readonly (Field | All)[];
}

/** A sum. A difference leaves no colour with fewer than none. */
export type Multiset = readonly (Tokens | { readonly from: Multiset; readonly less: Multiset })[];

export type Guard =
  | { readonly kind: 'and' | 'or'; readonly operands: readonly Guard[] }
  | { readonly kind: 'compare'; readonly left: Field; readonly relation: Comparator; readonly right: Field };

export function fieldOf(variable: Variable, shift = 0): Field {
  return { sort: variable.sort, variable, shift };
}

export function wrapped(value: number, { values: { length } }: Sort): number {
  return ((value % length) + length) % length;
}

export function variablesOf({ guard, inputs, outputs }: ColouredTransition): Variable[] {
  const inMultiset = (sum: Multiset): (Field | All)[] =>
    sum.flatMap((part) => ('fields' in part ? part.fields : inMultiset([...part.from, ...part.less])));
  const inGuard = (one: Guard): Field[] =>
    one.kind === 'compare' ? [one.left, one.right] : one.operands.flatMap(inGuard);
  const fields = inMultiset([...inputs, ...outputs].flatMap(({ tokens }) => tokens));
  return [
    ...new Set([...fields, ...(guard ? inGuard(guard) : [])].flatMap(({ variable }) => variable ?? [])),
  ];
}
