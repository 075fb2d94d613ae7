// Compares any transition systems with a reference, and makes a row of the table for each.
import {
  verdictsOf,
  type Exploration,
  type SearchOptions,
  type Verdict,
} from '../../base/search/exploration.js';
import { seededRandom } from '../../base/search/random.js';
import { count } from '../../base/util/count.js';
import type { Comparison, ComparisonRow, PartName } from './comparison.js';
import type { Concurrency } from './concurrency.js';
import { Lockstep, type Walker } from './lockstep.js';

/** A system that takes part in a comparison. In each of its states, no two steps may have the same label. */
export interface Participant<State = unknown> extends Walker<State> {
  /** What the table says of it: `21 transitions`. */
  readonly size: string;
  readonly netSize?: ComparisonRow['netSize'];
  /** Whether it is a file that was given. */
  readonly given?: boolean;
  /** For an encoding: finds whether it keeps concurrency. It looks first where a `suspect` trace leads. */
  readonly concurrency?: (suspect?: readonly string[]) => Concurrency;
  /** Its rules or transitions, by name, and the indices of those that have fired so far. */
  readonly parts?: {
    readonly kind: 'rules' | 'transitions';
    readonly names: readonly PartName[];
    readonly fired: Set<number>;
  };
}

/** A system that cannot take part, and why. */
export interface Absentee {
  readonly name: string;
  readonly leftOut: string;
}

export interface WalkOptions extends SearchOptions {
  /** For the random walks. */
  readonly seed?: number;
  /** How many steps the random walks take in all. The default shrinks as the net grows. */
  readonly sampleSteps?: number;
}

/** What bears on how far a comparison goes. */
export interface Effort {
  /** The size of a state, which is about what a step costs. */
  readonly stepCost?: number;
  /** The share of the search's budget to use. */
  readonly share?: number;
}

export const DEFAULT_STATES = 50_000;
/** These budgets are in steps times their cost. */
const SEARCH_WORK = 20_000_000;
const SAMPLE_WORK = 2_000_000;
const MOST_SAMPLED_STEPS = 10_000;
const FEWEST_SAMPLED_STEPS = 20;

/** Holds each of `listed` to the reference, and gives a row for each. The reference has one if it is listed too. */
export function compareSystems(
  reference: Walker,
  listed: readonly (Participant | Absentee)[],
  options: WalkOptions = {},
  { stepCost = 1, share = 1 }: Effort = {},
): Comparison {
  const others = listed.filter((one): one is Participant => 'system' in one && one !== reference);
  const lockstep = new Lockstep([reference, ...others], options.monitor);
  const maxEdges = options.maxStates === undefined ? SEARCH_WORK / stepCost : Infinity;
  lockstep.exhaust((options.maxStates ?? DEFAULT_STATES) * share, maxEdges * share);
  if (!lockstep.complete && lockstep.counterexample?.step === undefined) {
    const steps = Math.max(
      FEWEST_SAMPLED_STEPS,
      Math.min(MOST_SAMPLED_STEPS, Math.ceil(SAMPLE_WORK / stepCost)),
    );
    lockstep.probe();
    if (lockstep.counterexample?.step === undefined) {
      lockstep.sample(seededRandom(options.seed ?? 0), options.sampleSteps ?? steps);
    }
  }

  const { complete, sampledSteps, counterexample, stopped } = lockstep;
  const coverage = complete ? 'exhaustive' : sampledSteps > 0 ? 'sampled' : 'stopped';
  const note = coverage === 'sampled' ? `${count(sampledSteps, 'step')} of seeded random walks.` : undefined;
  const cyclic = lockstep.hasCycle() ? 'yes' : 'no';
  const rows = listed.map((one) =>
    'system' in one
      ? rowOf(one, coverage, lockstep.figuresOf(one), cyclic, note, lockstep.isOneToOne(one))
      : absentRow(one),
  );
  return comparisonOf(rows, { counterexample, stopped });
}

export function comparisonOf(
  rows: readonly ComparisonRow[],
  { counterexample, stopped }: Pick<Comparison, 'counterexample' | 'stopped'>,
): Comparison {
  return {
    agree: !counterexample,
    exhaustive: rows.every((row) => row.coverage === 'exhaustive'),
    rows,
    ...(counterexample && { counterexample }),
    ...(stopped && { stopped }),
  };
}

export function rowOf(
  { name, size, netSize, parts, given, loose, concurrency }: Participant,
  coverage: ComparisonRow['coverage'],
  figures: Exploration,
  cyclic: Verdict,
  note?: string,
  isOneToOne = true,
): ComparisonRow {
  const firing = parts && {
    [parts.kind]: { all: parts.names.length, fired: parts.fired.size },
    unfired: parts.names.filter((_, index) => !parts.fired.has(index)),
  };
  return {
    semantics: name,
    size,
    coverage,
    ...(note && { note }),
    ...figures,
    ...verdictsOf(figures, cyclic),
    ...firing,
    ...(netSize && { netSize }),
    ...(given && { given }),
    ...(loose && coverage === 'exhaustive' && { relation: isOneToOne ? 'isomorphic' : 'bisimilar' }),
    ...(concurrency && (coverage === 'stopped' ? { concurrent: null } : concurrency())),
  };
}

export function absentRow({ name, leftOut }: Absentee): ComparisonRow {
  return { semantics: name, size: 'too large', coverage: 'left out', note: leftOut, concurrent: null };
}
