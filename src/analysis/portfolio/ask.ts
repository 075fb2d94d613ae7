// The one way to an answer.
import type { Diagnostic } from '../../base/errors/diagnostic.js';
import type { LimitError } from '../../base/errors/errors.js';
import {
  NO_CYCLE,
  verdictsOf,
  type Exploration,
  type SearchOptions,
  type StopReason,
  type Verdict,
} from '../../base/search/exploration.js';
import type { Monitor } from '../../base/search/monitor.js';
import { fairnessUnder, statementsOf } from '../../core/fairness.js';
import { dependsOnFairness } from '../../core/formula.js';
import { unboundedCensus } from '../engines/counting.js';
import type { Means } from '../engines/engine.js';
import { Memory } from '../markings/memory.js';
import { UnboundedError } from '../markings/pump.js';
import type { Problem } from '../problem/problem.js';
import type { Census, EngineFamily } from '../questions/census.js';
import { CERTAIN_DEADLOCK } from '../questions/existential.js';
import { Inquiry, type Answer, type Query } from '../questions/inquiry.js';
import { checkNames } from '../questions/names.js';
import { Run } from '../runs/run.js';
import { loadSolver } from '../structure/solver.js';
import { Scheduler, type Help } from './scheduler.js';
import type { Line } from './second-core.js';

/** A search that either family of engines may do. */
export interface EngineOptions extends SearchOptions {
  /** If it is left out, `maxStates` asks for the explicit engines. Without either, all engines take turns. */
  readonly engine?: EngineFamily;
}

/** How to answer questions. */
export interface AskOptions extends EngineOptions {
  /** Search the states plainly if the model's Petri net is larger than this. */
  readonly maxTransitions?: number;
  /** In seconds. What is still open by then is `unknown`, and stopped as `interrupted`. */
  readonly timeout?: number;
  /** `true` adds weak fairness to what the model states. `false` drops its weak and strong fairness, and keeps `unfair`. */
  readonly fair?: boolean;
  /** Set this to false if only the answers to formulas matter. */
  readonly witnesses?: boolean;
  /** Says whether the answers so far make the others needless. */
  readonly until?: (answers: readonly Answer[]) => boolean;
  /** Starts a thread that runs `serveAsSecondCore`, and gives the line to it. It is called only if the work proves long. */
  readonly secondCore?: () => Line | undefined;
}

/** An answer, with its evidence or with the reason that there is none. */
export interface Finding extends Answer {
  /** The witness, step by step. */
  readonly run?: Run;
  /** For `states`: the figures, as far as the search came. */
  readonly census?: Census;
  /** Present if it is unknown because the search ended early, and not because a bound cut it. */
  readonly stopped?: StopReason;
  /** What kept the engines from an answer: a cut, or such as the proof that the net is unbounded. */
  readonly reason?: Diagnostic;
  /** @internal */
  readonly obstacle?: LimitError;
}

/** Answers the queries, in their order. Throws an `InputError` for a name that the model lacks. */
export async function ask(
  problem: Problem,
  queries: readonly Query[],
  options: AskOptions = {},
): Promise<Finding[]> {
  const steps = answering(problem, queries, options, { loadSolver, secondCore: options.secondCore });
  let step = steps.next();
  while (!step.done) step = steps.next(await step.value);
  return step.value;
}

/** The same for the functions that were released as synchronous, and so without the solver or a second core. */
export function askNow(problem: Problem, queries: readonly Query[], options: AskOptions = {}): Finding[] {
  return answering(problem, queries, options, {}).next().value as Finding[];
}

/** It yields what it has to wait for. */
type Waiting<Result> = Generator<Promise<unknown>, Result, unknown>;

type Given = Omit<Means, 'delegate'>;

function* answering(
  problem: Problem,
  queries: readonly Query[],
  options: AskOptions,
  given: Help,
): Waiting<Finding[]> {
  const {
    engine,
    maxStates,
    maxTransitions,
    maxBytes = Infinity,
    timeout = Infinity,
    witnesses = true,
  } = options;
  const properties = queries.filter((query) => typeof query !== 'string');
  const forFormulas =
    problem.asking?.(
      properties.map(({ question }) => question),
      engine === 'symbolic',
    ) ?? problem;
  checkNames(properties, () => forFormulas.vocabulary());
  const fairness = fairnessUnder(problem.model.fairness, options.fair);
  const end = Date.now() + 1000 * timeout;
  const monitor: Monitor = (progress) =>
    options.monitor?.(progress) !== false && (end === Infinity || Date.now() < end);
  const family = engine ?? (maxStates === undefined ? undefined : 'explicit');
  const means: Given = { problem, family, maxStates, maxTransitions, memory: new Memory(maxBytes), monitor };

  const inquiries = queries.map(
    (query) => new Inquiry(query, witnesses || typeof query === 'string', fairness),
  );
  // The packed search keeps no edges, so a cycle is looked for apart from it.
  const cycles =
    problem.semantics === 'process' && queries.includes('states') ? [new Inquiry('mayDiverge', true)] : [];
  const problemOf = ({ query }: Inquiry): Problem =>
    query === 'states' || (typeof query === 'string' && !forFormulas.keepsVerdicts) ? problem : forFormulas;
  const { until } = options;
  const help = {
    ...given,
    hasTimeout: timeout < Infinity,
    isEnough: until && (() => until(inquiries.map(({ answer }) => answer))),
  };
  const obstacle = yield* schedule([...inquiries, ...cycles], problemOf, means, help);
  const sure = new Map<Inquiry, Outcome>();
  for (const inquiry of inquiries.filter(({ verdict }) => verdict === 'mayDeadlock'))
    sure.set(inquiry, yield* withCertainDeadlock(inquiry, { ...means, problem: problemOf(inquiry) }, help));

  return inquiries.map((inquiry): Finding => {
    const asked = problemOf(inquiry);
    const { answer, stopped } = sure.get(inquiry) ?? inquiry;
    const reason = stopped
      ? obstacle?.diagnostics[0]
      : inquiry.isCut && !inquiry.isClosed
        ? asked.cutAdvice()
        : undefined;
    const witness =
      answer.witness && inquiry.verdict && inquiry.verdict !== 'mayDiverge'
        ? { ...answer.witness, ending: 'dead' as const }
        : answer.witness;
    return {
      ...answer,
      ...assumptionsOf(inquiry, asked),
      ...(witness && { run: new Run(asked, witness) }),
      ...(inquiry.goal.kind === 'states' && { census: censusOf(inquiry, cycles.at(0), obstacle, means) }),
      ...(stopped && { stopped }),
      ...(reason && { reason }),
      ...(stopped && obstacle && { obstacle }),
    };
  });
}

function assumptionsOf({ query, goal, fairness }: Inquiry, { model }: Problem): Pick<Answer, 'assumes'> {
  const matters =
    typeof query !== 'string' &&
    (goal.kind === 'fair-ctl' || (goal.kind === 'ltl' && dependsOnFairness(query.question)));
  return matters ? { assumes: statementsOf(fairness, model.kind === 'process' ? 'threads' : 'steps') } : {};
}

function* schedule(
  inquiries: readonly Inquiry[],
  problemOf: (inquiry: Inquiry) => Problem,
  means: Given,
  help: Help,
): Waiting<LimitError | undefined> {
  const scheduler = new Scheduler(help);
  for (const problem of new Set(inquiries.map(problemOf)))
    scheduler.add(
      { ...means, problem },
      inquiries.filter((inquiry) => problemOf(inquiry) === problem),
    );
  yield* scheduler.run();
  return scheduler.obstacle;
}

type Outcome = Pick<Inquiry, 'answer' | 'stopped'>;

/** The atom `deadlock` also holds where it cannot be told. A verdict of yes needs a state where it can. */
function* withCertainDeadlock(inquiry: Inquiry, means: Given, help: Help): Waiting<Outcome> {
  const { id, answer, witness } = inquiry.answer;
  if (answer !== 'yes' || (witness && !means.problem.ending?.(witness.trace).undecided)) return inquiry;
  const certain = new Inquiry({ id, question: { kind: 'EF', operand: CERTAIN_DEADLOCK } }, true);
  yield* schedule([certain], () => means.problem, means, help);
  return certain.answer.answer === 'yes'
    ? certain
    : { answer: { id, answer: 'unknown', witness }, stopped: certain.stopped };
}

const NOTHING_SEEN: Exploration = {
  states: 1,
  edges: 0,
  dead: 0,
  cut: 0,
  vicious: 0,
  complete: false,
  witnesses: {},
};

/** The figures, with what they prove. */
function censusOf(
  inquiry: Inquiry,
  cycle: Inquiry | undefined,
  obstacle: LimitError | undefined,
  means: Given,
): Census {
  const { problem, family = 'explicit' } = means;
  const { census = { ...NOTHING_SEEN, engine: family }, stopped } = inquiry;
  if (!census.complete && obstacle instanceof UnboundedError) return unboundedCensus(obstacle, means);
  if (!census.complete && obstacle) throw obstacle;
  const found = { ...census, ...(stopped && { stopped }) };
  if (problem.machine) return { ...verdictsOf(found, found.witnesses.vicious ? 'yes' : NO_CYCLE), ...found };
  if (!cycle) return found;
  const { answer, witness } = cycle.answer;
  const witnesses = {
    ...found.witnesses,
    ...(witness?.loop && { diverge: witness.trace, loop: witness.loop }),
  };
  // In a finite graph where no state is dead or cut, every run comes round.
  const mayDiverge = found.complete && found.dead + found.cut === 0 ? 'yes' : (answer as Verdict);
  return { ...verdictsOf(found, NO_CYCLE), mayDiverge, ...found, witnesses };
}
