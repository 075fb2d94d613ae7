// `draw --trace`: the run to draw is the one in a file, or else the counterexample that `verify` finds.
import type { Behaviour } from '../analysis/problem/behaviour.js';
import type { Semantics } from '../analysis/problem/semantics.js';
import { answerAbout } from '../analysis/properties/answer.js';
import { checkNames } from '../analysis/questions/names.js';
import { semanticsForFormulas, Subject } from '../analysis/problem/subject.js';
import { loopStartOf } from '../analysis/runs/entries.js';
import { replayModel, type ModelReplay } from '../analysis/runs/model.js';
import { stored } from '../base/util/maps.js';
import { verifySubject } from '../analysis/verify/verify.js';
import { InputError, InterruptedError, LimitError } from '../base/errors/errors.js';
import { count } from '../base/util/count.js';
import type { Property } from '../core/formula.js';
import type { AnyModel } from '../core/model.js';
import { labelOf, roleOf, type Encoding } from '../core/petri-net.js';
import { chartSvg } from '../view/chart/chart-svg.js';
import { chartOf } from '../view/chart/chart.js';
import { distinctBehaviour } from '../analysis/problem/distinct-steps.js';
import type { Path } from '../view/chart/path.js';
import { DEFAULT_MAX_SIZE } from '../view/draw/draw.js';
import { monitor } from './channel.js';
import { startSearch } from './engine-flags.js';
import { readTrace } from './trace-input.js';
import { propertiesAsked, type PropertyFlags } from './properties.js';
import { evidenceName } from './answer-lines.js';

export interface TraceFlags extends PropertyFlags {
  readonly trace?: string | true;
  readonly semantics?: Semantics;
  readonly encoding?: Encoding;
  readonly maxSize?: number;
}

interface Evidence {
  readonly behaviour: Behaviour;
  readonly path: Path;
  readonly caption?: string;
}

export async function drawTrace(model: AnyModel, file: string, flags: TraceFlags): Promise<string> {
  const { behaviour, path, caption } =
    typeof flags.trace === 'string'
      ? fromFile(model, file, flags.trace, flags)
      : search(model, await propertiesAsked(model, file, flags), flags);
  const [steps, limit] = [
    path.trace.length + (path.loop?.length ?? 0),
    flags.maxSize ?? DEFAULT_MAX_SIZE.svg,
  ];
  if (steps > limit) {
    throw new LimitError({
      code: 'drawing-too-large',
      message: `The run has ${count(steps, 'step')}: the limit for a drawing is ${count(limit, 'step')}.`,
      hint: 'Draw a smaller instance with -D, or raise --max-size.',
    });
  }
  return chartSvg({ ...chartOf(model, behaviour, path), caption });
}

/** The first property that fails with a path to show it; else a deadlock; else, unless one was asked, any witness. */
function search(model: AnyModel, properties: readonly Property[], flags: TraceFlags): Evidence {
  const usual =
    model.kind === 'program' ? 'rules' : properties.length > 0 ? semanticsForFormulas(model) : undefined;
  const behaviour = distinctBehaviour(model, stepsOf(flags.semantics) ?? usual);
  const limits = startSearch({})();
  const subject = new Subject(model, behaviour, limits);
  checkNames(properties, () => subject.vocabulary());
  const answers = properties.length > 0 ? answerAbout(subject, properties, limits) : undefined;
  if (answers?.stopped === 'interrupted') throw new InterruptedError();
  const shown = answers?.properties.filter(({ witness }) => witness) ?? [];
  const answer = shown.find((one) => one.answer === 'no') ?? (flags.property && shown.at(0));
  if (answer?.witness) return { behaviour, path: answer.witness, caption: evidenceName(answer, '') };
  const said = (answers?.properties ?? []).map(({ id, answer }) => `\`${id}\`: ${answer}`).join(', ');
  if (flags.property) throw nothingToDraw(`No single run shows the answer (${said}).`);

  const { mayDeadlock, witnesses, stopped } = verifySubject(subject, limits);
  if (stopped === 'interrupted') throw new InterruptedError();
  const { deadlock, terminate, diverge, loop } = witnesses;
  const trace = deadlock ?? (mayDeadlock ? undefined : terminate);
  if (trace) return { behaviour, path: { trace } };
  if (diverge) return { behaviour, path: { trace: diverge, loop }, caption: 'A run that never ends' };
  if (terminate) return { behaviour, path: { trace: terminate } };
  throw nothingToDraw(`No dead state or loop was found in ${model.source} within its bounds.`);
}

function nothingToDraw(message: string): InputError {
  const hint = 'A run shows that an `A` formula is false, or that an `E` formula is true.';
  return new InputError({ code: 'no-witness', message, hint });
}

/** A chart has no use for a token's moves. */
function stepsOf(semantics: Semantics | undefined): Semantics | undefined {
  return semantics === 'tokens' || semantics === 'reduction' ? 'marriages' : semantics;
}

function fromFile(model: AnyModel, file: string, traceFile: string, flags: TraceFlags): Evidence {
  if (file === '-' && traceFile === '-')
    throw new InputError({
      code: 'usage',
      message: 'The model and the trace cannot both be standard input.',
    });
  const trace = readTrace(traceFile, flags);
  const found = replayModel(model, trace, { encoding: flags.encoding, monitor });
  if (found.refusal) throw new InputError(found.refusal);
  const [behaviour, labels] = stepsIn(model, found);
  // The labels may have administrative steps that the trace leaves out, so the loop is counted from the end.
  let stem = labels.length;
  for (let left = trace.entries.length - (loopStartOf(trace) ?? Infinity); left > 0 && stem > 0;) {
    stem--;
    if (labels.length === trace.entries.length || behaviour.tell(labels[stem]) !== undefined) left--;
  }
  return { behaviour, path: { trace: labels.slice(0, stem), loop: labels.slice(stem) } };
}

function stepsIn(model: AnyModel, found: ModelReplay): [Behaviour, readonly string[]] {
  if (!('petri' in found)) return [distinctBehaviour(model, stepsOf(found.behaviour.semantics)), found.steps];
  const behaviour = distinctBehaviour(model, 'marriages');
  if (model.kind !== 'petri')
    return [behaviour, found.fired.filter((one) => roleOf(one) === 'step').map(labelOf)];
  // Transitions of a file that share a name have other labels in its behaviour.
  const labels = new Map(behaviour.petri?.().transitions.map((one) => [one.id, labelOf(one)]));
  const steps = found.fired.filter((one) => !model.petri.origin || roleOf(one) === 'step');
  return [behaviour, steps.map(({ id }) => stored(labels, id))];
}
