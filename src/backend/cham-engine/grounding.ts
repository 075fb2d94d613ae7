// Instantiates a chemical machine's rules over a growing set of molecules, by semi-naive evaluation as in Datalog:
// a partial match waits in the bucket of its next pattern, and each new molecule is offered to those that wait for it.
//
// Membranes are flattened. An item is a membrane's head, or a plain molecule in the open or under some head.
import type { Budget } from '../../base/search/budget.js';
import { addTo, obtain } from '../../base/util/maps.js';
import { mayNest, type Bounds, type Cham, type Molecule } from '../../core/cham.js';
import { bagOf, entriesOf, sum, type Bag } from './bag.js';
import { times, type GroundRule, type GroundSystem } from './ground-system.js';
import { contextOf, Match, type MatchContext } from './match.js';
import type { Bucket } from './molecule-index.js';
import type { Effect } from './reactions.js';
import { isMembrane, type Membrane, type Substance } from './substances.js';

/** Where an item is: one of these, or inside the membrane whose head is the item with this number. */
type Location = number;
const OPEN = -1;
const HEAD = -2;
/** In a pattern: the open solution or the inside of any membrane. */
const ANYWHERE = -3;

interface Item {
  readonly molecule: Substance;
  readonly location: Location;
  known: boolean;
}

interface PartialMatch {
  readonly source: number;
  readonly match: Match;
  /** The item that each pattern so far has taken, and how many of it. */
  readonly taken: readonly [item: number, count: number][];
  /** How many of the next patterns stand inside the last membrane, and the head of that membrane. */
  readonly held: number;
  readonly head: number;
}

/** The items of one bucket at one location, and the matches whose next pattern asks for them. */
interface Memory {
  readonly items: number[];
  readonly waiting: PartialMatch[];
}

export interface GroundCham extends GroundSystem {
  /** The molecule that an item stands for, wherever it is. */
  moleculeOf(item: number): Substance;
}

/** Undefined if a rule asks for a membrane's exact contents, since more molecules could then disable it, or if membranes may nest. */
export function groundCham(cham: Cham, bounds: Bounds, budget: Budget): GroundCham | undefined {
  const isExact = ({ contents }: Molecule): boolean =>
    contents?.every(({ kind }) => kind !== 'rest') ?? false;
  return mayNest(cham) || cham.rules.some(({ reactants }) => reactants.some(isExact))
    ? undefined
    : new Grounding(cham, contextOf(cham, bounds), budget);
}

class Grounding implements GroundCham {
  readonly mergesEqualSteps = true;
  readonly initial: Bag;
  private readonly items: Item[] = [];
  private readonly ids = new Map<string, number>();
  private readonly memories = new Map<Bucket, Map<Location, Memory>>();
  private readonly holders = new Set<string>();
  private readonly rules = new Map<number | undefined, GroundRule[]>();

  constructor(
    cham: Cham,
    private readonly context: MatchContext,
    private readonly budget: Budget,
  ) {
    this.initial = this.flatten(context.reactions.initialSolution(), OPEN);
    cham.rules.forEach((rule, source) =>
      this.pursue({ source, match: Match.of(rule, context), taken: [], held: 0, head: OPEN }),
    );
  }

  add(id: number): void {
    const item = this.items[id];
    if (item.known) return;
    item.known = true;
    const { molecule, location } = item;
    for (const bucket of this.context.molecules.bucketsOf(molecule)) {
      this.store(id, bucket, location);
      if (location !== HEAD) this.store(id, bucket, ANYWHERE);
    }
    const holding = `${location} ${molecule.species}`;
    if (location < 0 || this.holders.has(holding)) return;
    this.holders.add(holding);
    this.store(location, this.context.molecules.holding(molecule.species), HEAD);
  }

  rulesUnder(item: number | undefined): readonly GroundRule[] {
    return this.rules.get(item) ?? [];
  }

  moleculeOf(item: number): Substance {
    return this.items[item].molecule;
  }

  /** Two membranes with one head would pool their contents. */
  isUnambiguous(state: Bag): boolean {
    return entriesOf(state).every(([id, count]) => count === 1 || this.items[id].location !== HEAD);
  }

  private store(id: number, bucket: Bucket, location: Location): void {
    const { items, waiting } = this.memory(bucket, location);
    items.push(id);
    // A match that starts to wait meanwhile finds the item itself.
    for (const partial of waiting.slice()) this.offer(partial, id);
  }

  private pursue(partial: PartialMatch): void {
    if (!partial.match.wanted) return this.record(partial);
    const { items, waiting } = this.memory(partial.match.bucket, this.wantedAt(partial));
    waiting.push(partial);
    for (const id of items) this.offer(partial, id);
  }

  private wantedAt({ match: { rule, wanted }, taken, held, head }: PartialMatch): Location {
    if (wanted?.contents) return HEAD;
    if (held > 0) return head;
    if (!rule.local || taken.length >= rule.reactants.length) return OPEN;
    return taken.length === 0 ? ANYWHERE : this.items[taken[0][0]].location;
  }

  private offer(partial: PartialMatch, id: number): void {
    this.budget.spend(1);
    const { count, contents } = partial.match.wanted as Molecule;
    const match = partial.match.unify(this.items[id].molecule);
    if (!match) return;
    const inside = contents ? { held: contents.length - 1, head: id } : { held: partial.held - 1 };
    this.pursue({ ...partial, ...inside, match, taken: [...partial.taken, [id, count]] });
  }

  private record({ source, match: { rule, reactions }, taken }: PartialMatch): void {
    const needs = bagOf(taken);
    const reads = bagOf(taken.slice(taken.length - rule.catalysts.length));
    const isHead = ([id]: [number, number]): boolean => this.items[id].location === HEAD;
    const heads = taken.filter(isHead).map(([id]) => id);
    const first = (taken.find((entry) => !isHead(entry)) ?? taken.at(0))?.[0];
    const location = rule.local ? this.items[first as number].location : OPEN;
    for (const { label, effect } of reactions) {
      const result = effect
        ? { role: 'step' as const, source, ...this.resultOf(effect, needs, heads, location) }
        : { role: 'cut' as const, source: undefined, change: [] };
      addTo(this.rules, first, { label, needs, reads, ...result });
    }
  }

  /** Runs the reaction on membranes that hold just what it needs, and then with one more molecule to see it carried. */
  private resultOf(
    effect: Effect,
    needs: Bag,
    heads: readonly number[],
    location: Location,
  ): Pick<GroundRule, 'change' | 'carry'> {
    const changeOf = (state: Bag): Bag =>
      this.flatten(effect(heads.map((head) => this.membraneAt(head, state))), location);
    const change = changeOf(needs);
    if (heads.length === 0) return { change };
    const carried = new Map<number, Bag>();
    const follow = (id: number): Bag => sum(sum(changeOf(sum(needs, [id, 1])), times(change, -1)), [id, 1]);
    return {
      change,
      carry: (id) =>
        heads.includes(this.items[id].location) ? obtain(carried, id, () => follow(id)) : [id, 1],
    };
  }

  private membraneAt(head: number, state: Bag): Membrane {
    const { items } = this;
    const inside = entriesOf(state).filter(([id]) => items[id].location === head);
    const contents = bagOf(inside.map(([id, count]) => [items[id].molecule.id, count]));
    return this.context.substances.membrane(items[head].molecule, contents);
  }

  private flatten(substances: Bag, location: Location): Bag {
    return bagOf(
      entriesOf(substances).flatMap(([id, count]): [number, number][] => {
        const substance = this.context.substances.get(id);
        if (!isMembrane(substance)) return [[this.itemFor(substance, location), count]];
        const head = this.itemFor(substance.head, HEAD);
        return [[head, count], ...entriesOf(times(this.flatten(substance.contents, head), count))];
      }),
    );
  }

  private itemFor(molecule: Substance, location: Location): number {
    const make = (): number => this.items.push({ molecule, location, known: false }) - 1;
    return obtain(this.ids, `${molecule.id} ${location}`, make);
  }

  private memory(bucket: Bucket, location: Location): Memory {
    const byLocation = obtain(this.memories, bucket, () => new Map<Location, Memory>());
    return obtain(byLocation, location, () => ({ items: [], waiting: [] }));
  }
}
