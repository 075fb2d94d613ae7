import type { Exploration, StopReason, Verdicts } from '../../base/search/exploration.js';
import type { Concurrency } from './concurrency.js';
import type { Counterexample } from './difference.js';

/** One semantics. Unless it is `exhaustive`, its figures are lower bounds; if it is `left out`, it has none. */
export interface ComparisonRow extends Partial<Exploration>, Partial<Verdicts>, Partial<Concurrency> {
  readonly semantics: string;
  readonly size: string;
  readonly coverage: 'exhaustive' | 'sampled' | 'stopped' | 'left out';
  /** How it was sampled, or why it was left out. */
  readonly note?: string;
  /** Present if it is a file that was given. */
  readonly given?: true;
  /** For one that agrees and need only be bisimilar: whether its states are the model's, one to one. */
  readonly relation?: 'isomorphic' | 'bisimilar';
  /** For a Petri net. */
  readonly netSize?: { readonly places: number; readonly transitions: number; readonly arcs: number };
  /** For a chemical machine. */
  readonly rules?: Firing;
  /** For a Petri net. */
  readonly transitions?: Firing;
  /** The rules or transitions that fired in no state that was checked. */
  readonly unfired?: readonly PartName[];
}

/** A rule, by its label and its line; or a transition, by its name and its id. */
export type PartName = { readonly name: string } & ({ readonly line: number } | { readonly id: string });

/** How many rules or transitions there are, and how many of them fired in some state that was checked. */
export interface Firing {
  readonly all: number;
  readonly fired: number;
}

export interface Comparison {
  readonly agree: boolean;
  /** Whether every semantics took part, and every state within the bounds was visited. */
  readonly exhaustive: boolean;
  readonly rows: readonly ComparisonRow[];
  /** If files were given: whether all of them keep concurrency, or null if that could not be settled. */
  readonly concurrent?: boolean | null;
  /** For a net: how many events it has, if they were found to be the same in reduction and in the machine. */
  readonly events?: number;
  readonly counterexample?: Counterexample;
  readonly stopped?: StopReason;
}

export function mergeComparisons(one: Comparison, other: Comparison): Comparison {
  const counterexample = one.counterexample ?? other.counterexample;
  const events = one.events ?? other.events;
  const stopped = one.stopped ?? other.stopped;
  return {
    agree: one.agree && other.agree,
    exhaustive: one.exhaustive && other.exhaustive,
    rows: [...one.rows, ...other.rows],
    ...(events !== undefined && { events }),
    ...(counterexample && { counterexample }),
    ...(stopped && { stopped }),
  };
}
