import { Option } from 'commander';
import {
  checkLaws,
  DEFAULT_CUTS,
  DEFAULT_LAW_STATES,
  describeSettings,
  InputError,
  LAW_NAMES,
  numberedLines,
  type Gap,
  type LawName,
  type LawReport,
  type LawResult,
} from '../../index.js';
import { listOf } from '../../base/util/suggest.js';
import { monitor } from '../channel.js';
import {
  addEnvironmentOptions,
  collect,
  environmentFrom,
  environmentJson,
  environmentLines,
  type EnvironmentOptions,
} from '../environment.js';
import { loadModel } from '../load.js';
import {
  modelCommand,
  natural,
  positive,
  withAction,
  type JsonOption,
  type ModelOptions,
} from '../options.js';
import { printJson, printLines } from '../output.js';
import { Status } from '../status.js';
import { table } from '../wording.js';

interface Options extends ModelOptions, EnvironmentOptions, JsonOption {
  readonly law?: readonly string[];
  readonly cuts: number;
  readonly seed: number;
  readonly maxStates: number;
}

const GAP_NOTES: Record<Gap, string> = {
  sampled: 'sampled: there was too much to try, so seeded random runs stood in (see --max-states).',
  cut: 'cut: a bound on depth, stack or length held a step back, and nothing past it was checked.',
};

export const command = withAction(
  addEnvironmentOptions(modelCommand('laws', "check the paper's theorems on a net"))
    .addOption(
      new Option('--law <name>', `check just this law; may be repeated: ${LAW_NAMES.join(', ')}`).argParser(
        collect,
      ),
    )
    .option('--cuts <n>', 'how many cuts to try for compositionality', positive, DEFAULT_CUTS)
    .option('--seed <n>', 'choose the cuts and the samples', natural, 1)
    .option(
      '--max-states <n>',
      'the states that a law may visit before it samples',
      positive,
      DEFAULT_LAW_STATES,
    ),
  async (file: string, options: Options) => {
    const { cuts, seed, maxStates } = options;
    const laws = options.law?.map(lawNamed);
    const environment = environmentFrom(options);
    const model = await loadModel(file, options);
    const { net, settings, source } = model;
    const unfold = model.kind === 'process' ? `unfold ${model.unfold}, ` : '';
    const report = checkLaws(net, settings, { laws, environment, cuts, seed, maxStates, monitor });
    if (options.json)
      printJson({ ...report, environment: environmentJson(report.environment), settings, seed });
    else {
      printLines([
        `${source}: seed ${seed}, ${unfold}${describeSettings(settings)}`,
        ...environmentLines(report.environment),
        '',
        ...table([['law', 'result', 'coverage', 'checked'], ...report.laws.map(rowOf)]),
        ...report.laws.flatMap(failureLines),
        '',
        ...conclusion(report),
      ]);
    }
    return report.agree ? Status.done : Status.failed;
  },
);

function lawNamed(name: string): LawName {
  const law = LAW_NAMES.find((known) => known === name);
  if (law) return law;
  throw new InputError({
    code: 'law-unknown',
    message: `There is no law called \`${name}\`.`,
    hint: `The laws are ${listOf(LAW_NAMES, 'and')}.`,
  });
}

function rowOf({ law, outcome, gaps, summary }: LawResult): string[] {
  if (outcome === 'fails') return [law, 'FAILS', '', summary];
  const coverage = gaps.join(', ') || 'exhaustive';
  return outcome === 'holds'
    ? [law, 'holds', coverage, summary]
    : [law, 'nothing to check', coverage, summary];
}

function failureLines({ law, counterexample }: LawResult): string[] {
  if (!counterexample) return [];
  const { message, trace, play } = counterexample;
  return ['', `${law}: ${message}`, ...(play ? trace.map((line) => `  ${line}`) : numberedLines(trace))];
}

function conclusion({ agree, exhaustive, laws }: LawReport): string[] {
  if (!agree) return ['A law fails.'];
  if (exhaustive) return ['No law fails within these bounds.'];
  const notes = Object.entries(GAP_NOTES).filter(([gap]) =>
    laws.some(({ gaps }) => gaps.includes(gap as Gap)),
  );
  return [
    'No law fails, but not everything within these bounds was checked.',
    ...notes.map(([, note]) => `  ${note}`),
  ];
}
