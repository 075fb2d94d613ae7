import type { Location } from '../../base/errors/diagnostic.js';
import { LimitError } from '../../base/errors/errors.js';

/** The most cells that a net may expand to, each `_` included, unless `maxCells` says otherwise. */
export const DEFAULT_MAX_CELLS = 10_000_000;

/** How deep nets may be used inside nets. */
export const MAX_DEPTH = 100_000;

/** The longest label, with the path that leads to it. */
export const MAX_LABEL_LENGTH = 1000;

/** The largest index, of either sign. */
export const MAX_INDEX = 999_999_999;

const PORTS_PER_CELL = 3;
const STEPS_PER_CELL = 10;

/** How much an expansion may make and do. */
export interface Allowance {
  readonly cells: number;
  readonly ports: number;
  /** Statements, ports, turns of a loop and arithmetic operations: what even an empty loop uses up. */
  readonly steps: number;
}

/** Raising the limit on cells raises the other two with it. Lowering it does not. */
export function allowanceFor(cells = DEFAULT_MAX_CELLS): Allowance {
  const scale = Math.max(cells, DEFAULT_MAX_CELLS);
  return { cells, ports: PORTS_PER_CELL * scale, steps: STEPS_PER_CELL * scale };
}

export function allowanceError(what: keyof Allowance, allowance: Allowance, location: Location): LimitError {
  const most = allowance[what].toLocaleString('en');
  return new LimitError({
    code: `too-many-${what}`,
    message:
      what === 'steps'
        ? `Expanding the net takes more than the limit of ${most} steps.`
        : `The net expands to more than the limit of ${most} ${what}.`,
    location,
    hint: 'Make the net smaller, or raise the limit with `maxCells`.',
    settings: ['maxCells'],
  });
}
