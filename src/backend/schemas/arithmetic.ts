// What a rule of a `cham 2` file can say of its values: sums, differences, remainders, and lists as stacks.
import type { Idioms } from './idioms.js';
import { constant, evaluate, sourcesFor, variable, type Expression, type Language } from './induction.js';
import type { Schema } from './schemas.js';
import { symbolsOf, type Column, type Datum } from './species.js';

export function chemicalLanguage(
  variables: readonly Column[],
  outputs: readonly Column[],
  likely: Schema['likely'],
  idioms: Idioms,
): Language {
  const isNumeric = variables.map(
    ({ isList, data }) => !isList && data.every((datum) => typeof datum === 'number'),
  );
  const plus = (left: Expression, by: number): Expression => ({
    kind: by > 0 ? '+' : '-',
    left,
    right: constant(Math.abs(by)),
  });

  // A number that is read digit by digit is also changed so.
  const digits = [...idioms.bases].flatMap((base) =>
    variables.flatMap(({ data }, at) => {
      const most =
        isNumeric[at] && base > 1 ? data.reduce<number>((one, other) => Math.max(one, +other), 1) : 1;
      const length = most < base ? 0 : 1 + Math.floor(Math.log2(most) / Math.log2(base));
      return Array.from({ length }, (_, power) => ({ at, base, unit: base ** power }));
    }),
  );

  const scalars = (value: Datum, given: readonly Datum[], sources: readonly number[]): Expression[] => {
    const simple = [...sources.filter((at) => given[at] === value).map(variable), constant(value)];
    const numbers = typeof value === 'number' ? sources.filter((at) => isNumeric[at]).map(variable) : [];
    const sums = numbers.flatMap((left, one): Expression[] => [
      ...Array.from(idioms.offsets, (by) => plus(left, by)),
      ...Array.from(idioms.mirrors, (from): Expression => ({ kind: '-', left: constant(from), right: left })),
      ...numbers.flatMap((right, other) =>
        [...idioms.pairs].flatMap((kind) =>
          one < other || (one > other && kind === '-') ? { kind, left, right } : [],
        ),
      ),
    ]);
    for (const { at, unit } of digits)
      if (sources.includes(at)) sums.push(plus(variable(at), unit), plus(variable(at), -unit));
    const remainders = [...idioms.moduli].flatMap((by) =>
      [...numbers, ...sums].map((left): Expression => ({ kind: '%', left, right: constant(by) })),
    );
    return [...simple, ...[...sums, ...remainders].filter((guess) => evaluate(guess, given) === value)];
  };

  return {
    guesses(target, value, given) {
      const column = 'made' in target ? outputs[target.made] : variables[target.given];
      const sources = sourcesFor(target, given.length, likely);
      const [lists, others] = [true, false].map((isList) =>
        sources.filter((at) => !variables[at].isList !== isList),
      );
      const guess = (one: Datum): Expression[] => scalars(one, given, others);
      if (!column.isList) return guess(value);
      /** Ways to say a few symbols, in which all but one are said the simplest way. */
      const spellings = (symbols: readonly Datum[]): Expression[][] => {
        const simplest = symbols.map((symbol) => guess(symbol)[0]);
        return [
          simplest,
          ...(symbols.length > 3
            ? []
            : symbols.flatMap((symbol, at) => guess(symbol).map((one) => simplest.with(at, one)))),
        ];
      };
      const whole = symbolsOf(value);
      const joined = lists.flatMap((at) => {
        const extra = whole.length - symbolsOf(given[at]).length;
        if (extra <= 0) return extra === 0 ? [[variable(at)]] : [];
        return [
          ...spellings(whole.slice(-extra)).map((back) => [variable(at), ...back]),
          ...spellings(whole.slice(0, extra)).map((front) => [...front, variable(at)]),
        ];
      });
      return [
        ...[...joined, ...spellings(whole)].map((parts): Expression => ({ kind: 'stack', parts })),
        constant(value),
      ];
    },
    comparable: (one, other) =>
      isNumeric[one] && isNumeric[other]
        ? 'ordered'
        : variables[one].isList === variables[other].isList
          ? 'unordered'
          : undefined,
    features: digits.map(({ at, base, unit }) => ({
      kind: '%',
      left: unit === 1 ? variable(at) : { kind: '/', left: variable(at), right: constant(unit) },
      right: constant(base),
    })),
    isList: (at) => variables[at].isList === true,
  };
}
