// Divides the Petri net of a model among the model's parts, going by the instances and threads that its places name.
import { addTo, obtain } from '../../base/util/maps.js';
import type { PetriNet, Transition } from '../../core/petri-net.js';

/** Some places and transitions, and the places of other modules that those transitions touch. */
export interface Module {
  readonly name: string;
  readonly places: number[];
  readonly references: number[];
  readonly transitions: number[];
}

/** A thread of a process, as in `Fork(take[2], drop[2]) at drop[2]?()`. */
const THREAD = /^(\S.*?) at /;
/** The outermost instance in the path of a cell, as in `done join Fork[0]/Free[].1 Phil[0]/TakeLeft[].1`. */
const INSTANCE = /(?<=^| )[^ /]+(?=\/)/g;

/** A module is drawn in layers, which get slow and unreadable past this many arcs. */
const MOST_ARCS = 200;
/** A net with no more nodes than this is easier to read whole. */
const FEW_NODES = 16;

/** Undefined unless the transitions fall into several modules, none too large. */
export function modulesOf({ places, transitions }: PetriNet): Module[] | undefined {
  if (places.length + transitions.length <= FEW_NODES) return undefined;
  const mentions = places.map(
    ({ name }) => THREAD.exec(name)?.slice(1) ?? [...new Set(name.match(INSTANCE))],
  );
  const sizes = new Map<string, number>();
  for (const [name] of mentions.filter(({ length }) => length === 1))
    sizes.set(name, (sizes.get(name) ?? 0) + 1);

  // A transition goes with the largest part whose places it changes, and then with the one that it touches most.
  const ownerOf = (transition: Transition): string => {
    const touched = placesOf(transition).flatMap((place) => mentions[place]);
    const changed = changedBy(transition).flatMap((place) => mentions[place]);
    const rank = (name: string): number =>
      (sizes.get(name) ?? 0) * (touched.length + 1) + touched.filter((other) => other === name).length;
    const candidates = [...new Set(changed.length > 0 ? changed : touched)];
    return candidates.reduce((best, name) => (rank(name) > rank(best) ? name : best), candidates.at(0) ?? '');
  };

  const modules = new Map<string, Module>();
  const moduleOf = (name: string): Module =>
    obtain(modules, name, () => ({ name, places: [], references: [], transitions: [] }));
  const users = new Map<number, string[]>();
  const changers = new Map<number, string[]>();
  for (const [index, transition] of transitions.entries()) {
    if (placesOf(transition).length > MOST_ARCS) return undefined;
    const owner = ownerOf(transition);
    moduleOf(owner).transitions.push(index);
    for (const place of placesOf(transition)) addTo(users, place, owner);
    for (const place of changedBy(transition)) addTo(changers, place, owner);
  }
  const arcsOf = (module: Module): number =>
    module.transitions.flatMap((index) => placesOf(transitions[index])).length;
  if (modules.size < 2 || [...modules.values()].some((module) => arcsOf(module) > MOST_ARCS))
    return undefined;

  // A place is at home with a part that it names, if one uses it; a shared resource, with its first user.
  mentions.forEach((names, place) => {
    const near = [...new Set([...(changers.get(place) ?? []), ...(users.get(place) ?? [])])];
    const home = near.find((name) => names.includes(name)) ?? near.at(0) ?? names.at(0) ?? '';
    moduleOf(home).places.push(place);
    for (const name of near) if (name !== home) moduleOf(name).references.push(place);
  });
  return [...modules.values()].sort((one, other) =>
    one.name.localeCompare(other.name, 'en', { numeric: true }),
  );
}

function placesOf({ inputs, outputs }: Transition): number[] {
  return [...new Set([...inputs, ...outputs].map(({ place }) => place))];
}

function changedBy(transition: Transition): number[] {
  const weightOf = (arcs: Transition['inputs'], place: number): number | undefined =>
    arcs.find((arc) => arc.place === place)?.weight;
  return placesOf(transition).filter(
    (place) => weightOf(transition.inputs, place) !== weightOf(transition.outputs, place),
  );
}
