// The firing rule of a symmetric net that is not grounded: each marking binds its own transitions.
import { LimitError } from '../../base/errors/errors.js';
import { Budget } from '../../base/search/budget.js';
import type { TransitionSystem } from '../../base/search/transition-system.js';
import { obtain } from '../../base/util/maps.js';
import type { Transition } from '../../core/petri-net.js';
import type { SymmetricNet } from '../../core/symmetric-net.js';
import { isEnabled, markingSystem, type Marking } from '../petri/firing.js';
import { Colours, type Binder, type Binding } from './bindings.js';
import { Instances } from './instances.js';

/** In colours tried and tokens made. */
const WORK_PER_MARKING = 2_000_000;

export function symmetricSystem(net: SymmetricNet, roles = true): TransitionSystem<Marking> {
  const instances = new Instances(net, false);
  const sources = instances.binders.filter(({ patterns }) => patterns.length === 0);
  const allowance = (): Budget =>
    new Budget(WORK_PER_MARKING, {
      reportEvery: Infinity,
      refusal: () =>
        new LimitError({
          code: 'encoding-too-large',
          message: `One marking of the symmetric net ${net.name} has too many tokens or bindings to list.`,
          hint: 'Take a smaller instance.',
        }),
    });
  const enabledIn = (marking: Marking): Transition[] => {
    const [supply, budget, enabled] = [new Map<number, Colours>(), allowance(), [] as Transition[]];
    const held = Array.from(marking.keys(), (number) => instances.places[number]);
    for (const { place, colour } of held) obtain(supply, place, () => new Colours()).add(colour);
    const consider = (binder: Binder) => (binding: Binding) => {
      const transition = instances.transition(binder, binding, budget);
      if (isEnabled(marking, transition)) enabled.push(transition);
    };
    for (const binder of sources) binder.each(supply, budget, consider(binder));
    for (const instance of held)
      for (const [binder, pattern] of instances.takersOf(instance))
        binder.each(supply, budget, consider(binder), [pattern, instance.colour]);
    return enabled;
  };
  const initial = new Map(instances.initial(allowance()).map(({ place, weight }) => [place, weight]));
  return markingSystem(initial, enabledIn, (place) => instances.nameOf(instances.places[place]), roles);
}
