// The one follower of traces. An entry may stand for several steps, as a chemical rule does for each choice of
// molecules, so this is a depth-first search for the reading that best fits what the trace is a witness of.
import { InputError, LimitError } from '../errors/errors.js';
import { reportOrThrow, type Monitor } from './monitor.js';
import type { Step, TransitionSystem } from './transition-system.js';

/** The labels of some steps from the initial state, and of others that can then be taken for ever. */
export interface Path {
  readonly trace: readonly string[];
  readonly loop?: readonly string[];
}

/** A trace, as the follower sees it. */
export interface Track<State> extends Pick<TransitionSystem<State>, 'initial' | 'key'> {
  /** How many entries it has, and how many of those come before its loop. */
  readonly length: number;
  readonly loopStart?: number;
  /** The steps that are possible in a state and may be meant by this entry. */
  readings(state: State, entry: number): Readings<State>;
  /** Whether a reading that ends here is the one to take. Without it any is, or any whose loop closes. */
  fits?(state: State): boolean;
}

export interface Readings<State> {
  readonly named: readonly Step<State>[];
  /** A step that the trace may have left out. */
  readonly silent?: Step<State>;
  /** How many steps were looked at. */
  readonly work: number;
}

/** A step that was taken, the entry that it is or comes before, and the state after it. */
export interface Link<State> {
  readonly step: Step<State>;
  readonly entry: number;
  readonly to: State;
}

/** How far a trace gets. */
export interface Followed<State> {
  readonly links: readonly Link<State>[];
  /** How many of its entries that is. */
  readonly taken: number;
  readonly state: State;
  /** Whether it ends where its loop began. */
  readonly closes: boolean;
  /** If no reading fits: some of the states that other readings end in. */
  readonly others: readonly State[];
}

interface Visit<State> {
  readonly state: State;
  readonly taken: number;
  /** The key of the state where the loop began. */
  loopKey?: string;
  readonly from?: { readonly visit: Visit<State>; readonly step: Step<State> };
}

/** The steps that may be looked at to get through the trace after a first failure, and then to better the reading. */
const EFFORT = { toFind: 2_000_000, toBetter: 200_000 };
const MOST_OTHERS = 4;

export function follow<State>(track: Track<State>, monitor?: Monitor): Followed<State> {
  const { length, loopStart } = track;
  const closes = ({ state, loopKey }: Visit<State>): boolean =>
    loopKey !== undefined && loopKey === track.key(state);
  const pending: (() => Visit<State>)[] = [() => ({ state: track.initial, taken: 0 })];
  const seen = new Set<string>();
  const ends: Visit<State>[] = [];
  let furthest: Visit<State> | undefined;
  let best: Visit<State> | undefined;
  let work = 0;
  while (pending.length > 0 && !best && !(ends.length > 0 && work > EFFORT.toBetter)) {
    const visit = (pending.pop() as () => Visit<State>)();
    const { state, taken } = visit;
    reportOrThrow(monitor, { unit: 'steps', done: taken, total: length });
    if (taken === loopStart) visit.loopKey ??= track.key(state);
    // Most traces never fail, and so need no keys.
    if (furthest && seen.size === seen.add(`${taken} ${visit.loopKey} ${track.key(state)}`).size) continue;
    const { named, silent, work: looked } = track.readings(state, taken);
    if (furthest && (work += 1 + looked) > EFFORT.toFind && ends.length === 0)
      throw tooAmbiguous(furthest.taken);
    const take = (step: Step<State>, gain: number) => (): Visit<State> => ({
      state: step.next(),
      taken: taken + gain,
      loopKey: visit.loopKey,
      from: { visit, step },
    });
    if (silent) pending.push(take(silent, 0));
    for (const step of named.toReversed()) pending.push(take(step, 1));
    if (silent || named.length > 0) continue;
    if (taken > (furthest?.taken ?? -1)) furthest = visit;
    if (taken < length) continue;
    ends.push(visit);
    if (track.fits?.(state) ?? (loopStart === undefined || closes(visit))) best = visit;
  }

  const last = best ?? (furthest as Visit<State>);
  const links: Link<State>[] = [];
  for (let at = last; at.from; at = at.from.visit)
    links.push({ step: at.from.step, entry: at.from.visit.taken, to: at.state });
  const others = new Map(best ? [] : [last, ...ends].map(({ state }) => [track.key(state), state]));
  return {
    links: links.reverse(),
    taken: last.taken,
    state: last.state,
    closes: closes(last),
    others: [...others.values()].slice(1, 1 + MOST_OTHERS),
  };
}

export interface PathOptions<State> extends Pick<Track<State>, 'fits'> {
  /** Whether a label may stand for a step. By default it must be the step's own. */
  readonly names?: (step: Step<State>, label: string) => boolean;
}

/** Follows labels that micc itself has given. Throws an `InputError` if the system has no such run. */
export function followPath<State>(
  system: TransitionSystem<State>,
  { trace, loop = [] }: Path,
  { fits, names = (step, label) => step.label === label }: PathOptions<State> = {},
): Followed<State> {
  const labels = [...trace, ...loop];
  const followed = follow({
    initial: system.initial,
    key: (state) => system.key(state),
    length: labels.length,
    loopStart: loop.length > 0 ? trace.length : undefined,
    fits,
    readings(state, entry) {
      const steps = entry < labels.length ? system.expand(state).steps : [];
      return { named: steps.filter((step) => names(step, labels[entry])), work: steps.length };
    },
  });
  const { taken } = followed;
  if (taken === labels.length) return followed;
  throw new InputError({
    code: 'step-impossible',
    message: `Step ${taken + 1}, "${labels[taken]}", is not possible.`,
  });
}

function tooAmbiguous(steps: number): LimitError {
  return new LimitError({
    code: 'trace-too-ambiguous',
    message: `The names in this trace can be read in too many ways, and none that was tried gets past step ${steps}.`,
    hint: 'Give ids instead of names, or give the steps distinct names.',
  });
}
