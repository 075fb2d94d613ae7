// One rule may apply in several places at once, so its label does not say which step was taken. What is drawn or
// played must be the very run that was found, and so here such steps are numbered.
import { behaviourOf, type Behaviour } from './behaviour.js';
import type { Semantics } from './semantics.js';
import { withRuleNames } from './atoms/cham-atoms.js';
import type { Step, TransitionSystem } from '../../base/search/transition-system.js';
import { addTo, stored } from '../../base/util/maps.js';
import type { AnyModel } from '../../core/model.js';

/** As `behaviourOf`, but a trace leads to one state only. */
export function distinctBehaviour(model: AnyModel, semantics?: Semantics): Behaviour {
  const behaviour = behaviourOf(model, semantics);
  if (model.kind === 'cham') {
    // The key of a solution has a meaning only to the system that made it, and its text has one to all.
    const plain = withRuleNames(behaviour.system());
    const system = withDistinctSteps(plain, (state) => String(plain.show?.(state)));
    return { ...behaviour, system: () => system };
  }
  if (behaviour.semantics !== 'rules') return behaviour;
  return { ...behaviour, system: () => withDistinctSteps(behaviour.system()) };
}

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
