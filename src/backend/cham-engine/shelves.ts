import type { Molecule, Rule } from '../../core/cham.js';
import type { Bindings, Stack, Stacks } from './stacks.js';
import type { Substance } from './substances.js';

/** A substance of the solution at hand, and how many of it there are. */
export interface Stock {
  readonly substance: Substance;
  readonly count: number;
}

/** Something whose findings hold until a shelf that it has read changes. */
export interface Reader {
  /** Drops the findings, and stops watching every shelf. */
  invalidate(): void;
}

/** The stocks that share a trait, and the rules whose first reactant asks for it. */
export class Shelf {
  readonly rules: Rule[] = [];
  /** In order of id, so that the order of a state's steps does not depend on the states before it. */
  readonly stocks: Stock[] = [];
  private readonly readers: Reader[] = [];

  put(stock: Stock): void {
    const { stocks } = this;
    let at = stocks.length;
    for (; at > 0 && stocks[at - 1].substance.id > stock.substance.id; at--) stocks[at] = stocks[at - 1];
    stocks[at] = stock;
    this.changed();
  }

  remove(stock: Stock): void {
    const { stocks } = this;
    for (let at = stocks.indexOf(stock) + 1; at < stocks.length; at++) stocks[at - 1] = stocks[at];
    stocks.pop();
    this.changed();
  }

  watch(reader: Reader): void {
    this.readers.push(reader);
  }

  unwatch(reader: Reader): void {
    const at = this.readers.lastIndexOf(reader);
    const last = this.readers.pop() as Reader;
    if (at < this.readers.length) this.readers[at] = last;
  }

  private changed(): void {
    while (this.readers.length > 0) this.readers[this.readers.length - 1].invalidate();
  }
}

/** The shelf for each trait: a species; a species and its first stack; a species that a membrane holds; or none. */
export class Shelves {
  private readonly anything = new Shelf();
  private readonly bySpecies = new Map<string, Shelf>();
  private readonly byFirstStack = new Map<string, Shelf>();
  private readonly byHeldSpecies = new Map<string, Shelf>();

  constructor(private readonly stacks: Stacks) {}

  /** The shelves of a molecule, or of a membrane with this head. */
  shelvesOf({ species, args }: Substance): Shelf[] {
    const shelves = [this.anything, shelfIn(this.bySpecies, species)];
    return args.length > 0 ? [...shelves, this.withFirstStack(species, args[0])] : shelves;
  }

  /** The shelf of the membranes that hold this species. */
  holding(species: string): Shelf {
    return shelfIn(this.byHeldSpecies, species);
  }

  /** The narrowest shelf that has every match of the pattern. */
  shelfFor(pattern: Molecule, bindings: Bindings): Shelf {
    const speciesOf = ({ species }: Molecule): string | undefined =>
      this.stacks.known([species], bindings)?.[0];
    const first = pattern.contents?.[0];
    const held = first?.kind === 'molecule' ? speciesOf(first) : undefined;
    if (held !== undefined) return this.holding(held);
    const species = speciesOf(pattern);
    if (species === undefined) return this.anything;
    const stack = pattern.args.length > 0 && this.stacks.known(pattern.args[0], bindings);
    return stack ? this.withFirstStack(species, stack) : shelfIn(this.bySpecies, species);
  }

  private withFirstStack(species: string, stack: Stack): Shelf {
    return shelfIn(this.byFirstStack, `${species} ${stack.join(' ')}`);
  }
}

function shelfIn(table: Map<string, Shelf>, key: string): Shelf {
  let shelf = table.get(key);
  if (!shelf) table.set(key, (shelf = new Shelf()));
  return shelf;
}
