import type { Step, TransitionSystem } from '../../base/search/transition-system.js';
import { addTo } from '../../base/util/maps.js';
import { ceilingsOf } from '../../core/petri-extensions.js';
import { labelOf, roleOf, type PetriNet, type Transition } from '../../core/petri-net.js';

/** The tokens on each place that has any. */
export type Marking = ReadonlyMap<number, number>;

export function initialMarking({ places }: PetriNet): Marking {
  const marking = new Map<number, number>();
  places.forEach(({ tokens }, place) => tokens > 0 && marking.set(place, tokens));
  return marking;
}

/** The whole test, in a plain net. */
export function isEnabled(marking: Marking, { inputs }: Transition): boolean {
  return inputs.every(({ place, weight }) => (marking.get(place) ?? 0) >= weight);
}

/** Whether the places allow a firing. A transition of higher priority may still pre-empt it. */
export function hasConcession(petri: PetriNet, marking: Marking, transition: Transition): boolean {
  return (
    isEnabled(marking, transition) &&
    ceilingsOf(petri, transition).every(({ place, weight }) => (marking.get(place) ?? 0) < weight)
  );
}

/** Gives a function from a marking to the transitions that can fire in it. */
export function enablingRule(petri: PetriNet): (marking: Marking) => Transition[] {
  // A transition is looked at only when its first input is marked.
  const byFirstInput = new Map<number | undefined, Transition[]>();
  for (const transition of petri.transitions) addTo(byFirstInput, transition.inputs.at(0)?.place, transition);
  return (marking) => {
    const ready: Transition[] = [];
    for (const place of [undefined, ...marking.keys()]) {
      for (const transition of byFirstInput.get(place) ?? [])
        if (hasConcession(petri, marking, transition)) ready.push(transition);
    }
    const top = ready.reduce((highest, { priority = 0 }) => Math.max(highest, priority), -Infinity);
    return ready.filter(({ priority = 0 }) => priority === top);
  };
}

/** A transition of higher priority that could fire here, if there is one. */
export function preemptorOf(
  petri: PetriNet,
  marking: Marking,
  { priority = 0 }: Transition,
): Transition | undefined {
  return petri.transitions.find(
    (rival) => (rival.priority ?? 0) > priority && hasConcession(petri, marking, rival),
  );
}

export function fire(marking: Marking, transition: Transition): Marking {
  return fireInPlace(new Map(marking), transition);
}

export function fireInPlace(marking: Map<number, number>, { inputs, resets, outputs }: Transition): Marking {
  const add = (place: number, change: number): void => {
    const tokens = (marking.get(place) ?? 0) + change;
    if (tokens === 0) marking.delete(place);
    else marking.set(place, tokens);
  };
  for (const { place, weight } of inputs) add(place, -weight);
  resets?.forEach((place) => marking.delete(place));
  for (const { place, weight } of outputs) add(place, weight);
  return marking;
}

/** The firing rule, written plainly. With `roles`, a `cut` or `vicious` transition marks the state, and is no step. */
export function petriSystem(petri: PetriNet, roles = true): TransitionSystem<Marking> {
  return markingSystem(
    initialMarking(petri),
    enablingRule(petri),
    (place) => petri.places[place].name,
    roles,
  );
}

export function markingSystem(
  initial: Marking,
  enabledIn: (marking: Marking) => Transition[],
  nameOf: (place: number) => string,
  roles: boolean,
): TransitionSystem<Marking> {
  return {
    initial,
    key: (marking) =>
      Array.from(Int32Array.from(marking.keys()).sort(), (place) =>
        marking.get(place) === 1 ? place : `${place}*${marking.get(place)}`,
      ).join(),
    show: (marking) =>
      [...marking]
        .sort(([one], [other]) => one - other)
        .map(([place, tokens]) => `${nameOf(place)}: ${tokens}`),
    expand(marking) {
      const steps: Step<Marking>[] = [];
      const found = { cut: false, vicious: false };
      for (const transition of enabledIn(marking)) {
        const role = roles ? roleOf(transition) : 'step';
        if (role === 'step')
          steps.push({ label: labelOf(transition), next: () => fire(marking, transition) });
        else found[role] = true;
      }
      return { steps, ...found };
    },
  };
}
