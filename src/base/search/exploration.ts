import type { Monitor } from './monitor.js';

export interface SearchOptions {
  /** Stop, incomplete, rather than store more states than this. */
  readonly maxStates?: number;
  /** Stop, incomplete, rather than let packed states take more memory than this. */
  readonly maxBytes?: number;
  readonly monitor?: Monitor;
}

/** Why a search ended before it had seen everything. */
export type StopReason = 'max-states' | 'memory' | 'interrupted';

/** The figures of a state space, or of the part of it that was seen. */
export interface Exploration {
  readonly states: number;
  readonly edges: number;
  readonly dead: number;
  readonly cut: number;
  readonly vicious: number;
  /** Whether every reachable state was visited. */
  readonly complete: boolean;
  readonly stopped?: StopReason;
  /** The labels along a shortest way to a state of each sort, where there is one. */
  readonly witnesses: {
    readonly dead?: readonly string[];
    readonly cut?: readonly string[];
    readonly vicious?: readonly string[];
    /** For a process that can run for ever: the way to a `loop`, and the steps round it. */
    readonly diverge?: readonly string[];
    readonly loop?: readonly string[];
  };
}

export type Verdict = 'yes' | 'no' | 'unknown';

export interface Verdicts {
  /** Whether a dead state is reachable. */
  readonly mayTerminate: Verdict;
  /** Whether the net can run for ever or reach a vicious circle. */
  readonly mayDiverge: Verdict;
}

/**
 * What a search proves. To reach a bound proves nothing, and nor does a search that may have passed over a
 * cycle: `cyclic` says whether the graph has one.
 */
export function verdictsOf({ dead, cut, vicious, complete }: Exploration, cyclic: Verdict): Verdicts {
  const otherwise = complete && cut === 0 ? 'no' : 'unknown';
  return {
    mayTerminate: dead > 0 ? 'yes' : otherwise,
    mayDiverge: vicious > 0 ? 'yes' : cyclic === 'no' ? otherwise : cyclic,
  };
}

/** No state of a net comes twice, since marriages persist and moves are invertible. */
export const NO_CYCLE: Verdict = 'no';
