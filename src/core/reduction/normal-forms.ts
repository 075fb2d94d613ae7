import type { Exploration, SearchOptions } from '../../base/search/exploration.js';
import { checkBranching } from '../../base/search/branching.js';
import { search } from '../../base/search/search.js';
import type { TransitionSystem } from '../../base/search/transition-system.js';
import { canonicalForm } from '../net/isomorphism.js';
import type { Net } from '../net/net.js';
import type { Settings } from '../net/settings.js';
import { reductionSystem, type ReductionState } from './reduction-system.js';

/** Every step of a run is kept so that it can be undone, which limits the length of a run. */
export const MAX_RUN_LENGTH = 100_000;

/** The normal forms within the bounds, and what else the search met. */
export interface NormalForms extends Pick<Exploration, 'states' | 'complete' | 'stopped'> {
  /** One net from each isomorphism class. */
  readonly normalForms: readonly Net[];
  /** Whether the depth bound held a split back, so that there may be more. */
  readonly cut: boolean;
  /** Whether some run reaches a vicious circle. */
  readonly vicious: boolean;
}

/**
 * All normal forms, up to isomorphism. A step that competes with no other is taken at once, without a state of its
 * own: it is still possible after any other step, and it takes no held-back split or vicious circle away. For the same
 * reasons, independent contests are settled in one order only.
 */
export function findNormalForms(net: Net, settings: Settings, options: SearchOptions = {}): NormalForms {
  const system = reductionSystem(net, settings);
  let halted: Exploration['stopped'];
  const mayGoOn = ({ length }: ReductionState): boolean => {
    if (length >= MAX_RUN_LENGTH) halted = 'memory';
    // Only a long stretch is worth a report of its own.
    if (length % 1024 === 1023 && options.monitor?.({ unit: 'steps', done: length }) === false)
      halted = 'interrupted';
    return !halted;
  };
  const choices: TransitionSystem<ReductionState> = {
    initial: system.skipAhead(system.initial, mayGoOn),
    key: (state) => system.key(state),
    expand(state) {
      const { steps, cut, vicious } = system.expandContest(state);
      checkBranching(steps.length, net.portCount);
      const skipping = steps.map((step) => ({
        label: step.label,
        next: () => system.skipAhead(step.next(), mayGoOn),
      }));
      return { steps: skipping, cut, vicious };
    },
  };

  const forms = new Map<string, Net>();
  const found = search(
    choices,
    { ...options, monitor: (progress) => !halted && options.monitor?.(progress) !== false },
    {
      state(_, state, sorts) {
        if (!sorts.includes('dead')) return;
        const reduct = system.netOf(state);
        const form = canonicalForm(reduct);
        if (!forms.has(form)) forms.set(form, reduct);
      },
    },
  );
  const stopped = halted ?? found.stopped;
  return {
    normalForms: [...forms.values()],
    states: found.states,
    cut: found.cut > 0,
    vicious: found.vicious > 0,
    complete: !stopped,
    ...(stopped && { stopped }),
  };
}
