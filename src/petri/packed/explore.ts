import type { Exploration, SearchOptions, StopReason } from '../../explore/exploration.js';
import type { StateSort } from '../../explore/search.js';
import { labelOf, type PetriNet } from '../petri-net.js';
import { Layout } from './layout.js';
import { MarkingStore } from './marking-store.js';
import { Memory, OutOfMemory } from './memory.js';
import { PumpFinder, unboundedError } from './pump.js';
import { countsAfter, rulesOf, type Rules } from './rules.js';
import { NO_RULE, SearchTree } from './search-tree.js';
import { Survey } from './stepper.js';

/** Some 6 GB of markings of a small net. */
export const DEFAULT_MAX_MARKINGS = 200_000_000;

/** How to explore a Petri net. */
export interface MarkingOptions extends SearchOptions {
  /** Let `cut` and `vicious` transitions mark a state rather than count as edges. */
  readonly roles?: boolean;
  /** Stop, incomplete, rather than let the stored markings take more memory than this. */
  readonly maxBytes?: number;
  /** Called for each dead marking, nearest first, with a function that gives a shortest trace to it. */
  readonly onDead?: (trace: () => string[]) => void;
}

/** Visits and firings between two calls of the monitor. */
const WORK_PER_ROUND = 4096;
/** Arcs that the search for a pump may read after a round, and after an overflow, where one is most likely. */
const ROUND_EFFORT = 256;
const OVERFLOW_EFFORT = 20_000;

/**
 * Breadth-first search of a place/transition net, with its markings packed outside the heap.
 * Throws a `LimitError` if it proves the net unbounded, or if a place outgrows 32 bits.
 */
export function exploreMarkings(petri: PetriNet, options: MarkingOptions = {}): Exploration {
  return new MarkingSearch(rulesOf(petri, options.roles ?? false), options).run();
}

class MarkingSearch {
  private readonly memory: Memory;
  private readonly tree: SearchTree;
  private readonly survey: Survey;
  private readonly pumps: PumpFinder;
  private readonly maxStates: number;
  private readonly counts = { edges: 0, dead: 0, cut: 0, vicious: 0 };
  private readonly witnesses: Partial<Record<StateSort, string[]>> = {};
  /** Markings are visited in order of their numbers, so the store is also the queue. */
  private visited = 0;
  private rounds = 0;
  /** The firing from the next marking to visit that did not fit the layout. */
  private overflowed = NO_RULE;

  constructor(
    private readonly rules: Rules,
    private readonly options: MarkingOptions,
  ) {
    this.memory = new Memory(options.maxBytes ?? Infinity);
    this.tree = new SearchTree(this.memory);
    this.survey = new Survey(rules.transitions.length);
    this.pumps = new PumpFinder(rules);
    this.maxStates = options.maxStates ?? DEFAULT_MAX_MARKINGS;
  }

  run(): Exploration {
    let stopped: StopReason | undefined;
    try {
      stopped = this.search();
    } catch (error) {
      if (!(error instanceof OutOfMemory)) throw error;
      stopped = 'memory';
    }
    const { tree, counts, witnesses } = this;
    return { states: tree.size, ...counts, complete: !stopped, ...(stopped && { stopped }), witnesses };
  }

  /** Searches in one layout until a count outgrows it, and then goes on in a wider one. */
  private search(): StopReason | undefined {
    const { rules, memory, tree } = this;
    tree.add(0, NO_RULE);
    for (let layout = Layout.of(rules); ;) {
      const store = new MarkingStore(rules, layout, tree, this.maxStates, memory);
      const outcome = this.refill(store) ?? this.searchIn(store);
      if (outcome !== 'overflow') return outcome;
      const path = [...tree.pathTo(this.visited), this.overflowed];
      const pump = this.pumps.find(path, OVERFLOW_EFFORT);
      if (pump) throw unboundedError(rules, path, pump);
      layout = layout.widenedFor(countsAfter(rules, path));
      memory.used = tree.bytes;
    }
  }

  /** Gives a new store the markings found so far. */
  private refill(store: MarkingStore): StopReason | undefined {
    const { tree } = this;
    for (let state = 1; state < tree.size; state++) {
      if (state % WORK_PER_ROUND === 0 && !this.report()) return 'interrupted';
      store.restore(state);
    }
    store.flush();
    return undefined;
  }

  private searchIn(store: MarkingStore): StopReason | 'overflow' | undefined {
    while (this.visited < this.tree.size) {
      if (!this.report()) return 'interrupted';
      const fits = this.round(store);
      store.flush();
      if (store.isFull) return 'max-states';
      if (!fits) return 'overflow';
      this.lookForPump();
    }
    return undefined;
  }

  /** Visits some markings. False means that a firing overflowed, and its marking must be visited again. */
  private round(store: MarkingStore): boolean {
    const { tree, survey } = this;
    for (let work = 0; work < WORK_PER_ROUND && !store.isFull; work += 1 + survey.count) {
      const state = this.visited;
      if (state === tree.size) store.flush();
      if (state === tree.size) break;
      store.visit(state, survey);
      for (let at = 0; at < survey.count; at++) {
        if (store.fire(survey.promising[at])) continue;
        this.overflowed = survey.promising[at];
        return false;
      }
      this.counts.edges += survey.edges;
      if (survey.cut) this.record('cut', state);
      if (survey.vicious) this.record('vicious', state);
      if (survey.edges === 0 && !survey.cut && !survey.vicious) this.record('dead', state);
      this.visited++;
    }
    return true;
  }

  private record(sort: StateSort, state: number): void {
    if (this.counts[sort]++ === 0) this.witnesses[sort] = this.traceTo(state);
    if (sort === 'dead') this.options.onDead?.(() => this.traceTo(state));
  }

  /**
   * Samples the path to the newest marking. Round `n` spends as many efforts as the highest power of two in
   * `n`, so that the cost stays small and yet no pump is too long to be found.
   */
  private lookForPump(): void {
    const { tree, rules } = this;
    const rounds = ++this.rounds;
    const effort = ROUND_EFFORT * (rounds & -rounds);
    const newest = tree.size - 1;
    const pump = this.pumps.find(tree.pathTo(newest, effort), effort);
    if (pump) throw unboundedError(rules, tree.pathTo(newest), pump);
  }

  private report(): boolean {
    return this.options.monitor?.({ unit: 'states', done: this.visited, total: this.tree.size }) !== false;
  }

  private traceTo(state: number): string[] {
    return this.tree.pathTo(state).map((rule) => labelOf(this.rules.transitions[rule]));
  }
}
