import type { StopReason } from '../../base/search/exploration.js';
import type { Monitor } from '../../base/search/monitor.js';
import type { StateSort } from '../../base/search/search.js';
import { findExtendedPump } from './extended-pump.js';
import { ExtendedStepper } from './extended-stepper.js';
import { FlatStepper } from './flat-stepper.js';
import type { Layout } from './layout.js';
import type { Memory } from './memory.js';
import { PumpFinder, unboundedError } from './pump.js';
import { RowSet } from './row-set.js';
import { NO_RULE, type Rules } from './rules.js';
import { Harvest, LAST_RULE, LINK_WORDS, MAX_RUN, NO_OVERFLOW, PARENT, type Stepper } from './stepper.js';
import { TreeStepper } from './tree-stepper.js';

/** States and edges between two calls of the monitor. */
const WORK_PER_ROUND = 32_768;
/** Arcs that the search for a pump may read after a round, and after an overflow, where one is most likely. */
const ROUND_EFFORT = 64;
const OVERFLOW_EFFORT = 20_000;

/** A firing sequence that ends in a count too large for the layout. */
export interface Overflow {
  readonly path: readonly number[];
}

/** Breadth-first search in one layout. Markings are visited in order of arrival, so their store is the queue. */
export class LayoutSearch {
  edges = 0;
  private visited = 0;
  private rounds = 0;
  private readonly harvest: Harvest;
  private readonly stepper: Stepper;
  private readonly keyWidth: number;
  private readonly markings: RowSet;
  private readonly pumps: PumpFinder;

  constructor(
    private readonly rules: Rules,
    layout: Layout,
    memory: Memory,
    onSort: (sort: StateSort, state: number) => void,
  ) {
    if (rules.extensions) this.stepper = new ExtendedStepper(rules, layout);
    else if (FlatStepper.suits(rules, layout)) this.stepper = new FlatStepper(rules, layout);
    else this.stepper = new TreeStepper(rules, layout, memory);
    this.keyWidth = this.stepper.initial.length;
    this.markings = new RowSet(this.keyWidth, this.keyWidth + LINK_WORDS, memory);
    this.markings.intern(Int32Array.of(...this.stepper.initial, 0, NO_RULE), 0);
    this.pumps = new PumpFinder(rules);
    this.harvest = new Harvest(rules.transitions.length, this.markings.rows.width, onSort);
  }

  get states(): number {
    return this.markings.rows.size;
  }

  get isComplete(): boolean {
    return this.visited === this.states;
  }

  /** Goes on for about this many states and edges. Throws `OutOfMemory`, or the proof of unboundedness. */
  run(work: number, maxStates: number, monitor: Monitor | undefined): StopReason | Overflow | undefined {
    const { harvest } = this;
    for (let left = work; left > 0 && !this.isComplete; left -= WORK_PER_ROUND) {
      const round = ++this.rounds;
      const progress = { unit: 'states', done: this.visited, total: this.states };
      if (monitor?.(progress) === false) return 'interrupted';
      this.visitSome(harvest, maxStates);
      if (this.states > maxStates) return 'max-states';
      if (harvest.overflow !== NO_OVERFLOW) return this.overflowIn(harvest);
      // Every 2^k rounds the effort is 2^k times as large: it stays cheap, and yet no pump is too long for it.
      if (!this.rules.extensions) this.lookForPump(ROUND_EFFORT * (round & -round));
      else if (round === (round & -round))
        this.refuseIfPumping(this.pathTo(this.states - 1), ROUND_EFFORT * round);
    }
    return undefined;
  }

  /** The rules along a shortest way to the state, or the last `limit` of them. */
  pathTo(state: number, limit = Infinity): number[] {
    const { rows } = this.markings;
    const path: number[] = [];
    for (let at = state; at > 0 && path.length < limit; at = rows.get(at, this.keyWidth + PARENT)) {
      path.push(rows.get(at, this.keyWidth + LAST_RULE));
    }
    return path.reverse();
  }

  private visitSome(harvest: Harvest, maxStates: number): void {
    const { rows } = this.markings;
    for (let work = 0; work < WORK_PER_ROUND && this.visited < rows.size && rows.size <= maxStates;) {
      const first = this.visited;
      const length = Math.min(rows.size - first, MAX_RUN - (first % MAX_RUN));
      harvest.count = harvest.edges = 0;
      this.visited += this.stepper.visit(
        { page: rows.pageOf(first), offset: rows.offsetOf(first), first, length },
        harvest,
      );
      if (harvest.overflow !== NO_OVERFLOW) return;
      this.markings.addAll(harvest.successors, harvest.count);
      this.edges += harvest.edges;
      work += this.visited - first + harvest.edges;
    }
  }

  private overflowIn({ successors, overflow }: Harvest): Overflow {
    const link = overflow * this.markings.rows.width + this.keyWidth;
    const path = [...this.pathTo(successors[link + PARENT]), successors[link + LAST_RULE]];
    this.refuseIfPumping(path, OVERFLOW_EFFORT);
    return { path };
  }

  private refuseIfPumping(path: readonly number[], effort: number): void {
    const { rules } = this;
    const pump = rules.extensions ? findExtendedPump(rules, path, effort) : this.pumps.find(path, effort);
    if (pump) throw unboundedError(rules, path, pump);
  }

  private lookForPump(effort: number): void {
    const newest = this.states - 1;
    const pump = this.pumps.find(this.pathTo(newest, effort), effort);
    if (pump) throw unboundedError(this.rules, this.pathTo(newest), pump);
  }
}
