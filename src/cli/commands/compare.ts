import {
  compare,
  describeSettings,
  open,
  Run,
  runLines,
  stepLines,
  type Comparison,
  type ComparisonRow,
  type InteractionModel,
  type Model,
  type PetriNet,
} from '../../index.js';
import { count, grouped } from '../../base/util/count.js';
import { addTo } from '../../base/util/maps.js';
import { monitor } from '../channel.js';
import { warnOfIdleOptions } from '../idle-options.js';
import { loadModel, loadCompiled } from '../load.js';
import {
  modelCommand,
  natural,
  positive,
  withAction,
  type JsonOption,
  type ModelOptions,
} from '../options.js';
import { printJson, printLines, warn } from '../output.js';
import { Status, statusOf } from '../status.js';
import { adviceText } from '../diagnostics.js';
import { stopLines } from '../verdict-lines.js';
import { table } from '../wording.js';

interface CompareOptions extends ModelOptions, JsonOption {
  readonly pnml?: string;
  readonly cham?: string;
  readonly seed: number;
  readonly plain?: boolean;
  readonly coloured?: boolean;
  readonly causal?: boolean;
  readonly maxStates?: number;
  readonly maxTransitions?: number;
}

const RELATIONS = {
  isomorphic: "isomorphic to the model's graph",
  bisimilar: 'bisimilar to the model, but has other states',
};

/** How many names of unfired rules are printed, and how many rules of each name. */
const MOST_NAMES = 12;
const MOST_PLACES = 8;

export const command = withAction(
  modelCommand('compare', 'check that reduction, the machine, the Petri nets and the CHAM agree')
    .option('--pnml <file>', 'check this Petri net, in place of a freshly compiled one')
    .option('--cham <file>', 'check this chemical machine, in place of a freshly compiled one')
    .option('--coloured', 'check the coloured forms too')
    .option('--causal', 'fail unless the given files keep concurrency too')
    .option('--seed <n>', 'for the random walks', natural, 0)
    .option('--plain', 'visit the token-level states one by one, not a journey at a time')
    .option('--max-states <n>', 'sample a state space that is larger than this', positive)
    .option('--max-transitions <n>', 'leave out an encoding that is larger than this', positive),
  async (file: string, options: CompareOptions) => {
    const { seed, plain, causal, coloured, maxStates, maxTransitions, maxSource } = options;
    const model = await loadModel(file, options);
    const pnml = await loadCompiled(options.pnml, 'pnml', maxSource);
    const chemistry = await loadCompiled(options.cham, 'cham', maxSource);
    const symmetric = pnml?.kind === 'petri' ? pnml.coloured : undefined;
    const petri = pnml?.kind === 'petri' && !symmetric ? pnml.petri : undefined;
    const cham = chemistry?.kind === 'cham' ? chemistry.cham : undefined;
    const result = compare(model, {
      petri,
      symmetric,
      cham,
      seed,
      plain,
      causal,
      coloured,
      maxStates,
      maxTransitions,
      monitor,
    });
    if (!hasNetRows(result))
      warnOfIdleOptions(['depth', 'stack', 'plain'], 'a process that is compared folded');
    if (options.json) printJson({ ...model.settings, ...result });
    else printLines(reportLines(model, result));
    for (const line of [
      ...stopLines(result.stopped),
      ...(result.agree ? [] : otherBounds(model, petri ?? symmetric)),
    ])
      warn(line);
    return result.agree ? statusOf(result.stopped) : Status.failed;
  },
);

function reportLines(model: InteractionModel, result: Comparison): string[] {
  const { rows, counterexample } = result;
  const header = ['semantics', 'size', 'states', 'edges', 'dead', 'terminate', 'diverge', 'checked'];
  const folded = model.kind === 'process' && !open(model).machine;
  const problem = open(model, { semantics: 'marriages' });
  const asNet = folded && hasNetRows(result) ? `, and as a net with unfold ${model.unfold}` : '';
  const title = folded ? `${model.source} (folded${asNet})` : problem.title;
  const lines = [title, '', ...table([header, ...rows.map(cellsOf)]), '', ...noteLines(rows)];
  if (counterexample) {
    const trace = stepLines('They differ', counterexample.trace);
    return [...lines, 'They do not agree.', ...trace, counterexample.message];
  }
  const { witnesses, cut = 0 } = rows.find((row) => row.semantics === 'marriages') ?? {};
  return [
    ...lines,
    agreement(result),
    ...rows.flatMap(({ semantics, given, relation }) =>
      given && relation ? `The given ${semantics} is ${RELATIONS[relation]}.` : [],
    ),
    ...concurrencyLines(result),
    ...rows.flatMap(unfiredLines),
    ...(cut === 0
      ? []
      : [
          folded
            ? 'The rows of the net end at its cut. Raise --unfold to compare them further.'
            : adviceText(problem.cutAdvice()),
        ]),
    ...(['dead', 'vicious'] as const).flatMap((ending) => {
      const trace = witnesses?.[ending];
      return trace ? runLines(new Run(problem, { trace, ending })) : [];
    }),
  ];
}

function hasNetRows({ rows }: Comparison): boolean {
  return rows.some(({ semantics }) => semantics === 'marriages');
}

/** The encodings side by side, and a witness for each that orders two steps needlessly. */
function concurrencyLines({ rows, events }: Comparison): string[] {
  const encodings = rows.filter((row) => row.rules ?? row.netSize);
  if (encodings.length === 0) return [];
  const cells = encodings.map(({ semantics, netSize, rules, concurrent }) => [
    semantics,
    netSize?.places ?? '-',
    netSize?.transitions ?? rules?.all ?? '-',
    netSize?.arcs ?? '-',
    concurrent === null ? 'unknown: too many states' : concurrent ? 'yes' : 'no',
  ]);
  const witnesses = encodings.flatMap(({ semantics, needlessOrder }) => {
    if (!needlessOrder) return [];
    const { steps, trace } = needlessOrder;
    const when = trace.length === 0 ? 'At the start' : `After ${count(trace.length, 'step')}`;
    return `${when}, the ${semantics} needlessly orders "${steps[0]}" and "${steps[1]}".`;
  });
  const notes = [
    ...witnesses,
    ...(events === undefined
      ? []
      : [`Reduction and the machine have the same ${count(events, 'event')}, with the same causes.`]),
  ];
  return [
    '',
    ...table([['encoding', 'places', 'transitions', 'arcs', 'keeps concurrency'], ...cells]),
    ...(notes.length > 0 ? ['', ...notes] : []),
  ];
}

function cellsOf({
  semantics,
  size,
  states,
  edges,
  dead,
  complete,
  mayTerminate,
  mayDiverge,
  coverage,
}: ComparisonRow): (string | number)[] {
  const figure = (n: number | undefined): string | number =>
    n === undefined
      ? '-'
      : !complete
        ? `≥${n.toLocaleString('en')}`
        : Number.isSafeInteger(n)
          ? n
          : n.toExponential(2);
  return [
    semantics,
    size,
    figure(states),
    figure(edges),
    figure(dead),
    mayTerminate ?? '-',
    mayDiverge ?? '-',
    coverage,
  ];
}

/** One line for each note, with the rows that share it. */
function noteLines(rows: readonly ComparisonRow[]): string[] {
  return [...new Set(rows.flatMap((row) => row.note ?? []))].map((note) => {
    const sharing = rows.filter((row) => row.note === note);
    return `${sharing.map((row) => row.semantics).join(', ')}: ${sharing[0].coverage}. ${note}`;
  });
}

/** Names the rules or transitions of a row that never fired. */
function unfiredLines({ semantics, coverage, rules, transitions, unfired = [] }: ComparisonRow): string[] {
  if (unfired.length === 0) return [];
  const all = count((rules ?? transitions)?.all ?? 0, rules ? 'rule' : 'transition');
  const when = coverage === 'exhaustive' ? 'never fired' : 'did not fire in the states that were checked';
  const byName = new Map<string, string[]>();
  for (const part of unfired) addTo(byName, part.name, 'line' in part ? `line ${part.line}` : part.id);
  const lines = Array.from(
    byName,
    ([name, places]) => `  ${name}: ${firstOf(places, MOST_PLACES).join(', ')}`,
  );
  return [
    '',
    `${semantics}: ${grouped(unfired.length)} of ${all} ${when}:`,
    ...firstOf(lines, MOST_NAMES, '  '),
  ];
}

function firstOf(items: readonly string[], most: number, indent = ''): readonly string[] {
  return items.length <= most
    ? items
    : [...items.slice(0, most), `${indent}and ${grouped(items.length - most)} more`];
}

function agreement({ exhaustive, stopped }: Comparison): string {
  if (stopped) return 'They agree so far, but the comparison is incomplete.';
  return exhaustive
    ? 'All agree, on every state within the bounds.'
    : 'All agree, on every state that was checked.';
}

function otherBounds({ settings }: Model, petri: Pick<PetriNet, 'origin'> | undefined): string[] {
  const compiled = petri?.origin && describeSettings(petri.origin);
  return !compiled || compiled === describeSettings(settings)
    ? []
    : [`hint: The PNML was compiled with ${compiled}.`];
}
