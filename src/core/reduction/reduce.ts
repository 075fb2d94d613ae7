import type { Monitor } from '../../base/search/monitor.js';
import { seededRandom } from '../../base/search/random.js';
import type { Net } from '../net/net.js';
import { NO_DEPTH_BOUND } from './flat/address.js';
import { drawContested, interactAt } from './flat/choices.js';
import { MAX_NODES, PEAK_BYTES_PER_NODE } from './flat/heap.js';
import { interact, Run } from './flat/interactions.js';
import { heapOf, netIn } from './flat/transfer.js';
import { findRedexes, findViciousCircles } from './redexes.js';

export const DEFAULT_MAX_STEPS = 50_000_000;
const DEFAULT_MAX_LIVE_CELLS = 4_000_000;

/** How many steps are taken between looks at the limits and the monitor. */
const BURST = 1 << 12;

/** The rules and limits of a single run. */
export interface ReduceOptions {
  readonly epsilon?: boolean;
  /** The longest address that a split may make. By default there is no such bound. */
  readonly depth?: number;
  /** Decides between redexes that compete. */
  readonly seed?: number;
  /** Silent steps count too. */
  readonly maxSteps?: number;
  /** Stop once the net has grown past this size, in which a δn counts n and an ε nothing. */
  readonly maxCells?: number;
  /** Stop before the arrays take more memory than this. */
  readonly maxBytes?: number;
  readonly monitor?: Monitor;
}

/** How many steps of each sort a run took. */
export interface StepCounts {
  readonly steps: number;
  readonly joins: number;
  readonly splits: number;
  readonly erases: number;
  readonly silent: number;
}

/** Where a single run ended. */
export interface Reduction extends StepCounts {
  /** Why it ended with steps left to take, if it did. */
  readonly stopped?: 'max-steps' | 'max-cells' | 'memory' | 'interrupted';
  /** The size of the net, as `maxCells` measures it. */
  readonly size: number;
  /** Builds the net that was reached. After a run that was stopped, it can be very large. */
  net(): Net;
}

/**
 * One run, on flat arrays. Steps that compete with no other go first, which loses no normal form: nothing can
 * take such a step away, so every run that ends has it.
 */
export function reduce(net: Net, options: ReduceOptions = {}): Reduction {
  const { epsilon = false, depth = NO_DEPTH_BOUND } = options;
  const run = new Run(heapOf(net), epsilon, Math.min(depth, NO_DEPTH_BOUND));
  const free = net.freeNames.length;
  const start = run.heap.size;
  const maxCells = options.maxCells ?? Math.max(DEFAULT_MAX_LIVE_CELLS, 2 * start);
  const stopped = drive(run, Math.max(start, maxCells + free), options);
  const { steps, joins, splits, erases, silent, heap } = run;
  return {
    steps,
    joins,
    splits,
    erases,
    silent,
    ...(stopped && { stopped }),
    size: heap.size - free,
    net: () => netIn(heap, net, run.epsPairs + heap.stackedEpsPairs()),
  };
}

/** What a net with no step left is: a normal form, unless it is `cut` by the depth bound or `vicious`. */
export function endingOf(net: Net, epsilon: boolean): { readonly cut: boolean; readonly vicious: boolean } {
  return { cut: findRedexes(net, epsilon).length > 0, vicious: findViciousCircles(net).length > 0 };
}

function drive(run: Run, maxNodes: number, options: ReduceOptions): Reduction['stopped'] {
  const { seed = 1, maxSteps = DEFAULT_MAX_STEPS, maxBytes = Infinity, monitor } = options;
  const room = Math.min(MAX_NODES, maxBytes / PEAK_BYTES_PER_NODE);
  const random = seededRandom(seed);
  const { heap } = run;
  try {
    for (let nextReport = 0; ;) {
      interact(run, Math.min(BURST, maxSteps - run.steps));
      const choice = run.isQuiet ? drawContested(run, random) : undefined;
      if (run.isQuiet && choice === undefined) return undefined;
      if (run.steps >= maxSteps) return 'max-steps';
      if (heap.size > maxNodes) return 'max-cells';
      if (heap.size > room) return 'memory';
      if (run.steps >= nextReport) {
        if (monitor?.({ unit: 'steps', done: run.steps, total: maxSteps }) === false) return 'interrupted';
        nextReport = run.steps + BURST;
      }
      if (choice !== undefined) interactAt(run, choice);
    }
  } catch (error) {
    // There was no room for a larger array.
    if (error instanceof RangeError) return 'memory';
    throw error;
  }
}
