// Which endless runs count. docs/questions.md has the definitions.
import { listOf } from '../base/util/suggest.js';
import { labelOf, type Transition } from './petri-net.js';

export interface Fairness {
  /** No thread, or in a net no transition, can take a step from some point on and never takes one. */
  readonly weak: boolean;
  /** No thread can take a step of one of these names again and again, and takes only finitely many. */
  readonly strong: readonly string[];
  /** The steps of these names need never happen. */
  readonly unfair: readonly string[];
}

export const NO_FAIRNESS: Fairness = { weak: false, strong: [], unfair: [] };

/** `fair` is `true` for `--fair`, and `false` for `--no-fair`, which keeps `unfair`. */
export function fairnessUnder(stated: Fairness = NO_FAIRNESS, fair?: boolean): Fairness {
  return fair === undefined ? stated : { ...stated, weak: fair, strong: fair ? stated.strong : [] };
}

export function assumesAnything({ weak, strong, unfair }: Fairness): boolean {
  return weak || strong.length + unfair.length > 0;
}

/** As a `.pi` file would state it. */
export function statementsOf({ weak, strong, unfair }: Fairness, actors = 'threads'): string[] {
  return [
    ...(weak ? [`fair ${actors}`] : []),
    ...(strong.length > 0 ? [`strong fair ${listOf(strong, 'and')}`] : []),
    ...(unfair.length > 0 ? [`unfair ${listOf(unfair, 'and')}`] : []),
  ];
}

/** What fairness needs to know of a step. One with no actors is its own. */
export interface Attributed {
  readonly label: string;
  readonly actors?: readonly string[];
  readonly actions?: readonly string[];
}

/** A transition as a step. `isCalled` tells its names, in a net whose transitions do not list them. */
export function attributed(
  transition: Transition,
  { strong, unfair }: Fairness,
  isCalled: (name: string) => boolean,
): Attributed {
  const { actors, actions = [...strong, ...unfair].filter(isCalled) } = transition;
  return { label: labelOf(transition), actors, actions };
}

/** That an actor takes a step if it always can, or for a strong duty, a step `action` if it can again and again. */
export interface Duty {
  readonly actor: string;
  readonly action?: string;
}

/** How one step stands to the duties, which are given by their numbers. */
export interface Bearing {
  /** Whether a run must go on while it is possible. */
  readonly urgent: boolean;
  /** The duties that it brings while it is possible, and those that it meets when it is taken. */
  readonly owes: readonly number[];
  readonly meets: readonly number[];
}

/** The duties of a model, numbered as its steps are met. */
export class Duties {
  readonly all: Duty[] = [];
  private readonly numbers = new Map<string, number>();

  constructor(readonly fairness: Fairness) {}

  bearingOf({ label, actors = [label], actions = [] }: Attributed): Bearing {
    const { weak, strong, unfair } = this.fairness;
    // A step's names each follow the families above them, so the last of a family is its member.
    const members = strong.flatMap((name) =>
      actions.includes(name) ? (actions.findLast((action) => action.startsWith(`${name}[`)) ?? name) : [],
    );
    const kinds = [...(weak ? [undefined] : []), ...members];
    const meets = [
      ...new Set(actors.flatMap((actor) => kinds.map((action) => this.numberOf({ actor, action })))),
    ];
    const urgent = !actions.includes(LOST) && !unfair.some((name) => actions.includes(name));
    return { urgent, owes: urgent ? meets : [], meets };
  }

  isStrong(duty: number): boolean {
    return this.all[duty].action !== undefined;
  }

  private numberOf(duty: Duty): number {
    const key = `${duty.action} ${duty.actor}`;
    if (!this.numbers.has(key)) this.numbers.set(key, this.all.push(duty) - 1);
    return this.numbers.get(key) as number;
  }
}

/** The action of a step that drops a message. It is possible only beside the send, which alone brings duties. */
export const LOST = 'lost message';
