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
  | Operation
  | Application;

export interface Operation {
  readonly kind: 'operation';
  readonly word: Word;
  readonly operator: Arithmetic | Comparator | 'and' | 'or' | '[' | '++';
  readonly left: Expression;
  readonly right: Expression;
  /** How many operations deep it is. */
  readonly height: number;
}

/** `[a, b]`, or a function of lists such as `len(xs)`. */
export interface Application {
  readonly kind: 'application';
  readonly word: Word;
  readonly operator: 'list' | ListFunction;
  readonly operands: readonly Expression[];
  readonly height: number;
}

/** How many operands each takes. */
export const LIST_FUNCTIONS = { len: 1, head: 1, tail: 1, put: 3 } as const;

export type ListFunction = keyof typeof LIST_FUNCTIONS;

export function operandsOf(expression: Expression): readonly Expression[] {
  if (expression.kind === 'operation') return [expression.left, expression.right];
  return expression.kind === 'application' ? expression.operands : [];
}

/** The names in an expression, in written order. */
export function wordsIn(expression: Expression): Word[] {
  return expression.kind === 'name' ? [expression.word] : operandsOf(expression).flatMap(wordsIn);
}

/** `a[i][j]` as `a` and its indices. */
export function unindexed(expression: Expression): { root: Expression; indices: Expression[] } {
  const indices: Expression[] = [];
  let root = expression;
  for (; root.kind === 'operation' && root.operator === '['; root = root.left) indices.unshift(root.right);
  return { root, indices };
}

/** Each term keeps, as `word`, the first token inside its brackets. Errors point at it. */
export type Term =
  Nil | SumTerm | Conditional | Assertion | Binding | Parallel | Repetition | Restriction | Call;

/** `0` */
export interface Nil {
  readonly kind: 'nil';
  readonly word: Word;
}

/** `a!(x, y).P`, `a?(x, y).P` or `tau.P`, of which `when c do u.P` is a kind. The word is the channel's name, or the keyword. */
export interface Action {
  readonly kind: 'send' | 'receive' | 'tau';
  readonly word: Word;
  /** Absent for `tau`. */
  readonly channel?: Expression;
  /** What it sends. */
  readonly values: readonly Expression[];
  /** What it binds by receiving, or by `do let`. */
  readonly names: readonly Word[];
  /** Whether it is written with `!` in front, and so stays when it is used. */
  readonly replicated: boolean;
  /** The name in `name: prefix`. */
  readonly title?: Expression;
  readonly access?: Access;
  readonly body: Term;
}

/** `when guard do target := value, let name = bound` */
export interface Access {
  readonly guard?: Expression;
  readonly updates: readonly { readonly target: Expression; readonly value: Expression }[];
  /** One for each of the prefix's names. */
  readonly bound: readonly Expression[];
}

/** `assert(c).P` */
export interface Assertion {
  readonly kind: 'assert';
  readonly word: Word;
  readonly condition: Expression;
  readonly body: Term;
}

/** `let x = e in P` */
export interface Binding {
  readonly kind: 'let';
  readonly word: Word;
  readonly names: readonly [Word];
  readonly value: Expression;
  readonly body: Term;
}

/** `choose i in from..to { P }` */
export interface Selection extends Omit<Repetition, 'kind'> {
  readonly kind: 'choose';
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
export type SumTerm = Action | Choice | Selection;

export function isSum(term: Term): term is SumTerm {
  return isAction(term) || term.kind === 'choice' || term.kind === 'choose';
}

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

/** The expressions that a term itself evaluates, but for those that may read variables. */
export function expressionsOf(term: Term): readonly Expression[] {
  if ('condition' in term) return [term.condition];
  if ('from' in term) return [term.from, term.to];
  if (term.kind === 'let') return [term.value];
  if (!isAction(term)) return term.kind === 'call' ? term.values : [];
  const indices = term.title ? unindexed(term.title).indices : [];
  return [...indices, ...(term.channel ? [term.channel] : []), ...term.values];
}

export function expressionsIn({ guard, updates, bound }: Access): Expression[] {
  return [...(guard ? [guard] : []), ...updates.flatMap(({ target, value }) => [target, value]), ...bound];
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
