import type { PetriNet } from '../../src/petri/petri-net.js';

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
export const HOSTILE_NAMES = [
  'a &amp; b & c &foo;',
  `<rows/> ]]> "double" 'single'`,
  '*/ assert(false); /* \\',
  'two\r\nlines\n#error no\tend ??/',
  'Ωμέγα 哲学者 𝔸 %s $&',
  '__proto__',
];
