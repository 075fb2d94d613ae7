import fc from 'fast-check';
import type { PetriNet } from '../../src/core/petri-net.js';

type Weights = Record<string, number>;

/** A Petri net from its marking and each transition's inputs and outputs. Ids are also names. */
export function petriOf(marking: Weights, transitions: Record<string, [Weights, Weights]> = {}): PetriNet {
  const indices = new Map(Object.keys(marking).map((id, index) => [id, index]));
  const arcs = (weights: Weights) =>
    Object.entries(weights).map(([id, weight]) => ({ place: indices.get(id) as number, weight }));
  return {
    name: 'test',
    places: Object.entries(marking).map(([id, tokens]) => ({ id, name: id, tokens })),
    transitions: Object.entries(transitions).map(([id, [inputs, outputs]]) => ({
      id,
      name: id,
      inputs: arcs(inputs),
      outputs: arcs(outputs),
    })),
  };
}

/** One token that walks along `length` transitions. */
export function chain(length: number) {
  const steps = Array.from({ length }, (_, i) => i);
  return petriOf(
    { p0: 1, ...Object.fromEntries(steps.map((i) => [`p${i + 1}`, 0])) },
    Object.fromEntries(steps.map((i) => [`t${i}`, [{ [`p${i}`]: 1 }, { [`p${i + 1}`]: 1 }]])),
  );
}

/** Names that would break out of a careless writer's quoting. */
const HOSTILE_NAMES = [
  'a &amp; b & c &foo;',
  `<rows/> ]]> "double" 'single'`,
  '*/ assert(false); /* \\',
  'two\r\nlines\n#error no\tend ??/',
  'Ωμέγα 哲学者 𝔸 %s $&',
  '__proto__',
];

/** Independent transitions, with a hostile name wherever a net can hold text. */
export const HOSTILE_NET: PetriNet = {
  name: HOSTILE_NAMES.join(' '),
  origin: { source: HOSTILE_NAMES.join(' '), encoding: 'marriages', epsilon: true, depth: 3, stack: 9 },
  places: HOSTILE_NAMES.map((name) => ({ id: name, name, tokens: 1 })),
  transitions: HOSTILE_NAMES.map((name, place) => ({
    id: `${name} `.repeat(300),
    name: name.repeat(300),
    label: name,
    inputs: [{ place, weight: 1 }],
    outputs: [],
  })),
};

/** Small place/transition nets of any shape. */
export function randomPetriNets() {
  return fc.array(fc.nat(3), { minLength: 1, maxLength: 12 }).chain((tokens) => {
    const ids = tokens.map((_, i) => `p${i}`);
    const arcs = fc.dictionary(fc.constantFrom(...ids), fc.integer({ min: 1, max: 3 }), { maxKeys: 3 });
    return fc
      .array(fc.tuple(arcs, arcs), { maxLength: 12 })
      .map((transitions) =>
        petriOf(
          Object.fromEntries(ids.map((id, i) => [id, tokens[i]])),
          Object.fromEntries(transitions.map((sides, i) => [`t${i}`, sides])),
        ),
      );
  });
}
