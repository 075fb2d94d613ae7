// The verdicts that the structure of a Petri net, or one run of it, settles in linear time.
import { isDeadlock } from '../../core/ending.js';
import { labelOf } from '../../core/petri-net.js';
import { MarkingSearch, probeStates } from '../markings/explore.js';
import { roundsToDeadMarking } from '../markings/rounds.js';
import { findEndlessRun, mustEnd, neverStops } from '../structure/endless-runs.js';
import type { Engine } from './engine.js';

export const firstLook: Engine = {
  on: 'petri',
  families: ['explicit', 'symbolic'],
  share: 1,
  needsPlain: true,
  accepts: ({ verdict }) => verdict !== undefined,
  start:
    ({ petri, rules }, { problem }) =>
    (open) => {
      const lives = rules.roles.every((role) => role === 'step') && neverStops(petri);
      const wantsEnd = !lives && open.some(({ verdict }) => verdict !== 'mayDiverge');
      const trace = wantsEnd && roundsToDeadMarking(rules)?.map((rule) => labelOf(rules.transitions[rule]));
      for (const inquiry of open) {
        if (inquiry.verdict === 'mayDiverge') {
          const lasso = findEndlessRun(petri);
          if (lasso) inquiry.settle('yes', 'run', () => ({ trace: lasso.stem, loop: lasso.loop }));
          else if (mustEnd(petri))
            inquiry.prove('no', 'structure', 'Each step uses up what comes back only so often.');
        } else if (lives) inquiry.prove('no', 'structure', 'Some step needs only what nothing takes away.');
        else if (trace) {
          const ending = inquiry.verdict === 'mayDeadlock' ? problem.ending?.(trace) : undefined;
          if (!ending || isDeadlock(ending)) inquiry.settle('yes', 'run', () => ({ trace }));
        }
      }
      return 'done';
    },
};

/** Looks for the proof that a net is unbounded, and throws it. Where the symbolic engine runs, that one notices. */
export const probeGrowth: Engine = {
  on: 'petri',
  families: ['explicit'],
  share: 1,
  accepts: ({ goal, isStandIn }) => goal.kind !== 'states' && !isStandIn,
  start:
    ({ rules }, { family, memory, monitor }) =>
    () => {
      if (!family && !rules.extensions) return 'done';
      new MarkingSearch(rules, { monitor, maxStates: probeStates(rules) }, memory).advance(Infinity);
      return 'done';
    },
};
