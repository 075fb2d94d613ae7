// Petri nets and state graphs in TikZ. Graphviz places the nodes, and the edges join them by name, so that an author who
// moves a node takes its edges along.
import { roleOf, type PetriNet } from '../../core/petri-net.js';
import type { Point } from '../../base/util/geometry.js';
import { dotFile, layoutFor, render, statement, wrapped } from './graphviz.js';
import type { StateGraph } from './state-dot.js';
import { at, texText, tikzFile } from './tikz.js';

interface Node {
  readonly id: string;
  readonly style: string;
  /** In TeX. */
  readonly content: string;
  /** What is written below it. */
  readonly caption?: string;
}

interface Edge {
  readonly from: string;
  readonly to: string;
  readonly style: string;
  readonly label?: string;
}

const NOTE = { note: 'align=center, fill=white, inner sep=1pt', 'every label': 'align=center' };

/** With `inscribe`, each arc is drawn by itself and has that label. */
export function petriTikz(
  { places, transitions }: PetriNet,
  inscribe?: (transition: number, side: 'inputs' | 'outputs', place: number) => string | undefined,
): Promise<string> {
  const nodes: Node[] = [
    ...places.map(({ name, tokens, capacity }, place) => ({
      id: `p${place}`,
      style: 'place',
      content: tokens > 2 ? String(tokens) : '$\\bullet$'.repeat(tokens),
      caption: wrapped(capacity === undefined ? name : `${name}, capacity ${capacity}`, 18),
    })),
    ...transitions.map((one, index) => ({
      id: `t${index}`,
      style: roleOf(one) === 'step' ? 'transition' : 'transition, dashed',
      content: '',
      caption: wrapped(one.priority ? `${one.name}, priority ${one.priority}` : one.name, 18),
    })),
  ];
  const edges = transitions.flatMap(({ inputs, outputs, inhibitors = [], resets = [] }, index) => {
    const arc = (
      place: number,
      weight: number,
      style: string,
      side: 'inputs' | 'outputs' = 'inputs',
    ): Edge => ({
      from: `p${place}`,
      to: `t${index}`,
      style,
      label: weight > 1 ? String(weight) : inscribe?.(index, side, place),
    });
    const given = new Map(outputs.map(({ place, weight }) => [place, weight]));
    return [
      ...inputs.map(({ place, weight }) =>
        arc(place, weight, !inscribe && given.get(place) === weight && given.delete(place) ? 'test' : 'arc'),
      ),
      ...inhibitors.map(({ place, weight }) => arc(place, weight, 'inhibitor')),
      ...resets.map((place) => arc(place, 1, 'clears')),
      ...Array.from(given, ([place, weight]) => ({
        ...arc(place, weight, 'arc', 'outputs'),
        from: `t${index}`,
        to: `p${place}`,
      })),
    ];
  });
  const styles = {
    place: 'draw, circle, minimum size=5.5mm, inner sep=0pt',
    transition: 'draw, fill=black!10, minimum size=4.5mm',
    arc: '->',
    test: '<->, gray',
    inhibitor: '-{Circle[open]}',
    clears: '->>',
  };
  return graphTikz(styles, nodes, edges);
}

export function statesTikz({ states, edges }: StateGraph): Promise<string> {
  const styles = {
    state: 'draw, circle, minimum size=5.5mm, inner sep=1pt',
    first: 'very thick',
    dead: 'double',
    deadlock: 'double, fill=black!15',
    finish: 'double',
    cut: 'dashed',
    vicious: 'violet',
    move: '->',
    silent: '->, dotted',
  };
  return graphTikz(
    styles,
    states.map((marks, id) => ({
      id: `s${id}`,
      style: ['state', ...(id === 0 ? ['first'] : []), ...marks].join(', '),
      content: String(id),
    })),
    edges.map(({ from, to, label }) => ({
      from: `s${from}`,
      to: `s${to}`,
      style: label ? 'move' : 'silent',
      label: label && wrapped(label, 24),
    })),
  );
}

async function graphTikz(
  styles: Readonly<Record<string, string>>,
  nodes: readonly Node[],
  edges: readonly Edge[],
): Promise<string> {
  const dot = dotFile('digraph', 'layout', layoutFor(edges.length, 0.45), [
    statement('node', { shape: 'circle', fixedsize: 'shape', width: 0.3 }),
    statement('edge', { dir: 'none', len: 2, fontsize: 11 }),
    // As many lines above as below leave room for the caption.
    ...nodes.map(({ id, caption }) =>
      statement(id, { label: caption ? `${caption}\n \n \n${caption}` : '' }),
    ),
    ...edges.map(({ from, to, label }, id) => statement(`${from} -> ${to}`, { id, label })),
  ]);
  const layout: { objects?: { pos: string }[]; edges?: { id: string; pos?: string; lp?: string }[] } =
    JSON.parse(await render(dot, 'json0'));
  const pointOf = (text: string): Point => ({
    x: Number(text.split(',')[0]),
    y: -Number(text.split(',')[1]),
  });
  const routes = new Map(layout.edges?.map((edge) => [Number(edge.id), edge]));
  return tikzFile({ ...styles, ...NOTE }, [
    ...nodes.map(({ id, style, content, caption }, index) => {
      const label = caption ? `, label={below:{${texText(caption)}}}` : '';
      return `\\node[${style}${label}] (${id}) at ${at(pointOf(layout.objects?.[index].pos ?? '0,0'))} {${content}};`;
    }),
    ...edges.map(({ from, to, style, label }, id) => {
      const { pos = '', lp } = routes.get(id) ?? {};
      const note = label && lp ? ` node[note] at ${at(pointOf(lp))} {${texText(label)}}` : '';
      return `\\draw[${style}] (${from})${pathThrough(pos.split(' ').map(pointOf))}(${to})${note};`;
    }),
  ]);
}

/** What stands between the two ends of a spline: a line if it is nearly straight, and else its curves. */
function pathThrough(points: readonly Point[]): string {
  const [start, end] = [points[0], points[points.length - 1]];
  const offLine = ({ x, y }: Point): number =>
    Math.abs((end.x - start.x) * (y - start.y) - (end.y - start.y) * (x - start.x)) /
    Math.hypot(end.x - start.x, end.y - start.y);
  if (points.length < 4 || points.every((point) => offLine(point) < 4)) return ' -- ';
  const joints = [' .. controls ', ' and ', ' .. '];
  return `${points
    .slice(1, -1)
    .map((point, index) => joints[index % 3] + at(point))
    .join('')} .. `;
}
