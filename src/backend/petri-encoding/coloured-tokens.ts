// The `tokens` encoding as a symmetric net. The places of one port's token become the colours of one place, so a marriage
// needs a variable for each sibling, and no transition for each tuple of their positions.
import { obtain } from '../../base/util/maps.js';
import type { Arc, PetriNet } from '../../core/petri-net.js';
import { fieldOf } from '../../core/symmetric-net.js';
import type {
  ColouredArc,
  ColouredPlace,
  ColouredTransition,
  Field,
  Guard,
  SymmetricNet,
} from '../../core/symmetric-net.js';
import type { Effect } from './draft.js';

/** A marriage that takes one token from each of these sets of places, beside its plain effect. */
export interface OpenMarriage extends Effect {
  readonly label: string;
  readonly oneOfEach: readonly (readonly Arc[])[];
}

/** `positions` has the places of each port's token, under the name of the port. */
export function colourTokens(
  plain: Pick<PetriNet, 'places' | 'transitions'>,
  positions: ReadonlyMap<string, readonly Arc[]>,
  marriages: readonly OpenMarriage[],
): Pick<SymmetricNet, 'places' | 'transitions'> {
  const places: ColouredPlace[] = [];
  const homes = new Map<number, { place: number; fields: Field[] }>();
  for (const [name, arcs] of positions) {
    if (arcs.length === 0) continue;
    const values = arcs.map(({ place }) => plain.places[place].name.slice(name.length + 1));
    const sort = { name: `Position${places.length}`, values };
    const initial = arcs.flatMap(({ place }, value) =>
      plain.places[place].tokens > 0 ? { weight: 1, fields: [{ sort, value }] } : [],
    );
    arcs.forEach(({ place }, value) => homes.set(place, { place: places.length, fields: [{ sort, value }] }));
    places.push({ id: `p${places.length}`, name, sorts: [sort], initial });
  }
  const homeOf = (at: number): { place: number; fields: Field[] } =>
    obtain(homes, at, () => {
      const { name, tokens } = plain.places[at];
      const initial = tokens > 0 ? [{ weight: tokens, fields: [] }] : [];
      return { place: places.push({ id: `p${places.length}`, name, sorts: [], initial }) - 1, fields: [] };
    });
  plain.places.forEach((_, at) => homeOf(at));
  const arcOf = ({ place: at, weight }: Arc): ColouredArc => {
    const { place, fields } = homeOf(at);
    return { place, tokens: [{ weight, fields }] };
  };

  const transitions: ColouredTransition[] = plain.transitions.map(({ id, name, inputs, outputs }) => ({
    id,
    name,
    inputs: inputs.map(arcOf),
    outputs: outputs.map(arcOf),
  }));
  for (const { label, oneOfEach, takes = [], tests = [], gives = [] } of marriages) {
    const operands: Guard[] = [];
    const tokens = oneOfEach.map((arcs): ColouredArc => {
      if (arcs.length === 1) return arcOf(arcs[0]);
      const { place } = homeOf(arcs[0].place);
      const [sort] = places[place].sorts;
      const left = fieldOf({ name: `at${place}`, sort });
      const equal = (arc: Arc): Guard => ({
        kind: 'compare',
        left,
        relation: '==',
        right: homeOf(arc.place).fields[0],
      });
      if (arcs.length < sort.values.length) operands.push({ kind: 'or', operands: arcs.map(equal) });
      return { place, tokens: [{ weight: 1, fields: [left] }] };
    });
    transitions.push({
      id: `t${transitions.length}`,
      name: label,
      ...(operands.length > 0 && { guard: { kind: 'and', operands } }),
      inputs: [...tokens, ...[...takes, ...tests].map(arcOf)],
      outputs: [...gives, ...tests].map(arcOf),
    });
  }
  return { places, transitions };
}
