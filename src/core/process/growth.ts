import type { Diagnostic } from '../../base/errors/diagnostic.js';
import { grouped } from '../../base/util/count.js';
import { addTo, stored } from '../../base/util/maps.js';
import { listOf } from '../../base/util/suggest.js';
import type { Clusters } from './clusters.js';
import { freshNamesOf, isSum, patternOf, type Sum } from './members.js';
import type { Hold } from './reaction.js';
import type { Store } from './values.js';
import type { Term } from './syntax.js';

/** Says what it is that grows in a process: the threads that a step would tie together, or else the values of a variable. */
export function describeGrowth(clusters: Clusters, held?: Hold): Diagnostic {
  const { program, limits, all } = clusters;
  const quoted = (texts: string[]): string =>
    listOf(
      [...new Set(texts)].map((text) => `\`${text}\``),
      'and',
    );
  const definitionOf = ({ term }: Sum): string => stored(program.sums, term).definition.word.text;
  if (held?.by === 'list') {
    const { sum, offer } = held.party;
    const targets = offer.action.access?.updates.map(({ target }) => target.word.text) ?? [];
    const lists = [...sum.scope].flatMap(([text, value]) => (Array.isArray(value) ? text : []));
    const names = targets.length + lists.length > 0 ? `${quoted([...targets, ...lists])} in ` : '';
    const { message } = held.diagnostic;
    return {
      ...held.diagnostic,
      message: `${message} So a step on ${names}\`${definitionOf(sum)}\` is held back.`,
    };
  }
  if (held?.by === 'cluster') {
    const names = held.members.flatMap(freshNamesOf).map(({ text }) => text);
    return {
      code: 'process-grows',
      message: `A step would tie more than ${limits.cluster} threads of ${quoted(held.members.filter(isSum).map(definitionOf))} together by the fresh names ${quoted(names)}, and is held back.`,
      hint: 'If that structure is bounded, raise `cluster`.',
      settings: ['cluster'],
    };
  }
  const byTerm = new Map<Term, Sum[]>();
  for (const { sums } of all) for (const sum of sums) addTo(byTerm, sum.term, sum);
  const sums = [...byTerm.values()].reduce((most, some) => (some.length > most.length ? some : most));
  const storeOf = (name: string): Store => stored(program.stores, name.replace(/\[.*/, ''));
  const [cell, values] =
    [...clusters.values]
      .filter(([name, { size }]) => isToBlame(storeOf(name), size, sums.length))
      .sort(([, one], [, other]) => other.size - one.size)
      .at(0) ?? [];
  if (cell && values) {
    const { word, capacity } = storeOf(cell);
    return {
      code: 'process-grows',
      message: `The ${capacity === undefined ? 'variable' : 'queue'} \`${cell}\` has taken ${grouped(values.size)} values, and still grows.`,
      location: program.source.locate(word.start, word.end),
      hint: 'Bound it with a `when` or with `%`. If it is bounded, raise `maxClusters`.',
      settings: ['maxClusters'],
    };
  }
  const [variable] = [...sums[0].scope.keys()]
    .map((text) => ({
      text,
      values: new Set(sums.map(({ scope }) => patternOf([stored(scope, text)]).key)).size,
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

/** A queue is bounded, so where it takes ever more values, so does some thread that sends them, if any comes near. */
function isToBlame({ capacity }: Store, values: number, threads: number): boolean {
  return capacity === undefined ? values > 1 && 40 * values >= threads : values > 100 * threads;
}
