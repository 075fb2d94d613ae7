import type { Location } from '../../base/errors/diagnostic.js';

/** One firing, as a trace names it. */
export interface TraceEntry {
  /** The id, name or label of a transition. */
  readonly name: string;
  readonly line: number;
  /** Whether it is part of a witness's loop. */
  readonly inLoop?: boolean;
  locate(): Location;
}

export interface Trace {
  readonly entries: readonly TraceEntry[];
  /** The state that it says it leads to, as `show` gives it. */
  readonly state?: readonly string[];
}

/** How many entries come before the loop, if there is one. */
export function loopStartOf({ entries }: Trace): number | undefined {
  const start = entries.findIndex(({ inLoop }) => inLoop);
  return start < 0 ? undefined : start;
}
