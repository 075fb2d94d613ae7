// Finds a few clauses that give exactly the rows of a table, by sequential covering (Quinlan, "Learning logical definitions
// from relations", 1990). Each clause is checked against every row and every barred value, so a guess can make the result
// longer, but never wrong. At worst a clause is one row.
import { Budget } from '../../base/search/budget.js';
import { calculate, type Comparator } from '../../core/integers.js';
import type { Row, Schema } from './schemas.js';
import { datumOf, GAP, symbolsOf, type Datum } from './species.js';

export type Expression =
  | { readonly kind: 'variable' | 'length'; readonly at: number }
  | { readonly kind: 'constant'; readonly value: Datum }
  | { readonly kind: '+' | '-' | '/' | '%'; readonly left: Expression; readonly right: Expression }
  | { readonly kind: 'stack'; readonly parts: readonly Expression[] };

export interface Test {
  readonly left: Expression;
  readonly relation: Comparator;
  readonly right: Expression;
}

export interface Clause {
  readonly tests: readonly Test[];
  readonly made: readonly Expression[];
}

type Target = { readonly made: number } | { readonly given: number };

/** What a format can say. The simplest comes first. */
export interface Language {
  /** Guesses at a field of the outputs, or at a variable, that has this value in this row. */
  guesses(target: Target, value: Datum, given: readonly Datum[]): Expression[];
  /** Whether two variables may be compared, and whether they have an order. */
  comparable(one: number, other: number): 'ordered' | 'unordered' | undefined;
  /** Whether a variable is a list, with a length. */
  isList(at: number): boolean;
  /** Further numbers that a test may hold to a constant. */
  readonly features?: readonly Expression[];
}

/** In expressions evaluated for one table. Past it, the rows that are left are listed. */
const WORK = 20_000_000;
const MOST_THRESHOLDS = 8;

export const variable = (at: number): Expression => ({ kind: 'variable', at });
export const constant = (value: Datum): Expression => ({ kind: 'constant', value });

/** The variables that a guess may use, the likeliest first. */
export function sourcesFor(target: Target, variables: number, likely: Schema['likely']): number[] {
  const all = Array.from({ length: variables }, (_, at) => at);
  return 'given' in target
    ? all.filter((at) => at !== target.given)
    : [...new Set([likely[target.made] ?? [], all].flat())];
}

export function induce({ rows, barred }: Pick<Schema, 'rows' | 'barred'>, language: Language): Clause[] {
  const keyOf = (...sides: (readonly (Datum | undefined)[])[]): string => sides.flat().join('\n');
  const wanted = new Map(rows.map((row) => [keyOf(row.given, row.made), row]));
  const budget = new Budget(WORK, { reportEvery: Infinity });
  const clauses: Clause[] = [];
  let left = [...wanted.values()];
  budget.attempt(() => {
    while (barred && left.length > 0) {
      const { made, fitting } = outputsFor(left, language, budget);
      budget.spend(rows.length * (5 + made.length));
      const wrong = rows.flatMap(({ given }) =>
        wanted.has(
          keyOf(
            given,
            made.map((one) => evaluate(one, given)),
          ),
        )
          ? []
          : [given],
      );
      const tests = separate(
        fitting.map(({ given }) => given),
        [...barred, ...wrong],
        language,
        budget,
      );
      const covered = new Set(fitting.filter(({ given }) => tests.every((test) => holds(test, given))));
      clauses.push({ tests, made });
      left = left.filter((row) => !covered.has(row));
    }
  });
  const listed = left.map(({ given, made }) => ({
    tests: given.map((value, at): Test => ({ left: variable(at), relation: '==', right: constant(value) })),
    made: made.map(constant),
  }));
  return [...clauses, ...listed];
}

/** For each field in turn, the guess from the first row that holds in most of the others. */
function outputsFor(
  rows: readonly Row[],
  language: Language,
  budget: Budget,
): { made: Expression[]; fitting: readonly Row[] } {
  const [seed] = rows;
  let fitting = rows;
  const made = seed.made.map((value, field) => {
    let best = { guess: constant(value), rows: [] as Row[] };
    for (const guess of language.guesses({ made: field }, value, seed.given)) {
      if (best.rows.length === fitting.length) break;
      budget.spend(fitting.length);
      if (evaluate(guess, seed.given) !== value) continue;
      const fit = fitting.filter((row) => evaluate(guess, row.given) === row.made[field]);
      if (fit.length > best.rows.length) best = { guess, rows: fit };
    }
    fitting = best.rows;
    return best.guess;
  });
  return { made, fitting };
}

type Values = readonly (readonly Datum[])[];

/** Tests that no bad values pass, and many good ones do, the first among them. */
function separate(good: Values, bad: Values, language: Language, budget: Budget): Test[] {
  let tests: Test[] = [];
  let [kept, open] = [good, bad];
  while (open.length > 0) {
    let best: { test: Test; gain: number; kept: Values; open: Values } | undefined;
    for (const test of testsFor(kept, open, language)) {
      if (!holds(test, kept[0])) continue;
      budget.spend(kept.length + open.length);
      const [yes, no] = [kept, open].map((all) => all.filter((given) => holds(test, given)));
      const purity = (p: Values, n: Values): number => Math.log2(p.length / (p.length + n.length));
      const gain = yes.length * (purity(yes, no) - purity(kept, open));
      if (no.length < open.length && gain > (best?.gain ?? -Infinity))
        best = { test, gain, kept: yes, open: no };
    }
    // A bad value differs from the first good one in some variable, and the test of that is among those tried.
    ({ kept, open } = best as NonNullable<typeof best>);
    tests.push((best as NonNullable<typeof best>).test);
  }
  for (const test of tests) {
    const others = tests.filter((other) => other !== test);
    budget.spend(bad.length);
    if (!bad.some((given) => others.every((other) => holds(other, given)))) tests = others;
  }
  return tests;
}

function* testsFor(good: Values, bad: Values, language: Language): Generator<Test> {
  const [seed] = good;
  const compared = (
    left: Expression,
    relations: readonly Comparator[],
    rights: readonly Expression[],
  ): Test[] => relations.flatMap((relation) => rights.map((right) => ({ left, relation, right })));
  const bounded = (left: Expression, isOrdered: boolean): Test[] => {
    const others = [...new Set(bad.map((given) => evaluate(left, given) as Datum))];
    const own = evaluate(left, seed) as number;
    const nearest = isOrdered
      ? others.sort((one, other) => Math.abs(+one - own) - Math.abs(+other - own))
      : others;
    return compared(
      left,
      isOrdered ? ['<', '>', '!='] : ['!='],
      nearest.slice(0, MOST_THRESHOLDS).map(constant),
    );
  };
  // Of tests that do equally well the first is taken, and one with no constant is the likeliest to be what was meant.
  const variables = [...seed.keys()].reverse();
  for (const at of variables)
    yield* compared(
      variable(at),
      ['=='],
      language.guesses({ given: at }, seed[at], seed).filter((guess) => !isConstant(guess)),
    );
  for (const at of variables) {
    for (let other = 0; other < at; other++) {
      const kind = language.comparable(at, other);
      if (kind)
        yield* compared(variable(at), kind === 'ordered' ? ['<', '>', '<=', '>=', '!='] : ['!='], [
          variable(other),
        ]);
    }
  }
  for (const at of variables) {
    if (language.isList(at)) yield* bounded({ kind: 'length', at }, true);
    yield* compared(variable(at), ['=='], [constant(seed[at])]);
    yield* bounded(variable(at), language.comparable(at, at) === 'ordered');
  }
  for (const feature of language.features ?? [])
    yield* compared(feature, ['=='], [constant(evaluate(feature, seed) as Datum)]);
}

function isConstant(expression: Expression): boolean {
  return evaluate(expression, []) !== undefined;
}

function holds({ left, relation, right }: Test, given: readonly Datum[]): boolean {
  const [one, other] = [evaluate(left, given), evaluate(right, given)];
  if (one === undefined || other === undefined) return false;
  if (relation === '==' || relation === '!=') return (one === other) === (relation === '==');
  return calculate(relation, one as number, other as number) === 1;
}

/** Undefined if it needs a variable that has no value, or a number and has none. */
export function evaluate(expression: Expression, given: readonly Datum[]): Datum | undefined {
  switch (expression.kind) {
    case 'variable':
      return given[expression.at];
    case 'length':
      return expression.at in given ? symbolsOf(given[expression.at]).length : undefined;
    case 'constant':
      return expression.value;
    case 'stack': {
      const parts = expression.parts.map((part) => evaluate(part, given));
      return parts.includes(undefined) ? undefined : datumOf(parts.filter((part) => part !== '').join(GAP));
    }
    default: {
      const [left, right] = [evaluate(expression.left, given), evaluate(expression.right, given)];
      const result =
        typeof left === 'number' && typeof right === 'number' && calculate(expression.kind, left, right);
      return typeof result === 'number' ? result : undefined;
    }
  }
}
