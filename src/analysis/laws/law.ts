import type { Monitor } from '../../base/search/monitor.js';
import type { Random } from '../../base/search/random.js';
import type { Play } from '../equivalence/play.js';
import type { Net } from '../../core/net/net.js';
import type { Settings } from '../../core/net/settings.js';
import type { Environment } from '../../core/open/environment.js';
import type { OpenMachine } from '../../core/open/machine.js';

/** Why a check falls short of everything that the environment allows. */
export type Gap =
  /** There was too much to try, so seeded random runs stood in for the rest. */
  | 'sampled'
  /** A bound on depth, stack or length held a step back. */
  | 'cut';

/** How a law fails. */
export interface Counterexample {
  /** What went wrong, as a sentence. */
  readonly message: string;
  /** The steps that lead there, or the rounds of the play, a line each. */
  readonly trace: readonly string[];
  /** Where two systems were compared, the play that tells them apart. */
  readonly play?: Play;
}

/** What the check of one law found. */
export interface Finding {
  /** How many instances of the law were checked. With none, the law says nothing about this net. */
  readonly instances: number;
  /** What was checked, or why nothing was. */
  readonly summary: string;
  readonly gaps: readonly Gap[];
  readonly counterexample?: Counterexample;
}

/** What a law is checked on, and with how much effort. */
export interface Subject {
  readonly net: Net;
  readonly settings: Settings;
  readonly environment: Environment;
  readonly cuts: number;
  readonly maxStates: number;
  readonly random: Random;
  readonly monitor?: Monitor;
  machineOf(net: Net): OpenMachine;
}

/** The gaps of several checks, each once. */
export function gapsOf(checks: readonly { readonly gaps: readonly Gap[] }[]): Gap[] {
  return (['sampled', 'cut'] as const).filter((gap) => checks.some(({ gaps }) => gaps.includes(gap)));
}
