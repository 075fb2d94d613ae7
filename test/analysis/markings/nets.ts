import fc from 'fast-check';
import type { PetriNet } from '../../../src/core/petri-net.js';

type Weights = Record<string, number>;

export const range = (n: number) => Array.from({ length: n }, (_, i) => i);

/** A net from its initial marking and, for each transition, its inputs and outputs by place name. */
export function petriOf(marking: Weights, transitions: Record<string, Weights[]>): PetriNet {
  const names = [marking, ...Object.values(transitions).flat()].flatMap((weights) => Object.keys(weights));
  const numbers = new Map([...new Set(names)].map((name, place) => [name, place]));
  const arcs = (weights: Weights) =>
    Object.entries(weights).map(([name, weight]) => ({ place: numbers.get(name) as number, weight }));
  return {
    name: 'test',
    places: [...numbers.keys()].map((name) => ({ id: name, name, tokens: marking[name] ?? 0 })),
    transitions: Object.entries(transitions).map(([name, [inputs, outputs]]) => ({
      id: name,
      name,
      inputs: arcs(inputs),
      outputs: arcs(outputs),
    })),
  };
}

/** The same behaviour in a net too wide for flat rows: each transition follows `idle` that never fire. */
export function padded(petri: PetriNet, idle = Math.ceil(600 / petri.transitions.length)): PetriNet {
  const places = [...petri.places];
  const transitions = petri.transitions.flatMap((transition) => [
    ...range(idle).map(() => {
      const id = `idle${places.length}`;
      const place = places.push({ id, name: id, tokens: 0 }) - 1;
      return { id: `t${id}`, name: `t${id}`, inputs: [{ place, weight: 1 }], outputs: [] };
    }),
    transition,
  ]);
  return { ...petri, places, transitions };
}

const placeName = fc.constantFrom(...range(7).map((i) => `p${i}`));
const weights = (minKeys: number) =>
  fc.dictionary(placeName, fc.constantFrom(1, 1, 1, 1, 2, 3), { minKeys, maxKeys: 3 });
const total = (arcs: Weights) => Object.values(arcs).reduce((sum, weight) => sum + weight, 0);

/** Small nets with weights, tests and marking transitions. In a bounded one no firing adds to the tokens. */
export function randomPetri(bounded: boolean) {
  const step = fc
    .tuple(weights(1), weights(0), fc.dictionary(placeName, fc.constant(1), { maxKeys: 1 }))
    .filter(([inputs, outputs]) => !bounded || total(outputs) <= total(inputs))
    .map(([inputs, outputs, test]) => ({
      prefix: 't',
      arcs: [
        { ...inputs, ...test },
        { ...outputs, ...test },
      ],
    }))
    .filter(({ arcs }) => !bounded || total(arcs[1]) <= total(arcs[0]));
  const marker = fc
    .tuple(fc.constantFrom('cut ', 'vicious '), weights(1))
    .map(([prefix, tests]) => ({ prefix, arcs: [tests, tests] }));
  return fc
    .tuple(
      fc.dictionary(placeName, fc.nat(5), { minKeys: 3 }),
      fc.array(fc.oneof({ arbitrary: step, weight: 8 }, marker), {
        minLength: 1,
        maxLength: 40,
        size: 'medium',
      }),
    )
    .map(([marking, transitions]) =>
      petriOf(marking, Object.fromEntries(transitions.map(({ prefix, arcs }, i) => [prefix + i, arcs]))),
    );
}

/** Philosophers who eat for ever: 6n places. If they are `ordered`, the last takes the other fork first. */
export function philosophers(n: number, ordered = false): PetriNet {
  const stages = ['think', 'wait', 'eat', 'tidy'];
  const transitions = stages.flatMap((stage, at) =>
    range(n).map((i) => {
      const fork = (i + ((at + Number(ordered && i === n - 1)) % 2)) % n;
      const [before, after] = at < 2 ? ['free', 'held'] : ['held', 'free'];
      const inputs = { [stage + i]: 1, [before + fork]: 1 };
      return [`${stage}_${i}`, [inputs, { [stages[(at + 1) % 4] + i]: 1, [after + fork]: 1 }]];
    }),
  );
  const marking = range(n).flatMap((i) => [`think${i}`, `free${i}`].map((place) => [place, 1]));
  return petriOf(Object.fromEntries(marking), Object.fromEntries(transitions));
}
