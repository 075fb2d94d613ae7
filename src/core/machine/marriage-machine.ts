// The token machine seen at its marriages only: a step is what Dal Lago, Tanaka and Yoshimizu call a thunk.
// A state is the set of married statuses, from which journey.ts works out where each token ends up.
import type { Expansion, Step, TransitionSystem } from '../../base/search/transition-system.js';
import type { Net } from '../net/net.js';
import type { Settings } from '../net/settings.js';
import { Journey, type Outcome } from './journey.js';
import { marriageLabel } from './marriage.js';
import { allTokenOrigins, StatusSet } from './statuses.js';

/** The `marriages` semantics: a step is a marriage, together with the moves that lead to it. */
export function marriageSystem(net: Net, settings: Settings): TransitionSystem<StatusSet> {
  return {
    initial: new StatusSet(net),
    key: (statuses) => statuses.key,
    expand: (statuses) => expand(net, settings, statuses),
  };
}

/** Where each token of a state ends up. */
export function outcomesIn(net: Net, settings: Settings, statuses: StatusSet): Outcome[] {
  return allTokenOrigins(net, statuses).map((origin) =>
    Journey.from(net, origin).finish(net, statuses, settings),
  );
}

function expand(net: Net, settings: Settings, statuses: StatusSet): Expansion<StatusSet> {
  const steps: Step<StatusSet>[] = [];
  const found = { cut: false, vicious: false };
  for (const outcome of outcomesIn(net, settings, statuses)) {
    if (outcome.kind === 'cut' || outcome.kind === 'vicious') found[outcome.kind] = true;
    else if (outcome.kind !== 'waits') {
      steps.push({
        label: marriageLabel(net, outcome),
        kind: 'marriage',
        next: () => statuses.with(outcome),
      });
    }
  }
  return { steps, ...found };
}
