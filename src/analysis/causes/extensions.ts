// The possible extensions of an occurrence net. Each is found once: when the last of its parents is taken up.
import type { Budget } from '../../base/search/budget.js';
import { addTo, obtain } from '../../base/util/maps.js';
import type { Move } from '../../core/causal-net.js';
import { CoSets } from './co-sets.js';
import { Configuration } from './configuration.js';
import { START, type OccurrenceNet } from './occurrence-net.js';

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
  readonly coSets: CoSets;
  private readonly patterns: Pattern[][] = [];
  /** The readers of each condition, in the order in which they were taken up. */
  private readonly readers = new Map<number, number[]>();
  private readonly turns = new Map<number, number>();
  /** The event at hand. */
  private event = START;

  constructor(
    private readonly net: OccurrenceNet,
    private readonly budget: Budget,
    private readonly found: Found,
  ) {
    this.configuration = new Configuration(net);
    this.coSets = new CoSets(net, this.configuration);
  }

  /** Makes the outputs of an event, or of `START`, available, and finds each extension that has it as its last parent. */
  takeUp(event: number): void {
    const { net, configuration, coSets } = this;
    const followsOn = event !== START && net.parents.of(event).includes(this.event);
    configuration.load(event === START ? [] : [event], followsOn);
    this.event = event;
    const outputs = net.outputsOf(event);
    const reads = event === START ? [] : net.reads.of(event);
    const places = [...outputs, ...reads].map((condition) => net.place.get(condition));
    for (const place of places) if (!this.patterns[place]) this.discover(place);
    for (const condition of reads) {
      addTo(this.readers, condition, event);
      obtain(this.turns, event, () => this.turns.size);
    }

    const patterns: Pattern[] = [];
    for (const place of new Set(places)) {
      for (const pattern of this.patterns[place]) {
        if (pattern.triedAt !== event) patterns.push(pattern);
        pattern.triedAt = event;
      }
    }
    configuration.steps += patterns.length;
    coSets.begin(event, (want) => {
      for (const place of places) want(place);
      for (const { slots } of patterns) for (const place of slots) want(place);
    });
    for (const condition of outputs) coSets.add(condition);
    for (const pattern of patterns) if (pattern.slots.every(this.isMarked)) this.extend(pattern);
    this.pay();
  }

  private readonly isMarked = (place: number): boolean => this.coSets.at(place).length > 0;

  private discover(place: number): void {
    while (this.patterns.length <= place) this.patterns.push(undefined as never);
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

  /** Chooses concurrent conditions for the slots, of which some must make the event at hand a parent. */
  private extend({ move, slots }: Pattern): void {
    const { configuration, event } = this;
    const { maker } = this.net;
    const taking = move.takes.length;
    const candidates = slots.map((place) => this.coSets.at(place));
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
