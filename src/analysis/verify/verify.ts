import type { Property } from '../../core/formula.js';
import type { AnyModel, Model } from '../../core/model.js';
import { Net } from '../../core/net/net.js';
import type { Settings } from '../../core/net/settings.js';
import type { Behaviour } from '../problem/behaviour.js';
import { isDecidedByRules } from '../problem/route.js';
import { answerAbout, type AnswerOptions, type Answers } from '../properties/answer.js';
import { subjectFor } from '../properties/check.js';
import type { Subject } from '../problem/subject.js';
import { engineFor } from '../symbolic/engine.js';
import { verifyDeadlock } from './deadlock.js';
import { verifyByFormulas } from './formula-verdicts.js';
import { verifyByGraph } from './graph-verdicts.js';
import { verifyNet } from './net-verdicts.js';
import type { Verification, VerifyOptions } from './verification.js';
import { verifyProcess, withCertainDeadlock } from './process-verdicts.js';

/** Whether a model may terminate, may diverge and, if it is a process, may deadlock; and the properties that it states. */
export function verify(model: AnyModel, options?: VerifyOptions): Verification;
export function verify(net: Net, settings: Settings, options?: VerifyOptions): Verification;
export function verify(
  subject: AnyModel | Net,
  second?: VerifyOptions | Settings,
  third?: VerifyOptions,
): Verification {
  if (subject instanceof Net) return verifyNet(subject, second as Settings, third);
  const options = (second ?? {}) as VerifyOptions;
  const { properties = [] } = subject;
  const { verdicts, answers } = verifyWith(
    subjectToVerify(subject, properties, options),
    properties,
    options,
  );
  return answers ? { ...verdicts, properties: answers.properties } : verdicts;
}

/** As `subjectFor`, in the semantics that is likeliest to give verdicts if none was asked for. */
export function subjectToVerify(
  model: AnyModel,
  properties: readonly Property[],
  options: VerifyOptions,
): Subject {
  const isOpen = model.kind === 'program' && !options.semantics && engineFor(options) !== 'symbolic';
  const byRules = isOpen && isDecidedByRules(model, options.monitor);
  return subjectFor(model, properties, byRules ? { ...options, semantics: 'rules' } : options);
}

/** The verdicts, and the answers to any properties. */
export function verifyWith(
  subject: Subject,
  properties: readonly Property[],
  options: AnswerOptions,
): { verdicts: Verification; answers?: Answers } {
  const answers = properties.length > 0 ? answerAbout(subject, properties, options) : undefined;
  return { verdicts: verifySubject(subject, options), answers };
}

/** A Petri net may be of any size, and so is left to whichever engine suits it. */
export function verifySubject(subject: Subject, options: VerifyOptions): Verification {
  if (subject.model.kind === 'process' && !subject.behaviour.ofNet) return verifyProcess(subject, options);
  const engine = engineFor(options);
  if (engine === 'symbolic' || (subject.model.kind === 'petri' && !engine))
    return withCertainDeadlock(verifyByFormulas(subject, options), subject, options);
  return { engine: 'explicit', ...verifyBehaviour(subject.behaviour, options) };
}

export function verifyBehaviour(behaviour: Behaviour, options: VerifyOptions = {}): Verification {
  const { ofNet } = behaviour;
  if (!ofNet) return verifyByGraph(behaviour, options);
  const verdicts = verifyNet(ofNet.net, ofNet.settings, options);
  return behaviour.ending && !verdicts.stopped ? withDeadlock(verdicts, ofNet, options) : verdicts;
}

function withDeadlock(verdicts: Verification, model: Model, options: VerifyOptions): Verification {
  const { mayDeadlock, witness, complete, stopped } = verifyDeadlock(model, options);
  return {
    mayDeadlock,
    ...verdicts,
    witnesses: { ...verdicts.witnesses, ...(witness && { deadlock: witness }) },
    ...(stopped
      ? { stopped }
      : !complete && { reason: 'The search for a deadlock reached its limit on states.' }),
  };
}
