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
  const rules = rulesOf(petri, options.roles ?? false);
  const findings = new Findings(rules, options.onDead);
  // Bounds are not known in advance: when a count outgrows its field, the search starts again with wider ones.
  for (let layout = Layout.of(rules); ;) {
    const outcome = searchIn(rules, layout, findings, memory.share(), options);
    if (typeof outcome !== 'object') return findings.exploration(outcome);
    layout = layout.widenedFor(countsAfter(rules, outcome.path));
  }
}

/** Markings times places. A place that grows without end nearly always shows it at once. */
const PROBE_WORK = 2_000_000;

/** A short search for a proof that the net is unbounded, or that a count is too large to keep. */
export function probeBounds(petri: PetriNet, options: SearchOptions = {}): Diagnostic | undefined {
  try {
    exploreMarkings(petri, { ...options, maxStates: Math.ceil(PROBE_WORK / (100 + petri.places.length)) });
    return undefined;
  } catch (error) {
    if (error instanceof LimitError) return error.diagnostics[0];
    throw error;
  }
}

function searchIn(
  rules: Rules,
  layout: Layout,
  findings: Findings,
  memory: Memory,
  { maxStates = DEFAULT_MAX_MARKINGS, monitor }: MarkingOptions,
): StopReason | Overflow | undefined {
  let search: LayoutSearch | undefined;
  try {
    search = new LayoutSearch(rules, layout, memory);
    return search.run(maxStates, monitor, findings.recorderFor(search));
  } catch (error) {
    if (error instanceof OutOfMemory) return 'memory';
    throw error;
  } finally {
    memory.releaseAll();
    // The last batch may have gone past the limit.
    if (search) findings.reach(Math.min(search.states, maxStates), search.edges);
  }
}

/** What the searches have found between them. Each numbers the markings as the one before it did. */
class Findings {
  private readonly counts = { states: 1, edges: 0, dead: 0, cut: 0, vicious: 0 };
  private readonly latest = { dead: -1, cut: -1, vicious: -1 };
  private readonly witnesses: Partial<Record<StateSort, string[]>> = {};

  constructor(
    private readonly rules: Rules,
    private readonly onDead: MarkingOptions['onDead'],
  ) {}

  recorderFor(search: LayoutSearch): (sort: StateSort, state: number) => void {
    const traceTo = (state: number): string[] =>
      search.pathTo(state).map((rule) => labelOf(this.rules.transitions[rule]));
    return (sort, state) => {
      if (state <= this.latest[sort]) return;
      this.latest[sort] = state;
      if (this.counts[sort]++ === 0) this.witnesses[sort] = traceTo(state);
      if (sort === 'dead') this.onDead?.(() => traceTo(state));
    };
  }

  reach(states: number, edges: number): void {
    this.counts.states = Math.max(this.counts.states, states);
    this.counts.edges = Math.max(this.counts.edges, edges);
  }

  exploration(stopped: StopReason | undefined): Exploration {
    return { ...this.counts, complete: !stopped, ...(stopped && { stopped }), witnesses: this.witnesses };
  }
}
