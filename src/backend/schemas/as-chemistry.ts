// Schemas as the reactions of a `cham 2` file, with the user's names.
import { stored, tally } from '../../base/util/maps.js';
import { commentLines, ruleLines, solutionLines } from '../cham-format/layout.js';
import { PROCESS_HEADING, escapeText, isName, quote, spellMolecule } from '../cham-format/spelling.js';
import { chemicalLanguage } from './arithmetic.js';
import type { Idioms } from './idioms.js';
import { evaluate, induce, type Clause, type Expression } from './induction.js';
import type { Schema, Schemas } from './schemas.js';
import { datumOf, GAP, namer, symbolsOf, type Column, type Datum } from './species.js';

/** The molecule that a held step would double, past any depth bound. No species has a space in its name. */
export const LIMIT = 'the limit';

/** The shortest run of molecules that is written as a family. */
const SHORTEST_FAMILY = 4;

/** The text of the file, in pieces. */
export function* schemaChunks(all: Schemas, source: string): Generator<string> {
  const data = all.species.flatMap(({ columns }) =>
    columns.flatMap((column) => column.data.flatMap(symbolsOf)),
  );
  const symbols = new Set(
    data.filter((datum): datum is string => typeof datum === 'string' && isName(datum)),
  );
  const isCut = all.schemas.some(({ reactions }) => reactions[0].held);
  const bounded = isCut ? namer(new Set(symbols))('deep') : undefined;
  const reserved = new Set([...symbols, ...(bounded ? [bounded] : [])]);
  const lines = [
    'cham 2',
    commentLines(
      `${PROCESS_HEADING} ${source}. A molecule is a thread where it waits, a variable or a queue.`,
    ),
    ...(symbols.size > 0 ? [`symbols ${[...symbols].join(', ')}`] : []),
    ...(bounded
      ? [
          `# A step that is held back doubles the limit, which the depth bound forbids.\nbound depth: ${bounded}`,
        ]
      : []),
    '',
    ...all.schemas.flatMap((schema) => rulesOf(schema, all.idioms, reserved, bounded)),
    '',
    solutionLines(
      [...solutionOf(all, reserved), ...(bounded ? [`${quote(LIMIT)}(${'0 '.repeat(31)}0)`] : [])].join(
        ' + ',
      ) || 'nothing',
    ),
    'end',
  ];
  for (const line of lines) yield `${line}\n`;
}

/** A value as a stack. */
export function spellDatum(datum: Datum, isAlone = true): string {
  const spell = (symbol: Datum, _: number, { length }: readonly Datum[]): string =>
    typeof symbol === 'string'
      ? isName(symbol)
        ? symbol
        : quote(symbol)
      : symbol >= 0 || (isAlone && length === 1)
        ? String(symbol)
        : `"${symbol}"`;
  return symbolsOf(datum).map(spell).join(' ') || 'ε';
}

function rulesOf(
  schema: Schema,
  idioms: Idioms,
  reserved: ReadonlySet<string>,
  bounded: string | undefined,
): string[] {
  const { variables, rows, barred, pieces, heads } = withHeads(schema);
  const fresh = namer(new Set(reserved));
  const names = variables.map(({ name }) => fresh(isName(name) ? name : `${name}'`));
  const likely = schema.likely.map((at) => (at === undefined ? at : pieces[at].at(-1)));
  const language = chemicalLanguage(
    variables,
    schema.outputs.flatMap(({ columns }) => columns),
    likely,
    idioms,
  );
  return induce({ rows, barred }, language).map((clause) => {
    const { tests, known } = withConstants(clause);
    const shown = names.map((name, at) => (at in known ? spellDatum(known[at], false) : name));
    const spell = (expression: Expression, isInner = false): string => {
      const value = evaluate(expression, known);
      if (value !== undefined || expression.kind === 'constant') return spellDatum(value as Datum, !isInner);
      if ('at' in expression)
        return expression.kind === 'length' ? `|${shown[expression.at]}|` : shown[expression.at];
      if (expression.kind === 'stack')
        return stackOf(expression.parts.map((part, _, { length }) => spell(part, length > 1)));
      const text = `${spell(expression.left, true)} ${expression.kind} ${spell(expression.right, true)}`;
      return isInner ? `(${text})` : text;
    };
    const fields = clause.made.map((expression) => spell(expression));
    const products = schema.outputs.map(({ name, columns }) =>
      spellMolecule(name, fields.splice(0, columns.length)),
    );
    const inputs = schema.inputs.map(({ species, variables: own }) =>
      spellMolecule(
        species.name,
        own.map((at) => stackOf(pieces[at].map((piece) => shown[piece]))),
      ),
    );
    const isHeld = schema.reactions[0].held !== undefined;
    // A cell or a server that stays as it is acts as a catalyst.
    const stays = inputs.map(
      (input, at) =>
        !isHeld &&
        at > 0 &&
        products.includes(input) &&
        products.splice(products.indexOf(input), 1).length > 0,
    );
    const conditions = [
      ...heads.flatMap((at) => (at in known ? [] : `|${names[at]}| = 1`)),
      ...tests.map(
        ({ left, relation, right }) => `${spell(left)} ${relation.replace('==', '=')} ${spell(right)}`,
      ),
    ];
    const label = schema.name.replace(/^cut /, '');
    return ruleLines(
      escapeText(label),
      [...inputs.filter((_, at) => !stays[at]), ...(isHeld ? [`${quote(LIMIT)}(${bounded})`] : [])],
      isHeld
        ? [...products, `${quote(LIMIT)}(${bounded} ${bounded})`]
        : products.length > 0
          ? counted(tally(products))
          : ['nothing'],
      {
        catalyst: inputs.filter((_, at) => stays[at]).join(' + '),
        condition: conditions.join(', '),
        isBare: isName(label),
      },
    );
  });
}

/** A list that no row has empty is matched as its first symbols and its rest. A queue gives a whole message. */
function withHeads({
  variables,
  rows,
  barred,
  reactions,
}: Schema): Pick<Schema, 'variables' | 'rows' | 'barred'> & { pieces: number[][]; heads: number[] } {
  const { action, queue } = reactions[0].parties[0].offer;
  const received =
    queue && action.kind === 'receive' ? action.names.map(({ text }) => text.replace(/^_$/, 'x')) : [];
  const fronts = variables.map(({ isList }, at) => {
    const front = at === variables.length - 1 && received.length > 0 ? received : ['x'];
    return isList && rows.every(({ given }) => symbolsOf(given[at]).length >= front.length) ? front : [];
  });
  const fits = (given: readonly Datum[]): boolean =>
    fronts.every(({ length }, at) => length === 0 || symbolsOf(given[at]).length >= length);
  const cut = (datum: Datum, length: number): Datum[] => {
    const symbols = length === 0 ? [] : symbolsOf(datum);
    return length === 0 ? [datum] : [...symbols.slice(0, length), datumOf(symbols.slice(length).join(GAP))];
  };
  const split = (given: readonly Datum[]): Datum[] =>
    given.flatMap((datum, at) => cut(datum, fronts[at].length));
  const columns: Column[] = [];
  const pieces = variables.map((column, at) => [
    ...fronts[at].map((name) => columns.push({ name, data: column.data.flatMap(symbolsOf) }) - 1),
    columns.push(column) - 1,
  ]);
  return {
    variables: columns,
    rows: rows.map(({ given, made }) => ({ given: split(given), made })),
    barred: barred?.filter(fits).map(split),
    pieces,
    heads: pieces.flatMap((own) => own.slice(0, -1)),
  };
}

/** A variable that must equal a constant is written as that constant. */
function withConstants({ tests }: Clause): { tests: Clause['tests']; known: Datum[] } {
  const known: Datum[] = [];
  const others = tests.filter(({ left, relation, right }) => {
    if (left.kind !== 'variable' || relation !== '==' || right.kind !== 'constant') return true;
    known[left.at] = right.value;
    return false;
  });
  return { tests: others, known };
}

/** Molecules whose numbers go up in step, or stay, are a family. */
function solutionOf({ species, specimens, initial }: Schemas, reserved: ReadonlySet<string>): string[] {
  const [counts, index] = [tally(initial), namer(new Set(reserved))('i')];
  return species.flatMap(({ name, members }) => {
    const present = members.filter((member) => counts.has(member));
    const tuples = present.map((member) => stored(specimens, member).tuple);
    const stepsAt = (at: number): string =>
      [
        counts.get(present[at]) === counts.get(present[at + 1]),
        ...tuples[at].map((datum, field) =>
          datum === tuples[at + 1][field]
            ? 0
            : typeof datum === 'number' && typeof tuples[at + 1][field] === 'number'
              ? +tuples[at + 1][field] - datum
              : NaN,
        ),
      ].join();
    const parts: string[] = [];
    for (let first = 0, last = 0; first < present.length; first = last + 1) {
      for (
        last = first;
        last + 1 < present.length &&
        /^true(,(0|1|-1))*$/.test(stepsAt(last)) &&
        stepsAt(last) === stepsAt(first);
      )
        last++;
      if (last - first + 1 < SHORTEST_FAMILY) last = first;
      const fields = tuples[first].map((datum, field) => {
        if (datum === tuples[last][field]) return spellDatum(datum);
        return datum > tuples[last][field]
          ? `${datum} - ${index}`
          : datum === 0
            ? index
            : `${index} + ${datum}`;
      });
      const [molecule] = counted(new Map([[spellMolecule(name, fields), stored(counts, present[first])]]));
      parts.push(last === first ? molecule : `for ${index} in 0..${last - first + 1} { ${molecule} }`);
    }
    return parts;
  });
}

function counted(molecules: ReadonlyMap<string, number>): string[] {
  return Array.from(molecules, ([molecule, count]) => (count > 1 ? `${count} ${molecule}` : molecule));
}

function stackOf(pieces: readonly string[]): string {
  return pieces.filter((piece) => piece !== 'ε').join(' ') || 'ε';
}
