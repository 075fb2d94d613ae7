import type { Location } from '../../base/errors/diagnostic.js';
import { LimitError } from '../../base/errors/errors.js';
import type { Source } from '../../base/errors/source.js';
import { unplainSize } from './plain-cells.js';

/** The most cells that a net may expand to, each `_` included, unless `maxCells` says otherwise. */
export const DEFAULT_MAX_CELLS = 10_000_000;

/** How deep nets may be used inside nets. */
export const MAX_DEPTH = 100_000;

/** The longest label, with the path that leads to it. */
export const MAX_LABEL_LENGTH = 1000;

/** The largest index, of either sign. */
export const MAX_INDEX = 999_999_999;

/** The most ports that one agent may have. */
export const MAX_AGENT_PORTS = 1000;

/** The most principal ports of all agents together. The reducer has a table of their pairs. */
export const MAX_PRINCIPAL_PORTS = 4000;

/** The most ports in the body of one rule, and in those of all rules. Each becomes a line of code. */
export const MAX_RULE_PORTS = 30_000;
export const MAX_PORTS_IN_RULES = 1_000_000;

/** The grammar reads about a megabyte in a second, and the fast path ten times that. */
const MAX_UNPLAIN = 8_000_000;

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

export function checkUnplainSize({ name, text }: Source): void {
  if (text.length <= MAX_UNPLAIN || unplainSize(text) <= MAX_UNPLAIN) return;
  throw new LimitError({
    code: 'source-too-large',
    message: `${name} has more than ${MAX_UNPLAIN.toLocaleString('en')} characters in lines that are not one cell or one equation, with no arithmetic.`,
    hint: 'Write it with `for` or with one cell a line, or lift this limit by giving `maxSource`.',
    settings: ['maxSource'],
  });
}

/** Refuses a program that has more than `most` of something. */
export function checkProgramSize(size: number, most: number, what: string, location: Location): void {
  if (size <= most) return;
  throw new LimitError({
    code: 'program-too-large',
    message: `This is past the limit of ${most.toLocaleString('en')} ${what}.`,
    location,
    hint: 'Build large structures step by step, with small agents and rules.',
  });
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
