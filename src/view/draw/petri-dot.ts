// A Petri net as DOT. The net of a model with several parts is drawn as modules: a box for each instance or thread,
// with a reference place, as in PNML's pages, for each place that it shares. So no arc leaves a box.
import { isPlain } from '../../core/petri-extensions.js';
import type { PetriNet } from '../../core/petri-net.js';
import { dotFile, layoutFor, SPRINGS, statement, wrapped } from './graphviz.js';
import type { Attributes } from './markup.js';
import { PALETTE } from './palette.js';
import { modulesOf, type Module } from './petri-modules.js';
import {
  arcStatements,
  BOX,
  defaults,
  FULL_SIZE,
  placeLabel,
  placeShape,
  transitionLook,
  transitionShape,
  type Style,
} from './petri-statements.js';
import { threadDot } from './thread-dot.js';

/** Tiny names keep the net's shape visible in a small picture, and leave reading to the zoom. */
const COMPACT = { fontsize: 4, blanks: 3, margin: '0.03,0.02', len: 1, wrap: 22 };
/** A box is a row, so it has width to spare. */
const IN_A_BOX = { ...FULL_SIZE, wrap: 30 };

const ROWS: Attributes = { rankdir: 'LR', nodesep: 0.05, ranksep: 0.4, nslimit: 4, fontname: 'Helvetica' };
const LEGEND = 'A dotted circle is another drawing of the place with that name.';

/** In the SVG, place `i` has the id `place-i`, and each drawing of transition `i` has the class `transition-i`. */
export function petriDot(petri: PetriNet, compact = false): string {
  const style = compact ? COMPACT : FULL_SIZE;
  const divided = !compact && isPlain(petri);
  const threads =
    divided && petri.origin?.encoding === 'folded' && !petri.origin.causal ? threadDot(petri) : undefined;
  if (threads) return threads;
  const modules = divided ? modulesOf(petri) : undefined;
  if (!modules) {
    const whole = {
      places: [...petri.places.keys()],
      references: [],
      transitions: [...petri.transitions.keys()],
    };
    const { nodes, edges } = moduleStatements(petri, { ...whole, name: '' }, 0, style);
    const layout = compact ? SPRINGS : layoutFor(edges.length, 0.45);
    return dotFile('digraph', petri.name, layout, [...defaults(style), ...nodes, ...edges]);
  }
  const boxes = modules.map((module, index) => {
    const { nodes, edges } = moduleStatements(petri, module, index, IN_A_BOX);
    const title = statement('graph', { ...BOX, label: wrapped(module.name, 60) });
    return [`  subgraph cluster_${index} {`, title, ...nodes, ...edges, '  }'];
  });
  const label = modules.some(({ references }) => references.length > 0) ? LEGEND : undefined;
  // Graphviz stacks boxes from the bottom up.
  return dotFile('digraph', petri.name, { ...ROWS, label, fontsize: 11 }, [
    ...defaults(style),
    ...boxes.reverse().flat(),
  ]);
}

function moduleStatements(
  petri: PetriNet,
  { name: own, places, references, transitions }: Module,
  number: number,
  style: Style,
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
      label: placeLabel({ ...place, name: short(place.name) }, style),
    });
  };
  const nodes = [
    placeShape(style),
    ...[...places, ...references].map(placeNode),
    transitionShape(style),
    ...transitions.map((index) =>
      statement(`t${index}`, {
        id: `transition-${index}`,
        ...transitionLook(petri.transitions[index], [index], short(petri.transitions[index].name)),
      }),
    ),
  ];
  // In a box, a loop is read from its marked place, so the arcs that close it run against the layers.
  const runsBack = (place: number): boolean => own !== '' && petri.places[place].tokens > 0;
  const edges = transitions.flatMap((index) =>
    arcStatements(petri.transitions[index], `t${index}`, style, nodeOf, runsBack),
  );
  return { nodes, edges };
}
