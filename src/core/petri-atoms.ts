// What the names in a formula stand for in one Petri net.
import { addTo, obtain } from '../base/util/maps.js';
import type { Sum } from './formula.js';
import { labelOf, type PetriNet } from './petri-net.js';

/** A constant, plus the tokens on some places, each with its weight. */
export interface PlaceSum {
  constant: number;
  readonly weights: Map<number, number>;
}

/** A name that is not listed counts nothing, and is never enabled. */
export class PetriAtoms {
  readonly counts = new Map<string, PlaceSum>();
  readonly actions = new Map<string, number[]>();

  /** The sum that a name stands for, to add to. */
  countOf(name: string): PlaceSum {
    return obtain(this.counts, name, () => ({ constant: 0, weights: new Map() }));
  }

  weigh({ constant, terms }: Sum): PlaceSum {
    const sum: PlaceSum = { constant, weights: new Map() };
    for (const { name, weight } of terms) {
      const count = this.counts.get(name.text);
      sum.constant += weight * (count?.constant ?? 0);
      for (const [place, each] of count?.weights ?? []) {
        const total = (sum.weights.get(place) ?? 0) + weight * each;
        if (total === 0) sum.weights.delete(place);
        else sum.weights.set(place, total);
      }
    }
    return sum;
  }

  transitionsOf(names: readonly string[]): number[] {
    return [...new Set(names.flatMap((name) => this.actions.get(name) ?? []))];
  }
}

/** A net in its own terms. An id stands for its one node, and any other name for all the nodes that have it. */
export function nodeAtoms({ places, transitions, families }: PetriNet): PetriAtoms {
  const atoms = new PetriAtoms();
  places.forEach(({ name }, place) => atoms.countOf(name).weights.set(place, 1));
  places.forEach(({ id }, place) => atoms.counts.set(id, { constant: 0, weights: new Map([[place, 1]]) }));
  transitions.forEach((transition, at) => {
    for (const name of new Set([transition.name, labelOf(transition)])) addTo(atoms.actions, name, at);
  });
  transitions.forEach(({ id }, at) => atoms.actions.set(id, [at]));
  // A coloured node stands for all its colours.
  for (const { name, members } of families?.places ?? []) {
    const { weights } = atoms.countOf(name);
    for (const place of members) weights.set(place, 1);
  }
  for (const { id, members } of families?.places ?? [])
    atoms.counts.set(id, { constant: 0, weights: new Map(members.map((place) => [place, 1])) });
  for (const { name, members } of families?.transitions ?? [])
    atoms.actions.set(name, [...new Set([...(atoms.actions.get(name) ?? []), ...members])]);
  for (const { id, members } of families?.transitions ?? []) atoms.actions.set(id, [...members]);
  return atoms;
}

/** A compiled net in the terms of its source, as its `counts` and `actions` give them. */
export function sourceAtoms({ places, transitions }: PetriNet): PetriAtoms {
  const atoms = new PetriAtoms();
  places.forEach(({ counts = {} }, place) => {
    for (const [name, weight] of Object.entries(counts)) atoms.countOf(name).weights.set(place, weight);
  });
  transitions.forEach(({ actions = [] }, at) => actions.forEach((name) => addTo(atoms.actions, name, at)));
  return atoms;
}
