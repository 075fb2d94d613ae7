// The questions that users ask: CTL (Clarke and Emerson, 1981) over maximal paths, LTL (Pnueli, 1977), and bounds. One
// tree serves the text of a formula, the Model Checking Contest's XML, and the engines.
import type { Location } from '../base/errors/diagnostic.js';
import type { Reading } from './process/watch.js';

/** What `count` counts, or what `enabled` asks about, as the model spells it: `Critical`, `drop[2]`. */
export interface AtomName {
  readonly text: string;
  readonly location?: Location;
  /** For `Node(_, 3)`: its definition, and the arguments as they are spelled. @internal */
  readonly call?: { readonly definition: string; readonly values: readonly (string | undefined)[] };
  /** For a value of a process's variables and queues. @internal */
  readonly reading?: Reading;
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

/** A formula of LTL. In `R` the `goal` holds up to and including the first state of `hold`, or for ever. */
export type PathFormula =
  | Atom
  /** The next step has one of the names. */
  | { readonly kind: 'does'; readonly names: readonly AtomName[] }
  | { readonly kind: 'and' | 'or'; readonly operands: readonly PathFormula[] }
  | { readonly kind: 'not' | 'X' | 'F' | 'G'; readonly operand: PathFormula }
  | { readonly kind: 'U' | 'W' | 'R'; readonly hold: PathFormula; readonly goal: PathFormula };

/** A formula of CTL; one of LTL, about every fair run; or the largest value that a sum takes in any reachable state. */
export type Question =
  | Formula
  | { readonly kind: 'ltl'; readonly operand: PathFormula }
  | { readonly kind: 'max'; readonly sum: Sum };

/** A formula as it is read, before it is known to keep to one logic. */
export type MixedFormula =
  | Atom
  | { readonly kind: 'does'; readonly names: readonly AtomName[] }
  | { readonly kind: 'and' | 'or'; readonly operands: readonly MixedFormula[] }
  | { readonly kind: 'not' | TemporalOperator | 'X' | 'F' | 'G'; readonly operand: MixedFormula }
  | {
      readonly kind: 'EU' | 'AU' | 'U' | 'W' | 'R';
      readonly hold: MixedFormula;
      readonly goal: MixedFormula;
    };

/** A question, and the name that its answer goes by. */
export interface Property {
  readonly id: string;
  readonly question: Question;
}

/** The largest integer in a formula, and the largest factor of a count. Sums are exact up to 2^53. */
export const MAX_FORMULA_INTEGER = 10 ** 12;
export const MAX_FORMULA_WEIGHT = 10_000;

export function isInRange({ constant, terms }: Sum): boolean {
  return (
    Math.abs(constant) <= MAX_FORMULA_INTEGER &&
    terms.every(({ weight }) => Math.abs(weight) <= MAX_FORMULA_WEIGHT)
  );
}

export const TRUE: Formula = { kind: 'and', operands: [] };
export const FALSE: Formula = { kind: 'or', operands: [] };

export function not<Some extends MixedFormula>(operand: Some): Some;
export function not(operand: MixedFormula): MixedFormula {
  return operand.kind === 'not' ? operand.operand : { kind: 'not', operand };
}

export function equivalent(one: MixedFormula, other: MixedFormula): MixedFormula {
  const implies = (cause: MixedFormula, effect: MixedFormula): MixedFormula => ({
    kind: 'or',
    operands: [not(cause), effect],
  });
  return { kind: 'and', operands: [implies(one, other), implies(other, one)] };
}

/** The most operators and atoms in a formula, with each equivalence written out. */
export const MAX_FORMULA_SIZE = 1_000_000;

/** How large and deep a formula is, and whether it has operators of CTL and of LTL. */
export interface Outline {
  readonly size: number;
  readonly depth: number;
  readonly branching: boolean;
  readonly linear: boolean;
}

const outlines = new WeakMap<MixedFormula, Outline>();

export function outlineOf(formula: MixedFormula): Outline {
  const own = {
    size: 1,
    depth: 1,
    branching: /^[AE]/.test(formula.kind),
    linear: /^([XFGUWR]|does)$/.test(formula.kind),
  };
  const outline =
    outlines.get(formula) ??
    operandsOf(formula)
      .map(outlineOf)
      .reduce(
        (whole, part) => ({
          size: whole.size + part.size,
          depth: Math.max(whole.depth, part.depth + 1),
          branching: whole.branching || part.branching,
          linear: whole.linear || part.linear,
        }),
        own,
      );
  outlines.set(formula, outline);
  return outline;
}

/** Undefined if it mixes the two logics. */
export function questionOf(formula: MixedFormula): Question | undefined {
  const { branching, linear } = outlineOf(formula);
  if (!linear) return formula as Formula;
  return branching ? undefined : { kind: 'ltl', operand: formula as PathFormula };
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

export function operandsOf(question: Formula): readonly Formula[];
export function operandsOf(question: PathFormula): readonly PathFormula[];
export function operandsOf(question: Question | MixedFormula): readonly MixedFormula[];
export function operandsOf(question: Question | MixedFormula): readonly MixedFormula[] {
  if ('operands' in question) return question.operands;
  if ('operand' in question) return [question.operand];
  return 'hold' in question ? [question.hold, question.goal] : [];
}

export function hasPart(
  whole: Question | MixedFormula,
  isSought: (part: Question | MixedFormula) => boolean,
): boolean {
  return isSought(whole) || operandsOf(whole).some((part) => hasPart(part, isSought));
}

/** Every path goes on to a fair run, so fairness changes nothing that a finite path settles, but for where a run may stay. */
export function dependsOnFairness(question: Question): boolean {
  const promises = (part: MixedFormula, positive: boolean): boolean =>
    ['X', 'does', ...(positive ? ['F', 'U'] : ['G', 'W', 'R'])].includes(part.kind) ||
    operandsOf(part).some((operand) => promises(operand, positive !== (part.kind === 'not')));
  if (question.kind === 'ltl') return promises(question.operand, true);
  return hasPart(question, ({ kind }) => kind === 'EG' || kind === 'AF' || kind === 'AU');
}

/** `G f` about states is `AG f`, which every engine knows. Any other question stays as it is. */
export function asBranching(question: Question): Question {
  const invariant = (path: PathFormula): Formula | undefined => {
    if (path.kind === 'G' && !outlineOf(path.operand).linear) return path.operand as Formula;
    if (path.kind === 'not' && path.operand.kind === 'F')
      return invariant({ kind: 'G', operand: not(path.operand.operand) });
    const operands = path.kind === 'and' ? path.operands.map(invariant) : [undefined];
    return operands.includes(undefined) ? undefined : { kind: 'and', operands: operands as Formula[] };
  };
  const operand = question.kind === 'ltl' ? invariant(question.operand) : undefined;
  return operand ? { kind: 'AG', operand } : question;
}

/** The names in some questions: those that are counted, and those that are of steps. */
export function namesIn(questions: readonly Question[]): Record<'counts' | 'actions', AtomName[]> {
  const names = { counts: [] as AtomName[], actions: [] as AtomName[] };
  const visit = (question: Question | MixedFormula): void => {
    const sums =
      'left' in question ? [question.left, question.right] : 'sum' in question ? [question.sum] : [];
    for (const { terms } of sums) for (const { name } of terms) names.counts.push(name);
    if ('names' in question) for (const name of question.names) names.actions.push(name);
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
