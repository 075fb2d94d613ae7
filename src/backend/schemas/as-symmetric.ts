// Schemas as a symmetric net: a place for each species and a transition for each schema. It has successors, order and
// equality, and where those do not do, its guard lists the cases.
import { addTo, obtain, stored, tally } from '../../base/util/maps.js';
import { fieldOf } from '../../core/symmetric-net.js';
import type {
  ColouredArc,
  ColouredTransition,
  Field,
  Guard,
  Multiset,
  Sort,
  SymmetricNet,
  Tokens,
} from '../../core/symmetric-net.js';
import { constant, induce, sourcesFor, variable, type Expression, type Language } from './induction.js';
import type { Schema, Schemas } from './schemas.js';
import { namer, symbolsOf, type Column, type Datum, type Species } from './species.js';

interface Domain extends Sort {
  readonly indices: ReadonlyMap<Datum, number>;
  readonly isNumeric: boolean;
}

export function symmetricOf(all: Schemas): Pick<SymmetricNet, 'places' | 'transitions'> {
  const domains = domainsOf(all);
  const counts = tally(all.initial);
  const places = all.species.map(({ name, members, columns }) => {
    const sorts = columns.map((column) => stored(domains, column));
    const initial = members.flatMap((member, at) => {
      const fields = sorts.map((sort, field) => ({
        sort,
        value: stored(sort.indices, columns[field].data[at]),
      }));
      return counts.has(member) ? { weight: stored(counts, member), fields } : [];
    });
    const isWhole =
      sorts.length === 1 &&
      initial.length === sorts[0].values.length &&
      initial.every(({ weight }) => weight === initial[0].weight);
    return {
      id: name,
      name,
      sorts,
      initial: isWhole
        ? [{ weight: initial[0].weight, fields: [{ sort: sorts[0], all: true as const }] }]
        : initial,
    };
  });
  return { places, transitions: all.schemas.map((schema) => transitionOf(schema, all.species, domains)) };
}

/** A value as the name of a colour. */
export function spellColour(datum: Datum, { isList }: Column): string {
  return isList ? `[${symbolsOf(datum).join(', ')}]` : String(datum);
}

/** Columns share a sort if a schema passes values from one to the other, or counts them up or down. */
function domainsOf({ species, schemas }: Schemas): Map<Column, Domain> {
  const classes = new Map(species.flatMap(({ columns }) => columns.map((column) => [column, [column]])));
  const unite = (one: Column, other: Column): void => {
    if (classes.get(one) === classes.get(other) || one.isList !== other.isList) return;
    const both = [...stored(classes, one), ...stored(classes, other)];
    for (const column of both) classes.set(column, both);
  };
  for (const { inputs, outputs, variables, rows } of schemas) {
    for (const input of inputs)
      input.species.columns.forEach((column, at) => unite(column, variables[input.variables[at]]));
    outputs
      .flatMap(({ columns }) => columns)
      .forEach((column, field) => {
        const from = [0, 1, -1].flatMap((by) =>
          variables.filter((_, at) =>
            rows.every(
              ({ given, made }) => made[field] === (by === 0 ? given[at] : (given[at] as number) + by),
            ),
          ),
        );
        if (from.length > 0) unite(column, from[0]);
      });
  }
  const [fresh, byValues] = [namer(), new Map<string, Domain>()];
  const domainOf = (columns: readonly Column[]): Domain => {
    const data = [...new Set(columns.flatMap((column) => column.data))];
    const isNumeric = !columns[0].isList && data.every((datum) => typeof datum === 'number');
    data.sort((one, other) =>
      isNumeric ? +one - +other : String(one).localeCompare(String(other), 'en', { numeric: true }),
    );
    const values = data.map((datum) => spellColour(datum, columns[0]));
    const stem = columns[0].isList ? 'List' : isNumeric ? 'Int' : 'Name';
    return obtain(byValues, values.join('\n'), () => ({
      name: fresh(stem),
      values,
      isNumeric,
      indices: new Map(data.map((datum, at) => [datum, at])),
    }));
  };
  return new Map(
    [...new Set(classes.values())].flatMap((columns) => {
      const domain = domainOf(columns);
      return columns.map((column) => [column, domain] as const);
    }),
  );
}

function transitionOf(
  schema: Schema,
  species: readonly Species[],
  domains: ReadonlyMap<Column, Domain>,
): ColouredTransition {
  const fresh = namer();
  const given = schema.variables.map((column) => ({
    name: fresh(column.name),
    sort: stored(domains, column),
  }));
  const columns = schema.outputs.flatMap((one) => one.columns);
  const made = columns.map((column) => ({ name: column.name, sort: stored(domains, column) as Sort }));
  const indicesIn = (data: readonly Datum[], of: readonly Column[]): number[] =>
    data.map((datum, at) => stored(stored(domains, of[at]).indices, datum));
  // Reactions that take and give the same are still as many bindings.
  const repeats = new Map<string, number>();
  const rows = schema.rows.map((row) => {
    const key = [...row.given, ...row.made].join('\n');
    const branch = repeats.set(key, (repeats.get(key) ?? -1) + 1).get(key) as number;
    return { given: indicesIn(row.given, schema.variables), made: [...indicesIn(row.made, columns), branch] };
  });
  const branches = 1 + [...repeats.values()].reduce((most, one) => Math.max(most, one));
  made.push({
    name: 'branch',
    sort: { name: 'Branch', values: Array.from({ length: branches }, (_, at) => String(at)) },
  });

  const language: Language = {
    guesses(target, value) {
      const { sort } = 'made' in target ? made[target.made] : given[target.given];
      const sources = sourcesFor(target, given.length, schema.likely).filter((at) => given[at].sort === sort);
      const shifted =
        (by: number) =>
        (at: number): Expression => ({
          kind: '%',
          left: { kind: '+', left: variable(at), right: constant(by) },
          right: constant(sort.values.length),
        });
      return [
        ...sources.map(variable),
        constant(value),
        ...[1, -1].flatMap((by) => sources.filter((at) => given[at].sort.isNumeric).map(shifted(by))),
      ];
    },
    comparable: (one, other) =>
      given[one].sort !== given[other].sort ? undefined : given[one].sort.isNumeric ? 'ordered' : 'unordered',
    isList: () => false,
  };
  const clauses = induce(
    { rows, barred: schema.barred?.map((data) => indicesIn(data, schema.variables)) },
    language,
  );
  const fieldFor = (expression: Expression, sort: Sort): Field => {
    if (expression.kind === 'variable') return fieldOf(given[expression.at]);
    if (expression.kind === 'constant') return { sort, value: expression.value as number };
    const { left, right } = (expression as { left: Expression }).left as {
      left: Expression;
      right: Expression;
    };
    return fieldOf(given[(left as { at: number }).at], (right as { value: number }).value);
  };
  // An output that the clauses differ on is a variable, which each of them binds.
  const open = made.map(({ name, sort }, at) =>
    new Set(clauses.map((clause) => JSON.stringify(clause.made[at]))).size > 1
      ? fieldOf({ name: fresh(`new_${name}`), sort })
      : undefined,
  );
  const cases = clauses.map(({ tests, made: expressions }): Guard => ({
    kind: 'and',
    operands: [
      ...tests.map(({ left, relation, right }): Guard => {
        const { sort } = given[(left as { at: number }).at];
        return { kind: 'compare', left: fieldFor(left, sort), relation, right: fieldFor(right, sort) };
      }),
      ...open.flatMap((left, at): Guard[] =>
        left ? [{ kind: 'compare', left, relation: '==', right: fieldFor(expressions[at], left.sort) }] : [],
      ),
    ],
  }));
  const fields = columns.map((_, at) => open[at] ?? fieldFor(clauses[0].made[at], made[at].sort));
  const isUnguarded = cases.some((one) => one.kind === 'and' && one.operands.length === 0);
  return {
    id: schema.name,
    name: schema.name,
    ...(!isUnguarded && { guard: cases.length === 1 ? cases[0] : { kind: 'or', operands: cases } }),
    inputs: arcsOf(
      species,
      schema.inputs.map((input) => [input.species, input.variables.map((at) => fieldOf(given[at]))]),
    ),
    outputs: arcsOf(
      species,
      schema.outputs.map((one) => [one, fields.splice(0, one.columns.length)]),
    ),
  };
}

function arcsOf(
  species: readonly Species[],
  tokens: readonly (readonly [Species, readonly Field[]])[],
): ColouredArc[] {
  const byPlace = new Map<number, Tokens[]>();
  for (const [own, fields] of tokens) addTo(byPlace, species.indexOf(own), { weight: 1, fields });
  const merged = (sum: readonly Tokens[]): Multiset =>
    sum[0].fields.length === 0 ? [{ weight: sum.length, fields: [] }] : sum;
  return Array.from(byPlace, ([place, sum]) => ({ place, tokens: merged(sum) }));
}
