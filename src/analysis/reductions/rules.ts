// Structural reductions (Berthelot, 1987; Haddad and Pradat-Peyre, 2006; Bønneland et al., 2019; Thierry-Mieg, 2020).
import { addTo } from '../../base/util/maps.js';
import {
  changeOn,
  isVisible,
  joined,
  type Arcs,
  type Draft,
  type DraftPlace,
  type DraftTransition,
} from './draft.js';

/**
 * What a question needs to be kept. `branching` is the marking graph up to bisimilarity, for any formula. `stuttering` is
 * the runs up to repetition, for LTL without X. `deadlock` is whether some marking is dead, and `reachability` the values
 * that the question can see in reachable markings.
 */
export type Logic = 'branching' | 'stuttering' | 'deadlock' | 'reachability';

export interface Reduction {
  readonly preserves: readonly Logic[];
  apply(draft: Draft): void;
}

const ALL: readonly Logic[] = ['branching', 'stuttering', 'deadlock', 'reachability'];
const LINEAR: readonly Logic[] = ['stuttering', 'deadlock', 'reachability'];

/** The most transitions that one fusion may add, and that a transition is compared with. */
const MOST_ADDED = 4;
const MOST_COMPARED = 64;
/** The most tokens that are passed on in one transition, and the heaviest arc that they may make. */
const MOST_PASSED = 64;
const HEAVIEST = 2 ** 16;

/** Transitions that need more tokens than a place has, where nothing that can fire adds any. */
const neverEnabled: Reduction = {
  preserves: ALL,
  apply(draft) {
    const lacks = new Map<DraftTransition, number>();
    const ready: DraftTransition[] = [];
    for (const transition of draft.transitions) {
      let lacking = 0;
      for (const [place, weight] of transition.inputs) lacking += Number(place.tokens < weight);
      if (lacking > 0) lacks.set(transition, lacking);
      else ready.push(transition);
    }
    const fed = new Set<DraftPlace>();
    for (const transition of ready) {
      for (const place of transition.outputs.keys()) {
        if (fed.has(place) || changeOn(place, transition) <= 0) continue;
        fed.add(place);
        for (const taker of place.takers) {
          if (place.tokens >= (taker.inputs.get(place) as number)) continue;
          lacks.set(taker, (lacks.get(taker) as number) - 1);
          if (lacks.get(taker) === 0) ready.push(taker);
        }
      }
    }
    for (const [transition, lacking] of lacks) if (lacking > 0) draft.removeTransition(transition);
  },
};

/** Places that always have enough: nothing takes their tokens for good. */
const neverLacking: Reduction = {
  preserves: ALL,
  apply(draft) {
    for (const place of draft.places) {
      const isAmple = (taker: DraftTransition): boolean =>
        changeOn(place, taker) >= 0 && place.tokens >= (taker.inputs.get(place) as number);
      if (!place.isCounted && every(place.takers, isAmple)) draft.removePlace(place);
    }
  },
};

/** Of two places with the same arcs, the one with more tokens decides nothing. */
const parallelPlaces: Reduction = {
  preserves: ALL,
  apply(draft) {
    const keys = new Map(Array.from(draft.transitions, (transition, at) => [transition, scrambled(at)]));
    const groups = new Map<number, DraftPlace[]>();
    for (const place of draft.places) {
      let hash = 0;
      for (const taker of place.takers) hash = (hash + (keys.get(taker) as number)) | 0;
      for (const giver of place.givers) hash = (hash + 3 * (keys.get(giver) as number)) | 0;
      addTo(groups, hash, place);
    }
    for (const group of groups.values()) {
      const [kept, ...others] = group.sort(
        (one, other) => one.tokens - other.tokens || Number(other.isCounted) - Number(one.isCounted),
      );
      const hasSameArcs = (place: DraftPlace): boolean =>
        place.takers.size === kept.takers.size &&
        place.givers.size === kept.givers.size &&
        every(place.takers, ({ inputs }) => inputs.get(place) === inputs.get(kept)) &&
        every(place.givers, ({ outputs }) => outputs.get(place) === outputs.get(kept));
      for (const place of others) if (!place.isCounted && hasSameArcs(place)) draft.removePlace(place);
    }
  },
};

/** A transition with the effect of another, which needs no more than it does. */
const dominatedTransitions: Reduction = {
  preserves: ALL,
  apply(draft) {
    const groups = new Map<number, DraftTransition[]>();
    for (const transition of draft.transitions) {
      let hash = 0;
      for (const [{ counter }, weight] of transition.inputs)
        hash = (hash - Math.imul(scrambled(counter), weight)) | 0;
      for (const [{ counter }, weight] of transition.outputs)
        hash = (hash + Math.imul(scrambled(counter), weight)) | 0;
      addTo(groups, hash, transition);
    }
    for (const group of groups.values()) {
      const kept: DraftTransition[] = [];
      for (const transition of group.sort((one, other) => one.inputs.size - other.inputs.size)) {
        const dominates = (other: DraftTransition): boolean =>
          isWithin(other.inputs, transition.inputs) &&
          isWithin(other.outputs, transition.outputs) &&
          [transition.inputs, transition.outputs].every((arcs) =>
            every(arcs.keys(), (place) => changeOn(place, other) === changeOn(place, transition)),
          );
        if (!transition.isNamed && kept.some(dominates)) draft.removeTransition(transition);
        else if (kept.length < MOST_COMPARED) kept.push(transition);
      }
    }
  },
};

/** Transitions that neither change what is seen nor feed one that matters. */
const outsideTheCone: Reduction = {
  preserves: ['reachability'],
  apply(draft) {
    const relevant = new Set([...draft.transitions].filter(isVisible));
    const needed = new Set<DraftPlace>();
    for (const { inputs } of relevant) {
      for (const place of inputs.keys()) {
        if (needed.size === needed.add(place).size) continue;
        for (const giver of place.givers) if (changeOn(place, giver) > 0) relevant.add(giver);
      }
    }
    for (const transition of draft.transitions)
      if (!relevant.has(transition)) draft.removeTransition(transition);
  },
};

/** Unseen transitions that wait for nothing but one place may as well fire as soon as it is filled. */
const postAgglomeration: Reduction = {
  preserves: LINEAR,
  apply(draft) {
    for (const place of draft.places) {
      if (!isPassage(place) || !every(place.takers, (taker) => taker.inputs.size === 1 && !isVisible(taker)))
        continue;
      if (place.takers.size === 1) drain(draft, place);
      else fuse(draft, place);
    }
  },
};

/** Unseen transitions that only fill one place, and have their inputs to themselves, may wait until it is needed. */
const preAgglomeration: Reduction = {
  preserves: LINEAR,
  apply: (draft) =>
    delay(draft, ({ inputs }) => inputs.size > 0 && every(inputs.keys(), ({ takers }) => takers.size === 1)),
};

/** For reachability they may wait even if they have rivals. */
const freeAgglomeration: Reduction = {
  preserves: ['reachability'],
  apply: (draft) => delay(draft, () => true),
};

/** The cheapest first. */
export const REDUCTIONS: Readonly<Record<string, Reduction>> = {
  outsideTheCone,
  neverLacking,
  postAgglomeration,
  preAgglomeration,
  freeAgglomeration,
  neverEnabled,
  parallelPlaces,
  dominatedTransitions,
};

/** An unseen place that leads from some transitions to others. */
function isPassage({ isSeen, takers, givers }: DraftPlace): boolean {
  return !isSeen && takers.size > 0 && every(givers, (giver) => !giver.isNamed && !takers.has(giver));
}

function delay(draft: Draft, mayWait: (giver: DraftTransition) => boolean): void {
  for (const place of draft.places) {
    const canWait = (giver: DraftTransition): boolean =>
      giver.outputs.size === 1 && !isVisible(giver) && mayWait(giver);
    if (isPassage(place) && every(place.givers, canWait)) fuse(draft, place);
  }
}

/** Replaces an empty place by a transition for each way through it. */
function fuse(draft: Draft, place: DraftPlace): void {
  const { givers, takers } = place;
  if (place.tokens > 0 || givers.size * takers.size > givers.size + takers.size + MOST_ADDED) return;
  const [firsts, seconds] = [[...givers], [...takers]];
  const weights = new Set([
    ...firsts.map(({ outputs }) => outputs.get(place)),
    ...seconds.map(({ inputs }) => inputs.get(place)),
  ]);
  if (weights.size > 1) return;
  for (const transition of [...firsts, ...seconds]) draft.removeTransition(transition);
  for (const first of firsts) for (const second of seconds) draft.add(joined(first, second));
  draft.removePlace(place);
}

/** The one taker of a place fires for all the tokens that it has at the start, and for all that it is given. */
function drain(draft: Draft, place: DraftPlace): void {
  const [taker] = place.takers;
  const givers = [...place.givers];
  const [first, ...times] = [place.tokens, ...givers.map(({ outputs }) => outputs.get(place) as number)].map(
    (tokens) => tokens / (taker.inputs.get(place) as number),
  );
  if ([first, ...times].some((count) => !Number.isInteger(count) || count > MOST_PASSED)) return;
  if (!every(taker.outputs.values(), (weight) => weight <= HEAVIEST)) return;
  for (const [output, weight] of taker.outputs) output.tokens += first * weight;
  draft.prefix.push(new Array(first).fill(taker.firings));
  for (const transition of [taker, ...givers]) draft.removeTransition(transition);
  givers.forEach((giver, at) =>
    draft.add(new Array<DraftTransition>(times[at]).fill(taker).reduce(joined, giver)),
  );
  draft.removePlace(place);
}

function isWithin(some: Arcs, all: Arcs): boolean {
  return every(some, ([place, weight]) => (all.get(place) ?? 0) >= weight);
}

function every<Item>(items: Iterable<Item>, test: (item: Item) => boolean): boolean {
  for (const item of items) if (!test(item)) return false;
  return true;
}

function scrambled(value: number): number {
  const bits = Math.imul(value + 1, 0x9e3779b1);
  return Math.imul(bits ^ (bits >>> 15), 0x85ebca6b) >> 2;
}
