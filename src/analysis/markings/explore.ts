import type { Diagnostic } from '../../base/errors/diagnostic.js';
import { LimitError } from '../../base/errors/errors.js';
import type { Exploration, SearchOptions, StopReason } from '../../base/search/exploration.js';
import type { StateSort } from '../../base/search/search.js';
import { labelOf, type PetriNet } from '../../core/petri-net.js';
import { LayoutSearch, type Overflow } from './layout-search.js';
import { Layout } from './layout.js';
import { Memory, OutOfMemory } from './memory.js';
import { countsAfter, rulesOf, type Rules } from './rules.js';

/** Some 6 GB of markings of a small net. */
export const DEFAULT_MAX_MARKINGS = 200_000_000;

/** How to explore a Petri net. */
export interface MarkingOptions extends SearchOptions {
  /** Let `cut` and `vicious` transitions mark a state rather than count as edges. */
  readonly roles?: boolean;
  /** Called for each dead marking, nearest first, with a function that gives a shortest trace to it. */
  readonly onDead?: (trace: () => string[]) => void;
}

/**
 * Breadth-first search of a place/transition net, with its markings packed outside the heap.
 * Throws a `LimitError` if it proves the net unbounded, or if a place outgrows 32 bits.
 */
export function exploreMarkings(
  petri: PetriNet,
  options: MarkingOptions = {},
  memory = new Memory(options.maxBytes ?? Infinity),
): Exploration {
  return new MarkingSearch(rulesOf(petri, options.roles ?? false), options, memory).advance(Infinity);
}

/** Markings times places. A place that grows without end nearly always shows it at once. */
const PROBE_WORK = 2_000_000;

export function probeStates({ places }: Pick<PetriNet, 'places'>): number {
  return Math.ceil(PROBE_WORK / (100 + places.length));
}

/** A short search for a proof that the net is unbounded, or that a count is too large to keep. */
export function probeBounds(petri: PetriNet, options: SearchOptions = {}): Diagnostic | undefined {
  try {
    exploreMarkings(petri, { ...options, maxStates: probeStates(petri) });
    return undefined;
  } catch (error) {
    if (error instanceof LimitError) return error.diagnostics[0];
    throw error;
  }
}

/**
 * The same search, in turns. Bounds are not known in advance: when a count outgrows its field, it starts again with
 * wider ones, and numbers the markings as it did before.
 */
export class MarkingSearch {
  private readonly counts = { states: 1, edges: 0, dead: 0, cut: 0, vicious: 0 };
  private readonly latest = { dead: -1, cut: -1, vicious: -1 };
  private readonly witnesses: Partial<Record<StateSort, string[]>> = {};
  private layout: Layout;
  private search: LayoutSearch | undefined;
  private memory: Memory;

  constructor(
    private readonly rules: Rules,
    private readonly options: MarkingOptions,
    memory: Memory,
  ) {
    this.layout = Layout.of(rules);
    this.memory = memory.share();
  }

  /** What it has found after about this many more states and edges. It is over once that is complete or stopped. */
  advance(work: number): Exploration {
    let outcome = this.run(work);
    for (; typeof outcome === 'object'; outcome = this.run(work)) {
      this.release();
      this.layout = this.layout.widenedFor(countsAfter(this.rules, outcome.path));
    }
    const complete = !outcome && this.search?.isComplete === true;
    if (complete || outcome) this.release();
    return { ...this.counts, complete, ...(outcome && { stopped: outcome }), witnesses: this.witnesses };
  }

  private run(work: number): StopReason | Overflow | undefined {
    const { maxStates = DEFAULT_MAX_MARKINGS, monitor } = this.options;
    try {
      this.search ??= new LayoutSearch(this.rules, this.layout, this.memory, (...found) =>
        this.record(...found),
      );
      return this.search.run(work, maxStates, monitor);
    } catch (error) {
      if (error instanceof OutOfMemory) return 'memory';
      this.release();
      throw error;
    } finally {
      const { counts, search } = this;
      // The last batch may have gone past the limit.
      counts.states = Math.max(counts.states, Math.min(search?.states ?? 1, maxStates));
      counts.edges = Math.max(counts.edges, search?.edges ?? 0);
    }
  }

  private record(sort: StateSort, state: number): void {
    if (state <= this.latest[sort]) return;
    this.latest[sort] = state;
    const { rules, search } = this;
    const trace = (): string[] => search?.pathTo(state).map((rule) => labelOf(rules.transitions[rule])) ?? [];
    if (this.counts[sort]++ === 0) this.witnesses[sort] = trace();
    if (sort === 'dead') this.options.onDead?.(trace);
  }

  private release(): void {
    this.memory.releaseAll();
    this.memory = this.memory.share();
    this.search = undefined;
  }
}
