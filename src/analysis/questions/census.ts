// The answer to "how many states are there?".
import type { Exploration, Verdict, Verdicts } from '../../base/search/exploration.js';
import type { Ending } from '../../core/ending.js';

/** The explicit engines visit states one by one. The symbolic ones work on sets of markings, as decision diagrams. */
export type EngineFamily = 'explicit' | 'symbolic';

export const ENGINE_FAMILIES: readonly EngineFamily[] = ['explicit', 'symbolic'];

/** The figures of a state space, its dead states and, for a net or a process, what they prove. */
export interface Census extends Exploration, DeadFindings, Partial<Verdicts> {
  readonly engine: EngineFamily;
  /** For a complete search: the figures in decimal, since past 2^53 a number is only near to them. */
  readonly exact?: { readonly states: string; readonly edges: string; readonly dead: string };
  /** Present if the states are infinitely many. The figures are then those of the nearest. */
  readonly unbounded?: { readonly place: string };
}

/** What the dead states of a search come to. */
export interface DeadFindings {
  /** For a process: each distinct way that it can end, with a shortest trace. */
  readonly endings?: readonly TracedEnding[];
  /**
   * For a process: each distinct list of outputs on offer when it is stuck. Sorted.
   * It is left out, and `endings` has only some, if the symbolic engine counted too many dead states to visit.
   */
  readonly outcomes?: readonly (readonly string[])[];
  /** For a process: whether it can get stuck other than by finishing cleanly. */
  readonly mayDeadlock?: Verdict;
  /** For a Petri net, a chemical machine or a program: the nearest dead states, up to ten. */
  readonly deadStates?: readonly ShownState[];
}

export interface TracedEnding extends Ending {
  /** The labels of the steps. */
  readonly trace: readonly string[];
  /** The same steps, in the terms of the process. */
  readonly told: readonly string[];
}

/** A state in the user's terms, and a way to it. */
export interface ShownState {
  readonly trace: readonly string[];
  readonly state: readonly string[];
}

export function explicitCensus(found: Exploration, findings: DeadFindings): Census {
  const exact = { states: String(found.states), edges: String(found.edges), dead: String(found.dead) };
  return { ...found, engine: 'explicit', ...(found.complete && { exact }), ...findings };
}
