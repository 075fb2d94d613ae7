// A symmetric net as DOT: each place with its sort and first tokens, each transition with its guard, each arc with its inscription.
import { spellGuard, spellMultiset, spellSorts } from '../../backend/symmetric/inscriptions.js';
import type { ColouredArc, SymmetricNet } from '../../core/symmetric-net.js';
import { dotFile, layoutFor, statement, wrapped } from './graphviz.js';
import { PALETTE } from './palette.js';
import { defaults, FULL_SIZE, placeLabel, placeShape, transitionShape } from './petri-statements.js';

/** A table of a thousand cases says no more in a picture than its first few. */
const LONGEST = 120;

/** The words of a drawing, in any format. */
export function captionsOf({ places, transitions }: SymmetricNet): {
  places: string[];
  transitions: string[];
} {
  return {
    places: places.map(({ name, sorts, initial }) =>
      sorts.length === 0
        ? name
        : `${name}: ${spellSorts(sorts)}${initial.length > 0 ? ` = ${shortened(spellMultiset(initial))}` : ''}`,
    ),
    transitions: transitions.map(({ name, guard }) =>
      guard ? `${name} [${shortened(spellGuard(guard))}]` : name,
    ),
  };
}

export function inscriptionOf({ tokens }: ColouredArc): string | undefined {
  const text = shortened(spellMultiset(tokens));
  return text === 'dot' ? undefined : text;
}

export function symmetricDot(net: SymmetricNet): string {
  const captions = captionsOf(net);
  const places = net.places.map(({ id, sorts, initial }, at) => {
    const plain = initial.reduce((sum, part) => sum + ('weight' in part ? part.weight : 1), 0);
    const label = placeLabel(
      { id, name: captions.places[at], tokens: sorts.length > 0 ? Math.min(1, plain) : plain },
      FULL_SIZE,
    );
    return statement(`p${at}`, { id: `place-${at}`, class: 'place', label });
  });
  const transitions = captions.transitions.map((caption, at) =>
    statement(`t${at}`, {
      id: `transition-${at}`,
      class: 'transition',
      label: wrapped(caption, 28),
      fillcolor: PALETTE.delta,
    }),
  );
  const edge = (ends: string, arc: ColouredArc): string => {
    const label = inscriptionOf(arc);
    return statement(ends, { label: label && wrapped(label, 28), fontsize: 10 });
  };
  const edges = net.transitions.flatMap(({ inputs, outputs }, at) => [
    ...inputs.map((arc) => edge(`p${arc.place} -> t${at}`, arc)),
    ...outputs.map((arc) => edge(`t${at} -> p${arc.place}`, arc)),
  ]);
  const nodes = [placeShape(FULL_SIZE), ...places, transitionShape(FULL_SIZE), ...transitions];
  return dotFile('digraph', net.name, layoutFor(edges.length, 0.45), [
    ...defaults(FULL_SIZE),
    ...nodes,
    ...edges,
  ]);
}

function shortened(text: string): string {
  return text.length <= LONGEST ? text : `${text.slice(0, text.lastIndexOf(' ', LONGEST))} …`;
}
