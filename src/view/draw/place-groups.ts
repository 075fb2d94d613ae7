// Guesses which places of a Petri net, or molecules of a solution, are the states of one sequential part. What a step
// takes is paired with what it makes, the most similar names first, and the pairs are merged into groups. A poor guess
// makes a picture less clear, but never untrue.
import { obtain } from '../../base/util/maps.js';

/** What a step takes and what it makes, leaving out what it only tests. */
export interface Exchange<Item> {
  readonly taken: readonly Item[];
  readonly made: readonly Item[];
}

/** The group of each item that is paired with another. No group has two items that are there from the start. */
export function guessGroups<Item>(
  exchanges: readonly Exchange<Item>[],
  nameOf: (item: Item) => string,
  isInitial: (item: Item) => boolean,
): Map<Item, readonly Item[]> {
  const groups = new Map<Item, readonly Item[]>();
  const groupOf = (item: Item): readonly Item[] => obtain(groups, item, () => [item]);
  const pairs = exchanges.flatMap((exchange) =>
    exchange.taken.flatMap((one) =>
      exchange.made.map((other) => ({ exchange, one, other, score: likeness(nameOf(one), nameOf(other)) })),
    ),
  );
  for (const { exchange, one, other } of pairs.sort((a, b) => b.score - a.score)) {
    const [from, to] = [groupOf(one), groupOf(other)];
    const isPaired =
      exchange.made.some((item) => groupOf(item) === from) ||
      exchange.taken.some((item) => groupOf(item) === to);
    if (isPaired || (from.some(isInitial) && to.some(isInitial))) continue;
    const merged = [...from, ...to];
    for (const item of merged) groups.set(item, merged);
  }
  return groups;
}

/** How many characters two names share at their start and at their end, and how many words. */
function likeness(one: string, other: string): number {
  const shortest = Math.min(one.length, other.length);
  let [head, tail] = [0, 0];
  while (head < shortest && one[head] === other[head]) head++;
  while (head + tail < shortest && one.at(-1 - tail) === other.at(-1 - tail)) tail++;
  // The prefix that a thread waits at is shared with its partner, and so would mislead.
  const [mine, theirs] = [one, other].map((name) => name.split(' at ')[0].split(/[\s(),]+/));
  const ending = one.includes(' at ') ? 0 : tail;
  return head + ending + mine.filter((word) => word !== '' && theirs.includes(word)).length;
}
