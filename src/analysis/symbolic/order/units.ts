import type { Rules } from '../../markings/rules.js';
import type { Order } from '../levels.js';
import type { Flow } from '../../structure/flows.js';

/** The local states of a unit take room as the square of its size. */
const LARGEST_UNIT = 1024;

/**
 * A partition of the counters into *units*, in each of which at most one counter has a token: the sequential parts of
 * the net. A unit makes one variable with as many values as it has counters. The `given` ones are taken first.
 */
export function unitsOf({ places }: Rules, flows: readonly Flow[], given: Order): number[][] {
  const holdsOneToken = (flow: Flow): boolean =>
    flow.size <= LARGEST_UNIT &&
    [...flow.values()].every((weight) => weight === 1) &&
    [...flow.keys()].reduce((sum, counter) => sum + places[counter].tokens, 0) === 1;
  const taken = new Uint8Array(places.length);
  const units: number[][] = [];
  const claim = (counters: Iterable<number>): void => {
    const unit = [...counters].filter((counter) => !taken[counter]);
    for (const counter of unit) taken[counter] = 1;
    if (unit.length > 0) units.push(unit);
  };
  for (const unit of given) if (unit.length > 1 && unit.length <= LARGEST_UNIT) claim(new Set(unit));
  const sequential = flows.filter(holdsOneToken);
  // A resource's flow runs through the places of all who use it, so those that share few places go first.
  const uses = new Int32Array(places.length);
  for (const flow of sequential) for (const counter of flow.keys()) uses[counter]++;
  const ownPlaces = (flow: Flow): number =>
    [...flow.keys()].reduce((sum, counter) => sum + 1 / uses[counter], 0);
  const ranked = sequential.map((flow) => ({ flow, own: ownPlaces(flow) }));
  for (const { flow } of ranked.sort((one, other) => other.own - one.own)) claim(flow.keys());
  places.forEach((_, counter) => claim([counter]));
  return units;
}
