import { roleOf, type PetriNet, type Place, type Transition } from '../../core/petri-net.js';
import { dotFile, layoutFor, SPRINGS, statement, wrapped } from './graphviz.js';
import { PALETTE } from './palette.js';

/** `blanks` is how many lines of text fit between the middle of a place and its edge; `len` is an arc's length. */
const FULL_SIZE = { fontsize: 11, blanks: 1, margin: '0.08,0.04', len: 2.2 };
/** Tiny names keep the net's shape visible in a small picture, and leave reading to the zoom. */
const COMPACT = { fontsize: 4, blanks: 3, margin: '0.03,0.02', len: 1 };

/**
 * A Petri net as DOT. A test of a place, an arc in and an arc out, is one dashed line with no arrow.
 * Place `i` and transition `i` have the SVG ids `place-i` and `transition-i`.
 */
export function petriDot(petri: PetriNet, compact = false): string {
  const style = compact ? COMPACT : FULL_SIZE;
  const edges = petri.transitions.flatMap((transition, index) => arcs(transition, index, style.len));
  return dotFile('digraph', petri.name, compact ? SPRINGS : layoutFor(edges.length, 0.45), [
    statement('edge', { len: style.len }),
    statement('node', { style: 'filled', fillcolor: PALETTE.paper }),
    statement('node', { shape: 'circle', fixedsize: 'shape', width: 0.34, fontsize: style.fontsize }),
    ...petri.places.map((place, index) => placeNode(place, index, style.blanks)),
    statement('node', { shape: 'box', fixedsize: 'false', height: 0.3, margin: style.margin }),
    ...petri.transitions.map(transitionNode),
    ...edges,
  ]);
}

function placeNode({ name, tokens }: Place, index: number, blanks: number): string {
  const caption = wrapped(name, 22);
  const marking = tokens === 0 ? ' ' : tokens === 1 ? '●' : String(tokens);
  const gap = '\n '.repeat(blanks);
  // As many blank lines above as the name takes below leave the marking in the middle of the circle.
  const label = `${caption.replace(/.+/g, ' ')}${gap}\n${marking}${gap}\n${caption}`;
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

function arcs({ inputs, outputs }: Transition, index: number, len: number): string[] {
  const label = (weight: number): string | undefined => (weight === 1 ? undefined : String(weight));
  const given = new Map(outputs.map(({ place, weight }) => [place, weight]));
  const taken = inputs.map(({ place, weight }) => {
    const test = given.get(place) === weight && given.delete(place);
    const style = test
      ? { class: 'test', dir: 'none', style: 'dashed', color: PALETTE.faint, len: 2 * len }
      : {};
    return statement(`p${place} -> t${index}`, { label: label(weight), ...style });
  });
  return [
    ...taken,
    ...Array.from(given, ([place, weight]) => statement(`t${index} -> p${place}`, { label: label(weight) })),
  ];
}
