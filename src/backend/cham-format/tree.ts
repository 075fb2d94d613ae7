// A .cham file as it is written, before names are told apart into symbols and variables.
import type { Calculation, Relation } from '../../core/cham.js';

/** Where something is, in code units. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A name, a number, quoted text or `_`; or a name after `~` or `$`. */
export interface Word extends Span {
  readonly kind: 'name' | 'number' | 'string' | '_' | '~' | '$';
  readonly value: string;
}

export interface LengthNode extends Span {
  readonly kind: 'length';
  readonly words: readonly Word[];
}

/** Its span is that of its operator. */
export interface CalculationNode extends Span {
  readonly kind: 'calculation';
  readonly operator: Calculation['operator'];
  readonly left: PieceNode;
  readonly right: PieceNode;
  /** How many calculations deep it is. */
  readonly height: number;
}

export type PieceNode = Word | LengthNode | CalculationNode;

export type TermNode = readonly PieceNode[];

export interface ConditionNode {
  readonly left: TermNode;
  readonly relation: Relation;
  readonly right: TermNode;
}

export interface MoleculeNode {
  readonly kind: 'molecule';
  readonly count?: Word;
  readonly species: Word;
  readonly args: readonly TermNode[];
  readonly contents?: readonly PartNode[];
}

export interface RestNode extends Span {
  readonly kind: 'rest';
  readonly name: string | undefined;
}

export interface OptionalNode extends Span {
  readonly kind: 'optional';
  readonly parts: readonly PartNode[];
  readonly conditions: readonly ConditionNode[];
}

/** `for i in 0..n { parts }`. Its span is that of its keyword. */
export interface FamilyNode extends Span {
  readonly kind: 'family';
  readonly name: Word;
  readonly from: PieceNode;
  readonly to: PieceNode;
  readonly inclusive: boolean;
  readonly parts: readonly PartNode[];
}

export type PartNode = MoleculeNode | RestNode | OptionalNode | FamilyNode;

export interface LetNode {
  readonly kind: 'let';
  readonly name: Word;
  readonly value: PieceNode;
}

/** Its span is that of its keyword. */
export interface RuleNode extends Span {
  readonly kind: 'rule';
  readonly label: Word | undefined;
  readonly reactants: readonly PartNode[];
  readonly products: readonly PartNode[];
  readonly catalysts: readonly PartNode[];
  readonly conditions: readonly ConditionNode[];
}

export interface SolutionNode {
  readonly kind: 'solution';
  readonly start: number;
  readonly parts: readonly PartNode[];
}

export type Declaration =
  | { readonly kind: 'symbols' | 'opposites'; readonly names: readonly Word[] }
  | { readonly kind: 'bound'; readonly bound: Word; readonly names: readonly Word[] };

/** A line that is the one at `template` but for its slots: the quoted texts and the names of charged species. */
export interface CachedLine {
  readonly kind: 'cached';
  readonly start: number;
  readonly end: number;
  readonly template: Template;
}

/** The first line of a shape. */
export interface Template {
  readonly start: number;
  /** The number of the slot at each offset in the file. */
  readonly slots: ReadonlyMap<number, number>;
}

export type Statement = Declaration | LetNode | RuleNode | SolutionNode | CachedLine;
