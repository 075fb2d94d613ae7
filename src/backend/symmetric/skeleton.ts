import type { PetriNet } from '../../core/petri-net.js';
import type { SymmetricNet } from '../../core/symmetric-net.js';

/** The same nodes and arcs, without their colours. */
export function skeletonOf({ name, places, transitions }: SymmetricNet): PetriNet {
  return {
    name,
    places: places.map(({ id, name, initial }) => ({ id, name, tokens: Math.min(1, initial.length) })),
    transitions: transitions.map(({ id, name, inputs, outputs }) => ({
      id,
      name,
      inputs: inputs.map(({ place }) => ({ place, weight: 1 })),
      outputs: outputs.map(({ place }) => ({ place, weight: 1 })),
    })),
  };
}
