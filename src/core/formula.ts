// The questions that users ask: CTL (Clarke and Emerson, 1981) over maximal paths, and bounds. One tree serves the
// text of a formula, the Model Checking Contest's XML, and both engines.
import type { Location } from '../base/errors/diagnostic.js';

/** What `count` counts, or what `enabled` asks about, as the model spells it: `Critical`, `drop[2]`. */
export interface AtomName {
  readonly text: string;
  readonly location?: Location;
}

/** A constant plus some counts, each with an integer weight. */
export interface Sum {
  readonly constant: number;
  readonly terms: readonly { readonly name: AtomName; readonly weight: number }[];
}

/** What is true or false of a state on its own. */
export type Atom =
  | { readonly kind: 'dead' | 'deadlock' }
  /** Some one of the names is enabled. */
  | { readonly kind: 'enabled'; readonly names: readonly AtomName[] }
  | { readonly kind: 'at-most'; readonly left: Sum; readonly right: Sum };

export type TemporalOperator = 'EX' | 'AX' | 'EF' | 'AF' | 'EG' | 'AG';

/** A formula of CTL. `true` is an `and` of nothing, and `false` an `or` of nothing. */
export type Formula =
  | Atom
  | { readonly kind: 'and' | 'or'; readonly operands: readonly Formula[] }
  | { readonly kind: 'not' | TemporalOperator; readonly operand: Formula }
  | { readonly kind: 'EU' | 'AU'; readonly hold: Formula; readonly goal: Formula };

/** A formula, or the largest value that a sum takes in any reachable state. */
export type Question = Formula | { readonly kind: 'max'; readonly sum: Sum };

/** A question, and the name that its answer goes by. */
export interface Property {
  readonly id: string;
  readonly question: Question;
}

/** The largest integer in a formula, and the largest factor of a count. Sums are exact up to 2^53. */
export const MAX_FORMULA_INTEGER = 10 ** 12;
export const MAX_FORMULA_WEIGHT = 10_000;

export const TRUE: Formula = { kind: 'and', operands: [] };
export const FALSE: Formula = { kind: 'or', operands: [] };

export function not(operand: Formula): Formula {
  return operand.kind === 'not' ? operand.operand : { kind: 'not', operand };
}

export type Comparison = '<' | '<=' | '==' | '!=' | '>=' | '>';

export function compare(left: Sum, comparison: Comparison, right: Sum): Formula {
  const below: Formula = { kind: 'at-most', left, right };
  const above: Formula = { kind: 'at-most', left: right, right: left };
  const equal: Formula = { kind: 'and', operands: [below, above] };
  return { '<': not(above), '<=': below, '==': equal, '!=': not(equal), '>=': above, '>': not(below) }[
    comparison
  ];
}

export function constantSum(constant: number): Sum {
  return { constant, terms: [] };
}

export function countOf(names: readonly AtomName[]): Sum {
  return { constant: 0, terms: names.map((name) => ({ name, weight: 1 })) };
}

export function added(sums: readonly Sum[]): Sum {
  return {
    constant: sums.reduce((total, { constant }) => total + constant, 0),
    terms: sums.flatMap(({ terms }) => terms),
  };
}

export function scaled({ constant, terms }: Sum, factor: number): Sum {
  return {
    constant: constant * factor + 0,
    terms: terms.map(({ name, weight }) => ({ name, weight: weight * factor })),
  };
}

/** By how much the left side of a comparison is larger. The comparison holds where that is at most 0. */
export function excessOf({ left, right }: { readonly left: Sum; readonly right: Sum }): Sum {
  return added([left, scaled(right, -1)]);
}

export function operandsOf(question: Question): readonly Formula[] {
  if ('operands' in question) return question.operands;
  if ('operand' in question) return [question.operand];
  return 'hold' in question ? [question.hold, question.goal] : [];
}

/** The names in some questions: those that are counted, and those that are asked to be enabled. */
export function namesIn(questions: readonly Question[]): Record<'counts' | 'actions', AtomName[]> {
  const names = { counts: [] as AtomName[], actions: [] as AtomName[] };
  const visit = (question: Question): void => {
    const sums =
      'left' in question ? [question.left, question.right] : 'sum' in question ? [question.sum] : [];
    for (const { terms } of sums) for (const { name } of terms) names.counts.push(name);
    if (question.kind === 'enabled') for (const name of question.names) names.actions.push(name);
    operandsOf(question).forEach(visit);
  };
  questions.forEach(visit);
  return names;
}

/** The names that a model has, for `count` and for `enabled`. */
export type Vocabulary = Record<'counts' | 'actions', NameSet>;

export interface NameSet {
  /** What such a name is the name of: `place`, `channel`. */
  readonly noun: string;
  readonly names: ReadonlySet<string>;
  /** For the names that cannot be listed, such as the members of a family. */
  admits?(name: string): boolean;
  /** What to say of a name that is not there, if none is near it. */
  readonly hint?: string;
}
