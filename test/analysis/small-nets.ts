import fc from 'fast-check';
import { petriSystem } from '../../src/backend/petri/firing.js';
import { search } from '../../src/base/search/search.js';

const PLACES = [0, 1, 2, 3, 4, 5, 6, 7];

const rarely = (some, usual, odds = 8) => fc.oneof({ weight: odds, arbitrary: fc.constant(usual) }, some);
const place = fc.constantFrom(...PLACES);
const arc = fc.record({ place, weight: rarely(fc.constant(2), 1) });
const arcs = (least, most) =>
  fc.uniqueArray(arc, { minLength: least, maxLength: most, selector: (one) => one.place });
/** Mostly one arc in and one out, so that there are chains to fuse and parts that run side by side. */
const side = fc.oneof({ weight: 5, arbitrary: arcs(1, 1) }, { weight: 2, arbitrary: arcs(2, 2) }, arcs(0, 1));

/** Nets of a few states. With `extended`, they have inhibitor and reset arcs, priorities and capacities. */
export function nets(extended: boolean) {
  const extra = (some, odds) => (extended ? rarely(some, undefined, odds) : fc.constant(undefined));
  const transition = fc.record({
    inputs: side,
    outputs: side,
    inhibitors: extra(arcs(1, 1), 2),
    resets: extra(fc.tuple(place), 30),
    priority: extra(fc.constant(1), 30),
  });
  const marked = fc.record({ tokens: fc.constantFrom(0, 0, 0, 1, 1, 2), capacity: extra(fc.constant(2), 6) });
  return fc
    .record({
      places: fc.tuple(...PLACES.map(() => marked)),
      transitions: fc.array(transition, { minLength: 4, maxLength: 9, size: 'max' }),
    })
    .map(({ places, transitions }) => ({
      name: 'random',
      places: places.map((one, at) => ({ ...one, id: `p${at}`, name: `p${at}` })),
      transitions: transitions.map((one, at) => ({ ...one, id: `t${at}`, name: `t${at}` })),
    }))
    .filter((petri) => {
      const { complete, states } = search(petriSystem(petri), { maxStates: 150 });
      return complete && states > 3;
    });
}
