import { seededRandom } from '../../base/search/random.js';
import type { ReduceOptions, Reduction } from '../reduction/reduce.js';
import type { AgentNet } from './agent-net.js';
import { Engine } from './flat/engine.js';
import { Heap, NOTHING } from './flat/heap.js';
import { NO_HISTORY, type History } from './missing-rule.js';
import type { Program } from './program.js';
import { redexesOf } from './rule-system.js';

export const DEFAULT_MAX_INTERACTIONS = 1_000_000_000;
export const DEFAULT_MAX_LIVE_AGENTS = 10_000_000;

/** Bursts of steps start short, so that a small run reserves little, and grow to this. */
const LONGEST_BURST = 1 << 16;

/** Ports are 32-bit indices, and while an array grows the old and the new one both exist. */
const MAX_BYTES = 2 ** 32;
const PEAK_FACTOR = 2.5;

/** The limits of a single run of a program. A step is an interaction, and a cell an agent. */
export type ReduceProgramOptions = Omit<ReduceOptions, 'epsilon' | 'depth'>;

/** Where a single run of a program ended. */
export interface ProgramReduction extends Pick<Reduction, 'steps' | 'stopped' | 'size'> {
  /** Builds the net that was reached. After a run that was stopped, it can be very large. */
  net(): AgentNet;
}

/**
 * One run, with the rules compiled. Pairs that compete with no other go first, which loses no normal form. Throws a
 * `MissingRuleError` if the run comes to a pair with no rule.
 */
export function reduceProgram(program: Program, options: ReduceProgramOptions = {}): ProgramReduction {
  // A pair that is written in the source can be shown there.
  redexesOf(program, { net: program.net, history: NO_HISTORY });
  const engine = Engine.of(program);
  const heap = new Heap(engine.layout, program.net, seededRandom(options.seed ?? 1));
  const stopped = drive(engine, heap, NO_HISTORY, options);
  return { steps: heap.steps, size: heap.cells, ...(stopped && { stopped }), net: () => heap.net() };
}

/** Reduces a heap as far as it goes, or says which limit it reached. `before` is how its net was reached. */
export function drive(
  engine: Engine,
  heap: Heap,
  before: History,
  options: ReduceProgramOptions,
): Reduction['stopped'] {
  const { maxSteps = DEFAULT_MAX_INTERACTIONS, maxBytes = Infinity, monitor } = options;
  const maxCells = Math.max(
    heap.cells,
    options.maxCells ?? Math.max(DEFAULT_MAX_LIVE_AGENTS, 2 * heap.cells),
  );
  try {
    for (let burst = 16; ; burst = Math.min(LONGEST_BURST, 2 * burst)) {
      engine.advance(heap, Math.min(burst, maxSteps - heap.steps));
      heap.requireRule(before);
      if (heap.due === NOTHING) return undefined;
      if (heap.steps >= maxSteps) return 'max-steps';
      if (heap.cells > maxCells) return 'max-cells';
      if (heap.bytes > Math.min(MAX_BYTES, maxBytes / PEAK_FACTOR)) return 'memory';
      if (monitor?.({ unit: 'interactions', done: heap.steps }) === false) return 'interrupted';
    }
  } catch (error) {
    // There was no room for a larger array.
    if (error instanceof RangeError) return 'memory';
    throw error;
  }
}
