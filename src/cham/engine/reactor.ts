import type { Expansion, Step } from '../../explore/transition-system.js';
import type { Bounds, Cham } from '../cham.js';
import { pack, sum, unpack, type Bag } from './bag.js';
import { Matches, type Match } from './matches.js';
import { Patterns } from './patterns.js';
import { Products } from './products.js';
import { Shelves } from './shelves.js';
import { Stacks } from './stacks.js';
import { Substances, type Substance } from './substances.js';

/** How many matches are remembered: enough for any small machine, and for the whole of a large solution. */
const REMEMBERED = 300_000;
const REMEMBERED_PER_SUBSTANCE = 50;

/** A reaction in the open solution, or inside the membrane `site`. */
interface ReactionStep extends Step<string> {
  readonly change: Bag;
  readonly site: Substance | undefined;
}

/** Runs a machine on packed solutions. */
export class Reactor {
  readonly substances = new Substances();
  readonly initial: string;
  private readonly shelves: Shelves;
  private readonly matches: Matches;

  constructor(cham: Cham, bounds: Bounds) {
    const { substances } = this;
    const stacks = new Stacks(cham.opposites);
    const patterns = new Patterns(stacks, substances);
    const products = new Products(cham, bounds, stacks, substances);
    this.shelves = new Shelves(substances, patterns);
    this.matches = new Matches(cham, { stacks, substances, patterns, products, shelves: this.shelves });
    this.initial = pack(products.make(cham.solution, undefined, new Map()));
  }

  expand(packed: string): Expansion<string> {
    const { matches, shelves } = this;
    const solution = unpack(packed);
    const stocks = shelves.load(solution);
    if (matches.size > REMEMBERED + REMEMBERED_PER_SUBSTANCE * stocks.length) matches.forget();

    const steps: ReactionStep[] = [];
    let cut = false;
    const pursue = (match: Match, site: Substance | undefined): void => {
      for (const { label, change } of match.reactions) {
        if (change)
          steps.push({ label, change, site, next: () => pack(sum(solution, this.effect(change, site))) });
        else cut = true;
      }
      const { shelf } = match;
      for (let i = 0; shelf && i < shelves.sizeOf(shelf); i++) {
        const { substance, count } = shelf.items[i];
        for (const longer of matches.extend(match, substance))
          if (longer.needs <= count) pursue(longer, site);
      }
    };
    for (const match of matches.spontaneous()) pursue(match, undefined);
    for (const { substance, count } of stocks) {
      for (const match of matches.startingAt(substance)) {
        if (match.inside) pursue(match, substance);
        else if (match.needs <= count) pursue(match, undefined);
      }
    }
    return { steps: this.distinct(steps), cut, vicious: false };
  }

  /** What a change to the inside of a membrane does to the open solution. */
  private effect(change: Bag, site: Substance | undefined): Bag {
    if (!site?.membrane) return change;
    const { id } = this.substances.membrane(site.membrane.head, sum(site.membrane.contents, change));
    return sum([site.id, -1], [id, 1]);
  }

  /** Reactions with the same label and the same effect are one step. */
  private distinct(steps: readonly ReactionStep[]): readonly ReactionStep[] {
    const labels = new Set<string>();
    for (const { label } of steps) labels.add(label);
    if (labels.size === steps.length) return steps;
    const keyOf = ({ label, change, site }: ReactionStep): string =>
      `${this.effect(change, site).join()} ${label}`;
    return [...new Map(steps.map((step) => [keyOf(step), step])).values()];
  }
}
