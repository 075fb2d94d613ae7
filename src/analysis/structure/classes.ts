// The classes of nets, as Murata (1989) and Desel and Esparza (1995) define them. They speak of ordinary arcs alone.
import type { Arc, PetriNet } from '../../core/petri-net.js';

export interface NetClasses {
  /** Every weight is 1. The next five classes lie within this one. */
  readonly ordinary: boolean;
  /** Each transition has one input and one output. */
  readonly stateMachine: boolean;
  /** Each place has one transition before it and one after. */
  readonly markedGraph: boolean;
  /** Transitions that share an input have no other. */
  readonly freeChoice: boolean;
  /** Transitions that share an input share all. */
  readonly extendedFreeChoice: boolean;
  /** Of two inputs of a transition, one has all the takers of the other. */
  readonly asymmetricChoice: boolean;
  /** No place is an input and an output of one transition. */
  readonly pure: boolean;
  /** Each transition gives as many tokens as it takes. */
  readonly conservative: boolean;
  readonly connected: boolean;
  readonly stronglyConnected: boolean;
  /** Every node lies on a path from the one source place to the one sink place. */
  readonly workflow: boolean;
}

export function classesOf({ places, transitions }: PetriNet): NetClasses {
  // The nodes are the places, and then the transitions.
  const [after, before] = [0, 1].map(() => [...places, ...transitions].map((): number[] => []));
  const join = (from: number, to: number): void => void (after[from].push(to), before[to].push(from));
  transitions.forEach(({ inputs, outputs }, at) => {
    for (const { place } of inputs) join(place, places.length + at);
    for (const { place } of outputs) join(places.length + at, place);
  });
  const reachesAll = (start: number, ...ways: number[][][]): boolean => {
    const seen = new Set(after.length > 0 ? [start] : []);
    for (const node of seen) for (const way of ways) for (const next of way[node]) seen.add(next);
    return seen.size === after.length;
  };
  const [sources, sinks] = [before, after].map((way) =>
    [...places.keys()].filter((at) => way[at].length === 0),
  );
  const takers = places.map((_, place) => new Set(after[place]));
  const inputsAre = (related: (fewer: number, more: number) => boolean): boolean =>
    transitions.every(({ inputs }) => {
      const sorted = inputs
        .map(({ place }) => place)
        .sort((one, other) => takers[one].size - takers[other].size);
      return sorted.slice(1).every((more, at) => related(sorted[at], more));
    });
  const ordinary = transitions.every((one) =>
    [...one.inputs, ...one.outputs].every(({ weight }) => weight === 1),
  );
  const asymmetricChoice =
    ordinary && inputsAre((fewer, more) => after[fewer].every((one) => takers[more].has(one)));
  return {
    ordinary,
    stateMachine:
      ordinary && transitions.every(({ inputs, outputs }) => inputs.length === 1 && outputs.length === 1),
    markedGraph: ordinary && places.every((_, at) => before[at].length === 1 && after[at].length === 1),
    freeChoice: ordinary && inputsAre((_, more) => takers[more].size === 1),
    extendedFreeChoice:
      asymmetricChoice && inputsAre((fewer, more) => takers[fewer].size === takers[more].size),
    asymmetricChoice,
    pure: transitions.every(({ outputs }, at) =>
      outputs.every(({ place }) => !takers[place].has(places.length + at)),
    ),
    conservative: transitions.every(({ inputs, outputs }) => total(inputs) === total(outputs)),
    connected: reachesAll(0, after, before),
    stronglyConnected: reachesAll(0, after) && reachesAll(0, before),
    workflow:
      sources.length === 1 &&
      sinks.length === 1 &&
      reachesAll(sources[0], after) &&
      reachesAll(sinks[0], before),
  };
}

function total(arcs: readonly Arc[]): number {
  return arcs.reduce((sum, { weight }) => sum + weight, 0);
}
