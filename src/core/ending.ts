/** A dead state, in the terms of a process. */
export interface Ending {
  /** True for a clean finish, false for a deadlock or if it is `undecided`. */
  readonly clean: boolean;
  /** The outputs on offer on free names, sorted. */
  readonly offers: readonly string[];
  /** Who is waiting for what, a line each. */
  readonly waiting: readonly string[];
  /** The parts of a clean finish that were taken for servers at rest. */
  readonly servers?: readonly string[];
  /** Present if only servers are left, and no rule can tell whether they rest or wait for each other. */
  readonly undecided?: true;
  /** Present if a thread has stopped at a false assertion. That is no deadlock, and `waiting` says where. */
  readonly failed?: true;
  /** How to say what was meant. It names a setting as `strict`. */
  readonly hint?: string;
}

export function isDeadlock({ clean, undecided }: Ending): boolean {
  return !clean && !undecided;
}

export function nameOfEnding({ clean, undecided, failed }: Ending): string {
  if (clean && failed) return 'A failed assertion';
  return clean ? 'A clean finish' : undecided ? 'A deadlock or a clean finish' : 'A deadlock';
}
