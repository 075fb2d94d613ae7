import { Option } from 'commander';
import {
  compareMachines,
  comparePrograms,
  DEFAULT_GAME_STATES,
  describeSettings,
  EQUIVALENCE_STEPS,
  hasNet,
  playLines,
  type AnyModel,
  type BoundedJudgement,
  type Equivalence,
  type Model,
  type Setting,
} from '../../index.js';
import { count } from '../../base/util/count.js';
import { monitor } from '../channel.js';
import {
  addEnvironmentOptions,
  environmentFrom,
  environmentJson,
  environmentLines,
  type EnvironmentOptions,
} from '../environment.js';
import { equivProcesses, RELATION_FLAGS, type RelationFlags } from '../equiv-processes.js';
import { warnOfIdleOptions } from '../idle-options.js';
import { needNet } from '../load.js';
import { positive, withAction } from '../options.js';
import { printJson, printLines, warn } from '../output.js';
import { Status } from '../status.js';
import { loadBoth, twoNetCommand, type TwoNetOptions } from '../two-nets.js';

interface Options extends TwoNetOptions, EnvironmentOptions, RelationFlags {}

const NAMES = { left: 'A', right: 'B' };

const OF_MACHINES: readonly Setting[] = [
  'offer',
  'offerLength',
  'guests',
  'visibleSteps',
  'together',
  'epsilon',
  'library',
  'unfold',
];

const QUESTIONS = [
  ['bisimilar', 'Weakly bisimilar', 'A play that tells them apart'],
  ['leftSimulatesRight', 'A simulates B', 'Why A does not simulate B'],
  ['rightSimulatesLeft', 'B simulates A', 'Why B does not simulate A'],
] as const;

export const command = withAction(
  addEnvironmentOptions(
    twoNetCommand('equiv', 'say whether two models are equivalent, or one simulates the other'),
    { guests: '2, or 1 if there are many ports', visibleSteps: EQUIVALENCE_STEPS },
  )
    .option('--max-states <n>', 'the most states to visit for each question', positive)
    .addOption(relationOption('traces', 'equality of weak traces').conflicts('strong'))
    .addOption(
      relationOption('refines', 'whether every weak trace of the first is one of the second').conflicts(
        'strong',
      ),
    )
    .addOption(relationOption('steps', 'step bisimilarity: a move is a multiset of concurrent steps'))
    .addOption(
      relationOption('causal', 'history-preserving bisimilarity: matched events have matched causes'),
    )
    .addOption(relationOption('all', 'a table of every equivalence, from traces to causal'))
    .option('--strong', 'let silent steps count in a bisimilarity')
    .option('--hide <names>', 'take these actions as silent; commas between them, or repeated', addNames)
    .option('--show-silent', 'show the steps that make up each move of a play'),
  async (file: string, other: string, options: Options) => {
    const models = await loadBoth(file, other, options, true);
    const asked = options.strong || options.hide || RELATION_FLAGS.some((flag) => options[flag]);
    if (asked || models.some(hasVisibleSteps)) {
      const bounds: Setting[] = models.some(({ kind }) => kind === 'cham') ? [] : ['depth', 'stack'];
      warnOfIdleOptions([...OF_MACHINES, ...bounds], 'models that are compared by their visible steps');
      return equivProcesses(models, options);
    }
    warnOfIdleOptions(['showSilent'], 'nets');
    const [left, right] = models.map(needNet);
    if (left.kind === 'program' || right.kind === 'program') return equivPrograms(left, right, options);
    if (left.kind === 'process' || right.kind === 'process') {
      warn(
        'warning: The net of a process has no free ports, so this says nothing of how it behaves. Declare its channels `open`.',
      );
    }
    const { settings } = left;
    const environment = environmentFrom(options);
    const result = compareMachines(left.net, right.net, settings, {
      environment,
      maxStates: options.maxStates ?? DEFAULT_GAME_STATES,
      monitor,
    });
    if (options.json) printJson({ ...toJson(result), settings });
    else printLines(report(left, right, result));
    if (result.bisimilar.verdict === 'no') return Status.failed;
    return result.bisimilar.reason === 'max-states' ? Status.limit : Status.done;
  },
);

function equivPrograms(left: AnyModel, right: AnyModel, { json, maxStates }: Options): Status {
  warnOfIdleOptions([...OF_MACHINES, 'depth', 'stack'], 'programs, which are compared by their rules');
  const { equivalent, reason } =
    left.kind === 'program' && right.kind === 'program'
      ? comparePrograms(left.program, right.program, { maxStates, monitor })
      : {
          equivalent: 'unknown',
          reason: 'Only one of the two has agents, so their results cannot be compared.',
        };
  const exhaustive = equivalent !== 'unknown';
  const bisimilar = exhaustive ? equivalent === 'yes' : null;
  const simulates = bisimilar || null;
  if (json)
    printJson({
      bisimilar,
      leftSimulatesRight: simulates,
      rightSimulatesLeft: simulates,
      exhaustive,
      reason,
    });
  else printLines([`Weakly bisimilar: ${equivalent}`, reason]);
  return equivalent === 'no' ? Status.failed : Status.done;
}

function relationOption(flag: string, description: string): Option {
  return new Option(`--${flag}`, description).conflicts(RELATION_FLAGS.filter((other) => other !== flag));
}

/** A comma inside brackets is part of a name. */
function addNames(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...text.split(/,(?![^([]*[)\]])/).map((name) => name.trim().normalize())];
}

function hasVisibleSteps(model: AnyModel): boolean {
  return (
    !hasNet(model) || (model.kind === 'process' && (model.program.open.size > 0 || !model.program.plain))
  );
}

function toJson(result: Equivalence): object {
  const { play } = result.bisimilar;
  const byQuestion = (pick: (judgement: BoundedJudgement) => unknown): object =>
    Object.fromEntries(QUESTIONS.map(([key]) => [key, pick(result[key])]));
  return {
    ...byQuestion(({ verdict }) => (verdict === 'unknown' ? null : verdict === 'yes')),
    exhaustive: QUESTIONS.every(([key]) => result[key].verdict !== 'unknown'),
    ...(play && { counterexample: { trace: playLines(play, NAMES), play } }),
    details: byQuestion((judgement) => judgement),
    environment: environmentJson(result.environment),
  };
}

function report(left: Model, right: Model, result: Equivalence): string[] {
  const title = ({ source, net }: Model): string =>
    net.name === 'main' ? source : `${source}, net ${net.name}`;
  const lines = [
    `A: ${title(left)}`,
    `B: ${title(right)}`,
    `Machines: ${describeSettings(left.settings)}`,
    ...environmentLines(result.environment),
    '',
    ...QUESTIONS.map(([key, question]) => `${`${question}:`.padEnd(18)}${answerOf(result[key])}`),
  ];
  if (left.net.freeNames.length === 0) {
    lines.push(
      '',
      'The nets have no free ports, so the environment sees nothing that could tell them apart.',
    );
  }
  const shown = new Set<string>();
  for (const [key, , heading] of QUESTIONS) {
    const play = playLines(result[key].play ?? [], NAMES).map((line) => `  ${line}`);
    if (play.length > 0 && !shown.has(play.join())) lines.push('', `${heading}:`, play.join('\n'));
    shown.add(play.join());
  }
  return lines;
}

function answerOf({ verdict, reason, visibleStepsChecked }: BoundedJudgement): string {
  if (verdict !== 'unknown') return verdict === 'yes' ? 'yes, within these bounds' : 'no';
  if (reason === 'cut') return 'unknown: no difference was found, but --depth or --stack held a step back';
  const upTo =
    visibleStepsChecked > 0 ? `no difference in ${count(visibleStepsChecked, 'visible step')}, then ` : '';
  return `unknown: ${upTo}the search reached --max-states`;
}
