// CTL by depth-first searches from the initial marking, which look only where the formula leads them.
import { Budget } from '../../base/search/budget.js';
import type { Progress } from '../../base/search/monitor.js';
import type { Goal } from '../questions/goal.js';
import { LocalChecker } from '../guided/local-checker.js';
import { witnessOf } from '../questions/witness.js';
import type { Engine } from './engine.js';
import { inTurns } from './turns.js';

const FIRST_TRY = 20_000;
/** Their number is odd, so that each comes with tries of every length. */
const INNER_PARTS = [1 / 4096, 1 / 8, 1, 1 / 512, 1 / 64];
const MOST_STATES = 20_000_000;

export const checkLocally: Engine = {
  on: 'petri',
  families: [],
  share: 3,
  isEndless: true,
  isSeparate: true,
  accepts: ({ goal, target }) => goal.kind === 'ctl' && !target,
  start(net, { memory, monitor }) {
    if (net.rules.roles.some((role) => role !== 'step')) return () => 'done';
    return inTurns((inquiry) => {
      const { formula } = inquiry.goal as Goal & { kind: 'ctl' };
      const checker = new LocalChecker(net, formula, memory);
      const progress = (): Progress => ({ unit: 'states', done: checker.store.size });
      let [tries, credit] = [0, 0];
      return {
        // A search cannot pause, so it saves up for its next try. Most are short and a few long, and each goes elsewhere.
        work(budget) {
          if (memory.isHalfSpent || checker.store.size > MOST_STATES) return 'done';
          credit += budget.limit;
          for (
            let length = FIRST_TRY * luby(tries + 1);
            length <= credit;
            length = FIRST_TRY * luby(tries + 1)
          ) {
            const own = new Budget(Infinity, { monitor, reportEvery: 10_000, progress });
            const truth = checker.attempt(length, INNER_PARTS[++tries % INNER_PARTS.length], own);
            credit -= Math.max(own.spent, FIRST_TRY / 8);
            if (truth === undefined) continue;
            inquiry.settle(truth ? 'yes' : 'no', 'explicit', () => witnessOf(checker, { formula, truth }));
            return 'done';
          }
          budget.spent = budget.limit;
          return undefined;
        },
        release: () => checker.store.release(),
      };
    }, monitor);
  },
};

/** After Luby, Sinclair and Zuckerman (1993), but with more of the time for the long ones. */
function luby(tries: number): number {
  return (tries & -tries) ** 1.5;
}
