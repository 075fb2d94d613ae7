/** A binary heap: `pop` gives an item with the least key, and of those the one that was pushed last. */
export class PriorityQueue<Item> {
  private readonly entries: Entry<Item>[] = [];
  private pushed = 0;

  push(item: Item, key: number): void {
    const { entries } = this;
    const entry = { item, key, serial: this.pushed++ };
    let at = entries.length;
    for (; at > 0 && precedes(entry, entries[(at - 1) >> 1]); at = (at - 1) >> 1) {
      entries[at] = entries[(at - 1) >> 1];
    }
    entries[at] = entry;
  }

  pop(): Item | undefined {
    const { entries } = this;
    const first = entries.at(0);
    const last = entries.pop();
    if (!last || last === first) return first?.item;
    let at = 0;
    for (let child = 1; child < entries.length; child = 2 * at + 1) {
      if (child + 1 < entries.length && precedes(entries[child + 1], entries[child])) child++;
      if (!precedes(entries[child], last)) break;
      entries[at] = entries[child];
      at = child;
    }
    entries[at] = last;
    return first?.item;
  }
}

interface Entry<Item> {
  readonly item: Item;
  readonly key: number;
  readonly serial: number;
}

function precedes(one: Entry<unknown>, other: Entry<unknown>): boolean {
  return one.key < other.key || (one.key === other.key && one.serial > other.serial);
}
