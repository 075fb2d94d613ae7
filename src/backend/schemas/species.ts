// The clusters of a process, sorted into species: one for each sum in the text, each variable and each queue. A member of
// a species is known by a tuple, which leaves out whatever is the same for all.
import { addTo, stored } from '../../base/util/maps.js';
import { spellerWith } from '../../core/process/cluster-names.js';
import type { Holding, Member, Sum } from '../../core/process/members.js';
import type { ProcessSystem } from '../../core/process/process-system.js';
import type { Cluster } from '../../core/process/reaction.js';
import { isList, isName, type List, type Name, type Speller, type Value } from '../../core/process/values.js';

/** An integer, or else symbols with `GAP` between them. */
export type Datum = number | string;

export const GAP = '\u001f';

export interface Column {
  readonly name: string;
  readonly isList?: boolean;
  /** One for each member. */
  readonly data: readonly Datum[];
}

export interface Species {
  readonly name: string;
  readonly members: readonly Cluster[];
  readonly columns: readonly Column[];
}

export interface Specimen {
  readonly species: Species;
  readonly tuple: readonly Datum[];
}

export function symbolsOf(datum: Datum): Datum[] {
  return datum === '' ? [] : String(datum).split(GAP).map(datumOf);
}

export function datumOf(text: string): Datum {
  return /^-?\d+$/.test(text) ? Number(text) : text;
}

/** Gives each name once: `Think`, and then `Think_2`. */
export function namer(taken = new Set<string>()): (stem: string) => string {
  return (stem) => {
    let name = stem;
    for (let number = 2; taken.has(name); number++) name = `${stem}_${number}`;
    taken.add(name);
    return name;
  };
}

/** In the order of the text. */
export function classify(
  system: ProcessSystem,
  clusters: readonly Cluster[],
  fresh: (stem: string) => string,
): Species[] {
  const kinds = new Map<unknown, Cluster[]>();
  for (const cluster of clusters) {
    const member = loneMember(cluster);
    addTo(
      kinds,
      member?.kind === 'sum' ? member.term : member?.kind === 'holding' ? member.store : member?.kind,
      cluster,
    );
  }
  const startOf = ([first]: readonly Cluster[]): number => {
    const member = loneMember(first);
    return member?.kind === 'sum'
      ? member.term.word.start
      : member?.kind === 'holding'
        ? member.store.word.start
        : Number.MAX_VALUE;
  };
  return [...kinds.values()]
    .sort((one, other) => startOf(one) - startOf(other))
    .map((members) => {
      const [stem, columns] = describe(system, members);
      return { name: fresh(stem), members, columns: telling(columns) };
    });
}

function loneMember({ members }: Cluster): Member | undefined {
  return members.length === 1 ? members[0] : undefined;
}

function describe({ program, names }: ProcessSystem, members: readonly Cluster[]): [string, Column[]] {
  const first = loneMember(members[0]);
  const lone = members.map(loneMember);
  const spellers = members.map(() => spellerWith(new Map()));
  if (first?.kind === 'sum') {
    const { word, parameters } = stored(program.sums, first.term).definition;
    const order = new Set([...parameters.map(({ text }) => text), ...first.scope.keys()]);
    const columns = [...order].flatMap((name) =>
      first.scope.has(name)
        ? columnsOf(
            name,
            (lone as Sum[]).map(({ scope }) => stored(scope, name)),
            spellers,
          )
        : [],
    );
    return [word.text, columns];
  }
  if (first?.kind === 'holding') {
    const values = (lone as Holding[]).map(({ value }) => value);
    const contents =
      first.store.capacity === undefined
        ? columnsOf('v', values, spellers)
        : [
            listColumn(
              'q',
              (values as List[][]).map((queue) =>
                queue.flatMap((message) => (message.length > 0 ? message : [[]])),
              ),
              spellers,
            ),
          ];
    return [
      first.store.word.text,
      [
        ...indexColumns(
          'i',
          (lone as Holding[]).map(({ cell }) => cell),
        ),
        ...contents,
      ],
    ];
  }
  return [first ? 'Stopped' : 'Cluster', [{ name: 'c', data: members.map((one) => names.nameOf(one)) }]];
}

/** Members of one family go by their indices, and lists of one length by their items. */
function columnsOf(name: string, values: readonly Value[], spellers: readonly Speller[]): Column[] {
  const [first] = values;
  if (values.every(isList)) {
    if (values.some(({ length }) => length !== (first as List).length))
      return [listColumn(name, values, spellers)];
    return (first as List).flatMap((_, at) =>
      columnsOf(
        `${name}${at}`,
        values.map((list) => list[at]),
        spellers,
      ),
    );
  }
  const depthOf = ({ index }: Name): number => index.split('[').length;
  if (
    isName(first) &&
    values.every((one) => isName(one) && one.root === first.root && depthOf(one) === depthOf(first))
  )
    return indexColumns(
      name,
      (values as Name[]).map(({ index }) => index),
    );
  return [{ name, data: values.map((value, at) => datumOf(spellers[at](value))) }];
}

function indexColumns(name: string, spellings: readonly string[]): Column[] {
  const indices = spellings.map((text) =>
    Array.from(text.matchAll(/\[([^\]]*)]/g), ([, index]) => datumOf(index)),
  );
  return indices[0].map((_, at) => ({ name, data: indices.map((row) => row[at] ?? '') }));
}

function listColumn(name: string, lists: readonly List[], spellers: readonly Speller[]): Column {
  return { name, isList: true, data: lists.map((list, at) => datumOf(list.map(spellers[at]).join(GAP))) };
}

/** Those that vary and repeat no other; and a number, if members would still look alike. */
function telling(columns: readonly Column[]): Column[] {
  const varying = columns.filter(({ data }) => data.some((datum) => datum !== data[0]));
  const kept = varying.filter(
    ({ data }, at) =>
      varying.findIndex((other) => other.data.every((datum, row) => datum === data[row])) === at,
  );
  const seen = new Map<string, number>();
  const numbers = (columns.at(0)?.data ?? []).map((_, row) => {
    const key = kept.map(({ data }) => data[row]).join('\n');
    return seen.set(key, (seen.get(key) ?? -1) + 1).get(key) as number;
  });
  return numbers.some((number) => number > 0) ? [...kept, { name: 'variant', data: numbers }] : kept;
}
