import { roleOf, type PetriNet, type Place, type Transition } from '../petri/petri-net.js';
import { dotFile, statement, wrapped } from './graphviz.js';
import { PALETTE } from './palette.js';

/**
 * A Petri net as DOT. A test of a place, an arc in and an arc out, is one dashed line with no arrow.
 * Place `i` and transition `i` have the SVG ids `place-i` and `transition-i`.
 */
export function petriDot(petri: PetriNet): string {
  return dotFile('digraph', petri.name, { rankdir: 'LR', nodesep: 0.12, ranksep: 0.45, nslimit: 4 }, [
    statement('node', { shape: 'circle', fixedsize: 'shape', width: 0.34 }),
    ...petri.places.map(placeNode),
    statement('node', { shape: 'box', fixedsize: 'false', height: 0.3, margin: '0.08,0.04' }),
    ...petri.transitions.map(transitionNode),
    ...petri.transitions.flatMap(arcs),
  ]);
}

function placeNode({ name, tokens }: Place, index: number): string {
  const caption = wrapped(name, 22);
  const marking = tokens === 0 ? ' ' : tokens === 1 ? '●' : String(tokens);
  // As many blank lines above as the name takes below leave the marking in the middle of the circle.
  const label = [caption.replace(/.+/g, ' '), ' ', marking, ' ', caption].join('\n');
  return statement(`p${index}`, { id: `place-${index}`, class: 'place', label });
}

function transitionNode(transition: Transition, index: number): string {
  const role = roleOf(transition);
  return statement(`t${index}`, {
    id: `transition-${index}`,
    class: `transition ${role}`,
    label: wrapped(transition.name, 24),
    style: role === 'step' ? 'filled' : 'filled,dashed',
    fillcolor: role === 'step' ? PALETTE.delta : PALETTE.paper,
  });
}

function arcs({ inputs, outputs }: Transition, index: number): string[] {
  const label = (weight: number): string | undefined => (weight === 1 ? undefined : String(weight));
  const given = new Map(outputs.map(({ place, weight }) => [place, weight]));
  const taken = inputs.map(({ place, weight }) => {
    const test = given.get(place) === weight && given.delete(place);
    const style = test ? { class: 'test', dir: 'none', style: 'dashed', color: PALETTE.faint } : {};
    return statement(`p${place} -> t${index}`, { label: label(weight), ...style });
  });
  return [
    ...taken,
    ...Array.from(given, ([place, weight]) => statement(`t${index} -> p${place}`, { label: label(weight) })),
  ];
}
