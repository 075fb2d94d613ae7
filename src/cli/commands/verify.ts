import { Option } from 'commander';
import {
  ask,
  EXAMINATIONS,
  examine,
  type Examination,
  familyOf,
  runLines,
  SEMANTICS,
  verdictsFor,
  verificationOf,
  type Finding,
  type Semantics,
  type Verification,
} from '../../index.js';
import { answerJson, answerLines, contestLines } from '../answer-lines.js';
import { stopOf } from '../channel.js';
import { startSearch, withEngineFlags, type EngineFlags } from '../engine-flags.js';
import { adviceText } from '../diagnostics.js';
import { loadAny, openModel } from '../load.js';
import {
  ANY_FILE,
  modelCommand,
  positive,
  withAction,
  type JsonOption,
  type ModelOptions,
} from '../options.js';
import { printJson, printLines, warn } from '../output.js';
import { propertiesAsked, propertyOption, withFairness, type PropertyFlags } from '../properties.js';
import { causesOption, firstEvidence, showCauses, type CausesFlag } from '../run-causes.js';
import { Status, statusOf } from '../status.js';
import { settingsJson, stopLines, verdictLines } from '../verdict-lines.js';

interface VerifyOptions extends ModelOptions, JsonOption, EngineFlags, PropertyFlags, CausesFlag {
  readonly semantics?: Semantics;
  readonly maxTransitions?: number;
  readonly examination?: Examination;
}

const METHODS: Readonly<Record<Verification['method'], string>> = {
  run: 'One run shows this.',
  structure: 'The structure of the Petri net shows this.',
  'reduced-search': 'The Petri net was searched with partial-order reduction.',
  search: 'The states were searched one by one.',
  loop: 'Reduction comes back to where it was.',
  symbolic: 'The states were searched as a decision diagram.',
};

/** In seconds. JSON always has the verdicts, but where only formulas were asked for they get no longer than this. */
const TIME_FOR_UNASKED = 3;

export const command = withAction(
  withEngineFlags(
    withFairness(
      modelCommand(
        'verify',
        'say whether it may terminate or diverge, or check your own properties',
        ANY_FILE,
      ),
    ),
  )
    .addOption(
      new Option(
        '--semantics <name>',
        'for a process: `process` folds it, and the others take its net',
      ).choices(SEMANTICS),
    )
    .addOption(propertyOption('check this formula, or the property that the file calls so'))
    .addOption(
      new Option('--questions <file>', 'answer a property file of the Model Checking Contest').conflicts(
        'property',
      ),
    )
    .addOption(
      new Option('--examination <name>', "answer one of the contest's questions about the whole Petri net")
        .choices(EXAMINATIONS)
        .conflicts(['property', 'questions', 'causes']),
    )
    .addOption(causesOption().conflicts('questions'))
    .option(
      '--max-transitions <n>',
      'search the states plainly if the Petri net is larger than this',
      positive,
    ),
  async (file: string, options: VerifyOptions) => {
    const limits = startSearch(options);
    const model = await loadAny(file, options);
    const properties = await propertiesAsked(model, file, options);
    const problem = openModel(model, options, properties.length > 0 ? 'formulas' : 'verdicts');
    const search = {
      ...limits(),
      maxTransitions: options.maxTransitions,
      fair: options.fair,
      witnesses: options.json || !options.questions,
    };
    if (options.examination)
      return reportExamination(
        await examine(problem, options.examination, { ...search, witnesses: options.json === true }),
        options,
      );
    const fixed = (options.property ?? options.questions) ? [] : verdictsFor(problem);
    const findings = await ask(problem, [...fixed, ...properties], search);
    const [verdicts, answers] = [findings.slice(0, fixed.length), findings.slice(fixed.length)];
    const stopped = stopOf(findings.find((finding) => finding.stopped)?.stopped);
    const { causes, lines } = showCauses(firstEvidence(verdicts, answers, properties), options);
    if (options.json) {
      if (fixed.length === 0)
        verdicts.push(
          ...(await ask(problem, verdictsFor(problem), { ...search, timeout: TIME_FOR_UNASKED })),
        );
      const verification = verificationOf(verdicts, search);
      const hurried =
        fixed.length === 0 && verification.stopped
          ? 'The verdicts were not asked for, and got only a short search.'
          : undefined;
      printJson({
        semantics: problem.semantics,
        ...settingsJson(model),
        ...verification,
        reason: verification.reason ?? problem.growth()?.message ?? hurried,
        engine: familyOf([...verdicts, ...answers], search),
        properties: answers.length > 0 || options.questions ? answers.map(answerJson) : undefined,
        causes,
        stopped,
      });
    } else if (options.questions) printLines(contestLines(answers));
    else {
      const gap = verdicts.length > 0 && answers.length > 0 ? [''] : [];
      printLines([
        problem.title,
        ...(verdicts.length > 0 ? reportLines(verdicts) : []),
        ...gap,
        ...answerLines(answers),
        ...lines,
      ]);
    }
    warnIfIncomplete(findings);
    const fails = !options.questions && answers.some(({ answer }) => answer === 'no');
    return fails && stopped !== 'interrupted' ? Status.failed : statusOf(stopped);
  },
);

function reportExamination(findings: readonly Finding[], { examination, json }: VerifyOptions): Status {
  const stopped = stopOf(findings.find((finding) => finding.stopped)?.stopped);
  if (json) printJson({ examination, properties: findings.map(answerJson), stopped });
  else printLines(contestLines(findings, examination === 'StateSpace' ? 'STATE_SPACE' : 'FORMULA'));
  warnIfIncomplete(findings);
  return statusOf(stopped);
}

function warnIfIncomplete(findings: readonly Finding[]): void {
  const { reason, stopped: why } = findings.find((finding) => finding.stopped) ?? {};
  const stopped = stopOf(why);
  for (const line of reason && stopped !== 'timeout' ? [`Incomplete: ${reason.message}`] : stopLines(stopped))
    warn(line);
}

function reportLines(verdicts: readonly Finding[]): string[] {
  const verification = verificationOf(verdicts);
  const { stopped, method } = verification;
  const [terminate, diverge, deadlock] = [0, 1, 2].map((at) => verdicts.at(at)?.run);
  const reason = verdicts.find((finding) => finding.reason)?.reason;
  const proofs = [...new Set(verdicts.flatMap(({ proof }) => proof ?? []))];
  return [
    ...verdictLines(verification),
    stopped
      ? 'The answer is incomplete.'
      : reason
        ? adviceText(reason)
        : [...(method === 'structure' && proofs.length > 0 ? [] : [METHODS[method]]), ...proofs].join(' '),
    ...[deadlock ?? terminate, diverge].flatMap((run) => (run ? runLines(run) : [])),
  ];
}
