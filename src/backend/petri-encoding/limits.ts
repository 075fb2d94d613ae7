import { LimitError } from '../../base/errors/errors.js';
import { Budget } from '../../base/search/budget.js';
import type { Monitor } from '../../base/search/monitor.js';
import { grouped } from '../../base/util/count.js';
import type { Net } from '../../core/net/net.js';
import type { NetEncoding } from '../../core/petri-net.js';

export interface EncodingOptions {
  /** Refuse an encoding with more transitions than this. The default grows with the net. */
  readonly maxTransitions?: number;
  readonly monitor?: Monitor;
}

/** What an encoding may make, and how many facts it may look at on the way. */
export interface EncodingBudgets {
  readonly transitions: Budget;
  readonly work: Budget;
}

const BASE_TRANSITIONS = 200_000;

/** The search for transitions may look at this many facts for each one that it is allowed. */
const WORK_PER_TRANSITION = 600;

/** What is kept counts for this many looks, so that the budget bounds memory as well as time. */
export const WORK_PER_ITEM_KEPT = 120;

export function encodingBudgets(net: Net, encoding: NetEncoding, options: EncodingOptions): EncodingBudgets {
  const limit = options.maxTransitions ?? BASE_TRANSITIONS + net.portCount;
  const refusal = (problem: string): LimitError =>
    new LimitError({
      code: 'encoding-too-large',
      message: `The ${encoding} encoding ${problem} the limit of ${grouped(limit)}.`,
      hint:
        encoding === 'tokens'
          ? 'Use `encoding: marriages`, which is far smaller; or lower `depth` or `stack`; or raise `maxTransitions`.'
          : 'Lower `depth`, or raise `maxTransitions`.',
      settings: ['encoding', 'depth', 'stack', 'maxTransitions'],
    });
  const transitions: Budget = new Budget(limit, {
    refusal(added) {
      const size = transitions.spent < 1e15 ? grouped(transitions.spent) : transitions.spent.toExponential(1);
      return refusal(added > 1 ? `would have ${size} transitions, past` : 'would have more transitions than');
    },
    reportEvery: Infinity,
  });
  const work = new Budget(limit * WORK_PER_TRANSITION, {
    refusal: () => refusal('has too many ways to examine for'),
    monitor: options.monitor,
    progress: () => ({ unit: 'transitions', done: transitions.spent }),
    reportEvery: 100_000,
  });
  return { transitions, work };
}
