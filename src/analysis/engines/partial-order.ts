// Searches of a part of the graph that has every run up to stuttering. Such a part may lack the fair runs, so a search
// takes in the unfair ones too: what holds on all runs holds on the fair ones, and a counterexample counts only if
// nothing is assumed.
import { assumesAnything } from '../../core/fairness.js';
import { canPrune } from '../guided/stubborn.js';
import { SystemGraph } from '../listing/system-graph.js';
import { StubbornRuns } from '../ltl/stubborn-runs.js';
import { SystemRuns } from '../ltl/system-runs.js';
import { LiveMarking } from '../markings/live-marking.js';
import { contentsOf } from '../questions/goal.js';
import { Inquiry } from '../questions/inquiry.js';
import type { Engine, Turn } from './engine.js';
import { listing } from './listing.js';
import { searching } from './ltl.js';
import { inTurns, type Task } from './turns.js';

/** How many steps a search has met, and how many of those it has followed. */
interface Tally {
  readonly enabled: number;
  readonly followed: number;
}

/** Once it has met this many steps, a search goes on only if it has left out this part of them. */
const TRIALS = { markings: { enabled: 200_000, pruned: 0.15 }, states: { enabled: 500, pruned: 0.4 } };
/** The work of a state or an edge of a process, and the most states. */
const AMPLE = { cost: 25, maxStates: 300_000 };

const mentions = ({ goal }: Inquiry, ...kinds: string[]): boolean =>
  kinds.some((kind) => contentsOf(goal).kinds.has(kind));

const ignoresStuttering = (inquiry: Inquiry): boolean =>
  inquiry.goal.kind === 'ltl' &&
  inquiry.fairness.unfair.length === 0 &&
  !mentions(inquiry, 'X', 'does', 'dead', 'deadlock');

export const searchStubbornRuns: Engine = {
  on: 'petri',
  families: [],
  share: 2,
  isEndless: true,
  isSeparate: true,
  accepts: ignoresStuttering,
  start(net, means) {
    if (net.rules.roles.some((role) => role !== 'step') || !canPrune(new LiveMarking(net.rules)))
      return () => 'done';
    return inTurns((inquiry) => {
      const graph = new StubbornRuns(net, contentsOf(inquiry.goal));
      return pruned(
        inquiry,
        searching(() => graph, means),
        graph.tally,
        TRIALS.markings,
      );
    }, means.monitor);
  },
};

/** For a process with queues, whose contents can make it far too large to fold. */
export const searchAmpleStates: Engine = {
  on: 'early',
  families: [],
  share: 2,
  isEndless: true,
  accepts(inquiry, { problem }) {
    const { goal, target, verdict } = inquiry;
    if (!problem.hasAmpleSets || mentions(inquiry, 'enabled')) return false;
    // Every dead state is kept, but not the states just before it.
    const keepsTarget =
      target && (contentsOf(goal).counts.length === 0 || !mentions(inquiry, 'dead', 'deadlock'));
    return Boolean(verdict ?? keepsTarget) || goal.kind === 'bound' || ignoresStuttering(inquiry);
  },
  start(given) {
    const means = { ...given, maxStates: AMPLE.maxStates };
    const { problem, monitor } = means;
    const ending = problem.ending?.bind(problem);
    const turn = inTurns((inquiry) => {
      const { counts } = contentsOf(inquiry.goal);
      const system = problem.ampleSystem?.(counts);
      if (!system) return { work: () => 'done' };
      const search =
        inquiry.goal.kind === 'ltl'
          ? searching((duties) => new SystemRuns(system, duties, ending), means)
          : listing(new SystemGraph(system, { counted: counts, ending }, means), AMPLE.cost, monitor);
      return pruned(inquiry, search, system.tally, TRIALS.states);
    }, monitor);
    return (open, work) => turn(open, work * open.length);
  },
};

function pruned(inquiry: Inquiry, turn: Turn, tally: Tally, trial: typeof TRIALS.states): Task {
  const isFair = inquiry.goal.kind === 'ltl' && assumesAnything(inquiry.fairness);
  const plain = new Inquiry('states', inquiry.wantsWitness && !isFair);
  plain.restate(inquiry.goal);
  return {
    work(budget) {
      const work = (budget.spent = budget.limit) / 2;
      const isFutile = (): boolean =>
        tally.enabled > trial.enabled && tally.followed > (1 - trial.pruned) * tally.enabled;
      let stopped = turn([plain], work / 8);
      if (!stopped && !plain.isClosed && !isFutile()) stopped = turn([plain], work);
      const { answer, witness } = plain.answer;
      if (answer !== 'unknown' && !(isFair && answer === 'no'))
        inquiry.settle(answer, 'reduced-search', () => witness);
      return stopped || plain.isClosed || plain.isCut || isFutile() ? 'done' : undefined;
    },
  };
}
