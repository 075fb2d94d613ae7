import type { TransitionSystem } from '../../base/search/transition-system.js';
import type { OpenSystem } from './machine.js';
import type { OpenState } from './state.js';

/** The machine with no environment at all: its internal steps, labelled by their names. */
export function closed(machine: OpenSystem): TransitionSystem<OpenState> {
  return {
    initial: machine.initial,
    key: (state) => machine.key(state),
    expand: (state) => {
      const internal = machine.steps(state).filter(({ label }) => label.length === 0);
      return {
        steps: internal.flatMap((step) =>
          step.held ? [] : { label: step.name, next: () => step.fire(state) },
        ),
        cut: internal.some((step) => step.held),
        vicious: state.tokens.some((token) => token.phase === 'endless'),
      };
    },
  };
}
