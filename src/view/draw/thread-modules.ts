// Divides the Petri net of a folded process among its threads. Each thread is then a small state machine, and a
// communication is a transition that two of them share (transition fusion).
import { obtain } from '../../base/util/maps.js';
import { effectOf, type PetriNet } from '../../core/petri-net.js';
import { guessGroups } from './place-groups.js';

/** The places that one thread can wait at, and the transitions that touch them. */
export interface ThreadModule {
  /** The thread as it starts, such as `Think(0, 1, take, drop)`. */
  readonly name: string;
  readonly places: number[];
  readonly transitions: number[];
}

/** A place of a single thread, as in `Fork(take[2], drop[2]) at drop[2]?()`. */
const WAITING = /^(?!new )([^\s(]+)(.*?) at (.*)$/s;

/** A variable with its value, or a queue with its messages. */
const CELL = /^([^\s(]+) = (?!.* \| )/s;

export function threadsOf({ places, transitions }: PetriNet): ThreadModule[] {
  const isCluster = (place: number): boolean => !WAITING.test(places[place].name);
  const cellOf = (place: number): string | undefined => CELL.exec(places[place].name)?.[1];
  const exchanges = transitions.map((transition) => {
    const effect = effectOf(transition).filter(
      ([place]) => !cellOf(place) && !places[place].name.endsWith(', finished'),
    );
    // Threads that come to share a fresh name are one place from then on, and it belongs to none of them.
    const own = effect.some(([place]) => isCluster(place))
      ? effect.filter(([place]) => isCluster(place))
      : effect;
    return {
      taken: own.flatMap(([place, change]) => (change < 0 ? place : [])),
      made: own.flatMap(([place, change]) => (change > 0 ? place : [])),
    };
  });
  const groups = guessGroups(
    exchanges,
    (place) => places[place].name,
    (place) => places[place].tokens > 0,
  );
  const modules = new Map<unknown, ThreadModule>();
  const homes = places.map(({ name }, place) => {
    const [, definition = 'Threads with fresh names', values = ''] = WAITING.exec(name) ?? [];
    const home = obtain(modules, cellOf(place) ?? groups.get(place) ?? place, () => ({
      name: cellOf(place) ?? (WAITING.test(name) || name.startsWith('new ') ? definition + values : name),
      places: [],
      transitions: [],
    }));
    home.places.push(place);
    return home;
  });
  transitions.forEach(({ inputs, outputs }, index) => {
    for (const home of new Set([...inputs, ...outputs].map(({ place }) => homes[place])))
      home.transitions.push(index);
  });
  return [...modules.values()];
}

/** A place's name without what the title of its thread says already. */
export function shortPlaceName(name: string, thread: string): string {
  const [, definition, values, prefix] = WAITING.exec(name) ?? [];
  if (prefix === undefined) return name;
  if (definition + values === thread) return `at ${prefix}`;
  return thread.replace(/^[^\s(]+/, '') === values ? `${definition} at ${prefix}` : name;
}

/** The sender's prefix in `Think(0, 1) → Fork(0): take[0]!(), line 5, meets take[0]?(), line 4`. */
export function shortStepName(name: string): string {
  const [, cut = '', prefix] = /^(cut )?.*?: (.*?), line \d/s.exec(name) ?? [];
  return prefix === undefined ? name : cut + prefix;
}
