import type { Diagnostic } from '../../base/errors/diagnostic.js';
import type { Source } from '../../base/errors/source.js';
import type { Store } from './values.js';
import type { Watch } from './watch.js';
import type { Action, Definition, Term, Word } from './syntax.js';

/** A `.pi` file that has passed its checks. */
export interface Program {
  readonly source: Source;
  readonly main: Definition;
  readonly definitions: ReadonlyMap<string, Definition>;
  readonly constants: ReadonlyMap<string, number>;
  /** The shared variables and the queues. */
  readonly stores: ReadonlyMap<string, Store>;
  /** The names that nothing binds. */
  readonly free: ReadonlySet<string>;
  /** The names that a formula may mention: `tau`, the free and private names, and those of steps. */
  readonly actions: ReadonlySet<string>;
  /** The free channels whose other side the environment may take. */
  readonly open: ReadonlySet<string>;
  /** Definitions that can call each other have the same value here. */
  readonly groups: ReadonlyMap<Definition, Definition>;
  /** About each choice and each prefix. */
  readonly sums: ReadonlyMap<Term, SumFacts>;
  /** The `new`s that can run after a step. The names of all others are constants. */
  readonly fresh: ReadonlySet<Term>;
  /** The prefixes that their line alone does not tell from another. */
  readonly twins: ReadonlySet<Action>;
  /** Whether it has recursion or replication. */
  readonly loops: boolean;
  /** Whether it keeps to names, matches and guarded choices: no integer, `if`, `for`, `!`, `open` or `idle`. */
  readonly plain: boolean;
  /** Present if some recursion has neither a prefix nor an `if` in it. Only an unfolding bound can stop that. */
  readonly endless?: Diagnostic;
  /** Its first `var`, `fifo`, `when`, `do` or `assert`. No interaction net has those. */
  readonly firstData?: Word;
  /** Whether a step can start more threads than it ends. */
  readonly spawns: boolean;
  /** Whether it has an `assert`. */
  readonly asserts: boolean;
  /** The definitions that a choice calls for some of its branches. */
  readonly branches: ReadonlySet<Definition>;
  /** What its states keep for the sake of some formulas. */
  readonly watch?: Watch;
}

/** What formulas may mention of a process, beside its constants. */
export type ProcessData = Pick<Program, 'stores' | 'actions'>;

/** What a choice or a prefix, with all that follows it, still needs. */
export interface SumFacts {
  /** Where it is written. */
  readonly definition: Definition;
  /** The variables that are bound outside it and used inside, with their binders. */
  readonly live: Map<string, Word>;
  /** Whether it holds a recursive call. */
  recurs: boolean;
  /** Whether an `idle def` comes to it with no prefix on the way. */
  idle: boolean;
}
