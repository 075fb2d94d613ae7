import type { Molecule, Rule } from '../../core/cham.js';
import type { Bindings, Stack, Stacks } from './stacks.js';
import type { Substance } from './substances.js';

/** A substance of the solution at hand, and how many of it there are. */
export interface Entry {
  readonly substance: Substance;
  readonly count: number;
}

/** Something whose findings hold until a bucket that it has read changes. */
export interface Watcher {
  /** Drops the findings, and stops watching every bucket. */
  invalidate(): void;
}

/** The entries that share a trait, and the rules whose first reactant asks for it. */
export class Bucket {
  readonly rules: Rule[] = [];
  /** In order of id, so that the order of a state's steps does not depend on the states before it. */
  readonly entries: Entry[] = [];
  private readonly watchers: Watcher[] = [];

  put(entry: Entry): void {
    const { entries } = this;
    let at = entries.length;
    for (; at > 0 && entries[at - 1].substance.id > entry.substance.id; at--) entries[at] = entries[at - 1];
    entries[at] = entry;
    this.changed();
  }

  remove(entry: Entry): void {
    const { entries } = this;
    for (let at = entries.indexOf(entry) + 1; at < entries.length; at++) entries[at - 1] = entries[at];
    entries.pop();
    this.changed();
  }

  watch(watcher: Watcher): void {
    this.watchers.push(watcher);
  }

  unwatch(watcher: Watcher): void {
    const at = this.watchers.lastIndexOf(watcher);
    const last = this.watchers.pop() as Watcher;
    if (at < this.watchers.length) this.watchers[at] = last;
  }

  private changed(): void {
    while (this.watchers.length > 0) this.watchers[this.watchers.length - 1].invalidate();
  }
}

/** The bucket for each trait: a species; a species and its first stack; a species that a membrane holds; or none. */
export class MoleculeIndex {
  private readonly anything = new Bucket();
  private readonly bySpecies = new Map<string, Bucket>();
  private readonly byFirstStack = new Map<string, Bucket>();
  private readonly byHeldSpecies = new Map<string, Bucket>();

  constructor(private readonly stacks: Stacks) {}

  /** The buckets of a molecule, or of a membrane with this head. */
  bucketsOf({ species, args }: Substance): Bucket[] {
    const buckets = [this.anything, bucketIn(this.bySpecies, species)];
    return args.length > 0 ? [...buckets, this.withFirstStack(species, args[0])] : buckets;
  }

  /** The bucket of the membranes that hold this species. */
  holding(species: string): Bucket {
    return bucketIn(this.byHeldSpecies, species);
  }

  /** The narrowest bucket that has every match of the pattern. */
  bucketFor(pattern: Molecule, bindings: Bindings): Bucket {
    const speciesOf = ({ species }: Molecule): string | undefined =>
      this.stacks.known([species], bindings)?.[0];
    const first = pattern.contents?.[0];
    const held = first?.kind === 'molecule' ? speciesOf(first) : undefined;
    if (held !== undefined) return this.holding(held);
    const species = speciesOf(pattern);
    if (species === undefined) return this.anything;
    const stack = pattern.args.length > 0 && this.stacks.known(pattern.args[0], bindings);
    return stack ? this.withFirstStack(species, stack) : bucketIn(this.bySpecies, species);
  }

  private withFirstStack(species: string, stack: Stack): Bucket {
    return bucketIn(this.byFirstStack, `${species} ${stack.join(' ')}`);
  }
}

function bucketIn(table: Map<string, Bucket>, key: string): Bucket {
  let bucket = table.get(key);
  if (!bucket) table.set(key, (bucket = new Bucket()));
  return bucket;
}
