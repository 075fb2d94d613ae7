// A plain Petri net that is being made smaller for one question. Each of its transitions stands for some firings of the
// original, so any run of it is a run of the original.
import type { ArcLists, Rules } from '../markings/rules.js';

/** Rules of the original net, in order. */
export type Firings = number | readonly Firings[];

export interface DraftPlace {
  readonly counter: number;
  tokens: number;
  /** Whether the question counts its tokens. */
  readonly isCounted: boolean;
  /** Whether the question can see it change: it is counted, or an input of a named transition. */
  isSeen: boolean;
  readonly takers: Set<DraftTransition>;
  readonly givers: Set<DraftTransition>;
}

export type Arcs = Map<DraftPlace, number>;

export interface DraftTransition {
  readonly inputs: Arcs;
  readonly outputs: Arcs;
  readonly firings: Firings;
  /** Whether the question asks if it is enabled. */
  readonly isNamed: boolean;
}

export class Draft {
  readonly places: Set<DraftPlace>;
  readonly transitions = new Set<DraftTransition>();
  /** What has been fired to come to the initial marking. */
  readonly prefix: Firings[] = [];

  constructor(
    { places, transitions, inputs, outputs }: Rules,
    counted: ReadonlySet<number>,
    named: ReadonlySet<number>,
  ) {
    const all = places.map(({ tokens }, counter): DraftPlace => {
      const isCounted = counted.has(counter);
      return { counter, tokens, isCounted, isSeen: isCounted, takers: new Set(), givers: new Set() };
    });
    this.places = new Set(all);
    const arcsOf = ({ start, counter, amount }: ArcLists, rule: number): Arcs => {
      const arcs: Arcs = new Map();
      for (let arc = start[rule]; arc < start[rule + 1]; arc++) arcs.set(all[counter[arc]], amount[arc]);
      return arcs;
    };
    for (let rule = 0; rule < transitions.length; rule++)
      this.add({
        inputs: arcsOf(inputs, rule),
        outputs: arcsOf(outputs, rule),
        firings: rule,
        isNamed: named.has(rule),
      });
  }

  get size(): number {
    return this.places.size + this.transitions.size;
  }

  add(transition: DraftTransition): void {
    this.transitions.add(transition);
    for (const place of transition.outputs.keys()) place.givers.add(transition);
    for (const place of transition.inputs.keys()) {
      place.takers.add(transition);
      place.isSeen ||= transition.isNamed;
    }
  }

  removeTransition(transition: DraftTransition): void {
    this.transitions.delete(transition);
    for (const place of transition.inputs.keys()) place.takers.delete(transition);
    for (const place of transition.outputs.keys()) place.givers.delete(transition);
  }

  removePlace(place: DraftPlace): void {
    this.places.delete(place);
    for (const transition of place.takers) transition.inputs.delete(place);
    for (const transition of place.givers) transition.outputs.delete(place);
  }
}

export function changeOn(place: DraftPlace, { inputs, outputs }: DraftTransition): number {
  return (outputs.get(place) ?? 0) - (inputs.get(place) ?? 0);
}

/** Whether the question can tell that it has fired. */
export function isVisible(transition: DraftTransition): boolean {
  for (const arcs of [transition.inputs, transition.outputs])
    for (const place of arcs.keys()) if (place.isSeen && changeOn(place, transition) !== 0) return true;
  return transition.isNamed;
}

/** One transition that does what these two do, one after the other. */
export function joined(first: DraftTransition, second: DraftTransition): DraftTransition {
  const [inputs, outputs] = [new Map(first.inputs), new Map(first.outputs)];
  for (const [place, weight] of second.inputs) {
    const left = (outputs.get(place) ?? 0) - weight;
    if (left > 0) outputs.set(place, left);
    else outputs.delete(place);
    if (left < 0) inputs.set(place, (inputs.get(place) ?? 0) - left);
  }
  for (const [place, weight] of second.outputs) outputs.set(place, (outputs.get(place) ?? 0) + weight);
  return { inputs, outputs, firings: [first.firings, second.firings], isNamed: false };
}

export function inOrder(firings: Firings): number[] {
  const rules: number[] = [];
  const stack = [firings];
  for (let next = stack.pop(); next !== undefined; next = stack.pop()) {
    if (typeof next === 'number') rules.push(next);
    else for (let at = next.length - 1; at >= 0; at--) stack.push(next[at]);
  }
  return rules;
}
