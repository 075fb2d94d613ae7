/**
 * A list as a left-recursive rule builds it, last item first. nearley's own `:*` copies the list at every item,
 * and pushing onto a shared array is wrong because Earley parsing also completes rules that it later abandons.
 *
 *     items -> null {% noLinks %} | items item {% link %}
 */
export type Links<Item> = { readonly before: Links<Item>; readonly item: Item } | null;

export function noLinks(): null {
  return null;
}

/** The action for `items -> item`. */
export function firstLink<Item>([item]: [Item]): Links<Item> {
  return { before: null, item };
}

/** The action for `items -> items item`, with or without separators between the two. */
export function link<Item>(parts: [Links<Item>, ...unknown[], Item]): Links<Item> {
  return { before: parts[0], item: parts[parts.length - 1] as Item };
}

/** The action for `"(" items ")"` and the like. */
export function second<Part>([, part]: [unknown, Part]): Part {
  return part;
}

/** The items in written order, or the last `most` of them. */
export function unlink<Item>(links: Links<Item>, most = Infinity): Item[] {
  let count = 0;
  for (let rest = links; rest && count < most; rest = rest.before) count++;
  const items = new Array<Item>(count);
  for (let rest = links; rest && count > 0; rest = rest.before) items[--count] = rest.item;
  return items;
}
