// The syntax tree of a .mic file. Each `at` is the offset in the text of the node's name or operator.
import type { PropertyLine } from '../formula/actions.js';
import type { CellKind } from '../../core/net/net.js';

import type { Location } from '../../base/errors/diagnostic.js';
import type { Source } from '../../base/errors/source.js';

export type Item = Import | Definition | AgentDeclaration | RuleDefinition | PropertyLine;

/** `import "path"` */
export interface Import {
  readonly kind: 'import';
  readonly at: number;
  readonly path: string;
}

/** `net name<parameters>(ports) { body }` */
export interface Definition extends Named {
  readonly kind: 'net';
  readonly parameters: readonly Parameter[];
  readonly ports: readonly Port[];
  readonly body: readonly Statement[];
}

/** `agent name(principal ports; auxiliary ports)` */
export interface AgentDeclaration extends Named {
  readonly kind: 'agent';
  readonly ports: readonly Port[];
}

/** `rule left >< right { body }`. It is at the word `rule`. */
export interface RuleDefinition extends Named {
  readonly kind: 'rule';
  readonly left: RuleSide;
  readonly right: RuleSide;
  readonly body: readonly Statement[];
}

/** `name(*, other; ports)`: an agent in the head of a rule. */
export interface RuleSide extends Named {
  readonly ports: readonly (Port | Star)[];
}

/** `*`: the port by which an agent meets the other. */
export interface Star extends Named {
  readonly kind: 'star';
}

/** Anything that an error can point at by name. */
export interface Named {
  readonly at: number;
  readonly name: string;
}

/** `n` or `n = fallback` */
export interface Parameter extends Named {
  readonly fallback: Expression | undefined;
}

export type Statement = Cell | Equation | Binding | Repetition | Choice;

/** `Label: name<values>(ports)`: a γ, δ or ε, an agent, or a net used as a cell. */
export interface Cell extends Named {
  readonly kind: 'cell';
  /** Undefined when the name is a net's or an agent's. */
  readonly primitive: CellKind | undefined;
  /** The parts of the label between slashes; none if there is no label. */
  readonly label: readonly Reference[];
  readonly values: readonly Expression[];
  /** The ports, with a `semicolon` between groups. */
  readonly ports: readonly Port[];
}

/** `left = right` */
export interface Equation {
  readonly kind: 'equation';
  readonly at: number;
  readonly left: Term;
  readonly right: Term;
}

/** `let name = value` */
export interface Binding extends Named {
  readonly kind: 'let';
  readonly value: Expression;
}

/** `for … { body }` */
export interface Repetition {
  readonly kind: 'repetition';
  readonly loop: Loop;
  readonly body: readonly Statement[];
}

/** `if … { } else if … { } else { otherwise }` */
export interface Choice {
  readonly kind: 'choice';
  readonly branches: readonly Branch[];
  readonly otherwise: readonly Statement[];
}

/** `if condition { body }` */
export interface Branch {
  readonly condition: Expression;
  readonly body: readonly Statement[];
}

/** An entry in a list of ports. `padding` is `_...`. */
export type Port = Term | Comprehension | { readonly kind: 'semicolon' } | Padding;

/** What a port can be wired to. `plug` is `_`. */
export type Term = Reference | Cell | { readonly kind: 'plug' };

/** `_...` */
export interface Padding {
  readonly kind: 'padding';
  readonly at: number;
}

/** `name[i][from..to]`: a wire, several wires, or a part of a label. */
export interface Reference extends Named {
  readonly kind: 'reference';
  readonly indices: readonly (Expression | Range)[];
}

/** `term for … if …`, outermost clause first. */
export interface Comprehension {
  readonly kind: 'comprehension';
  readonly term: Term;
  readonly clauses: readonly (Loop | Guard)[];
}

/** `for name in range` */
export interface Loop extends Named {
  readonly kind: 'loop';
  readonly range: Range;
}

/** `if condition` */
export interface Guard {
  readonly kind: 'guard';
  readonly condition: Expression;
}

/** `from..to`, or `from..=to` if it is inclusive. */
export interface Range {
  readonly kind: 'range';
  readonly at: number;
  readonly from: Expression;
  readonly to: Expression;
  readonly inclusive: boolean;
}

/** An integer, or a condition, which is 1 or 0. The grammar keeps the two apart. */
export type Expression = Literal | Variable | Operation;

/** A number as it is written. */
export interface Literal {
  readonly kind: 'literal';
  readonly at: number;
  readonly value: number;
}

/** A parameter, or a name that `for` or `let` gives. */
export interface Variable extends Named {
  readonly kind: 'variable';
}

/** `left operator right`. `-x` is held as `0 - x`, and `not x` as `0 == x`. */
export interface Operation {
  readonly kind: 'operation';
  readonly at: number;
  readonly operator: Operator;
  readonly left: Expression;
  readonly right: Expression;
}

export type Operator = Arithmetic | '==' | '!=' | '<' | '<=' | '>' | '>=' | 'and' | 'or';
type Arithmetic = '+' | '-' | '*' | '/' | '%' | '^' | 'min' | 'max';

/** The names of the three sorts of cell. */
export const PRIMITIVES: ReadonlyMap<string, CellKind> = new Map([
  ['gamma', 'gamma'],
  ['delta', 'delta'],
  ['eps', 'eps'],
  ['γ', 'gamma'],
  ['δ', 'delta'],
  ['ε', 'eps'],
]);

export function locateName(source: Source, { at, name }: Named): Location {
  return source.locate(at, at + name.length);
}
