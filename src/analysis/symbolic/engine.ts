import type { Exploration, SearchOptions } from '../../base/search/exploration.js';
import { isPlain, needPlain } from '../../core/petri-extensions.js';
import type { PetriNet } from '../../core/petri-net.js';

/** The explicit engine visits states one by one. The symbolic one works on sets of markings, as decision diagrams. */
export type Engine = 'explicit' | 'symbolic';

export const ENGINES: readonly Engine[] = ['explicit', 'symbolic'];

/** A search that either engine may do. */
export interface EngineOptions extends SearchOptions {
  /** If it is left out, `maxStates` asks for the explicit engine. Without either, micc chooses. */
  readonly engine?: Engine;
}

/** The engine that the options ask for, if they do. */
export function engineFor({ engine, maxStates }: EngineOptions): Engine | undefined {
  return engine ?? (maxStates === undefined ? undefined : 'explicit');
}

/** The same for one Petri net. Only the explicit engine takes one that is not plain. */
export function engineOn(petri: PetriNet, options: EngineOptions): Engine | undefined {
  if (options.engine === 'symbolic') {
    needPlain(petri, 'the symbolic engine cannot treat', {
      hint: 'Use `engine: explicit`.',
      settings: ['engine'],
    });
  }
  return isPlain(petri) ? engineFor(options) : 'explicit';
}

/** The figures of a state space, and the engine that found them. */
export interface EngineExploration extends Exploration {
  readonly engine: Engine;
  /** For a complete search: the figures in decimal, since past 2^53 a number is only near to them. */
  readonly exact?: { readonly states: string; readonly edges: string; readonly dead: string };
}

/** The result of an explicit search, said to be one. */
export function withEngine<Found extends Exploration>(found: Found): Found & EngineExploration {
  const exact = { states: String(found.states), edges: String(found.edges), dead: String(found.dead) };
  return { ...found, engine: 'explicit', ...(found.complete && { exact }) };
}
