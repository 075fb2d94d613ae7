// The Petri net of a folded process as DOT, with a box round the places of each thread. In a small net the transitions
// stand between the boxes. In a larger one each box has every transition that its thread takes part in, so that a
// communication is drawn twice under one number, and no arc leaves a box.
import { addTo } from '../../base/util/maps.js';
import type { Arc, PetriNet, Transition } from '../../core/petri-net.js';
import { dotFile, statement, wrapped } from './graphviz.js';
import type { Attributes } from './markup.js';
import { PALETTE } from './palette.js';
import {
  arcStatements,
  BOX,
  defaults,
  FULL_SIZE,
  transitionLook,
  transitionShape,
} from './petri-statements.js';
import { shortPlaceName, shortStepName, threadsOf, type ThreadModule } from './thread-modules.js';

/** A net with no more transitions than this is drawn in one piece. */
const FEW_TRANSITIONS = 5;
/** A box is drawn in layers, which get slow and unreadable past this many transitions. */
const MOST_TRANSITIONS = 100;
/** Boxes with about this many transitions in all fill the width of a screen. */
const ROW_TRANSITIONS = 24;
const LAYERS: Attributes = { nodesep: 0.2, ranksep: 0.25, nslimit: 4, fontname: 'Helvetica', fontsize: 11 };
const LEGEND = 'A number that stands in two boxes is one transition, which moves both threads.';

/** Undefined if a thread is too large for its box. */
export function threadDot(petri: PetriNet): string | undefined {
  const threads = threadsOf(petri);
  if (threads.some(({ transitions }) => transitions.length > MOST_TRANSITIONS)) return undefined;
  const whole = petri.transitions.length <= FEW_TRANSITIONS;
  const shared = (index: number): boolean =>
    threads.filter(({ transitions }) => transitions.includes(index)).length > 1;
  const plain = (index: number): string[] => {
    const transition = petri.transitions[index];
    return transitionStatements(petri, `t${index}`, [index], shortStepName(transition.name), transition);
  };
  const boxes = threads.flatMap((thread, number) => [
    `  subgraph cluster_${number} {`,
    statement('graph', { ...BOX, fontsize: 13, label: wrapped(thread.name, 60) }),
    statement('node', { shape: 'ellipse', margin: '0.04,0.03', height: 0.45 }),
    ...thread.places.map((place) => placeNode(petri, place, thread.name)),
    transitionShape(FULL_SIZE),
    ...(whole
      ? thread.transitions.filter((index) => !shared(index)).flatMap(plain)
      : fusedTransitions(petri, thread, number)),
    '  }',
  ]);
  if (whole) {
    const transitions = [...petri.transitions.keys()].filter(shared).flatMap(plain);
    const statements = [...defaults(FULL_SIZE), ...boxes, transitionShape(FULL_SIZE), ...transitions];
    return dotFile(
      'digraph',
      petri.name,
      { ...LAYERS, newrank: 'true', nodesep: 0.3, ranksep: 0.35 },
      statements,
    );
  }
  const fused = threads.flatMap(({ transitions }) => transitions).length > petri.transitions.length;
  const largest = Math.max(...threads.map(({ transitions }) => transitions.length));
  const columns = Math.ceil(Math.max(ROW_TRANSITIONS / largest, Math.sqrt(threads.length)));
  const grid = { pack: 14, packmode: `array_it${columns}`, label: fused ? LEGEND : undefined };
  return dotFile('digraph', petri.name, { ...LAYERS, ...grid }, [...defaults(FULL_SIZE), ...boxes]);
}

function placeNode({ places }: PetriNet, index: number, thread: string): string {
  const { name, tokens } = places[index];
  const parts = shortPlaceName(name, thread).split(/ (?=\| )/);
  const label = parts.map((part) => wrapped(part, parts.length > 1 ? 64 : 30)).join('\n');
  return statement(`p${index}`, {
    id: `place-${index}`,
    class: 'place',
    label: tokens === 0 ? label : `${label}\n${tokens > 1 ? `${tokens} × ` : ''}●`,
    fillcolor: tokens === 0 ? undefined : PALETTE.gamma,
    tooltip: name,
  });
}

/** Transitions that differ only in the other thread's part share a node. */
function fusedTransitions(petri: PetriNet, thread: ThreadModule, number: number): string[] {
  const own = new Set(thread.places);
  const inside = (arcs: readonly Arc[]): Arc[] => arcs.filter(({ place }) => own.has(place));
  const partOf = (index: number): Pick<Transition, 'name' | 'inputs' | 'outputs'> => {
    const { name, inputs, outputs } = petri.transitions[index];
    return { name: shortStepName(name), inputs: inside(inputs), outputs: inside(outputs) };
  };
  const alike = new Map<string, number[]>();
  for (const index of thread.transitions) addTo(alike, JSON.stringify(partOf(index)), index);
  return [...alike.values()].flatMap((indices) => {
    const part = partOf(indices[0]);
    const label = `${indices.map((index) => index + 1).join(', ')}: ${part.name}`;
    return transitionStatements(petri, `t${indices[0]}_${number}`, indices, label, part);
  });
}

function transitionStatements(
  { places, transitions }: PetriNet,
  node: string,
  indices: readonly number[],
  label: string,
  arcs: Pick<Transition, 'inputs' | 'outputs'>,
): string[] {
  const tooltip = indices.map((index) => transitions[index].name).join('\n');
  // A loop is read from its marked place, so the arcs that close it run against the layers.
  const runsBack = (place: number): boolean => places[place].tokens > 0 && arcs.inputs.length > 0;
  return [
    statement(node, { ...transitionLook(transitions[indices[0]], indices, label), tooltip }),
    ...arcStatements(arcs, node, FULL_SIZE, (place) => `p${place}`, runsBack),
  ];
}
