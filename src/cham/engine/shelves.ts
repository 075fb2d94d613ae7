import type { Bag } from './bag.js';
import type { Patterns } from './patterns.js';
import type { Substance, Substances } from './substances.js';

/** The substances of the solution at hand that share a key. */
export interface Shelf {
  /** The first `size` of them are current, if `round` is. */
  readonly items: Stock[];
  size: number;
  round: number;
}

/** A substance, with how many of it the solution at hand has. */
export interface Stock {
  readonly substance: Substance;
  readonly shelves: readonly Shelf[];
  count: number;
}

/** An index of one solution at a time. Nothing is cleared between solutions: old entries are from an old round. */
export class Shelves {
  private round = 0;
  private readonly byKey = new Map<string, Shelf>();
  private readonly stocks: (Stock | undefined)[] = [];

  constructor(
    private readonly substances: Substances,
    private readonly patterns: Patterns,
  ) {}

  at(key: string): Shelf {
    let shelf = this.byKey.get(key);
    if (!shelf) this.byKey.set(key, (shelf = { items: [], size: 0, round: 0 }));
    return shelf;
  }

  sizeOf(shelf: Shelf): number {
    return shelf.round === this.round ? shelf.size : 0;
  }

  /** Makes this the solution at hand, and returns what is in it. */
  load(solution: Bag): Stock[] {
    const round = ++this.round;
    const loaded: Stock[] = [];
    for (let at = 0; at < solution.length; at += 2) {
      const stock = this.stocks[solution[at]] ?? this.newStock(solution[at]);
      stock.count = solution[at + 1];
      for (const shelf of stock.shelves) {
        if (shelf.round !== round) shelf.size = 0;
        shelf.round = round;
        shelf.items[shelf.size++] = stock;
      }
      loaded.push(stock);
    }
    return loaded;
  }

  private newStock(id: number): Stock {
    const substance = this.substances.get(id);
    const stock = {
      substance,
      shelves: this.patterns.keysOf(substance).map((key) => this.at(key)),
      count: 0,
    };
    // Filling the gap keeps the array dense.
    while (this.stocks.length < id) this.stocks.push(undefined);
    this.stocks[id] = stock;
    return stock;
  }
}
