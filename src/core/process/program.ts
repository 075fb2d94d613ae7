import type { Source } from '../../base/errors/source.js';
import type { Definition, Term } from './syntax.js';

/** A `.pi` file that has passed its checks. */
export interface Program {
  readonly source: Source;
  readonly main: Definition;
  readonly definitions: ReadonlyMap<string, Definition>;
  /** Definitions that can call each other have the same value here. */
  readonly groups: ReadonlyMap<Definition, Definition>;
  /** About each choice and each prefix. */
  readonly sums: ReadonlyMap<Term, SumFacts>;
}

/** What the rest of a choice or a prefix, with all that follows it, still needs. */
export interface SumFacts {
  /** The names that are bound outside it and used inside. */
  readonly live: Set<string>;
  /** Whether it holds a recursive call. */
  recurs: boolean;
}
