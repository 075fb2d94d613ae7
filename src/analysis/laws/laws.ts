// Checks the theorems of Dal Lago, Tanaka and Yoshimizu (arXiv:1704.04620) on one net. A law about two machines is
// a bisimulation game (agreement.ts); a law about states or runs is a search (survey.ts).
import type { SearchOptions } from '../../base/search/exploration.js';
import { checkBranching } from '../../base/search/branching.js';
import { seededRandom } from '../../base/search/random.js';
import type { Net } from '../../core/net/net.js';
import type { Settings } from '../../core/net/settings.js';
import { environmentOf, type Environment } from '../../core/open/environment.js';
import { OpenMachine } from '../../core/open/machine.js';
import { adequacy } from './adequacy.js';
import { compositionality } from './compositionality.js';
import { inspect } from './inspection.js';
import { INVARIANTS } from './invariants.js';
import type { Counterexample, Finding, Gap } from './law.js';
import { soundness } from './soundness.js';
import { standardisation } from './standardisation.js';

const LAWS = { compositionality, soundness, adequacy, standardisation, ...INVARIANTS };

/** The name of a law. */
export type LawName = keyof typeof LAWS;

export const LAW_NAMES = Object.keys(LAWS) as readonly LawName[];

export const DEFAULT_CUTS = 4;
export const DEFAULT_LAW_STATES = 80_000;

/** `maxStates` is each law's budget. A law that runs out of it turns to seeded random runs. */
export interface LawOptions extends SearchOptions {
  /** The laws to check. The default is all of them. */
  readonly laws?: readonly LawName[];
  readonly environment?: Partial<Environment>;
  /** How many cuts to try for compositionality. */
  readonly cuts?: number;
  readonly seed?: number;
  /** Makes the machine that the laws are checked of. @internal */
  readonly machineOf?: (net: Net, settings: Settings) => OpenMachine;
}

/** The result for one law. */
export interface LawResult {
  readonly law: LawName;
  /** `vacuous`: the check met no instance of the law. */
  readonly outcome: 'holds' | 'fails' | 'vacuous';
  readonly exhaustive: boolean;
  readonly gaps: readonly Gap[];
  /** What was checked, or why nothing was. */
  readonly summary: string;
  readonly counterexample?: Counterexample;
}

/** The paper's theorems, checked on one net. */
export interface LawReport {
  /** Whether no law fails. */
  readonly agree: boolean;
  /** Whether every check covered all that the environment allows. */
  readonly exhaustive: boolean;
  readonly environment: Environment;
  readonly laws: readonly LawResult[];
  /** That of the first law to fail. */
  readonly counterexample?: Counterexample & { readonly law: LawName };
}

/** Checks the paper's theorems on a net. The same options give the same report. */
export function checkLaws(net: Net, settings: Settings, options: LawOptions = {}): LawReport {
  const { laws: wanted = LAW_NAMES, cuts = DEFAULT_CUTS, maxStates = DEFAULT_LAW_STATES, seed = 1 } = options;
  // Each principal port of a δ may be a step, and a step copies every token.
  for (const cell of net.cells('delta')) checkBranching(net.arity(cell), net.portCount);
  const environment = environmentOf(options.environment);
  const machineOf = (of: Net): OpenMachine =>
    options.machineOf?.(of, settings) ?? new OpenMachine(of, settings);
  const subject = { net, settings, environment, cuts, maxStates, machineOf, monitor: options.monitor };
  const names = LAW_NAMES.filter((name) => wanted.includes(name));
  const invariants = names.map((name) => LAWS[name]).filter((law) => typeof law !== 'function');
  const inspected = inspect({ ...subject, random: seededRandom(seed) }, invariants);
  const laws = names.map((name) => {
    const law = LAWS[name];
    const finding =
      typeof law === 'function' ? law({ ...subject, random: seededRandom(seed) }) : inspected.get(law);
    return resultOf(name, finding as Finding);
  });
  const failed = laws.find(({ counterexample }) => counterexample);
  return {
    agree: !failed,
    exhaustive: laws.every(({ exhaustive }) => exhaustive),
    environment,
    laws,
    ...(failed?.counterexample && { counterexample: { law: failed.law, ...failed.counterexample } }),
  };
}

function resultOf(law: LawName, { instances, summary, gaps, counterexample }: Finding): LawResult {
  if (counterexample) return { law, outcome: 'fails', exhaustive: false, gaps, summary, counterexample };
  const exhaustive = gaps.length === 0;
  if (instances > 0) return { law, outcome: 'holds', exhaustive, gaps, summary };
  return {
    law,
    outcome: 'vacuous',
    exhaustive,
    gaps,
    summary: exhaustive ? summary : 'no instance turned up',
  };
}
