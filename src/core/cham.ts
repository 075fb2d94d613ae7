import type { Diagnostic, Location } from '../base/errors/diagnostic.js';
import { calculate, type IntegerFault } from './integers.js';
import type { Settings } from './net/settings.js';

/** A chemical abstract machine: rule schemas and an initial solution. `parseCham` makes one. */
export interface Cham {
  /** The name of the file that it came from. */
  readonly source: string;
  /** Of the format. @internal */
  readonly version: number;
  /** The values of its `let`s. @internal */
  readonly constants: ReadonlyMap<string, number>;
  /** The symbols that need no quotes. @internal */
  readonly symbols: ReadonlySet<string>;
  /** The symbol that `~` swaps each of these with. @internal */
  readonly opposites: ReadonlyMap<string, string>;
  /** For each variable that a bound limits, the name of that bound. @internal */
  readonly bounded: ReadonlyMap<string, BoundName>;
  readonly rules: readonly Rule[];
  /** @internal */
  readonly solution: readonly Molecule[];
  /** What is probably a mistake in its file. */
  readonly warnings?: readonly Diagnostic[];
}

/** The longest stack that a reaction may build from the variables of each bound. */
export type Bounds = Pick<Settings, 'depth' | 'stack'>;

export type BoundName = keyof Bounds;

/** One rule schema. */
export interface Rule {
  /** Where it starts in its file. */
  readonly line: number;
  /** @internal */
  readonly label: Text;
  /** @internal */
  readonly reactants: readonly Molecule[];
  /** Molecules that must be in the open solution, and stay there. @internal */
  readonly catalysts: readonly Molecule[];
  /** @internal */
  readonly products: readonly Part[];
  /** @internal */
  readonly conditions: readonly Condition[];
  /** Whether it fires inside membranes too, and not only in the open. @internal */
  readonly local: boolean;
}

/** What may stand between two `+` signs. */
export type Part = Molecule | Rest | Optional;

/** `count` equal molecules, or a pattern for them. One with `contents` is a membrane. */
export interface Molecule {
  readonly kind: 'molecule';
  readonly count: number;
  readonly species: Constant | Variable;
  readonly args: readonly Term[];
  readonly contents?: readonly Part[];
}

/** Whatever else a membrane holds. */
export interface Rest {
  readonly kind: 'rest';
  readonly name: string | undefined;
}

/** Products that are made only if the conditions hold. */
export interface Optional {
  readonly kind: 'optional';
  readonly parts: readonly Part[];
  readonly conditions: readonly Condition[];
}

export type Relation = '=' | '!=' | '<' | '<=' | '>' | '>=' | 'in';

export interface Condition {
  readonly left: Term;
  readonly relation: Relation;
  readonly right: Term;
}

/** A stack, written as its pieces from the bottom up. */
export type Term = readonly Piece[];

export type Piece = Constant | Variable | Wildcard | Length | Text | Calculation;

/** One symbol. */
export interface Constant {
  readonly kind: 'constant';
  readonly symbol: string;
}

/** Any stack, the same throughout a rule. */
export interface Variable {
  readonly kind: 'variable';
  readonly name: string;
  /** Whether each symbol is swapped with its opposite. */
  readonly flipped: boolean;
}

/** Any stack. */
export interface Wildcard {
  readonly kind: 'wildcard';
}

/** One symbol: the length of a stack, as a numeral. */
export interface Length {
  readonly kind: 'length';
  readonly of: Term;
}

/** One symbol, spelled by running together all those of a stack. */
export interface Text {
  readonly kind: 'text';
  readonly of: Term;
}

/** One symbol: a numeral, made of two others. */
export interface Calculation {
  readonly kind: 'calculation';
  readonly operator: '+' | '-' | '*' | '/' | '%';
  readonly of: readonly [Piece, Piece];
  /** That of the operator. */
  readonly location: Location;
}

/** The integer that a stack is, if it is one. */
export function numeralIn(stack: readonly string[]): number | undefined {
  return stack.length === 1 && /^(?:0|-?[1-9][0-9]*)$/.test(stack[0]) ? Number(stack[0]) : undefined;
}

/** A numeral may be longer than an exact number, and then no result can be trusted. */
export function calculateExactly(
  operator: Calculation['operator'],
  left: number,
  right: number,
): number | IntegerFault {
  return calculate(operator, Number.isSafeInteger(left) && Number.isSafeInteger(right) ? left : NaN, right);
}

/** The label with its holes unfilled: `move {o}`. @internal */
export function writtenLabel({ label }: Rule): string {
  const spell = (piece: Piece): string =>
    piece.kind === 'constant' ? piece.symbol : piece.kind === 'variable' ? `{${piece.name}}` : '';
  return label.of.map(spell).join('');
}

/** The variables of a rule, once for each time that they are written. @internal */
export function variablesOf({ label, reactants, catalysts, products, conditions }: Rule): string[] {
  const inTerm = (term: Term): string[] =>
    term.flatMap((piece) =>
      piece.kind === 'variable' ? [piece.name] : 'of' in piece ? inTerm(piece.of) : [],
    );
  const inConditions = (all: readonly Condition[]): string[] =>
    all.flatMap(({ left, right }) => inTerm([...left, ...right]));
  const inPart = (part: Part): string[] => {
    if (part.kind === 'rest') return [];
    if (part.kind === 'optional') return [...part.parts.flatMap(inPart), ...inConditions(part.conditions)];
    return [...inTerm([part.species, ...part.args.flat()]), ...(part.contents ?? []).flatMap(inPart)];
  };
  return [
    ...[...reactants, ...catalysts, ...products].flatMap(inPart),
    ...inConditions(conditions),
    ...inTerm([label]),
  ];
}

/** Whether a machine of the second version has any membrane. Only there can one be inside another. @internal */
export function mayNest({ version, rules, solution }: Cham): boolean {
  return (
    version > 1 && (solution.some(hasMembrane) || rules.some(({ products }) => products.some(hasMembrane)))
  );
}

/** The molecules and membranes among some parts and inside them, each membrane just before what it holds. */
export function moleculesIn(parts: readonly Part[]): Molecule[] {
  return parts.flatMap((part) =>
    part.kind === 'molecule' ? [part, ...moleculesIn(part.contents ?? [])] : [],
  );
}

export function hasMembrane(part: Part): boolean {
  if (part.kind === 'optional') return part.parts.some(hasMembrane);
  return part.kind === 'molecule' && part.contents !== undefined;
}

/** The bounds that limit a product's argument: those of the variables that it is built from. */
export function boundsOn(term: Term, cham: Cham): BoundName[] {
  return term.flatMap((piece) => (piece.kind === 'variable' ? (cham.bounded.get(piece.name) ?? []) : []));
}
