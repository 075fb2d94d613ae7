/** A piece of the source, with its offsets. */
export interface Word {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

/** Each term keeps, as `word`, the first token inside its brackets. Errors point at it. */
export type Term = Nil | Action | Match | Choice | Parallel | Restriction | Call;

/** `0` */
export interface Nil {
  readonly kind: 'nil';
  readonly word: Word;
}

/** `a!(x, y).P`, `a?(x, y).P` or `tau.P`. The word is the channel, or `tau`. */
export interface Action {
  readonly kind: 'send' | 'receive' | 'tau';
  readonly word: Word;
  readonly names: readonly Word[];
  readonly body: Term;
}

/** `[x = y]P` */
export interface Match {
  readonly kind: 'match';
  readonly word: Word;
  readonly names: readonly [Word, Word];
  readonly body: Term;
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
  readonly names: readonly Word[];
}

/** `def Fork(take, drop) = P`, or `main = P`. */
export interface Definition {
  readonly word: Word;
  readonly parameters: readonly Word[];
  readonly body: Term;
}

export function isAction(term: Term): term is Action {
  return term.kind === 'send' || term.kind === 'receive' || term.kind === 'tau';
}

/** The terms directly inside this one. */
export function subterms(term: Term): readonly Term[] {
  return 'parts' in term ? term.parts : 'body' in term ? [term.body] : [];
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
