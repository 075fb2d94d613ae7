/** Adds an item to the list that a map holds under a key. */
export function addTo<Key, Item>(map: Map<Key, Item[]>, key: Key, item: Item): void {
  const items = map.get(key);
  if (items) items.push(item);
  else map.set(key, [item]);
}

/** The value under this key, made and stored first if there is none. */
export function obtain<Key, Value>(map: Map<Key, Value>, key: Key, make: () => Value): Value {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}

/** The value under a key that an earlier phase is known to have stored. */
export function stored<Key, Value>(map: Pick<ReadonlyMap<Key, Value>, 'get'>, key: Key): Value {
  const value = map.get(key);
  if (value === undefined) throw new Error('An earlier phase of the translation left an entry out.');
  return value;
}

/** How often each item occurs. */
export function tally<Item>(items: readonly Item[]): Map<Item, number> {
  const counts = new Map<Item, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return counts;
}
