// Counts the markings of a Petri net with whichever engine gets there first.
import { InterruptedError } from '../../base/errors/errors.js';
import type { Exploration, StopReason } from '../../base/search/exploration.js';
import type { Monitor } from '../../base/search/monitor.js';
import type { StateSort } from '../../base/search/search.js';
import { labelOf, type PetriNet } from '../../core/petri-net.js';
import { DEFAULT_MAX_MARKINGS, exploreMarkings, type MarkingOptions } from '../markings/explore.js';
import { Memory, OutOfMemory } from '../markings/memory.js';
import { engineOn, withEngine, type EngineExploration, type EngineOptions } from './engine.js';
import { EMPTY } from './forest.js';
import { WITNESS_WORK } from './paths.js';
import { SymbolicSearch, type ReachableMarkings, type SymbolicOptions } from './reachable.js';

/** How to explore a Petri net with either engine. */
export interface PetriOptions extends MarkingOptions, EngineOptions {
  /** Whether it matters that `onDead` hears of every dead marking, and not just of a few. */
  readonly everyDead?: boolean;
}

/** What `explorePetri` finds. */
export interface PetriExploration extends EngineExploration {
  /** The symbolic engine's answer to whether some dead marking is `unfinished`. */
  readonly hasDeadlock?: boolean;
  /** Present if there were too many dead markings to give each to `onDead`. */
  readonly skippedDead?: true;
}

/** The explicit search calls its monitor once a round, which is some 30,000 states and edges. */
const ROUNDS_ALONE = 24;
/** What a step costs either engine varies a hundredfold between nets, so they share time, and not counted work. */
const EARLY_SHARE = 2;
const LATE_SHARE = 10;
const LATE_MS = 2000;
const WORK_PER_TURN = 100_000;
/** Up to this many edges the explicit search is left to finish, since its witnesses are the shortest. */
const FEW_EDGES = 10_000_000n;
/** The symbolic engine gives `onDead` all the dead markings if there are this few, and otherwise just one. */
const MOST_DEAD_TRACED = 64n;

/** Throws a `LimitError` if it proves the net unbounded, or if a place outgrows 32 bits. */
export function explorePetri(petri: PetriNet, options: PetriOptions = {}): PetriExploration {
  const engine = engineOn(petri, options);
  if (engine === 'explicit') return withEngine(exploreMarkings(petri, options));
  const memory = new Memory(options.maxBytes ?? Infinity);
  const symbolic = new SymbolicRun(petri, { ...options, memory });
  if (engine === 'symbolic') return symbolic.finish(NOTHING_SEEN);

  // The symbolic engine takes its turns inside the monitor of the explicit one, and so neither has to start again.
  let rounds = 0;
  const start = Date.now();
  const monitor: Monitor = (progress) => {
    if (++rounds <= ROUNDS_ALONE || symbolic.hasLost) return options.monitor?.(progress) ?? true;
    const explicitTime = Date.now() - start - symbolic.time;
    const share =
      EARLY_SHARE * explicitTime + (LATE_SHARE - EARLY_SHARE) * Math.max(0, explicitTime - LATE_MS);
    return symbolic.runUntil(share);
  };
  const seen = exploreMarkings(petri, { ...options, monitor }, memory);
  const isOver =
    seen.complete || symbolic.hasLost || (seen.stopped === 'interrupted' && rounds <= ROUNDS_ALONE);
  return isOver ? withEngine(seen) : symbolic.finish(seen);
}

const NOTHING_SEEN: Exploration = {
  states: 1,
  edges: 0,
  dead: 0,
  cut: 0,
  vicious: 0,
  complete: false,
  witnesses: {},
};

type Figures = Record<'states' | 'edges' | StateSort, bigint>;

class SymbolicRun {
  /** Whether the explicit engine is to go on alone. */
  hasLost = false;
  /** In milliseconds. */
  time = 0;
  private search: SymbolicSearch | undefined;
  private found: { readonly reachable: ReachableMarkings; readonly figures: Figures } | undefined;
  private stopped: StopReason | undefined;

  constructor(
    private readonly petri: PetriNet,
    private readonly options: PetriOptions & SymbolicOptions,
  ) {}

  /** Whether the explicit search should go on. */
  runUntil(time: number): boolean {
    while (this.time < time && !this.found && !this.stopped) {
      const start = Date.now();
      this.guarded(() => this.advance(WORK_PER_TURN));
      this.time += Date.now() - start;
    }
    const figures = this.found?.figures;
    this.hasLost = this.stopped === 'memory' || (figures !== undefined && this.needsListing(figures));
    if (this.hasLost) {
      this.search?.abandon();
      this.search = this.found = undefined;
    }
    return this.hasLost || (!figures && !this.stopped);
  }

  /** `seen` is what the explicit search has found. */
  finish(seen: Exploration): PetriExploration {
    if (!this.found && !this.stopped) this.guarded(() => this.advance(Infinity));
    if (!this.found) return { ...seen, stopped: this.stopped, engine: 'symbolic' };
    const { reachable, figures } = this.found;
    const witnesses = { ...seen.witnesses };
    const endings: { hasDeadlock?: boolean; skippedDead?: true } = {};
    let heardOfAll = false;
    this.guarded(() => {
      const { unfinished } = this.petri;
      const report = (set: number): boolean => {
        const trace = traceTo(reachable, set);
        if (trace) witnesses.dead ??= trace;
        if (trace) this.options.onDead?.(() => trace);
        return trace !== undefined;
      };
      let left = reachable.ofSort('dead');
      if (unfinished && this.options.everyDead) {
        const certain = reachable.satisfying(left, unfinished.slice(0, this.petri.undecidedFrom));
        const deadlocks = certain === EMPTY ? reachable.satisfying(left, unfinished) : certain;
        if (certain === deadlocks) endings.hasDeadlock = certain !== EMPTY;
        if (figures.dead > MOST_DEAD_TRACED) report(deadlocks);
      }
      const wantsAll = this.options.everyDead && figures.dead <= MOST_DEAD_TRACED;
      if (!wantsAll && !witnesses.dead) report(left);
      while (wantsAll && left !== EMPTY) {
        const { one, rest } = reachable.split(left);
        if (!report(one)) break;
        left = rest;
      }
      heardOfAll = left === EMPTY;
      for (const sort of ['cut', 'vicious'] as const) {
        const trace = witnesses[sort] ?? traceTo(reachable, reachable.ofSort(sort));
        if (trace) witnesses[sort] = trace;
      }
    });
    if (this.options.everyDead && !heardOfAll) endings.skippedDead = true;
    const { states, edges, dead, cut, vicious } = figures;
    const near = (figure: bigint): number => Math.min(Number(figure), Number.MAX_VALUE);
    return {
      ...{
        states: near(states),
        edges: near(edges),
        dead: near(dead),
        cut: near(cut),
        vicious: near(vicious),
      },
      complete: true,
      witnesses,
      engine: 'symbolic',
      exact: { states: String(states), edges: String(edges), dead: String(dead) },
      ...endings,
    };
  }

  private advance(work: number): void {
    const reachable = (this.search ??= new SymbolicSearch(this.petri, this.options)).advance(work);
    if (!reachable) return;
    const [dead, cut, vicious] = (['dead', 'cut', 'vicious'] as const).map((sort) =>
      reachable.count(reachable.ofSort(sort)),
    );
    const figures = {
      states: reachable.count(reachable.all),
      edges: reachable.countEdges(),
      dead,
      cut,
      vicious,
    };
    this.found = { reachable, figures };
  }

  private needsListing({ states, edges, dead, vicious }: Figures): boolean {
    if (this.options.everyDead && dead > MOST_DEAD_TRACED) return states <= DEFAULT_MAX_MARKINGS;
    return dead + vicious > 0n && edges * BigInt(1 + (this.petri.places.length >> 8)) <= FEW_EDGES;
  }

  private guarded(work: () => void): void {
    try {
      work();
    } catch (error) {
      if (!(error instanceof OutOfMemory || error instanceof InterruptedError)) throw error;
      this.stopped = error instanceof OutOfMemory ? 'memory' : 'interrupted';
    }
  }
}

function traceTo(reachable: ReachableMarkings, set: number): string[] | undefined {
  return reachable.diagrams.within(WITNESS_WORK, () => reachable.traceTo(set))?.map(labelOf);
}
