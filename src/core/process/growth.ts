import type { Diagnostic } from '../../base/errors/diagnostic.js';
import { grouped } from '../../base/util/count.js';
import { addTo, stored } from '../../base/util/maps.js';
import { listOf } from '../../base/util/suggest.js';
import type { Clusters, Reaction } from './clusters.js';
import { isFresh, type Sum } from './sums.js';
import type { Term } from './syntax.js';
import { keyOf } from './values.js';

/** Says what it is that grows in a process: the threads that a step would tie together, or else the values of a variable. */
export function describeGrowth(clusters: Clusters, held?: Reaction['held']): Diagnostic {
  const { program, limits, all } = clusters;
  const quoted = (texts: string[]): string =>
    listOf(
      [...new Set(texts)].map((text) => `\`${text}\``),
      'and',
    );
  const definitionOf = ({ term }: Sum): string => stored(program.sums, term).definition.word.text;
  if (held?.by === 'cluster') {
    const names = held.sums.flatMap(({ scope }) =>
      [...scope.values()].filter(isFresh).map(({ text }) => text),
    );
    return {
      code: 'process-grows',
      message: `A step would tie more than ${limits.cluster} threads of ${quoted(held.sums.map(definitionOf))} together by the fresh names ${quoted(names)}, and is held back.`,
      hint: 'If that structure is bounded, raise `cluster`.',
      settings: ['cluster'],
    };
  }
  const byTerm = new Map<Term, Sum[]>();
  for (const { sums } of all) for (const sum of sums) addTo(byTerm, sum.term, sum);
  const sums = [...byTerm.values()].reduce((most, some) => (some.length > most.length ? some : most));
  const [variable] = [...sums[0].scope.keys()]
    .map((text) => ({
      text,
      values: new Set(
        sums
          .map(({ scope }) => stored(scope, text))
          .filter((value) => !isFresh(value))
          .map(keyOf),
      ).size,
    }))
    .sort((one, other) => other.values - one.values);
  const cause =
    variable?.values > 1
      ? `\`${variable.text}\` in \`${definitionOf(sums[0])}\` has taken ${grouped(variable.values)} values`
      : `the threads of \`${definitionOf(sums[0])}\` are tied together in ever more ways`;
  const { start, end } = sums[0].term.word;
  return {
    code: 'process-grows',
    message: `The process has come to ${grouped(all.length)} different clusters, and still grows: ${cause}.`,
    location: program.source.locate(start, end),
    hint: 'Bound it with an `if` or with `%`. If it is bounded, raise `maxClusters`.',
    settings: ['maxClusters'],
  };
}
