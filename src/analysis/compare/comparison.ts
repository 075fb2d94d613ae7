import type { Exploration, StopReason, Verdicts } from '../../base/search/exploration.js';
import type { Counterexample } from './difference.js';

/** One semantics. Unless it is `exhaustive`, its figures are lower bounds; if it is `left out`, it has none. */
export interface ComparisonRow extends Partial<Exploration>, Partial<Verdicts> {
  readonly semantics: string;
  readonly size: string;
  readonly coverage: 'exhaustive' | 'sampled' | 'stopped' | 'left out';
  /** How it was sampled, or why it was left out. */
  readonly note?: string;
}

export interface Comparison {
  readonly agree: boolean;
  /** Whether every semantics took part, and every state within the bounds was visited. */
  readonly exhaustive: boolean;
  readonly rows: readonly ComparisonRow[];
  readonly counterexample?: Counterexample;
  readonly stopped?: StopReason;
}

export function mergeComparisons(one: Comparison, other: Comparison): Comparison {
  const counterexample = one.counterexample ?? other.counterexample;
  const stopped = one.stopped ?? other.stopped;
  return {
    agree: one.agree && other.agree,
    exhaustive: one.exhaustive && other.exhaustive,
    rows: [...one.rows, ...other.rows],
    ...(counterexample && { counterexample }),
    ...(stopped && { stopped }),
  };
}
