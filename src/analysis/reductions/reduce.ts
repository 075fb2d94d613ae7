// Makes a net smaller for one question, and lifts the runs of the smaller net back.
import type { Budget } from '../../base/search/budget.js';
import { assumesAnything } from '../../core/fairness.js';
import { PetriAtoms } from '../../core/petri-atoms.js';
import { labelOf, type Arc, type PetriNet } from '../../core/petri-net.js';
import { LiveMarking } from '../markings/live-marking.js';
import { RuleAtoms } from '../markings/rule-atoms.js';
import { rulesOf, type Rules } from '../markings/rules.js';
import { contentsOf } from '../questions/goal.js';
import type { Inquiry } from '../questions/inquiry.js';
import type { Witness } from '../questions/witness.js';
import { Draft, inOrder, type Arcs, type Firings } from './draft.js';
import { REDUCTIONS, type Logic, type Reduction } from './rules.js';

/** A net on which a question has the same answer. */
export interface Reduced {
  readonly net: RuleAtoms;
  lift(witness: Witness): Witness;
}

/** Nothing for a question that no reduction is known to keep: one about particular steps, fair runs or a process's rest. */
export function logicOf({ goal, target, fairness }: Inquiry): Logic | undefined {
  if (goal.kind === 'bound') return 'reachability';
  if (goal.kind !== 'ctl' && goal.kind !== 'ltl') return undefined;
  const { kinds } = contentsOf(goal);
  if (kinds.has('does') || kinds.has('deadlock') || (goal.kind === 'ltl' && assumesAnything(fairness)))
    return undefined;
  if (target?.goal.kind === 'dead') return 'deadlock';
  if (kinds.has('dead')) return 'branching';
  return target ? 'reachability' : goal.kind === 'ltl' && !kinds.has('X') ? 'stuttering' : 'branching';
}

/** The rules rest on firings that commute, and on more tokens never doing harm. */
export function isReducible({ extensions, roles }: Rules): boolean {
  return !extensions && roles.every((role) => role === 'step');
}

export function reduceFor(
  inquiry: Inquiry,
  net: RuleAtoms,
  budget: Budget,
  reductions: readonly Reduction[] = Object.values(REDUCTIONS),
): Reduced {
  const { rules } = net;
  const logic = logicOf(inquiry) as Logic;
  const { counts, actions } = contentsOf(inquiry.goal);
  const sums = counts.map((text) => net.weigh({ constant: 0, terms: [{ name: { text }, weight: 1 }] }));
  const named = actions.map((text) => net.rulesOf([text]));
  const draft = new Draft(
    rules,
    new Set(sums.flatMap(({ weights }) => [...weights.keys()])),
    new Set(named.flat()),
  );
  const applicable = reductions.filter(({ preserves }) => preserves.includes(logic));
  // A long chain may lose just a few nodes in each round, and those are not worth the rounds.
  for (let before = Infinity; draft.size < 0.995 * before;) {
    before = draft.size;
    for (const reduction of applicable) {
      budget.spend(8 * draft.size);
      reduction.apply(draft);
    }
  }

  const [places, transitions] = [[...draft.places], [...draft.transitions]];
  const placeOf = new Map(places.map(({ counter }, place) => [counter, place]));
  const arcsOf = (arcs: Arcs): Arc[] =>
    Array.from(arcs, ([{ counter }, weight]) => ({ place: placeOf.get(counter) as number, weight }));
  const petri: PetriNet = {
    name: net.petri.name,
    places: places.map(({ counter, tokens }) => ({
      id: rules.places[counter].id,
      name: rules.places[counter].name,
      tokens,
    })),
    transitions: transitions.map(({ inputs, outputs }, at) => ({
      id: String(at),
      name: String(at),
      inputs: arcsOf(inputs),
      outputs: arcsOf(outputs),
    })),
    units: rules.units.map((unit) => unit.flatMap((counter) => placeOf.get(counter) ?? [])),
  };
  const atoms = new PetriAtoms();
  sums.forEach(({ constant, weights }, at) =>
    atoms.counts.set(counts[at], {
      constant,
      weights: new Map(Array.from(weights, ([counter, weight]) => [placeOf.get(counter) as number, weight])),
    }),
  );
  const transitionOf = new Map(transitions.map(({ firings }, at) => [firings, at]));
  named.forEach((those, at) =>
    atoms.actions.set(
      actions[at],
      those.flatMap((rule) => transitionOf.get(rule) ?? []),
    ),
  );
  return {
    net: new RuleAtoms(petri, rulesOf(petri, false), () => atoms),
    lift: lifter(
      rules,
      logic,
      inOrder(draft.prefix),
      transitions.map(({ firings }) => firings),
    ),
  };
}

function lifter(rules: Rules, logic: Logic, prefix: number[], firings: readonly Firings[]): Reduced['lift'] {
  const rulesFor = (labels: readonly string[]): number[] =>
    inOrder(labels.map((label) => firings[Number(label)]));
  const labelsOf = (path: number[]): string[] => path.map((rule) => labelOf(rules.transitions[rule]));
  return ({ trace, loop, ending }) => {
    const stem = prefix.concat(rulesFor(trace));
    const path = logic === 'deadlock' || ending === 'dead' ? runOn(rules, stem) : stem;
    return {
      trace: labelsOf(path),
      ...(loop && { loop: labelsOf(rulesFor(loop)) }),
      ...(ending && { ending }),
    };
  };
}

/** Where the smaller net is dead, the original may still have the firings that were made to wait. They come to an end. */
function runOn(rules: Rules, path: number[]): number[] {
  const live = new LiveMarking(rules);
  for (const rule of path) live.fire(rule);
  while (live.size > 0) live.fire(path[path.push(live.enabled[0]) - 1]);
  return path;
}
