import { Groups } from '../../base/util/groups.js';
import { ceilingsOf, isPlain } from '../../core/petri-extensions.js';
import {
  roleOf,
  type Arc,
  type PetriNet,
  type Place,
  type Transition,
  type TransitionRole,
} from '../../core/petri-net.js';

/** A list of (counter, amount) pairs for each rule: those from `start[rule]` up to `start[rule + 1]`. */
export interface ArcLists {
  readonly start: Int32Array;
  readonly counter: Int32Array;
  readonly amount: Float64Array;
}

/**
 * A Petri net in flat arrays, without what cannot matter. A *counter* is a place that some firing changes;
 * a *rule* is a transition that the other places do not disable for ever.
 */
export interface Rules {
  /** The place of each counter. Those that one rule changes lie together, and so tend to share a word. */
  readonly places: readonly Place[];
  /** The counter of each of the net's places, or CONSTANT. */
  readonly counterOf: Int32Array;
  /** The net's `units`, as counters. */
  readonly units: readonly (readonly number[])[];
  /** The transition of each rule, in the net's order. */
  readonly transitions: readonly Transition[];
  readonly roles: readonly TransitionRole[];
  readonly inputs: ArcLists;
  readonly outputs: ArcLists;
  /** Outputs less inputs, where that is not zero. */
  readonly changes: ArcLists;
  /** Absent for a plain net. */
  readonly extensions?: Extensions;
  /** Whether the net is a folded process, and so its tokens are threads. */
  readonly isOfProcess: boolean;
}

/** What `inputs` and `changes` do not say of a net that is not plain. */
export interface Extensions {
  /** The counts from which a counter disables the rule. */
  readonly ceilings: ArcLists;
  /** The counters that the rule empties, each with what it then holds. */
  readonly resets: ArcLists;
  readonly priorities: Float64Array;
}

/** The last firing of the initial marking, which no firing led to. */
export const NO_RULE = -1;

export const CONSTANT = -1;

/** With `isWhole` nothing is left out: the counters are the places, and the rules the transitions. */
export function rulesOf(petri: PetriNet, withRoles: boolean, isWhole = false): Rules {
  const changesOf = changeFinder(petri.places.length);
  const counterOf = new Int32Array(petri.places.length).fill(CONSTANT);
  const places: Place[] = [];
  const addCounter = (place: number): void => {
    if (counterOf[place] === CONSTANT) counterOf[place] = places.push(petri.places[place]) - 1;
  };
  if (isWhole) petri.places.forEach((_, place) => addCounter(place));
  for (const transition of petri.transitions) {
    for (const { place } of changesOf(transition)) addCounter(place);
    transition.resets?.forEach(addCounter);
  }
  const plain = isPlain(petri);
  const isCounter = ({ place }: Arc): boolean => counterOf[place] !== CONSTANT;
  const isCovered = ({ place, weight }: Arc): boolean => petri.places[place].tokens >= weight;
  const transitions = petri.transitions.filter(
    (transition) =>
      transition.inputs.every((arc) => isCounter(arc) || isCovered(arc)) &&
      (plain || ceilingsOf(petri, transition).every((arc) => isCounter(arc) || !isCovered(arc))),
  );

  const listsOf = (arcsOf: (transition: Transition) => readonly Arc[], least = 1): ArcLists => {
    const start = new Int32Array(transitions.length + 1);
    const counters: number[] = [];
    const amounts: number[] = [];
    transitions.forEach((transition, rule) => {
      for (const { place, weight } of arcsOf(transition)) {
        if (counterOf[place] === CONSTANT || Math.abs(weight) < least) continue;
        counters.push(counterOf[place]);
        amounts.push(weight);
      }
      start[rule + 1] = counters.length;
    });
    return { start, counter: new Int32Array(counters), amount: new Float64Array(amounts) };
  };

  return {
    places,
    counterOf,
    units: (petri.units ?? []).map((unit) =>
      unit.map((place) => counterOf[place]).filter((it) => it !== CONSTANT),
    ),
    transitions,
    roles: transitions.map((transition) => (withRoles ? roleOf(transition) : 'step')),
    inputs: listsOf(({ inputs }) => inputs),
    outputs: listsOf(({ outputs }) => outputs),
    changes: listsOf(changesOf),
    isOfProcess: petri.origin?.encoding === 'folded',
    extensions: plain
      ? undefined
      : {
          ceilings: listsOf((transition) => ceilingsOf(petri, transition), 0),
          resets: listsOf(countsAfterResets, 0),
          priorities: Float64Array.from(transitions, ({ priority = 0 }) => priority),
        },
  };
}

function countsAfterResets({ resets = [], outputs }: Transition): Arc[] {
  return resets.map((place) => outputs.find((arc) => arc.place === place) ?? { place, weight: 0 });
}

/** Gives a function from a transition to what it adds to each place, with the zeros left out. */
function changeFinder(places: number): (transition: Transition) => Arc[] {
  const balance = new Float64Array(places);
  return ({ inputs, outputs }) => {
    for (const { place, weight } of inputs) balance[place] -= weight;
    for (const { place, weight } of outputs) balance[place] += weight;
    const changes: Arc[] = [];
    for (const { place } of inputs.concat(outputs)) {
      if (balance[place] !== 0) changes.push({ place, weight: balance[place] });
      balance[place] = 0;
    }
    return changes;
  };
}

/** A marking, as a count for each counter. */
export type Counts = Float64Array;

export function initialCounts({ places }: Rules): Counts {
  return Float64Array.from(places, (place) => place.tokens);
}

/** Whether a marking has what these arcs of a rule ask for: with `inputs`, whether it enables the rule. */
export function covers(marking: Counts, { start, counter, amount }: ArcLists, rule: number): boolean {
  for (let arc = start[rule]; arc < start[rule + 1]; arc++)
    if (marking[counter[arc]] < amount[arc]) return false;
  return true;
}

export function staysBelow(marking: Counts, { start, counter, amount }: ArcLists, rule: number): boolean {
  for (let arc = start[rule]; arc < start[rule + 1]; arc++)
    if (marking[counter[arc]] >= amount[arc]) return false;
  return true;
}

/** Fires a rule in place or, in a plain net, with `times` of -1 takes a firing back. */
export function applyRule(marking: Counts, { changes, extensions }: Rules, rule: number, times = 1): Counts {
  const { start, counter, amount } = changes;
  for (let arc = start[rule]; arc < start[rule + 1]; arc++) marking[counter[arc]] += times * amount[arc];
  if (!extensions) return marking;
  const { resets } = extensions;
  for (let arc = resets.start[rule]; arc < resets.start[rule + 1]; arc++)
    marking[resets.counter[arc]] = resets.amount[arc];
  return marking;
}

/** The marking once these rules have fired from the initial one. */
export function countsAfter(rules: Rules, path: readonly number[]): Counts {
  return path.reduce((marking, rule) => applyRule(marking, rules, rule), initialCounts(rules));
}

/** For each counter, the rules that have it as an input. */
export function takersOf(rules: Rules): Groups {
  return byCounter(rules, rules.inputs);
}

/** For each counter, the rules that have one of these arcs on it; with a `sign`, one of that sign. */
export function byCounter(
  { places, transitions }: Rules,
  { start, counter, amount }: ArcLists,
  sign = 0,
): Groups {
  return new Groups(places.length, (add) => {
    for (let rule = 0; rule < transitions.length; rule++) {
      for (let arc = start[rule]; arc < start[rule + 1]; arc++)
        if (amount[arc] * sign >= 0) add(counter[arc], rule);
    }
  });
}
