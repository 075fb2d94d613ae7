import type { Step, TransitionSystem } from '../../base/search/transition-system.js';
import { addTo } from '../../base/util/maps.js';
import { labelOf, roleOf, type PetriNet, type Transition } from '../../core/petri-net.js';

/** The tokens on each place that has any. */
export type Marking = ReadonlyMap<number, number>;

export function initialMarking({ places }: PetriNet): Marking {
  const marking = new Map<number, number>();
  places.forEach(({ tokens }, place) => tokens > 0 && marking.set(place, tokens));
  return marking;
}

export function isEnabled(marking: Marking, { inputs }: Transition): boolean {
  return inputs.every(({ place, weight }) => (marking.get(place) ?? 0) >= weight);
}

export function fire(marking: Marking, { inputs, outputs }: Transition): Marking {
  const next = new Map(marking);
  const add = (place: number, change: number): void => {
    const tokens = (next.get(place) ?? 0) + change;
    if (tokens === 0) next.delete(place);
    else next.set(place, tokens);
  };
  for (const { place, weight } of inputs) add(place, -weight);
  for (const { place, weight } of outputs) add(place, weight);
  return next;
}

/** The firing rule, written plainly. A `cut` or `vicious` transition marks the state, and is no step. */
export function petriSystem(petri: PetriNet): TransitionSystem<Marking> {
  // A transition is looked at only when its first input is marked.
  const byFirstInput = new Map<number | undefined, Transition[]>();
  for (const transition of petri.transitions) addTo(byFirstInput, transition.inputs.at(0)?.place, transition);
  return {
    initial: initialMarking(petri),
    key: (marking) =>
      Array.from(Int32Array.from(marking.keys()).sort(), (place) =>
        marking.get(place) === 1 ? place : `${place}*${marking.get(place)}`,
      ).join(),
    show: (marking) =>
      [...marking]
        .sort(([one], [other]) => one - other)
        .map(([place, tokens]) => `${petri.places[place].name}: ${tokens}`),
    expand(marking) {
      const steps: Step<Marking>[] = [];
      const found = { cut: false, vicious: false };
      for (const place of [undefined, ...marking.keys()]) {
        for (const transition of byFirstInput.get(place) ?? []) {
          if (!isEnabled(marking, transition)) continue;
          const role = roleOf(transition);
          if (role === 'step')
            steps.push({ label: labelOf(transition), next: () => fire(marking, transition) });
          else found[role] = true;
        }
      }
      return { steps, ...found };
    },
  };
}
