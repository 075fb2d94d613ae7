import type { Verdict } from '../../base/search/exploration.js';
import { stateAfter } from '../../base/search/transition-system.js';
import { not, type Property } from '../../core/formula.js';
import { isPlain } from '../../core/petri-extensions.js';
import { answerAbout, type Answers } from '../properties/answer.js';
import type { Answer } from '../questions/inquiry.js';
import type { Subject } from '../problem/subject.js';
import { findEndlessRun, mustEnd } from '../structure/endless-runs.js';
import type { Verification, VerifyOptions } from './verification.js';

const QUESTIONS: readonly Property[] = [
  { id: 'mayTerminate', question: { kind: 'EF', operand: { kind: 'dead' } } },
  { id: 'mayDiverge', question: { kind: 'EG', operand: not({ kind: 'dead' }) } },
  { id: 'mayDeadlock', question: { kind: 'EF', operand: { kind: 'deadlock' } } },
];

/** The verdicts as formulas, which any engine can answer. */
export function verifyByFormulas(subject: Subject, options: VerifyOptions): Verification {
  const questions = verdictQuestions(subject);
  const diverge = divergenceAtSight(subject);
  if (!diverge) return verdictsIn(answerAbout(subject, questions, options), subject);
  const answers = answerAbout(subject, questions.toSpliced(1, 1), options);
  return verdictsIn({ ...answers, properties: answers.properties.toSpliced(1, 0, diverge) }, subject);
}

/** `EG` is the dearest fixed point, and one run or the structure of a Petri net often makes it needless. */
function divergenceAtSight({ model }: Subject): Answer | undefined {
  if (model.kind !== 'petri' || !isPlain(model.petri)) return undefined;
  const { id } = QUESTIONS[1];
  const lasso = findEndlessRun(model.petri);
  if (lasso) return { id, answer: 'yes', witness: { trace: lasso.stem, loop: lasso.loop } };
  return mustEnd(model.petri) ? { id, answer: 'no' } : undefined;
}

export function verdictQuestions({ behaviour }: Subject): readonly Property[] {
  return QUESTIONS.slice(0, behaviour.ending ? 3 : 2);
}

/** Reads the answers to `verdictQuestions`. */
export function verdictsIn(
  { properties, engine, stopped, obstacle }: Answers,
  { behaviour }: Subject,
): Verification {
  const [terminate, diverge, deadlock] = properties;
  const verdicts = {
    mayTerminate: terminate.answer as Verdict,
    // Only an endless run can pile up tokens without limit.
    mayDiverge: obstacle?.code === 'unbounded-net' ? 'yes' : (diverge.answer as Verdict),
    ...(behaviour.ending && { mayDeadlock: deadlock.answer as Verdict }),
  };
  const system = behaviour.ofNet || behaviour.ending ? undefined : behaviour.system();
  return {
    ...verdicts,
    witnesses: {
      terminate: terminate.witness?.trace,
      diverge: diverge.witness?.trace,
      loop: diverge.witness?.loop,
      deadlock: deadlock?.witness?.trace,
    },
    method:
      engine === 'symbolic'
        ? 'symbolic'
        : properties.some(({ technique }) => technique === 'random-walk')
          ? 'run'
          : 'search',
    engine,
    deadState: terminate.witness && system?.show?.(stateAfter(system, terminate.witness.trace)),
    reason: obstacle?.message,
    ...(stopped && Object.values(verdicts).includes('unknown') && { stopped }),
  };
}
