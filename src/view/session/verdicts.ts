// The three fixed questions and the user's formulas, each with the run that shows its answer.
import { ask, type AskOptions, type Finding } from '../../analysis/portfolio/ask.js';
import { verdictsFor } from '../../analysis/portfolio/verdicts.js';
import { propertiesOf } from '../../analysis/problem/formulas.js';
import { explanationLines } from '../../analysis/runs/run-text.js';
import type { Path } from '../../base/search/follow.js';
import { count } from '../../base/util/count.js';
import { isDeadlock } from '../../core/ending.js';
import { toldSteps } from '../../core/model.js';
import type { VerdictView } from './protocol.js';
import type { Session } from './session.js';

/** Less than the command line takes, since a browser has less memory to give. */
const MOST = { states: 1_000_000, bytes: 2 ** 30 };
/** A short search is worth making for a shortest witness, which is the easiest to follow. */
const SHORTEST_WITNESS_STATES = 20_000;

const TOO_LARGE = 'There are too many states to search here.';

const VERDICTS: Readonly<Record<string, readonly [question: string, yes: string, no: string]>> = {
  mayDeadlock: ['May deadlock', 'A deadlock', 'No run gets stuck.'],
  mayTerminate: ['May terminate', 'A dead state', 'No dead state can be reached.'],
  mayDiverge: ['May diverge', 'A run that never ends', 'Every run ends.'],
};

function optionsFor(session: Session): AskOptions {
  session.admit('results', 'verify');
  const { problem, asNet, limits } = session;
  // A limit on states would rule out the symbolic engine, which suits any Petri net that is made already.
  const hasPetri = !asNet && problem.compiled(limits) !== undefined;
  return { ...limits, maxBytes: MOST.bytes, maxStates: hasPetri ? undefined : MOST.states };
}

/** Whether the model may terminate and whether it may diverge; for a process, first, whether it may deadlock. */
export async function verdictsOn(session: Session): Promise<VerdictView[]> {
  const { asNet, monitor, problem } = session;
  const findings = await ask(problem, verdictsFor(problem), optionsFor(session));
  const isWorthSearch = asNet && findings[0].answer === 'yes';
  const near = isWorthSearch
    ? (await ask(problem, ['states'], { maxStates: SHORTEST_WITNESS_STATES, monitor }))[0].census
    : undefined;
  const shortest: Record<string, Path['trace'] | undefined> = {
    mayDeadlock: near?.endings?.find(isDeadlock)?.trace,
    mayTerminate: near?.witnesses.dead,
  };
  return [...findings.slice(2), ...findings.slice(0, 2)].map((finding) => {
    const { id, answer: verdict, witness } = finding;
    const [question, yes, no] = VERDICTS[id];
    const name = witness?.ending === 'vicious' ? 'A vicious circle' : yes;
    const trace = shortest[id] ?? witness?.trace;
    if (verdict === 'yes' && trace)
      return { question, verdict, ...evidence(session, name, { ...witness, trace }) };
    return {
      question,
      verdict,
      reason: verdict === 'yes' ? `${yes} can be reached.` : verdict === 'no' ? no : whyUnknown(finding),
    };
  });
}

/** The answers to a formula, unless it is blank, and to the properties that the file states. */
export async function answersOn(session: Session, formula: string, fair?: boolean): Promise<VerdictView[]> {
  const { model } = session;
  const asked = await propertiesOf(model, formula.trim() === '' ? [] : [formula]);
  const properties = [...new Set([...asked, ...(model.properties ?? [])])];
  if (properties.length === 0) return [];
  return (await ask(session.problem, properties, { ...optionsFor(session), fair })).map((finding) => {
    const { id: question, answer: verdict, witness, atLeast, assumes, run } = finding;
    const notes = [
      ...(assumes ? [`Assuming ${assumes.join('; ') || 'no fairness'}.`] : []),
      ...(run?.loop
        ? explanationLines(run).map((line) => line.trim().replace('--fair', 'weak fairness'))
        : []),
    ];
    const name = verdict === 'no' ? 'A counterexample' : verdict === 'yes' ? 'A witness' : 'That value';
    if (verdict !== 'unknown')
      return { question, verdict, notes, ...(witness && evidence(session, name, witness)) };
    return { question, verdict, reason: (atLeast ? `At least ${atLeast}. ` : '') + whyUnknown(finding) };
  });
}

function whyUnknown({ reason, stopped }: Finding): string {
  return (
    reason?.message ??
    (stopped ? TOO_LARGE : 'No rule can tell whether the servers rest or wait for each other.')
  );
}

function evidence(
  { problem, asNet }: Session,
  name: string,
  { trace, loop }: Path,
): Pick<VerdictView, 'reason' | 'witness'> {
  const [stem, round] = [trace, loop ?? []].map((labels) => toldSteps(labels, problem).length);
  const where = stem === 0 ? 'from the start' : `after ${count(stem, 'step')}`;
  return {
    reason: loop ? `${name}: a loop of ${count(round, 'step')}, ${where}.` : `${name} ${where}.`,
    witness: { trace, loop, asNet: asNet !== undefined },
  };
}
