// An event structure as the field draws it: an arrow from each direct cause, and a wavy line for each minimal conflict.
import type { EventStructure } from '../../analysis/causes/causes.js';
import { count } from '../../base/util/count.js';
import { limitOf, tooLarge, type DrawOptions } from './draw.js';
import { EVENT_TEXT, layOutEvents, type EventBox, type EventLayout } from './event-layout.js';
import { distance, type Point } from '../../base/util/geometry.js';
import { dotFile, statement, wrapped } from './graphviz.js';
import { escapeText, rounded, svgDocument, tag } from './markup.js';
import { PALETTE } from './palette.js';
import { at, texText, tikzFile } from './tikz.js';

/** Draws the events of a model or a run. A cut-off is dashed. It needs no Graphviz, and so returns at once. */
export function drawEvents(structure: EventStructure, options: DrawOptions = {}): string {
  const { events, conflicts } = structure;
  const lines = events.reduce((sum, { causes }) => sum + causes.length, conflicts.length);
  if (Math.max(events.length, lines) > limitOf(options))
    throw tooLarge(
      `There are ${count(events.length, 'event')}, with ${count(lines, 'line')} between them`,
      options,
    );
  if (options.format === 'dot') return eventsDot(structure);
  return (options.format === 'tikz' ? eventsTikz : eventsSvg)(structure, layOutEvents(structure));
}

function eventsDot({ events, conflicts }: EventStructure): string {
  return dotFile('digraph', 'events', {}, [
    statement('node', { shape: 'box', style: 'filled', fillcolor: PALETTE.delta }),
    ...events.flatMap(({ label, causes, cutoff }, event) => [
      statement(`e${event + 1}`, {
        label: wrapped(label, EVENT_TEXT.wrap),
        ...(cutoff && { style: 'dashed' }),
      }),
      ...causes.map((cause) => statement(`e${cause + 1} -> e${event + 1}`, {})),
    ]),
    statement('edge', {
      dir: 'none',
      style: 'dashed',
      color: PALETTE.redex,
      constraint: 'false',
      xlabel: '#',
    }),
    ...conflicts.map(([one, other]) => statement(`e${one + 1} -> e${other + 1}`, {})),
  ]);
}

function eventsTikz({ events, conflicts }: EventStructure, { boxes, arrows, lifts }: EventLayout): string {
  const styles = {
    event: 'draw, rounded corners=2pt, align=center, inner sep=3pt',
    cutoff: 'event, dashed',
    cause: '->, rounded corners=6pt',
    conflict: 'red!70!black, decorate, decoration={snake, amplitude=1pt, segment length=5pt}',
  };
  return tikzFile(styles, [
    ...boxes.map(
      (box, event) =>
        `\\node[${events[event].cutoff ? 'cutoff' : 'event'}] (e${event + 1}) at ${at(box)} {${texText(box.lines.join('\n'))}};`,
    ),
    ...arrows.map(
      ({ from, to, via }) =>
        `\\draw[cause] ${[`(e${from + 1})`, ...via.map(at), `(e${to + 1})`].join(' -- ')};`,
    ),
    ...conflicts.map(([one, other], index) => {
      const [from, to] = [`(e${one + 1}`, `(e${other + 1}`];
      if (lifts[index] === 0) return `\\draw[conflict] ${from}) -- ${to});`;
      return `\\draw[conflict] ${from}.north) .. controls ${at(peakOf(boxes[one], boxes[other], 0.7 * lifts[index]))} .. ${to}.north);`;
    }),
  ]);
}

function eventsSvg(
  { events, conflicts }: EventStructure,
  { width, height, boxes, arrows, lifts }: EventLayout,
): string {
  const line = { fill: 'none', 'stroke-width': 1.2, 'stroke-linejoin': 'round' };
  const head = tag('path', { d: 'M0,0.5L8,4L0,7.5z' });
  const marker = {
    id: 'cause',
    viewBox: '0 0 8 8',
    refX: 8,
    refY: 4,
    markerWidth: 6,
    markerHeight: 6,
    orient: 'auto',
  };
  return svgDocument('events', 'Events, their causes and their conflicts', width, height, [
    tag('marker', marker, head),
    ...conflicts.map(([one, other], index) =>
      tag('polyline', {
        class: 'conflict',
        points: spelled(wave(boxes[one], boxes[other], lifts[index])),
        stroke: PALETTE.redex,
        ...line,
      }),
    ),
    ...arrows.map(({ from, to, via }) => {
      const points = [
        edgeOf(boxes[from], via[0] ?? boxes[to], 1),
        ...via,
        edgeOf(boxes[to], via.at(-1) ?? boxes[from], -1),
      ];
      return tag('polyline', {
        class: 'cause',
        points: spelled(points),
        stroke: PALETTE.ink,
        'marker-end': 'url(#cause)',
        ...line,
      });
    }),
    ...boxes.map((box, event) => eventSvg(box, event, events[event].cutoff)),
  ]);
}

function eventSvg(
  { x, y, width, height, lines }: EventBox,
  event: number,
  cutoff: boolean | undefined,
): string {
  const look = cutoff ? { fill: PALETTE.paper, 'stroke-dasharray': '4 2' } : { fill: PALETTE.delta };
  const shape = tag('rect', {
    class: 'shape',
    x: x - width / 2,
    y: y - height / 2,
    width,
    height,
    rx: 4,
    stroke: PALETTE.ink,
    ...look,
  });
  const texts = lines.map((text, row) =>
    tag(
      'text',
      { x, y: y + 4 + (row - (lines.length - 1) / 2) * EVENT_TEXT.line, 'font-size': EVENT_TEXT.size },
      escapeText(text),
    ),
  );
  return tag('g', { class: cutoff ? 'event cutoff' : 'event', 'data-event': event }, shape + texts.join(''));
}

function spelled(points: readonly Point[]): string {
  return points.map(({ x, y }) => `${rounded(x)},${rounded(y)}`).join(' ');
}

/** A point on the bottom or top edge of a box, leaning towards where the line goes. */
function edgeOf({ x, y, width, height }: EventBox, towards: Point, side: 1 | -1): Point {
  return {
    x: x + Math.max(-width / 3, Math.min(width / 3, (towards.x - x) / 4)),
    y: y + (side * height) / 2,
  };
}

/** The control point of an arc over two boxes of one row. */
function peakOf(one: EventBox, other: EventBox, lift: number): Point {
  return { x: (one.x + other.x) / 2, y: one.y - Math.max(one.height, other.height) / 2 - 2 * lift };
}

function wave(one: EventBox, other: EventBox, lift: number): Point[] {
  const [from, to] = lift > 0 ? [edgeOf(one, other, -1), edgeOf(other, one, -1)] : [one, other];
  const middle = lift > 0 ? peakOf(one, other, lift) : { x: (one.x + other.x) / 2, y: (one.y + other.y) / 2 };
  const length = distance(from, to);
  const steps = Math.min(400, Math.ceil(length / 4));
  return Array.from({ length: steps + 1 }, (_, step) => {
    const [share, swing] = [step / steps, step % 2 === 0 ? 1.6 : -1.6];
    const mix = (axis: 'x' | 'y'): number =>
      (1 - share) ** 2 * from[axis] + 2 * share * (1 - share) * middle[axis] + share ** 2 * to[axis];
    return {
      x: mix('x') + (swing * (to.y - from.y)) / length,
      y: mix('y') - (swing * (to.x - from.x)) / length,
    };
  });
}
