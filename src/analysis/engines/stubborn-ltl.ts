// LTL without X on a part of the marking graph. Stubborn sets may drop the fair runs, so the search takes in the unfair
// ones too: what holds on all runs holds on the fair ones, and a counterexample counts only if nothing is assumed.
import { assumesAnything } from '../../core/fairness.js';
import { canPrune } from '../guided/stubborn.js';
import { StubbornRuns } from '../ltl/stubborn-runs.js';
import { LiveMarking } from '../markings/live-marking.js';
import { contentsOf } from '../questions/goal.js';
import { Inquiry } from '../questions/inquiry.js';
import type { Engine } from './engine.js';
import { searching } from './ltl.js';
import { inTurns } from './turns.js';

/** Once it has met this many enabled rules, it goes on only if it has left out this part of them. */
const TRIAL = { enabled: 200_000, pruned: 0.15 };

export const searchStubbornRuns: Engine = {
  on: 'petri',
  families: [],
  share: 2,
  isEndless: true,
  isSeparate: true,
  accepts: ({ goal, fairness }) =>
    goal.kind === 'ltl' &&
    fairness.unfair.length === 0 &&
    !['X', 'does', 'dead', 'deadlock'].some((kind) => contentsOf(goal).kinds.has(kind)),
  start(net, means) {
    if (net.rules.roles.some((role) => role !== 'step') || !canPrune(new LiveMarking(net.rules)))
      return () => 'done';
    return inTurns((inquiry) => {
      const isFair = assumesAnything(inquiry.fairness);
      const plain = new Inquiry('states', inquiry.wantsWitness && !isFair);
      plain.restate(inquiry.goal);
      const graph = new StubbornRuns(net, contentsOf(inquiry.goal));
      const turn = searching(() => graph, means);
      return {
        work(budget) {
          const stopped = turn([plain], (budget.spent = budget.limit) / 2);
          const { answer, witness } = plain.answer;
          if (answer === 'yes' || (answer === 'no' && !isFair))
            inquiry.settle(answer, 'reduced-search', () => witness);
          const { enabled, followed } = graph.tally;
          return stopped ||
            plain.isClosed ||
            (enabled > TRIAL.enabled && followed > (1 - TRIAL.pruned) * enabled)
            ? 'done'
            : undefined;
        },
      };
    }, means.monitor);
  },
};
