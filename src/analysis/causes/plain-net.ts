import type { Arc, PetriNet, Place } from '../../core/petri-net.js';
import { START, type OccurrenceNet } from './occurrence-net.js';

/**
 * An occurrence net as a place/transition net. That has no read arc, so a token that is read has a copy for each reader,
 * which the reader takes and replaces. Whoever takes the token takes the replacement from each reader that went first,
 * and the copy from each other.
 */
export function plainNetOf(net: OccurrenceNet, name: string): PetriNet {
  const places: Place[] = [];
  const addPlace = (
    condition: number,
    suffix: string,
    remark: string,
    marked = net.maker.get(condition) === START,
  ): Arc => {
    const place = {
      id: `c${condition + 1}${suffix}`,
      name: net.net.placeName(net.place.get(condition)) + remark,
      tokens: Number(marked),
    };
    return { place: places.push(place) - 1, weight: 1 };
  };
  const tokens = Array.from(net.place.view(), (_, condition) => ({
    arc: addPlace(condition, '', ''),
    copies: [] as { reader: number; before: Arc; after: Arc }[],
  }));
  const copiesOf = net.moves.map((_, reader) =>
    Array.from(net.reads.of(reader), (condition) => {
      const id = `e${reader + 1}`;
      const before = addPlace(condition, `_for_${id}`, `, for ${id}`);
      const copy = { reader, before, after: addPlace(condition, `_from_${id}`, `, read by ${id}`, false) };
      tokens[condition].copies.push(copy);
      return copy;
    }),
  );
  const transitions = net.moves.map(({ label, name = label }, event) => {
    const prior = new Set(net.priorReaders.of(event));
    const taken = [...net.takes.of(event)].flatMap((condition) => [
      tokens[condition].arc,
      ...tokens[condition].copies.map(({ reader, before, after }) => (prior.has(reader) ? after : before)),
    ]);
    const made = net
      .outputsOf(event)
      .flatMap((condition) => [
        tokens[condition].arc,
        ...tokens[condition].copies.map(({ before }) => before),
      ]);
    return {
      id: `e${event + 1}`,
      name,
      inputs: [...taken, ...copiesOf[event].map(({ before }) => before)],
      outputs: [...made, ...copiesOf[event].map(({ after }) => after)],
    };
  });
  return { name, places, transitions };
}
