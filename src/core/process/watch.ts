// What the states of a process keep only because a formula asks. A sum does not say by which calls its thread came to
// it, nor keep an argument that it no longer uses, so a thread carries as *marks* the counts that it belongs to.
import type { Context } from './evaluate.js';
import type { Definition, Expression } from './syntax.js';
import { spell, type Scope } from './values.js';

export interface Watch {
  readonly calls: ReadonlyMap<Definition, readonly CallPattern[]>;
  readonly readings: ReadonlyMap<string, Reading>;
  /** Cells that one reading needs together are kept in one cluster. They have the same text here. */
  readonly ties: ReadonlyMap<string, string>;
}

/** `Node(_, 3)`, or `Node` with any arguments. */
export interface CallPattern {
  readonly text: string;
  /** As they are spelled. */
  readonly values?: readonly (string | undefined)[];
}

/** A number that a formula takes from the variables and queues. It is counted as threads are. */
export interface Reading {
  /** A condition is 1 or 0, and 0 where it has no value. An identity is equal exactly for equal values. */
  readonly as: 'condition' | 'integer' | 'identity';
  readonly expression: Expression;
  readonly context: Context;
  /** All that it may read. */
  readonly cells: readonly string[];
}

export interface Marks {
  /** The patterns that fit the call of the definition in whose text the thread is. */
  readonly own: readonly string[];
  /** Those that fit a call since its last step or `|`. */
  readonly passed: readonly string[];
}

export const NO_MARKS: Marks = { own: [], passed: [] };

/** The name under which threads are counted that have stopped at a false assertion. No definition can have it. */
export const FAILED = 'failed assertions';

export function afterCall(
  watch: Watch | undefined,
  marks: Marks,
  definition: Definition,
  scope: Scope,
): Marks {
  if (!watch) return marks;
  const fits = ({ values = [] }: CallPattern): boolean =>
    values.every(
      (text, at) => text === undefined || text === spell(scope.get(definition.parameters[at].text) ?? []),
    );
  const own = (watch.calls.get(definition) ?? []).filter(fits).map(({ text }) => text);
  return { own, passed: joined(marks.passed, own) };
}

/** After a step or a `|`, a thread is only where it is written. */
export function movedOn(marks: Marks): Marks {
  return marks.passed.length === 0 ? marks : { own: marks.own, passed: [] };
}

export function joined(some: readonly string[], more: readonly string[]): readonly string[] {
  return more.length === 0 ? some : [...new Set([...some, ...more])].sort();
}
