// The drawings of a net, a Petri net and a state graph, each within a limit on its size. A net is laid out by
// net-layout.ts, and the other two by Graphviz.
import { skeletonOf } from '../../backend/symmetric/skeleton.js';
import { InterruptedError, LimitError } from '../../base/errors/errors.js';
import type { Monitor } from '../../base/search/monitor.js';
import { search } from '../../base/search/search.js';
import type { Expansion, TransitionSystem } from '../../base/search/transition-system.js';
import type { AgentNet } from '../../core/agents/agent-net.js';
import type { Net } from '../../core/net/net.js';
import { arcCount, type PetriNet } from '../../core/petri-net.js';
import type { ColouredArc, SymmetricNet } from '../../core/symmetric-net.js';
import { figureOf } from './figure.js';
import { petriTikz, statesTikz } from './graph-tikz.js';
import { dotToSvg } from './graphviz.js';
import { netDot } from './net-dot.js';
import { layOutNet } from './net-layout.js';
import { netSvg } from './net-svg.js';
import { netTikz } from './net-tikz.js';
import { petriDot } from './petri-dot.js';
import { stateDot, type StateGraph, type StateMark } from './state-dot.js';
import { captionsOf, inscriptionOf, symmetricDot } from './symmetric-dot.js';

export type DrawFormat = 'svg' | 'dot' | 'tikz';

/** How a drawing is made. */
export interface DrawOptions {
  /** SVG unless told otherwise. */
  readonly format?: DrawFormat;
  /** The most nodes, and the most edges, that the drawing may have. */
  readonly maxSize?: number;
  readonly monitor?: Monitor;
}

/** DOT needs no layout, so it can be far larger. */
export const DEFAULT_MAX_SIZE: Readonly<Record<DrawFormat, number>> = { svg: 2000, dot: 200_000, tikz: 2000 };

/** Draws a net of combinators or of agents. With `epsilon`, a wire from a principal port to an ε is marked as a redex. */
export async function drawNet(
  net: Net | AgentNet,
  options: DrawOptions & { epsilon?: boolean } = {},
): Promise<string> {
  const { format, epsilon = false, monitor } = options;
  checkNetSize(net, options);
  if (format === 'dot') return netDot(net, epsilon);
  return (format === 'tikz' ? netTikz : netSvg)(net, await layOutNet(figureOf(net), { monitor }), epsilon);
}

/** Throws a `LimitError` if the net is too large to draw. */
export function checkNetSize(net: Net | AgentNet, options: DrawOptions = {}): void {
  const wires = net.portCount / 2;
  if (wires > limitOf(options)) throw tooLarge(`The net has ${wires.toLocaleString('en')} wires`, options);
}

/** Draws a Petri net with its initial marking. A `compact` drawing is a spring layout with tiny names. */
export async function drawPetri(
  petri: PetriNet,
  options: DrawOptions & { compact?: boolean } = {},
): Promise<string> {
  checkPetriSize(petri, options);
  if (options.format === 'tikz') return petriTikz(petri);
  return inFormat(petriDot(petri, options.compact), options);
}

/** Draws a symmetric net with its inscriptions. */
export async function drawSymmetric(net: SymmetricNet, options: DrawOptions = {}): Promise<string> {
  const skeleton = skeletonOf(net);
  checkPetriSize(skeleton, options);
  if (options.format !== 'tikz') return inFormat(symmetricDot(net), options);
  const captions = captionsOf(net);
  return petriTikz(
    {
      ...skeleton,
      places: skeleton.places.map((place, at) => ({ ...place, name: captions.places[at] })),
      transitions: skeleton.transitions.map((one, at) => ({ ...one, name: captions.transitions[at] })),
    },
    (at, side, place) =>
      inscriptionOf(net.transitions[at][side].find((arc) => arc.place === place) as ColouredArc),
  );
}

function checkPetriSize(petri: PetriNet, options: DrawOptions): void {
  const nodes = petri.places.length + petri.transitions.length;
  const arcs = petri.transitions.reduce((sum, transition) => sum + arcCount(transition), 0);
  if (Math.max(nodes, arcs) > limitOf(options)) {
    const size = `${nodes.toLocaleString('en')} nodes and ${arcs.toLocaleString('en')} arcs`;
    throw tooLarge(`The Petri net has ${size}`, options);
  }
}

/** How a state graph speaks of a process. */
interface StateWording {
  /** The words for a step, or none to leave it unlabelled. */
  readonly tell?: (label: string) => string | undefined;
  /** Whether the dead state that these steps lead to is a clean finish, and not a deadlock. */
  readonly isClean?: (trace: readonly string[]) => boolean;
}

/** Draws every state that can be reached. */
export async function drawStates<State>(
  system: TransitionSystem<State>,
  options: DrawOptions & StateWording = {},
): Promise<string> {
  const { tell = (label) => label, isClean, monitor } = options;
  const states: (readonly StateMark[])[] = [];
  const edges: StateGraph['edges'][number][] = [];
  // Edges are counted as they are offered, so that a vast first state is refused before any successor is made.
  let offered = 0;
  const expand = (state: State): Expansion<State> => {
    const expansion = system.expand(state);
    offered += expansion.steps.length;
    if (offered > limitOf(options)) throw tooLarge('The state graph has too many edges', options);
    return expansion;
  };
  const { stopped } = search(
    { initial: system.initial, key: (state) => system.key(state), expand },
    { monitor },
    {
      state: (id, _, sorts, trace) => {
        const ended = isClean && sorts.includes('dead');
        states[id] = ended ? [isClean(trace()) ? 'finish' : 'deadlock'] : sorts;
      },
      edge: (from, label, to) => edges.push({ from, to, label: tell(label) }),
    },
  );
  if (stopped === 'interrupted') throw new InterruptedError();
  if (stopped) throw tooLarge('The state graph has too many states', options);
  if (options.format === 'tikz') return statesTikz({ states, edges });
  return inFormat(stateDot({ states, edges }, 'states'), options);
}

async function inFormat(dot: string, { format }: DrawOptions): Promise<string> {
  return format === 'dot' ? dot : dotToSvg(dot);
}

export function limitOf({ format = 'svg', maxSize }: DrawOptions): number {
  return maxSize ?? DEFAULT_MAX_SIZE[format];
}

export function tooLarge(fact: string, options: DrawOptions): LimitError {
  const dot = options.format === 'dot' ? '' : ' write DOT with `format: dot` for Graphviz itself to lay out,';
  return new LimitError({
    code: 'drawing-too-large',
    message: `${fact}: the limit for a drawing is ${limitOf(options).toLocaleString('en')}.`,
    hint: `Draw a smaller instance (\`parameters\`, \`unfold\`, \`depth\`),${dot} or raise \`maxSize\`.`,
    settings: ['parameters', 'unfold', 'depth', 'format', 'maxSize'],
  });
}
