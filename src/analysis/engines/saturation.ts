// Builds the reachable set as a decision diagram, and checks formulas by fixed points inside it.
import { askLtl } from '../ltl/symbolic-emptiness.js';
import type { Inquiry } from '../questions/inquiry.js';
import { WITNESS_WORK } from '../symbolic/paths.js';
import { withReachable } from '../symbolic/shared-search.js';
import { SymbolicSpace } from '../symbolic/symbolic-space.js';
import type { Engine } from './engine.js';

const FIRST_ALLOWANCE = 400_000;

export const saturate: Engine = {
  on: 'petri',
  families: ['symbolic'],
  share: 4,
  needsPlain: true,
  travels: true,
  accepts: ({ goal }) => ['ctl', 'fair-ctl', 'ltl', 'bound'].includes(goal.kind),
  start(net, means) {
    // A formula that needs more than its allowance starts again with twice that, and with its results still cached.
    const allowances = new Map<Inquiry, number>();
    const allowanceOf = (inquiry: Inquiry): number => allowances.get(inquiry) ?? FIRST_ALLOWANCE;
    return (open, work) =>
      withReachable(net, means, work, (reachable) => {
        const { diagrams } = reachable;
        const space = new SymbolicSpace(reachable, net);
        let left = work;
        for (const inquiry of open.toSorted((one, other) => allowanceOf(one) - allowanceOf(other))) {
          if (inquiry.isClosed) continue;
          const allowance = allowanceOf(inquiry);
          const lacksOnlyWitness = inquiry.answer.answer !== 'unknown';
          diagrams.forest.scoped(() =>
            diagrams.within(allowance, () =>
              inquiry.goal.kind === 'ltl'
                ? askLtl(space, net, inquiry, inquiry.goal.formula)
                : inquiry.ask(space, 'symbolic', true),
            ),
          );
          if (lacksOnlyWitness && allowance >= WITNESS_WORK) inquiry.close();
          allowances.set(inquiry, 2 * allowance);
          if (!inquiry.isClosed && (left -= allowance) <= 0) break;
        }
        return undefined;
      });
  },
};
