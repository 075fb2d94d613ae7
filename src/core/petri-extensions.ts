// What a Petri net may have beyond places, transitions and weights. Each of these lets more tokens disable a firing, or
// change its effect, so no method that rests on monotonicity or on the incidence matrix is sound for such a net.
import type { Diagnostic } from '../base/errors/diagnostic.js';
import { InputError } from '../base/errors/errors.js';
import { listOf } from '../base/util/suggest.js';
import { effectOf, type Arc, type PetriNet, type Transition } from './petri-net.js';

/** In words. A plain place/transition net has none. */
export function extensionsOf({ places, transitions }: PetriNet): string[] {
  const top = transitions.at(0)?.priority ?? 0;
  const has = {
    priorities: transitions.some(({ priority = 0 }) => priority !== top),
    'inhibitor arcs': transitions.some(({ inhibitors }) => inhibitors?.length),
    'reset arcs': transitions.some(({ resets }) => resets?.length),
    capacities: places.some(({ capacity }) => capacity !== undefined),
  };
  return Object.entries(has).flatMap(([name, present]) => (present ? name : []));
}

export function isPlain(petri: PetriNet): boolean {
  return extensionsOf(petri).length === 0;
}

/** Refuses any other net, on behalf of an engine or a format that `cannot` treat it. */
export function needPlain(
  petri: PetriNet,
  cannot: string,
  advice: Pick<Diagnostic, 'hint' | 'settings'>,
): void {
  if (isPlain(petri)) return;
  const message = `This net has ${listOf(extensionsOf(petri), 'and')}, which ${cannot}.`;
  throw new InputError({ code: 'not-a-plain-net', message, ...advice });
}

/** The counts from which a place disables a transition, by an inhibitor arc or because it would overflow. */
export function ceilingsOf({ places }: PetriNet, transition: Transition): readonly Arc[] {
  const { inhibitors = [], resets = [], outputs } = transition;
  if (outputs.every(({ place }) => places[place].capacity === undefined)) return inhibitors;
  const effect = new Map(effectOf(transition));
  const full = outputs.flatMap(({ place, weight }) => {
    const { capacity } = places[place];
    if (capacity === undefined) return [];
    if (resets.includes(place)) return weight > capacity ? { place, weight: 0 } : [];
    const gain = effect.get(place) ?? 0;
    return gain > 0 ? { place, weight: Math.max(0, capacity - gain + 1) } : [];
  });
  return [...inhibitors, ...full];
}
