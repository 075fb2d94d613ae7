// The verdicts on a folded process. A small one is searched plainly, for the shortest witnesses. For a large one the
// structure of its net and two runs come first, and the engines for formulas answer the rest.
import type { Verdict } from '../../base/search/exploration.js';
import { isDeadlock } from '../../core/ending.js';
import { labelOf, roleOf, withCertainClauses, type PetriNet } from '../../core/petri-net.js';
import { roundsToDeadMarking } from '../markings/rounds.js';
import { rulesOf } from '../markings/rules.js';
import type { Behaviour } from '../problem/behaviour.js';
import { answerAbout, type Answers } from '../properties/answer.js';
import { Subject } from '../problem/subject.js';
import { engineFor } from '../symbolic/engine.js';
import { findEndlessRun, mustEnd, neverStops } from '../structure/endless-runs.js';
import { verdictQuestions } from './formula-verdicts.js';
import { verifyByGraph } from './graph-verdicts.js';
import type { Verification, VerifyOptions } from './verification.js';

/** States times threads, for the first search. */
const QUICK_WORK = 40_000;

export function verifyProcess(subject: Subject, options: VerifyOptions): Verification {
  const { behaviour } = subject;
  const engine = engineFor(options);
  const system = behaviour.system();
  const maxStates = Math.min(
    options.maxStates ?? Infinity,
    Math.ceil(QUICK_WORK / (10 + system.expand(system.initial).steps.length ** 2 / 4)),
  );
  const quick = engine === 'symbolic' ? undefined : verifyByGraph(behaviour, { ...options, maxStates });
  if (quick && (quick.stopped !== 'max-states' || maxStates === options.maxStates))
    return { engine: 'explicit', ...quick };
  const petri = subject.compiled(engine === 'symbolic')?.petri;
  if (!petri) return { engine: 'explicit', ...verifyByGraph(behaviour, options) };

  const isCut = petri.transitions.some((transition) => roleOf(transition) !== 'step');
  const known = quick?.witnesses;
  const lasso = known?.loop ? { stem: known.diverge, loop: known.loop } : findEndlessRun(petri);
  const diverges = lasso ? 'yes' : mustEnd(petri) ? 'no' : undefined;
  const lives = !isCut && neverStops(petri);
  const [terminate, diverge, deadlock] = verdictQuestions(subject);
  const ended = lives || engine === 'symbolic' ? undefined : traceInRounds(petri);
  const ending = ended && behaviour.ending?.(ended);
  const stuck = ending && isDeadlock(ending) ? ended : undefined;
  const asked = [
    ...(lives || stuck ? [] : [deadlock]),
    ...(lives || ended ? [] : [terminate]),
    ...(diverges ? [] : [diverge]),
  ];
  const answers = answerAbout(subject, asked, options);
  const answerTo = (question: object): Answers['properties'][number] | undefined =>
    answers.properties[asked.findIndex((one) => one === question)];
  const verdictOn = (question: object): Verdict =>
    (answerTo(question)?.answer as Verdict | undefined) ?? 'no';
  const verification: Verification = {
    mayTerminate: ended ? 'yes' : verdictOn(terminate),
    mayDiverge: diverges ?? (answers.obstacle?.code === 'unbounded-net' ? 'yes' : verdictOn(diverge)),
    mayDeadlock: stuck ? 'yes' : verdictOn(deadlock),
    witnesses: {
      terminate: known?.terminate ?? ended ?? answerTo(terminate)?.witness?.trace,
      diverge: lasso?.stem ?? answerTo(diverge)?.witness?.trace,
      loop: lasso?.loop ?? answerTo(diverge)?.witness?.loop,
      deadlock:
        (quick?.mayDeadlock === 'yes' ? known?.deadlock : stuck) ?? answerTo(deadlock)?.witness?.trace,
    },
    method: asked.length === 0 ? 'run' : answers.engine === 'symbolic' ? 'symbolic' : 'search',
    engine: answers.engine,
    reason: answers.obstacle?.message,
    stopped: answers.stopped,
  };
  return withCertainDeadlock(verification, subject, options);
}

function traceInRounds(petri: PetriNet): string[] | undefined {
  const rules = rulesOf(petri, true);
  return roundsToDeadMarking(rules)?.map((rule) => labelOf(rules.transitions[rule]));
}

/** The atom `deadlock` also holds where it cannot be told. A verdict of yes needs a state where it can. */
export function withCertainDeadlock(
  verification: Verification,
  subject: Subject,
  options: VerifyOptions,
): Verification {
  const { model, behaviour } = subject;
  const { deadlock: trace } = verification.witnesses;
  if (verification.mayDeadlock !== 'yes' || (trace && !behaviour.ending?.(trace).undecided))
    return verification;
  const petri = subject.compiled()?.petri;
  if (!petri) return { ...verification, mayDeadlock: 'unknown' };
  if (petri.undecidedFrom === undefined) return verification;
  const certain: Behaviour = { ...behaviour, petri: (): PetriNet => withCertainClauses(petri) };
  const [{ answer, witness }] = answerAbout(
    new Subject(model, certain, options),
    verdictQuestions(subject).slice(2),
    options,
  ).properties;
  if (answer !== 'yes') return { ...verification, mayDeadlock: 'unknown' };
  return { ...verification, witnesses: { ...verification.witnesses, deadlock: witness?.trace } };
}
