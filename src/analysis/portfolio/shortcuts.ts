// The functions that open a model and ask it in one call. Each keeps the defaults that it was released with.
import type { Diagnostic } from '../../base/errors/diagnostic.js';
import type { StopReason, Verdict, Verdicts } from '../../base/search/exploration.js';
import type { TransitionSystem } from '../../base/search/transition-system.js';
import type { Property } from '../../core/formula.js';
import { modelOf, type AnyModel, type Model } from '../../core/model.js';
import { Net } from '../../core/net/net.js';
import type { Settings } from '../../core/net/settings.js';
import { open } from '../problem/open.js';
import { usualSemantics, type Semantics } from '../problem/semantics.js';
import type { Census, EngineFamily } from '../questions/census.js';
import type { Answer } from '../questions/inquiry.js';
import { askNow, type AskOptions, type EngineOptions } from './ask.js';
import { answerOf, familyOf, verdictsFor, verificationOf, type Verification } from './verdicts.js';

/** How to verify a model, or to check its properties. */
export interface VerifyOptions extends AskOptions {
  readonly semantics?: Semantics;
}

/** For a net or a process, the figures come with what they prove. */
export interface NetExploration extends Census, Verdicts {
  readonly mayTerminate: Verdict;
  readonly mayDiverge: Verdict;
}

/** The answers, in the order asked. */
export interface Answers {
  readonly properties: readonly Answer[];
  /** `symbolic` if that engine was asked for, or gave some answer. */
  readonly engine: EngineFamily;
  /** Why some answer is unknown, unless that is because of a cut. */
  readonly stopped?: StopReason;
  /** What kept an engine from finishing, such as the proof that the net is unbounded. */
  readonly obstacle?: Diagnostic;
}

/** Counts the states of a model in one of its semantics. Throws a `LimitError` if they are infinitely many. */
export function explore(model: Model, semantics?: Semantics, options?: EngineOptions): NetExploration;
export function explore(model: AnyModel, semantics?: Semantics, options?: EngineOptions): Census;
export function explore(
  model: AnyModel,
  semantics: Semantics = usualSemantics(model),
  options: EngineOptions = {},
): Census {
  const [{ census, obstacle }] = askNow(open(model, { semantics }), ['states'], options);
  if (obstacle) throw obstacle;
  return census as Census;
}

/** Whether a model may terminate, may diverge and, if it is a process, may deadlock; and the properties that it states. */
export function verify(model: AnyModel, options?: VerifyOptions): Verification;
export function verify(net: Net, settings: Settings, options?: VerifyOptions): Verification;
export function verify(
  subject: AnyModel | Net,
  second?: VerifyOptions | Settings,
  third?: VerifyOptions,
): Verification {
  if (subject instanceof Net)
    return verify(modelOf(subject, second as Settings), { ...third, semantics: undefined });
  const options = (second ?? {}) as VerifyOptions;
  const { properties = [] } = subject;
  const problem = open(subject, { ...options, purpose: properties.length > 0 ? 'formulas' : 'verdicts' });
  const findings = askNow(problem, [...verdictsFor(problem), ...properties], options);
  const answers = findings.splice(verdictsFor(problem).length).map(answerOf);
  return { ...verificationOf(findings, options), ...(answers.length > 0 && { properties: answers }) };
}

/** Answers formulas and bounds about any kind of model. Throws an `InputError` for a name that the model lacks. */
export function checkProperties(
  model: AnyModel,
  properties: readonly Property[],
  options: VerifyOptions = {},
): Answers {
  // Formulas about a program are put to its rules in any case, so it need not be translated to find out.
  const purpose = model.kind === 'program' ? 'states' : 'formulas';
  const findings = askNow(open(model, { ...options, purpose }), properties, options);
  const { stopped, reason: obstacle } = findings.find((finding) => finding.stopped) ?? {};
  return {
    properties: findings.map(answerOf),
    engine: familyOf(findings, options),
    ...(stopped && { stopped }),
    ...(obstacle && { obstacle }),
  };
}

/** One of a model's state spaces. What a state holds is private: it is known by its key and its steps. */
export function transitionSystem(
  model: AnyModel,
  semantics: Semantics = usualSemantics(model),
): TransitionSystem<unknown> {
  return open(model, { semantics }).system();
}
