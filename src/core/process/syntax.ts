import type { Arithmetic, Comparator } from '../integers.js';

/** A piece of the source, with its offsets. */
export interface Word {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

/** A name, an integer or a condition. `a[i]` is the operation `[`. */
export type Expression =
  | { readonly kind: 'name'; readonly word: Word }
  | { readonly kind: 'number'; readonly word: Word; readonly value: number }
  | Operation;

export interface Operation {
  readonly kind: 'operation';
  readonly word: Word;
  readonly operator: Arithmetic | Comparator | 'and' | 'or' | '[';
  readonly left: Expression;
  readonly right: Expression;
  /** How many operations deep it is. */
  readonly height: number;
}

/** Each term keeps, as `word`, the first token inside its brackets. Errors point at it. */
export type Term = Nil | Action | Conditional | Choice | Parallel | Repetition | Restriction | Call;

/** `0` */
export interface Nil {
  readonly kind: 'nil';
  readonly word: Word;
}

/** `a!(x, y).P`, `a?(x, y).P` or `tau.P`. The word is the channel's name, or `tau`. */
export interface Action {
  readonly kind: 'send' | 'receive' | 'tau';
  readonly word: Word;
  /** Absent for `tau`. */
  readonly channel?: Expression;
  /** What it sends. */
  readonly values: readonly Expression[];
  /** What it binds by receiving. */
  readonly names: readonly Word[];
  /** Whether it is written with `!` in front, and so stays when it is used. */
  readonly replicated: boolean;
  readonly body: Term;
}

/** `if c { P } else { Q }`, or a match `[x = y]P`. */
export interface Conditional {
  readonly kind: 'if';
  readonly word: Word;
  readonly condition: Expression;
  readonly body: Term;
  readonly otherwise?: Term;
}

/** `P + Q` */
export interface Choice {
  readonly kind: 'choice';
  readonly word: Word;
  readonly parts: readonly Term[];
}

/** `P | Q` */
export interface Parallel {
  readonly kind: 'parallel';
  readonly word: Word;
  readonly parts: readonly Term[];
}

/** `for i in from..to { P }` */
export interface Repetition {
  readonly kind: 'for';
  readonly word: Word;
  readonly names: readonly [Word];
  readonly from: Expression;
  readonly to: Expression;
  readonly inclusive: boolean;
  readonly body: Term;
}

/** `new a, b in P` */
export interface Restriction {
  readonly kind: 'new';
  readonly word: Word;
  readonly names: readonly Word[];
  readonly body: Term;
}

/** `Fork(a, b)`. The word is the definition's name. */
export interface Call {
  readonly kind: 'call';
  readonly word: Word;
  readonly values: readonly Expression[];
}

/** `def Fork(take, drop) = P`, or `main = P`. */
export interface Definition {
  readonly word: Word;
  readonly parameters: readonly Word[];
  /** Whether it is written `idle def`: to wait at its top is rest, not deadlock. */
  readonly idle: boolean;
  readonly body: Term;
}

/** Where a thread can wait. */
export type SumTerm = Action | Choice;

export function isAction(term: Term): term is Action {
  return term.kind === 'send' || term.kind === 'receive' || term.kind === 'tau';
}

/** How many values a prefix passes. */
export function arityOf({ values, names }: Action): number {
  return values.length + names.length;
}

/** The terms directly inside this one. */
export function subterms(term: Term): readonly Term[] {
  if (term.kind === 'if' && term.otherwise) return [term.body, term.otherwise];
  return 'parts' in term ? term.parts : 'body' in term ? [term.body] : [];
}

/** The expressions that a term itself evaluates. */
export function expressionsOf(term: Term): readonly Expression[] {
  if (term.kind === 'if') return [term.condition];
  if (term.kind === 'for') return [term.from, term.to];
  if (isAction(term) && term.channel) return [term.channel, ...term.values];
  return term.kind === 'call' ? term.values : [];
}

/** Visits a term and all inside it, in written order. Each visit returns the context for its subterms. */
export function walk<Context>(
  root: Term,
  outermost: Context,
  visit: (term: Term, context: Context) => Context,
): void {
  const pending = [{ term: root, context: outermost }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const context = visit(next.term, next.context);
    for (const term of subterms(next.term).toReversed()) pending.push({ term, context });
  }
}
