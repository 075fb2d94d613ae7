import type { Catalogue } from './catalogue.js';
import type { Match } from './match.js';
import type { Reaction } from './reactions.js';
import type { Reader, Shelf, Stock } from './shelves.js';
import { isMembrane, type Membrane, type Substance } from './substances.js';

/** A reaction that the solution at hand allows, or would but for a bound. */
export interface Chance extends Reaction {
  /** The membranes among its reactants. */
  readonly membranes: readonly Membrane[];
  /** The membrane that it happens in, if it is not in the open. */
  readonly within: Membrane | undefined;
}

/** Completes matches from the open solution, and notes the shelves that it reads. */
export class Pursuit {
  readonly chances: Chance[] = [];
  readonly read: Shelf[] = [];
  /** The stocks that the match at hand has taken from, and how many of each. */
  private readonly taken: Stock[] = [];
  private readonly counts: number[] = [];

  pursue(match: Match, within?: Membrane): void {
    const { wanted } = match;
    if (!wanted) {
      const membranes: Membrane[] = [];
      for (const { substance } of this.taken) if (isMembrane(substance)) membranes.push(substance);
      for (const { label, effect } of match.reactions)
        this.chances.push({ label, effect, membranes, within });
      return;
    }
    this.read.push(match.shelf);
    for (const stock of match.shelf.stocks) {
      for (const longer of match.given(stock.substance)) this.take(stock, wanted.count, longer, within);
    }
  }

  /** Pursues a match whose last pattern takes `count` of the stock, if there are that many left. */
  take(stock: Stock, count: number, match: Match, within?: Membrane): void {
    let left = stock.count;
    for (let i = 0; i < this.taken.length; i++) if (this.taken[i] === stock) left -= this.counts[i];
    if (left < count) return;
    this.taken.push(stock);
    this.counts.push(count);
    this.pursue(match, within);
    this.taken.pop();
    this.counts.pop();
  }
}

/** A stock on its shelves, with the reactions that start at it or happen inside it. */
export class Site implements Stock, Reader {
  private readonly shelves: readonly Shelf[];
  private found: readonly Chance[] | undefined;
  private watched: readonly Shelf[] = [];

  constructor(
    readonly substance: Substance,
    readonly count: number,
    private readonly catalogue: Catalogue,
  ) {
    this.shelves = catalogue.shelvesOf(substance);
    for (const shelf of this.shelves) shelf.put(this);
  }

  leave(): void {
    this.invalidate();
    for (const shelf of this.shelves) shelf.remove(this);
  }

  chances(): readonly Chance[] {
    return (this.found ??= this.search());
  }

  invalidate(): void {
    if (!this.found) return;
    this.found = undefined;
    for (const shelf of this.watched) shelf.unwatch(this);
  }

  private search(): Chance[] {
    const { substance, catalogue } = this;
    const pursuit = new Pursuit();
    for (const match of catalogue.startedBy(substance, this.shelves)) {
      pursuit.take(this, match.rule.reactants[0].count, match);
    }
    if (isMembrane(substance))
      for (const match of catalogue.inside(substance)) pursuit.pursue(match, substance);
    this.watched = pursuit.read;
    for (const shelf of this.watched) shelf.watch(this);
    return pursuit.chances;
  }
}
