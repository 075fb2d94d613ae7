// One rule may apply in several places at once, so its label does not say which step was taken. What is drawn or
// played must be the very run that was found, and so here such steps are numbered.
import type { Step, TransitionSystem } from '../../base/search/transition-system.js';
import { addTo, stored } from '../../base/util/maps.js';

/** Steps that share a label are numbered by the keys of their targets, which equal states agree on. */
export function withDistinctSteps<State>(
  system: TransitionSystem<State>,
  keyOf = (state: State): string => system.key(state),
): TransitionSystem<State> {
  return {
    ...system,
    expand(state) {
      const expansion = system.expand(state);
      const namesakes = new Map<string, Step<State>[]>();
      for (const step of expansion.steps) addTo(namesakes, step.label, step);
      const labels = new Map<Step<State>, string>();
      for (const [label, steps] of namesakes) {
        const keys = steps.map((step) => (steps.length > 1 ? keyOf(step.next()) : ''));
        const targets = [...new Set(keys)].sort();
        steps.forEach((step, at) =>
          labels.set(step, targets.length > 1 ? `${label} #${targets.indexOf(keys[at]) + 1}` : label),
        );
      }
      return {
        ...expansion,
        steps: expansion.steps.map((step) => ({ ...step, label: stored(labels, step) })),
      };
    },
  };
}

/** A trace from elsewhere has no numbers, and so each of its labels stands for any of the steps that share it. */
export function hasLabel(step: Step<unknown>, label: string): boolean {
  return step.label === label || step.label.startsWith(`${label} #`);
}
