// Matching one pattern against one substance, and the keys that say which are worth trying.
import type { Molecule } from '../cham.js';
import { entriesOf, sum, type Bag } from './bag.js';
import { NO_KNOWLEDGE, type Bindings, type Knowledge, type Stacks } from './stacks.js';
import type { Substance, Substances } from './substances.js';

/** What the patterns matched so far have bound. */
export interface Fit {
  readonly knowledge: Knowledge;
  /** The value of each `...name`. */
  readonly rests: ReadonlyMap<string, Bag>;
}

export const EMPTY_FIT: Fit = { knowledge: NO_KNOWLEDGE, rests: new Map() };

const ANY_KEY = '';
const speciesKey = (species: string): string => `=${species}`;
const firstStackKey = (species: string, stack: readonly string[]): string => `(${species} ${stack.join(' ')}`;
const holdsKey = (species: string): string => `{${species}`;

export class Patterns {
  constructor(
    private readonly stacks: Stacks,
    private readonly substances: Substances,
  ) {}

  /** The keys under which a substance is filed. */
  keysOf({ species, args, membrane }: Substance): string[] {
    const keys = new Set([ANY_KEY, speciesKey(species)]);
    if (args.length > 0) keys.add(firstStackKey(species, args[0]));
    for (const [id] of entriesOf(membrane?.contents ?? []))
      keys.add(holdsKey(this.substances.get(id).species));
    return [...keys];
  }

  /** The narrowest key that every match of the pattern has. */
  keyFor(pattern: Molecule, bindings: Bindings): string {
    const [first] = pattern.contents ?? [];
    const held = first?.kind === 'molecule' ? this.speciesOf(first, bindings) : undefined;
    if (held !== undefined) return holdsKey(held);
    const species = this.speciesOf(pattern, bindings);
    if (species === undefined) return ANY_KEY;
    const stack = pattern.args.length > 0 && this.stacks.known(pattern.args[0], bindings);
    return stack ? firstStackKey(species, stack) : speciesKey(species);
  }

  /** Every way in which the substance fits the pattern. */
  match(pattern: Molecule, substance: Substance, { knowledge, rests }: Fit): Fit[] {
    const afterHead = this.matchHead(pattern, substance, knowledge);
    if (!afterHead) return [];
    if (!pattern.contents || !substance.membrane) return [{ knowledge: afterHead, rests }];

    let ways = [{ knowledge: afterHead, left: substance.membrane.contents }];
    for (const part of pattern.contents) {
      if (part.kind === 'molecule') ways = ways.flatMap((way) => this.take(part, way.left, way.knowledge));
    }
    const rest = pattern.contents.find((part) => part.kind === 'rest');
    return (rest ? ways : ways.filter(({ left }) => left.length === 0)).map((way) => ({
      knowledge: way.knowledge,
      rests: rest?.name === undefined ? rests : new Map(rests).set(rest.name, way.left),
    }));
  }

  /** Every way to take a match of the pattern out of a membrane's contents. */
  private take(pattern: Molecule, contents: Bag, before: Knowledge): { knowledge: Knowledge; left: Bag }[] {
    const ways = [];
    for (let at = 0; at < contents.length; at += 2) {
      if (contents[at + 1] < pattern.count) continue;
      const knowledge = this.matchHead(pattern, this.substances.get(contents[at]), before);
      if (knowledge) ways.push({ knowledge, left: sum(contents, [contents[at], -pattern.count]) });
    }
    return ways;
  }

  private matchHead(pattern: Molecule, substance: Substance, before: Knowledge): Knowledge | undefined {
    const { species, args } = pattern;
    if (args.length !== substance.args.length || !pattern.contents !== !substance.membrane) return undefined;
    if (species.kind === 'constant' && species.symbol !== substance.species) return undefined;
    let knowledge =
      species.kind === 'constant' ? before : this.stacks.equate([species], [substance.species], before);
    for (let i = 0; knowledge && i < args.length; i++) {
      knowledge = this.stacks.equate(args[i], substance.args[i], knowledge);
    }
    return knowledge;
  }

  private speciesOf({ species }: Molecule, bindings: Bindings): string | undefined {
    return this.stacks.known([species], bindings)?.[0];
  }
}
