// `draw --trace`: the run to draw is the one in a file, or else the counterexample that `verify` finds.
import {
  ask,
  causesOfRun,
  drawEvents,
  drawRun,
  evidenceName,
  InputError,
  InterruptedError,
  replay,
  verdictsFor,
  type AnyModel,
  type DrawFormat,
  type Encoding,
  type Finding,
  type Property,
  type Question,
  type Run,
  type Semantics,
} from '../index.js';
import { monitor } from './channel.js';
import { startSearch } from './engine-flags.js';
import { readTrace } from './trace-input.js';
import { propertiesAsked, type PropertyFlags } from './properties.js';
import { openModel } from './load.js';

export interface TraceFlags extends PropertyFlags {
  readonly trace?: string | true;
  readonly semantics?: Semantics;
  readonly encoding?: Encoding;
  readonly maxSize?: number;
  /** Draw it as a partial order, in this format. */
  readonly causesAs?: DrawFormat;
}

interface Evidence {
  readonly run: Run;
  readonly caption?: string;
  readonly question?: Question;
}

export async function drawTrace(model: AnyModel, file: string, flags: TraceFlags): Promise<string> {
  const { run, caption, question } = await evidenceFor(model, file, flags);
  if (flags.causesAs)
    return drawEvents(causesOfRun(run, { question, monitor }), {
      format: flags.causesAs,
      maxSize: flags.maxSize,
    });
  return drawRun(run, { caption, maxSize: flags.maxSize });
}

export async function evidenceFor(model: AnyModel, file: string, flags: TraceFlags): Promise<Evidence> {
  if (typeof flags.trace !== 'string') return search(model, await propertiesAsked(model, file, flags), flags);
  if (file === '-' && flags.trace === '-')
    throw new InputError({
      code: 'usage',
      message: 'The model and the trace cannot both be standard input.',
    });
  const { run, refusal } = replay(model, readTrace(flags.trace, flags), {
    encoding: flags.encoding,
    monitor,
  });
  if (refusal) throw new InputError(refusal);
  return { run };
}

/** The first property that fails with a path to show it; else a deadlock; else, unless one was asked, any witness. */
async function search(
  model: AnyModel,
  properties: readonly Property[],
  flags: TraceFlags,
): Promise<Evidence> {
  const isFolded = model.kind === 'process' && properties.length > 0;
  const problem = openModel(model, flags, isFolded && !flags.semantics ? 'formulas' : 'steps');
  const find = async (queries: Parameters<typeof ask>[1]): Promise<Finding[]> => {
    const findings = await ask(problem, queries, { ...startSearch({})(), fair: flags.fair });
    if (findings.some(({ stopped }) => stopped === 'interrupted')) throw new InterruptedError();
    return findings;
  };
  const answers = await find(properties);
  const shown = answers.filter(({ run }) => run);
  const answer = shown.find((one) => one.answer === 'no') ?? (flags.property && shown.at(0));
  if (answer?.run)
    return {
      run: answer.run,
      caption: evidenceName(answer, ''),
      question: properties[answers.indexOf(answer)].question,
    };
  const said = answers.map(({ id, answer }) => `\`${id}\`: ${answer}`).join(', ');
  if (flags.property) throw nothingToDraw(`No single run shows the answer (${said}).`);

  const [terminate, diverge, deadlock = terminate] = await find(verdictsFor(problem));
  if (deadlock.run) return { run: deadlock.run };
  if (diverge.run) return { run: diverge.run, caption: 'A run that never ends' };
  if (terminate.run) return { run: terminate.run };
  throw nothingToDraw(`No dead state or loop was found in ${model.source} within its bounds.`);
}

function nothingToDraw(message: string): InputError {
  const hint = 'A run shows that an `A` formula is false, or that an `E` formula is true.';
  return new InputError({ code: 'no-witness', message, hint });
}
