// The reactions of a folded process, sorted into schemas: those of one prefix, or of two that meet, between the same species.
// A schema is a table of what its reactions take and give. induction.ts finds short rules that say the same.
import { MiccError } from '../../base/errors/errors.js';
import { addTo, obtain, stored } from '../../base/util/maps.js';
import { effectsOf } from '../../core/process/effects.js';
import { isHolding } from '../../core/process/members.js';
import type { Program } from '../../core/process/program.js';
import type { Cluster, Reaction } from '../../core/process/reaction.js';
import { unindexed } from '../../core/process/syntax.js';
import type { Value } from '../../core/process/values.js';
import type { FoldedNet } from '../petri-folding/folded-net.js';
import { idiomsOf, type Idioms } from './idioms.js';
import { classify, namer, type Column, type Datum, type Species, type Specimen } from './species.js';

/** The values of a schema's variables, and the fields of its outputs, one after the other. */
export interface Row {
  readonly given: readonly Datum[];
  readonly made: readonly Datum[];
}

export interface Schema {
  /** It starts with `cut ` if a limit holds its reactions back. They then give what they take. */
  readonly name: string;
  readonly reactions: readonly Reaction[];
  /** Each with a variable for each of its columns. Columns that are equal in every row have the same. */
  readonly inputs: readonly { readonly species: Species; readonly variables: readonly number[] }[];
  readonly outputs: readonly Species[];
  /** The column in which each variable first stands. */
  readonly variables: readonly Column[];
  /** For each field of the outputs, the variable that it most likely carries on, if any. */
  readonly likely: readonly (number | undefined)[];
  /** One for each reaction. */
  readonly rows: readonly Row[];
  /** The values that fit its inputs and have no row. Undefined if they are too many to list. */
  readonly barred: readonly (readonly Datum[])[] | undefined;
}

export interface Schemas {
  readonly species: readonly Species[];
  readonly specimens: ReadonlyMap<Cluster, Specimen>;
  readonly initial: readonly Cluster[];
  readonly idioms: Idioms;
  readonly schemas: readonly Schema[];
}

/** The most combinations of members that are looked at for one schema. */
const MOST_COMBINATIONS = 100_000;

export function schemasOf({ system, places, reactions }: FoldedNet): Schemas {
  const fresh = namer();
  const species = classify(system, places, fresh);
  const specimens = new Map(
    species.flatMap((one) =>
      one.members.map(
        (member, at) => [member, { species: one, tuple: one.columns.map(({ data }) => data[at]) }] as const,
      ),
    ),
  );
  const rankOf = (cluster: Cluster): number => species.indexOf(stored(specimens, cluster).species);
  // The outputs come as the inputs that they carry on: threads first, and then each cell where it was read.
  const outputsOf = ({ inputs, outputs, held, parties }: Reaction): readonly Cluster[] => {
    const owners = parties.map(({ sum }) => stored(system.program.sums, sum.term).definition);
    const turnOf = ({ cells, sums }: Cluster): number =>
      cells.length > 0
        ? 2 + inputs.findIndex((input) => input.cells.includes(cells[0]))
        : Number(sums.length > 0 && stored(system.program.sums, sums[0].term).definition === owners[1]);
    return held
      ? inputs
      : outputs.toSorted((one, other) => turnOf(one) - turnOf(other) || rankOf(one) - rankOf(other));
  };
  const groups = new Map<string, Reaction[]>();
  for (const reaction of reactions) {
    const sides = [reaction.inputs, outputsOf(reaction)].map((side) => side.map(rankOf).join());
    addTo(
      groups,
      `${prefixesOf(reaction)} ${sides.join(' ')} ${!reaction.held} ${reaction.effect?.lost}`,
      reaction,
    );
  }
  const listed = new Set(
    reactions.map((reaction) => `${prefixesOf(reaction)} ${reaction.inputs.map(({ id }) => id)}`),
  );
  const startOf = ([{ parties }]: Reaction[]): number => parties[0].offer.action.word.start;

  const schemas = [...groups.values()]
    .sort((one, other) => startOf(one) - startOf(other))
    .map((group): Schema => {
      const [first] = group;
      const fieldsOf = (clusters: readonly Cluster[]): Datum[] =>
        clusters.flatMap((one) => stored(specimens, one).tuple);
      const taken = group.map(({ inputs }) => fieldsOf(inputs));
      const [byValues, variables, firsts] = [new Map<string, number>(), [] as Column[], [] as number[]];
      let field = 0;
      const inputs = first.inputs.map((cluster) => {
        const own = stored(specimens, cluster).species;
        const variableFor = (column: Column): number => {
          const at = field++;
          return obtain(
            byValues,
            `${column.isList} ${taken.map((row) => row[at]).join('\n')}`,
            () => (firsts.push(at), variables.push(column) - 1),
          );
        };
        return { species: own, variables: own.columns.map(variableFor) };
      });
      const rows = group.map((reaction, at) => ({
        given: firsts.map((index) => taken[at][index]),
        made: fieldsOf(outputsOf(reaction)),
      }));
      const own = new Set(rows.map(({ given }) => given.join('\n')));
      // The net has every reaction that can happen. So what could react and is not in it never meets, and needs no guard.
      const barred = combinationsFor(inputs)?.flatMap(({ given, clusters }) =>
        own.has(given.join('\n')) ||
        (!listed.has(`${prefixesOf(first)} ${clusters.map(({ id }) => id)}`) &&
          neverMeet(system.program, first, clusters))
          ? []
          : [given],
      );
      const name = (first.held ? 'cut ' : '') + fresh(stemOf(first, inputs[0].species));
      const outputs = outputsOf(first).map((one) => stored(specimens, one).species);
      return {
        name,
        reactions: group,
        inputs,
        outputs,
        likely: likelyFor(inputs, outputs),
        variables,
        rows,
        barred,
      };
    });
  return { species, specimens, initial: system.clusters.initial, idioms: idiomsOf(system.program), schemas };
}

/** That of the same column of the same species, or else of a column with the same name. */
function likelyFor(inputs: Schema['inputs'], outputs: readonly Species[]): Schema['likely'] {
  const left = [...inputs];
  return outputs.flatMap((output): Schema['likely'] => {
    const same = left.findIndex(({ species }) => species === output);
    if (same >= 0) return left.splice(same, 1)[0].variables;
    return output.columns.map(({ name }) =>
      inputs
        .flatMap(({ species, variables }) => variables.filter((_, at) => species.columns[at].name === name))
        .at(0),
    );
  });
}

function prefixesOf({ parties }: Reaction): string {
  return parties.map(({ offer }) => offer.action.word.start).join();
}

/** The step's own name, or else its channel, or else where its thread waits. */
function stemOf({ parties, effect }: Reaction, { name }: Species): string {
  const actions = parties.map(({ offer }) => offer.action);
  const title = actions.find((action) => action.title)?.title;
  if (effect?.lost) return `lose_${actions[0].word.text}`;
  if (title) return unindexed(title).root.word.text;
  if (parties[0].offer.queue) return `${actions[0].kind}_${actions[0].word.text}`;
  return actions[0].channel ? actions[0].word.text : name.toLowerCase().replace(/_\d+$/, '');
}

function combinationsFor(inputs: Schema['inputs']): { given: Datum[]; clusters: Cluster[] }[] | undefined {
  let partial = [{ given: [] as Datum[], clusters: [] as Cluster[] }];
  for (const { species, variables } of inputs) {
    const shared = [...variables.keys()].filter((at) => variables[at] < (partial.at(0)?.given.length ?? 0));
    const byShared = new Map<string, number[]>();
    species.members.forEach((_, member) =>
      addTo(byShared, shared.map((at) => species.columns[at].data[member]).join('\n'), member),
    );
    const longer: typeof partial = [];
    for (const { given, clusters } of partial) {
      for (const member of byShared.get(shared.map((at) => given[variables[at]]).join('\n')) ?? []) {
        const more = [...given];
        const fits = variables.every(
          (variable, at) =>
            (more[variable] ??= species.columns[at].data[member]) === species.columns[at].data[member],
        );
        if (
          fits &&
          longer.push({ given: more, clusters: [...clusters, species.members[member]] }) > MOST_COMBINATIONS
        )
          return undefined;
      }
    }
    partial = longer;
  }
  return partial;
}

/** Whether these clusters hold one cell twice, or would react by the same prefixes as `like` does if they ever met. */
function neverMeet(program: Program, like: Reaction, clusters: readonly Cluster[]): boolean {
  const cells = clusters.flatMap((cluster) => cluster.cells);
  if (new Set(cells).size < cells.length) return true;
  const [action, partner] = like.parties.map(({ offer }) => offer.action);
  if (partner) {
    const channelsOf = (at: number, side: 'sends' | 'receives', wanted: typeof action): number[] =>
      (clusters.at(at)?.[side] ?? []).flatMap(({ cluster, sum, offer, channel }) =>
        cluster.sums[sum].offers[offer].action === wanted ? channel : [],
      );
    const heard = channelsOf(1, 'receives', partner);
    return channelsOf(0, 'sends', action).some((channel) => heard.includes(channel));
  }
  const holdings = new Map(
    clusters.flatMap(({ members }) => members.filter(isHolding)).map(({ cell, value }) => [cell, value]),
  );
  return clusters[0].probes.some(({ party: { offer } }) => {
    const read = new Set<string>();
    try {
      const valueOf = (cell: string): Value => (read.add(cell), holdings.get(cell) ?? stopReading());
      return (
        offer.action === action &&
        effectsOf(program, offer, valueOf).length > 0 &&
        read.size === holdings.size
      );
    } catch (error) {
      if (error === UNREAD || error instanceof MiccError) return false;
      throw error;
    }
  });
}

const UNREAD = new Error('A cell is missing.');

function stopReading(): never {
  throw UNREAD;
}
