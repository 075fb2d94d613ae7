// Petri nets and chemical machines, as they take part in a comparison.
import { chamSystem } from '../../backend/cham/interpreter.js';
import { bagOf, sum } from '../../backend/cham-engine/bag.js';
import { times, type GroundRule, type GroundSystem } from '../../backend/cham-engine/ground-system.js';
import { groundCham } from '../../backend/cham-engine/grounding.js';
import { enablingRule, initialMarking, petriSystem, type Marking } from '../../backend/petri/firing.js';
import type { Budget } from '../../base/search/budget.js';
import type { SearchOptions } from '../../base/search/exploration.js';
import { count } from '../../base/util/count.js';
import { addTo, stored } from '../../base/util/maps.js';
import { writtenLabel, type Bounds, type Cham } from '../../core/cham.js';
import { isPlain } from '../../core/petri-extensions.js';
import { arcCount, labelOf, roleOf, type Arc, type PetriNet } from '../../core/petri-net.js';
import { concurrencyOf, type Concurrency, type Reference } from './concurrency.js';
import { DEFAULT_STATES, type Participant } from './systems.js';

/** A participant whose rules can be listed without visiting its states. */
export interface RuleBased<State = unknown> extends Participant<State> {
  /** Undefined if whether a rule is enabled depends on more than what it needs. */
  ground(budget: Budget): GroundSystem | undefined;
}

/** An encoding that is also checked for keeping concurrency. A file that was `given` need only be bisimilar. */
export function checked<Encoded extends RuleBased>(
  encoded: Encoded,
  given: boolean,
  { maxStates = DEFAULT_STATES, monitor }: SearchOptions,
  reference?: Reference,
  spell?: (label: string) => string,
): Encoded {
  // The check of a file has more of a say, and so more of the budget.
  const options = { maxStates: given ? 10 * maxStates : maxStates / 2, monitor };
  const concurrency = (suspect?: readonly string[]): Concurrency =>
    concurrencyOf((budget) => encoded.ground(budget), { ...options, suspect }, reference, spell);
  return { ...encoded, given, loose: given || encoded.loose, concurrency };
}

export function chamParticipant(name: string, cham: Cham, bounds: Bounds): RuleBased<string> {
  const indices = new Map(cham.rules.map((rule, index) => [rule, index]));
  const fired = new Set<number>();
  return {
    name,
    size: count(cham.rules.length, 'rule'),
    system: chamSystem(cham, bounds, (rule) => fired.add(indices.get(rule) as number)),
    parts: {
      kind: 'rules',
      names: cham.rules.map((rule) => ({ name: writtenLabel(rule), line: rule.line })),
      fired,
    },
    ground: (budget) => groundCham(cham, bounds, budget),
  };
}

export function petriParticipant(name: string, petri: PetriNet): RuleBased<Marking> {
  const { places, transitions } = petri;
  const [system, ground] = [petriSystem(petri), groundPetri(petri)];
  const fired = new Set<number>();
  const numbers = new Map(transitions.map((transition, at) => [transition, at]));
  const enabledIn = enablingRule(petri);
  const noteEnabled = (marking: Marking): void => {
    for (const transition of enabledIn(marking)) fired.add(stored(numbers, transition));
  };
  return {
    name,
    size: `${count(places.length, 'place')}, ${count(transitions.length, 'transition')}`,
    netSize: {
      places: places.length,
      transitions: transitions.length,
      arcs: transitions.reduce((all, one) => all + arcCount(one), 0),
    },
    // Under the ε rules, two transitions of the causal encoding may be one step.
    loose: petri.origin?.causal && petri.origin.epsilon,
    system: { ...system, expand: (marking) => (noteEnabled(marking), system.expand(marking)) },
    parts: { kind: 'transitions', names: transitions.map(({ id, name }) => ({ name, id })), fired },
    ground: () => (isPlain(petri) ? ground : undefined),
  };
}

export function groundPetri(petri: PetriNet): GroundSystem {
  const takers = new Int32Array(petri.places.length);
  for (const { inputs } of petri.transitions) for (const { place } of inputs) takers[place]++;
  const bag = (arcs: readonly Arc[]): readonly number[] =>
    bagOf(arcs.map(({ place, weight }) => [place, weight]));
  const rules = new Map<number | undefined, GroundRule[]>();
  petri.transitions.forEach((transition, source) => {
    const needs = bag(transition.inputs);
    const change = sum(bag(transition.outputs), times(needs, -1));
    // Under its least used input, a transition is looked at in the fewest states.
    const [rarest] = transition.inputs.toSorted((one, other) => takers[one.place] - takers[other.place]);
    addTo(rules, rarest?.place, {
      label: labelOf(transition),
      role: roleOf(transition),
      source,
      needs,
      reads: transition.reads && bag(transition.reads),
      change,
    });
  });
  return {
    initial: bagOf([...initialMarking(petri)]),
    mergesEqualSteps: false,
    add: () => {},
    rulesUnder: (place) => rules.get(place) ?? [],
    isUnambiguous: () => true,
  };
}
