import { roleOf, type PetriNet, type TransitionRole } from '../../core/petri-net.js';

/** A transition of a 1-safe net, with its tests told apart from what it changes. */
export interface SafeTransition {
  readonly index: number;
  readonly role: TransitionRole;
  readonly needs: readonly SafePlace[];
  readonly takes: readonly SafePlace[];
  readonly gives: readonly SafePlace[];
}

/** A place, with its present marking and the transitions round it. */
export interface SafePlace {
  readonly index: number;
  marked: boolean;
  readonly users: SafeTransition[];
  readonly takers: SafeTransition[];
  readonly givers: SafeTransition[];
}

/** A 1-safe net with its nodes linked to each other, in its initial marking. */
export function linkNodes(petri: PetriNet): { places: SafePlace[]; transitions: SafeTransition[] } {
  const places = petri.places.map(({ tokens }, index): SafePlace => ({
    index,
    marked: tokens > 0,
    users: [],
    takers: [],
    givers: [],
  }));
  const transitions = petri.transitions.map((plain, index) => {
    const inputs = new Set(plain.inputs.map((arc) => places[arc.place]));
    const outputs = new Set(plain.outputs.map((arc) => places[arc.place]));
    const needs = [...inputs];
    const takes = needs.filter((place) => !outputs.has(place));
    const gives = [...outputs].filter((place) => !inputs.has(place));
    const transition = { index, role: roleOf(plain), needs, takes, gives };
    for (const place of needs) place.users.push(transition);
    for (const place of takes) place.takers.push(transition);
    for (const place of gives) place.givers.push(transition);
    return transition;
  });
  return { places, transitions };
}

export function isEnabled({ needs }: SafeTransition): boolean {
  return needs.every((place) => place.marked);
}

/** Fires an enabled transition, or takes back the last firing. */
export function toggle({ takes, gives }: SafeTransition): void {
  for (const place of takes) place.marked = !place.marked;
  for (const place of gives) place.marked = !place.marked;
}

/** Groups the transitions into parts that share no place. */
export function independentParts(transitions: readonly SafeTransition[]): SafeTransition[][] {
  const seen = new Set<SafeTransition | SafePlace>();
  const isNew = (node: SafeTransition | SafePlace): boolean => !seen.has(node) && Boolean(seen.add(node));
  return transitions.flatMap((first) => {
    if (!isNew(first)) return [];
    const part = [first];
    for (const { needs, gives } of part) {
      for (const place of [...needs, ...gives].filter(isNew)) {
        for (const neighbour of place.users.concat(place.givers)) if (isNew(neighbour)) part.push(neighbour);
      }
    }
    return [part];
  });
}
