// A run as the lines of a message sequence chart. Each kind of model says which of its parts a step replaces, and by
// which; a line follows one part through its heirs.
import { stored } from '../../base/util/maps.js';

export interface Line {
  /** What it is called where it starts. */
  readonly name: string;
  /** How it stands after the last step, unless it has ended: its name then, and what it waits for. */
  last?: readonly string[];
}

/** A line's part in a step. */
export interface Party {
  readonly line: Line;
  /** What it has become, if that is worth saying. */
  readonly state?: string;
  readonly ends?: boolean;
  readonly starts?: readonly Line[];
}

export interface ChartStep {
  /** What is written on it. */
  readonly text: string;
  /** The step as `run` tells it. */
  readonly title: string;
  readonly parties: readonly Party[];
  /** Whether it is a message from the first party to the second. */
  readonly directed?: boolean;
}

export interface Lifelines {
  /** The lines that are there from the start. */
  readonly lines: readonly Line[];
  readonly steps: readonly ChartStep[];
}

/** What a step makes of one part. The `heir` is among the `next`, and carries on its line. */
export interface Change<Part> {
  readonly part: Part;
  readonly next: readonly Part[];
  readonly heir: Part | undefined;
}

export interface PartStep<Part> extends Omit<ChartStep, 'parties'> {
  readonly changes: readonly Change<Part>[];
}

export interface PartWording<Part> {
  name(part: Part): string;
  /** What is new about a part's heir, if anything is. */
  state(part: Part, heir: Part): string | undefined;
  waits?(part: Part): string;
}

export function lifelinesOf<Part>(
  initial: readonly Part[],
  steps: readonly PartStep<Part>[],
  wording: PartWording<Part>,
): Lifelines {
  const living = new Map<Part, Line>();
  const start = (part: Part): Line => {
    living.set(part, { name: wording.name(part) });
    return stored(living, part);
  };
  const partyOf = ({ part, next, heir }: Change<Part>): Party => {
    const line = stored(living, part);
    living.delete(part);
    if (heir) living.set(heir, line);
    const starts = next.filter((one) => one !== heir).map(start);
    return { line, state: heir && wording.state(part, heir), ends: !heir, starts };
  };
  const lines = initial.map(start);
  const drawn = steps.map(({ changes, ...step }) => ({ ...step, parties: changes.map(partyOf) }));
  for (const [part, line] of living)
    line.last = [wording.name(part), ...(wording.waits ? [wording.waits(part)] : [])];
  return { lines, steps: drawn };
}
