// The three fixed questions and the user's formulas, each with the run that shows its answer.
import { explore } from '../../analysis/explore/explore.js';
import { petriIfSmall } from '../../analysis/problem/behaviour.js';
import { answerAbout } from '../../analysis/properties/answer.js';
import { checkNames } from '../../analysis/questions/names.js';
import { Subject } from '../../analysis/problem/subject.js';
import type { VerifyOptions } from '../../analysis/verify/verification.js';
import { verifySubject } from '../../analysis/verify/verify.js';
import { count } from '../../base/util/count.js';
import { isDeadlock } from '../../core/ending.js';
import type { Property } from '../../core/formula.js';
import { toldSteps } from '../../core/model.js';
import { parseFormula } from '../../frontend/formula/parse.js';
import type { Path } from '../chart/path.js';
import type { VerdictView } from '../playground/protocol.js';
import type { Session } from './session.js';

/** Less than the command line takes, since a browser has less memory to give. */
const MOST = { states: 1_000_000, bytes: 2 ** 30 };
/** A short search is worth making for a shortest witness, which is the easiest to follow. */
const SHORTEST_WITNESS_STATES = 20_000;

const TOO_LARGE = 'There are too many states to search here.';
const CUT = 'A bound was reached, which proves nothing.';

function inquiryOf(session: Session): { subject: Subject; options: VerifyOptions } {
  session.admit('results', 'verify');
  const { model, behaviour, asNet, limits } = session;
  // A limit on states would rule out the symbolic engine, which suits any Petri net that is made already.
  const hasPetri = !asNet && petriIfSmall(behaviour, limits) !== undefined;
  const options = { ...limits, maxBytes: MOST.bytes, maxStates: hasPetri ? undefined : MOST.states };
  return { subject: new Subject(model, behaviour, options), options };
}

/** Whether the model may terminate and whether it may diverge; for a process, first, whether it may deadlock. */
export function verdictsOn(session: Session): VerdictView[] {
  const { asNet, monitor, behaviour } = session;
  const { subject, options } = inquiryOf(session);
  const found = verifySubject(subject, options);
  const { mayDeadlock, mayTerminate, mayDiverge, witnesses } = found;
  const unknown = found.stopped ? TOO_LARGE : (found.reason ?? behaviour.growth?.()?.message ?? CUT);
  const row = (
    question: string,
    verdict: string,
    yes: string,
    no: string,
    trace?: Path['trace'],
    loop?: Path['loop'],
  ): VerdictView =>
    verdict === 'yes' && trace
      ? { question, verdict, ...evidence(session, yes, { trace, loop }) }
      : {
          question,
          verdict,
          reason: verdict === 'yes' ? `${yes} can be reached.` : verdict === 'no' ? no : unknown,
        };

  const near =
    asNet && mayTerminate === 'yes'
      ? explore(asNet, 'marriages', { maxStates: SHORTEST_WITNESS_STATES, monitor })
      : undefined;
  const deadlock = near?.endings?.find(isDeadlock)?.trace ?? witnesses.deadlock;
  const endless = witnesses.loop || !asNet ? 'A run that never ends' : 'A vicious circle';
  return [
    ...(mayDeadlock ? [row('May deadlock', mayDeadlock, 'A deadlock', 'No run gets stuck.', deadlock)] : []),
    row(
      'May terminate',
      mayTerminate,
      'A dead state',
      'No dead state can be reached.',
      near?.witnesses.dead ?? witnesses.terminate,
    ),
    row('May diverge', mayDiverge, endless, 'Every run ends.', witnesses.diverge, witnesses.loop),
  ];
}

/** The answers to a formula, unless it is blank, and to the properties that the file states. */
export function answersOn(session: Session, formula: string): VerdictView[] {
  const { properties: stated = [], constants } = session.model;
  const id = formula.trim();
  const isNew = id !== '' && !stated.some((property) => property.id === id);
  const asked: Property[] = isNew ? [{ id, question: parseFormula(formula, { constants }) }] : [];
  const properties = [...asked, ...stated];
  if (properties.length === 0) return [];
  const { subject, options } = inquiryOf(session);
  checkNames(properties, () => subject.vocabulary());
  const { properties: answers, stopped } = answerAbout(subject, properties, options);
  return answers.map(({ id: question, answer: verdict, witness, atLeast }) => {
    const name = verdict === 'no' ? 'A counterexample' : verdict === 'yes' ? 'A witness' : 'That value';
    if (verdict !== 'unknown') return { question, verdict, ...(witness && evidence(session, name, witness)) };
    return {
      question,
      verdict,
      reason: (atLeast ? `At least ${atLeast}. ` : '') + (stopped ? TOO_LARGE : CUT),
    };
  });
}

function evidence(
  { behaviour, asNet }: Session,
  name: string,
  { trace, loop }: Path,
): Pick<VerdictView, 'reason' | 'witness'> {
  const [stem, round] = [trace, loop ?? []].map((labels) => toldSteps(labels, behaviour).length);
  const where = stem === 0 ? 'from the start' : `after ${count(stem, 'step')}`;
  return {
    reason: loop ? `${name}: a loop of ${count(round, 'step')}, ${where}.` : `${name} ${where}.`,
    witness: { trace, loop, asNet: asNet !== undefined },
  };
}
