// Makes the net smaller for each question. If much of it goes, all the engines take the question up on what is left.
import { Budget } from '../../base/search/budget.js';
import type { Rules } from '../markings/rules.js';
import { isReducible, logicOf, reduceFor } from '../reductions/reduce.js';
import type { Engine } from './engine.js';
import { inTurns } from './turns.js';

/** Of the counters, or of the rules. */
const WORTHWHILE = 0.9;
/** With more questions than this, one search for them all is the better bet. */
const MOST_NETS = 64;

export const reduceNet: Engine = {
  on: 'petri',
  families: [],
  share: 2,
  isLate: true,
  isEndless: true,
  accepts: (inquiry) => !inquiry.isStandIn && logicOf(inquiry) !== undefined,
  start(net, { monitor, delegate }) {
    if (!isReducible(net.rules)) return () => 'done';
    const isSmaller = ({ places, transitions }: Rules): boolean =>
      places.length < WORTHWHILE * net.rules.places.length ||
      transitions.length < WORTHWHILE * net.rules.transitions.length;
    const turn = inTurns(
      (inquiry) => ({
        work(budget) {
          const own: Budget = new Budget(Infinity, {
            monitor,
            progress: () => ({ unit: 'nodes reduced', done: own.spent }),
          });
          const reduced = reduceFor(inquiry, net, own);
          if (isSmaller(reduced.net.rules)) delegate(reduced.net, inquiry.standIn(reduced.lift));
          budget.spent = own.spent;
          return 'done';
        },
      }),
      monitor,
    );
    return (open, work) => (open.length > MOST_NETS ? 'idle' : turn(open, work));
  },
};
