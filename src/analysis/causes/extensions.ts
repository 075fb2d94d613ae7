// The possible extensions of an occurrence net. Each is found once: when the last of its parents is taken up.
//
// The conditions of one place form a forest, each under one that its maker's history has made. What conflicts with a
// condition conflicts with all below it, so the search for concurrent conditions leaves out whole subtrees.
import type { Budget } from '../../base/search/budget.js';
import { IntList } from '../../base/util/int-list.js';
import { addTo, obtain } from '../../base/util/maps.js';
import type { Move } from '../../core/causal-net.js';
import { Configuration } from './configuration.js';
import { START, type OccurrenceNet } from './occurrence-net.js';

const NONE = -1;

/** A move, with the places of its inputs in one list: first those that it takes. Equal ones stand together. */
interface Pattern {
  readonly move: Move;
  readonly slots: readonly number[];
  /** The last event for which it was tried. */
  triedAt?: number;
}

/** Hears of an extension. Its history, less itself, is the configuration at that moment. */
export type Found = (move: Move, takes: number[], reads: number[], priorReaders: number[]) => void;

export class Extensions {
  readonly configuration: Configuration;
  /** False once two tokens have been seen on one place together. */
  safe = true;
  private readonly patterns: Pattern[][] = [];
  private readonly firstRoot: number[] = [];
  private readonly firstChild = new IntList();
  private readonly nextSibling = new IntList();
  /** The readers of each condition, in the order in which they were taken up. */
  private readonly readers = new Map<number, number[]>();
  private readonly turns = new Map<number, number>();
  /** The event at hand, and for each place the conditions that can be there after it. */
  private event = START;
  private readonly concurrent = new Map<number, number[]>();
  /** The deepest condition of the place last searched that the configuration has made. */
  private deepest = NONE;

  constructor(
    private readonly net: OccurrenceNet,
    private readonly budget: Budget,
    private readonly found: Found,
  ) {
    this.configuration = new Configuration(net);
  }

  /** Makes the outputs of an event, or of `START`, available, and finds each extension that has it as its last parent. */
  takeUp(event: number): void {
    const { net, configuration } = this;
    const followsOn = event !== START && net.parents.of(event).includes(this.event);
    configuration.load(event === START ? [] : [event], followsOn);
    this.event = event;
    this.concurrent.clear();
    const byPlace = new Map<number, number[]>();
    for (const condition of net.outputsOf(event)) addTo(byPlace, net.place.get(condition), condition);
    for (const [place, conditions] of byPlace) this.plant(place, conditions);

    const places = [...byPlace.keys()];
    for (const condition of event === START ? [] : net.reads.of(event)) {
      addTo(this.readers, condition, event);
      obtain(this.turns, event, () => this.turns.size);
      places.push(net.place.get(condition));
    }
    for (const place of places) {
      for (const pattern of this.patterns[place]) {
        if (pattern.triedAt !== event) this.extend(pattern);
        pattern.triedAt = event;
      }
      configuration.steps += this.patterns[place].length;
    }
    this.pay();
  }

  private plant(place: number, conditions: readonly number[]): void {
    const { firstChild, nextSibling, firstRoot } = this;
    if (!this.patterns[place]) this.discover(place);
    const others = this.concurrentAt(place);
    if (others.length + conditions.length > 1) this.safe = false;
    while (firstChild.length < this.net.conditionCount)
      [firstChild, nextSibling].forEach((list) => list.push(NONE));
    for (const condition of conditions) {
      nextSibling.set(condition, this.deepest === NONE ? firstRoot[place] : firstChild.get(this.deepest));
      if (this.deepest === NONE) firstRoot[place] = condition;
      else firstChild.set(this.deepest, condition);
      others.push(condition);
    }
  }

  private discover(place: number): void {
    while (this.patterns.length <= place) this.patterns.push(undefined as never);
    while (this.firstRoot.length <= place) this.firstRoot.push(NONE);
    this.patterns[place] = [];
    const ascending = (one: number, other: number): number => one - other;
    for (const move of this.net.net.discover(place)) {
      const pattern = {
        move,
        slots: [...move.takes.toSorted(ascending), ...move.reads.toSorted(ascending)],
        triedAt: undefined,
      };
      for (const slot of new Set(pattern.slots)) this.patterns[slot].push(pattern);
      this.budget.spend(WORK_PER_MOVE);
    }
  }

  private concurrentAt(place: number): number[] {
    const known = this.concurrent.get(place);
    if (known) return known;
    const { configuration, firstChild, nextSibling } = this;
    const { maker } = this.net;
    const found: number[] = [];
    this.deepest = NONE;
    for (const rows = [this.firstRoot[place]]; rows.length > 0;) {
      const first = rows.pop() as number;
      let made = first;
      while (made !== NONE && !configuration.has(maker.get(made))) made = nextSibling.get(made);
      if (made !== NONE) this.deepest = made;
      // In a safe net the siblings of a condition that has been made are all in conflict with it.
      const alone = this.safe && made !== NONE;
      for (
        let condition = alone ? made : first;
        condition !== NONE;
        condition = alone ? NONE : nextSibling.get(condition)
      ) {
        configuration.steps++;
        if (!configuration.admits(maker.get(condition))) continue;
        if (!configuration.isTaken(condition)) found.push(condition);
        if (firstChild.get(condition) !== NONE) rows.push(firstChild.get(condition));
      }
    }
    this.concurrent.set(place, found);
    return found;
  }

  /** Chooses concurrent conditions for the slots, of which some must make the event at hand a parent. */
  private extend({ move, slots }: Pattern): void {
    for (const place of slots) if (this.concurrentAt(place).length === 0) return;
    const { configuration, event } = this;
    const { maker } = this.net;
    const taking = move.takes.length;
    const candidates = slots.map((place) => this.concurrentAt(place));
    const involves = (condition: number, slot: number): boolean =>
      maker.get(condition) === event || (slot < taking && this.readers.get(condition)?.at(-1) === event);
    const isRepeat = (slot: number): boolean => slot !== taking && slots[slot] === slots[slot - 1];
    const last = candidates.findLastIndex((conditions, slot) =>
      conditions.some((one) => involves(one, slot)),
    );
    const chosen: number[] = [];

    const choose = (slot: number, from: number, involved: boolean): void => {
      if (!involved && slot > last) return;
      if (slot === slots.length)
        return this.chooseReaders(move, chosen.slice(0, taking), chosen.slice(taking));
      // Equal slots take their conditions in order, and leave enough for each other.
      let end = candidates[slot].length;
      for (let later = slot + 1; isRepeat(later); later++) end--;
      for (let at = isRepeat(slot) ? from : 0; at < end; at++) {
        const condition = (chosen[slot] = candidates[slot][at]);
        const involving = involved || involves(condition, slot);
        if (
          (!involving && slot === last) ||
          configuration.isTaken(condition) ||
          configuration.isReserved(condition)
        )
          continue;
        const { size } = configuration;
        if (configuration.include(maker.get(condition))) {
          configuration.reserve(condition, true);
          choose(slot + 1, at + 1, involving);
          configuration.reserve(condition, false);
        }
        configuration.shrinkTo(size);
        if (++configuration.steps > STEPS_PER_PAYMENT) this.pay();
      }
    };
    choose(0, 0, false);
  }

  /** One extension for each set of readers that can go first. The latest is settled first, since it may need the others. */
  private chooseReaders(move: Move, takes: number[], reads: number[]): void {
    const { configuration, turns } = this;
    const all =
      this.readers.size === 0 ? [] : takes.flatMap((condition) => this.readers.get(condition) ?? []);
    if (all.length === 0) return this.found(move, takes, reads, all);
    const open = [...new Set(all)].sort((one, other) => (turns.get(other) ?? 0) - (turns.get(one) ?? 0));
    const choose = (from: number): void => {
      this.found(
        move,
        takes,
        reads,
        all.filter((reader) => configuration.has(reader)),
      );
      for (let at = from; at < open.length; at++) {
        const { size } = configuration;
        if (!configuration.has(open[at]) && configuration.include(open[at])) choose(at + 1);
        configuration.shrinkTo(size);
      }
      configuration.steps += open.length;
      this.pay();
    };
    choose(0);
  }

  private pay(): void {
    const { steps } = this.configuration;
    this.configuration.steps = 0;
    this.budget.spend(steps);
  }
}

const STEPS_PER_PAYMENT = 100_000;
/** A move is kept whether or not it ever happens, so it counts for this many steps. */
const WORK_PER_MOVE = 1000;
