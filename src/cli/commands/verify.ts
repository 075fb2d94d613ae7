import { Option, type Command } from 'commander';
import type { Behaviour } from '../../analysis/problem/behaviour.js';
import { answerAbout, type AnswerOptions, type Answers } from '../../analysis/properties/answer.js';
import { subjectFor } from '../../analysis/properties/check.js';
import type { Subject } from '../../analysis/problem/subject.js';
import { verdictQuestions, verdictsIn } from '../../analysis/verify/formula-verdicts.js';
import type { Verification } from '../../analysis/verify/verification.js';
import { subjectToVerify, verifyWith } from '../../analysis/verify/verify.js';
import type { Property } from '../../core/formula.js';
import type { AnyModel } from '../../core/model.js';
import { answerLines, answersJson, contestLines } from '../answer-lines.js';
import { stopOf } from '../channel.js';
import { startSearch, withEngineFlags, type EngineFlags } from '../engine-flags.js';
import { loadAny } from '../load.js';
import {
  ANY_FILE,
  modelCommand,
  positive,
  withAction,
  type JsonOption,
  type ModelOptions,
} from '../options.js';
import { printJson, printLines, warn } from '../output.js';
import { propertiesAsked, propertyOption, type PropertyFlags } from '../properties.js';
import { Status, statusOf } from '../status.js';
import { deadLines, divergenceLines, stateLines } from '../trace.js';
import { cutAdvice, heading, settingsJson, stopLines, verdictLines } from '../verdict-lines.js';
import { SEMANTICS, type Semantics } from '../../analysis/problem/semantics.js';
import { withCertainDeadlock } from '../../analysis/verify/process-verdicts.js';

interface VerifyOptions extends ModelOptions, JsonOption, EngineFlags, PropertyFlags {
  readonly semantics?: Semantics;
  readonly maxTransitions?: number;
}

const METHODS: Readonly<Record<Verification['method'], string>> = {
  run: 'One run shows this.',
  structure: 'The Petri net has no cut or vicious transition, so every run ends.',
  'reduced-search': 'The Petri net was searched with partial-order reduction.',
  search: 'The states were searched one by one.',
  loop: 'Reduction comes back to where it was.',
  symbolic: 'The states were searched as a decision diagram.',
};

export const command = withAction(
  withEngineFlags(
    modelCommand('verify', 'say whether it may terminate or diverge, or check your own properties', ANY_FILE),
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
    .option(
      '--max-transitions <n>',
      'search the states plainly if the Petri net is larger than this',
      positive,
    ),
  async (file: string, options: VerifyOptions, self: Command) => {
    const limits = startSearch(options);
    const model = await loadAny(file, options, self);
    const properties = await propertiesAsked(model, file, options);
    const search = { ...limits(), maxTransitions: options.maxTransitions };
    const isAsked = options.property ?? options.questions;
    const subject = (isAsked ? subjectFor : subjectToVerify)(model, properties, {
      ...search,
      semantics: options.semantics,
    });
    const findings: typeof answerAsked = isAsked ? answerAsked : verifyWith;
    const { verdicts, answers } = findings(
      subject,
      properties,
      { ...search, witnesses: options.json || !options.questions },
      options.json,
    );
    const stopped = stopOf(answers?.stopped ?? verdicts?.stopped);
    const { behaviour } = subject;
    if (options.json) {
      const engine = answers?.engine === 'symbolic' ? answers.engine : verdicts?.engine;
      printJson({
        semantics: behaviour.semantics,
        ...settingsJson(model),
        ...verdicts,
        reason: verdicts?.reason ?? behaviour.growth?.()?.message,
        engine,
        properties: answers && answersJson(answers, behaviour),
        stopped,
      });
    } else if (answers && options.questions) printLines(contestLines(answers));
    else {
      printLines([
        heading(model, behaviour),
        ...(verdicts ? reportLines(model, behaviour, verdicts) : []),
        ...(answers ? [...(verdicts ? [''] : []), ...answerLines(answers, model, behaviour)] : []),
      ]);
    }
    for (const line of answers?.obstacle ? [`Incomplete: ${answers.obstacle.message}`] : stopLines(stopped))
      warn(line);
    const fails = !options.questions && answers?.properties.some(({ answer }) => answer === 'no');
    return fails && stopped !== 'interrupted' ? Status.failed : statusOf(stopped);
  },
);

interface Findings {
  readonly verdicts?: Verification;
  readonly answers?: Answers;
}

/** JSON always has the verdicts, so there they are answered too, as far as that comes cheap. */
function answerAsked(
  subject: Subject,
  asked: readonly Property[],
  options: AnswerOptions,
  json?: boolean,
): Findings {
  const all = answerAbout(
    subject,
    [...asked, ...(json ? verdictQuestions(subject) : [])],
    options,
    asked.length,
  );
  const verdicts = json
    ? withCertainDeadlock(
        verdictsIn({ ...all, properties: all.properties.slice(asked.length) }, subject),
        subject,
        options,
      )
    : undefined;
  return { verdicts, answers: { ...all, properties: all.properties.slice(0, asked.length) } };
}

function reportLines(model: AnyModel, behaviour: Behaviour, result: Verification): string[] {
  const { terminate, diverge, loop, deadlock } = result.witnesses;
  const unknown = result.mayTerminate === 'unknown' || result.mayDiverge === 'unknown';
  return [
    ...verdictLines(result),
    result.stopped
      ? 'The answer is incomplete.'
      : (result.reason ?? (unknown ? cutAdvice(model, behaviour) : METHODS[result.method])),
    ...deadLines(deadlock ?? terminate, behaviour),
    ...stateLines(result.deadState),
    ...divergenceLines(diverge, loop, behaviour),
  ];
}
