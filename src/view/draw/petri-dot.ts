// A Petri net as DOT. The net of a model with several parts is drawn as modules: a box for each instance or thread,
// with a reference place, as in PNML's pages, for each place that it shares. So no arc leaves a box.
import { isPlain } from '../../core/petri-extensions.js';
import { roleOf, type PetriNet, type Place, type Transition } from '../../core/petri-net.js';
import { dotFile, layoutFor, SPRINGS, statement, wrapped } from './graphviz.js';
import type { Attributes } from './markup.js';
import { PALETTE } from './palette.js';
import { modulesOf, type Module } from './petri-modules.js';

/** `blanks` is how many lines of text fit between the middle of a place and its edge; `len` is an arc's length. */
const FULL_SIZE = { fontsize: 11, blanks: 1, margin: '0.14,0.04', len: 2.2, wrap: 22 };
/** Tiny names keep the net's shape visible in a small picture, and leave reading to the zoom. */
const COMPACT = { fontsize: 4, blanks: 3, margin: '0.03,0.02', len: 1, wrap: 22 };
/** A box is a row, so it has width to spare. */
const IN_A_BOX = { ...FULL_SIZE, wrap: 30 };

type Style = typeof FULL_SIZE;

const ROWS: Attributes = { rankdir: 'LR', nodesep: 0.05, ranksep: 0.4, nslimit: 4, fontname: 'Helvetica' };
const BOX: Attributes = { style: 'rounded', color: PALETTE.faint, fontsize: 14, margin: 12 };
const LEGEND = 'A dotted circle is another drawing of the place with that name.';

/**
 * A test of a place, an arc in and an arc out, is one dashed line with no arrow.
 * An inhibitor arc ends in a circle, and a reset arc in a double arrow.
 * Place `i` and transition `i` have the SVG ids `place-i` and `transition-i`.
 */
export function petriDot(petri: PetriNet, compact = false): string {
  const style = compact ? COMPACT : FULL_SIZE;
  const defaults = [
    statement('edge', { len: style.len }),
    statement('node', { style: 'filled', fillcolor: PALETTE.paper }),
  ];
  const modules = compact || !isPlain(petri) ? undefined : modulesOf(petri);
  if (!modules) {
    const whole = {
      places: [...petri.places.keys()],
      references: [],
      transitions: [...petri.transitions.keys()],
    };
    const { nodes, edges } = moduleStatements(petri, { ...whole, name: '' }, 0, style);
    const layout = compact ? SPRINGS : layoutFor(edges.length, 0.45);
    return dotFile('digraph', petri.name, layout, [...defaults, ...nodes, ...edges]);
  }
  const boxes = modules.map((module, index) => {
    const { nodes, edges } = moduleStatements(petri, module, index, IN_A_BOX);
    const title = statement('graph', { ...BOX, label: wrapped(module.name, 60) });
    return [`  subgraph cluster_${index} {`, title, ...nodes, ...edges, '  }'];
  });
  const label = modules.some(({ references }) => references.length > 0) ? LEGEND : undefined;
  // Graphviz stacks boxes from the bottom up.
  return dotFile('digraph', petri.name, { ...ROWS, label, fontsize: 11 }, [
    ...defaults,
    ...boxes.reverse().flat(),
  ]);
}

function moduleStatements(
  petri: PetriNet,
  { name: own, places, references, transitions }: Module,
  number: number,
  { fontsize, blanks, margin, len, wrap }: Style,
): { nodes: string[]; edges: string[] } {
  // The title says whose they are, so the names inside leave that out.
  const short = (name: string): string =>
    own ? ` ${name}`.replaceAll(` ${own}/`, ' ').replace(` ${own} at `, ' at ').slice(1) : name;
  const referenced = new Set(references);
  const nodeOf = (place: number): string => (referenced.has(place) ? `p${place}_${number}` : `p${place}`);
  const placeNode = (index: number): string => {
    const place = petri.places[index];
    const kind = referenced.has(index)
      ? { class: 'reference', style: 'dotted', fontcolor: PALETTE.faint }
      : { id: `place-${index}`, class: 'place' };
    return statement(nodeOf(index), {
      ...kind,
      label: placeLabel({ ...place, name: short(place.name) }, blanks, wrap),
    });
  };
  const nodes = [
    statement('node', { shape: 'circle', fixedsize: 'shape', width: 0.34, fontsize }),
    ...[...places, ...references].map(placeNode),
    statement('node', { shape: 'box', fixedsize: 'false', height: 0.3, margin }),
    ...transitions.map((index) =>
      transitionNode(petri.transitions[index], short(petri.transitions[index].name), index),
    ),
  ];
  // In a box, a loop is read from its marked place, so the arcs that close it run against the layers.
  const runsBack = (place: number): boolean => own !== '' && petri.places[place].tokens > 0;
  const edges = transitions.flatMap((index) => arcs(petri.transitions[index], index, len, nodeOf, runsBack));
  return { nodes, edges };
}

function placeLabel({ name, tokens, capacity }: Place, blanks: number, wrap: number): string {
  const caption = wrapped(name, wrap) + (capacity === undefined ? '' : `\ncapacity ${capacity}`);
  const marking = tokens === 0 ? ' ' : tokens === 1 ? '●' : String(tokens);
  const gap = '\n '.repeat(blanks);
  // As many blank lines above as the name takes below leave the marking in the middle of the circle.
  return `${caption.replace(/.+/g, ' ')}${gap}\n${marking}${gap}\n${caption}`;
}

function transitionNode(transition: Transition, name: string, index: number): string {
  const role = roleOf(transition);
  return statement(`t${index}`, {
    id: `transition-${index}`,
    class: `transition ${role}`,
    label: wrapped(name, 24) + (transition.priority ? `\npriority ${transition.priority}` : ''),
    style: role === 'step' ? 'filled' : 'filled,dashed',
    fillcolor: role === 'step' ? PALETTE.delta : PALETTE.paper,
  });
}

function arcs(
  { inputs, outputs, inhibitors = [], resets = [] }: Transition,
  index: number,
  len: number,
  nodeOf: (place: number) => string,
  runsBack: (place: number) => boolean,
): string[] {
  const label = (weight: number): string | undefined => (weight === 1 ? undefined : String(weight));
  const given = new Map(outputs.map(({ place, weight }) => [place, weight]));
  const taken = inputs.map(({ place, weight }) => {
    const test = given.get(place) === weight && given.delete(place);
    const style = test
      ? { class: 'test', dir: 'none', style: 'dashed', color: PALETTE.faint, len: 2 * len }
      : {};
    return statement(`${nodeOf(place)} -> t${index}`, { label: label(weight), ...style });
  });
  return [
    ...taken,
    ...inhibitors.map(({ place, weight }) =>
      statement(`${nodeOf(place)} -> t${index}`, {
        class: 'inhibitor',
        label: label(weight),
        arrowhead: 'odot',
      }),
    ),
    ...resets.map((place) =>
      statement(`${nodeOf(place)} -> t${index}`, { class: 'reset', arrowhead: 'normalnormal' }),
    ),
    ...Array.from(given, ([place, weight]) =>
      runsBack(place)
        ? statement(`${nodeOf(place)} -> t${index}`, { label: label(weight), dir: 'back' })
        : statement(`t${index} -> ${nodeOf(place)}`, { label: label(weight) }),
    ),
  ];
}
