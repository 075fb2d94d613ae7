import type { AgentNet } from '../../core/agents/agent-net.js';
import { Net } from '../../core/net/net.js';
import { EPS_RADIUS, NAME_SIZE, WIDEST_LEVEL_NAME } from './body.js';
import { labelLines, LINE_OFFSET, PATH_SIZE } from './cell-label.js';
import { along, degreesOf, type Curve, type Point, type Ray } from '../../base/util/geometry.js';
import { figureOf, letteringOf, type Figure, type Lettering } from './figure.js';
import type { Highlight } from './highlights.js';
import { escapeText, rounded, svgDocument, tag, textWidth, type Attributes } from './markup.js';
import type { NetLayout, PlacedCell } from './net-layout.js';
import { PALETTE } from './palette.js';

/** Each highlight has a width and a dash of its own, and does not depend on its colour. */
const WIRE_STYLES: Readonly<Record<Highlight, Attributes>> = {
  redex: { stroke: PALETTE.redex, 'stroke-width': 3.4 },
  vicious: { stroke: PALETTE.vicious, 'stroke-width': 3.4, 'stroke-dasharray': '7 3' },
  feed: { stroke: PALETTE.vicious, 'stroke-width': 2, 'stroke-dasharray': '2 3' },
};

/** What fits between two ports. A wire's title has the whole name. */
const LONGEST_PORT_NAME = 4;

export function netSvg(subject: Net | AgentNet, layout: NetLayout, epsilon: boolean): string {
  const [net, lettering] = [figureOf(subject), letteringOf(subject, epsilon)];
  const erasers = Array.from({ length: net.cellCount }, (_, at) => at).filter((at) => net.kind(at) === 'eps');
  const wires = layout.wires.flatMap((curve, port) =>
    port < net.mate(port) ? wire(net, lettering, port, curve) : [],
  );
  const parts = [
    tag('g', { fill: 'none', stroke: PALETTE.ink, 'stroke-width': 1.3 }, wires.join('\n')),
    ...layout.cells.map((placed) => cell(net, lettering, placed, layout.ports)),
    ...erasers.map((eps) => eraser(net, eps, layout.ports[net.firstPort(eps)])),
    ...net.freeNames.map((name, port) => freeName(name, layout.ports[port])),
  ];
  return svgDocument('net', `The net ${net.name}`, layout.width, layout.height, parts);
}

function coordinates(points: readonly Point[]): string {
  return points.map(({ x, y }) => `${rounded(x)},${rounded(y)}`).join(' ');
}

/** Text with its middle at a point. */
function text(content: string, { x, y }: Point, size: number, attributes: Attributes = {}): string {
  return tag('text', { x, y: y + 0.34 * size, 'font-size': size, ...attributes }, escapeText(content));
}

function wire(net: Figure, lettering: Lettering, port: number, curve: Curve): string {
  const highlight = lettering.highlights.get(port);
  const ends = lettering.describeWire(port);
  const name = net.wireName(port);
  return tag(
    'path',
    {
      class: highlight ? `wire ${highlight}` : 'wire',
      d: `M${coordinates(curve.slice(0, 1))}C${coordinates(curve.slice(1))}`,
      ...(highlight && WIRE_STYLES[highlight]),
    },
    tag('title', {}, escapeText(name === undefined ? ends : `${name}: ${ends}`)),
  );
}

function shapeStyle(fill: string): Attributes {
  return { class: 'shape', fill, stroke: PALETTE.ink, 'stroke-width': 1.3, 'stroke-linejoin': 'round' };
}

function cell(
  net: Figure,
  lettering: Lettering,
  { cell, centre, outline, labelAt }: PlacedCell,
  ports: readonly Ray[],
): string {
  const kind = net.kind(cell);
  const first = net.firstPort(cell);
  const pointed = net.arity(cell) === 1;
  const parts = [
    tag('polygon', { points: coordinates(outline), ...shapeStyle(PALETTE[kind]) }),
    text(lettering.symbol(cell), along(centre, ports[first].heading, pointed ? 1 : 0), 14),
  ];
  for (let port = first; port < first + net.portsIn(cell); port++) {
    const { at, heading } = ports[port];
    const principal = net.roleOf(port) === 'principal';
    if (principal) parts.push(tag('circle', { class: 'principal', cx: at.x, cy: at.y, r: 3.2 }));
    if (principal && pointed) continue;
    const name = principal && net instanceof Net ? String(net.indexOf(port) + 1) : lettering.portName(port);
    const letter = [...name].slice(0, LONGEST_PORT_NAME).join('');
    const overhang = Math.max(principal ? 0 : 2, textWidth(letter, 8) / 2 - 4) * Math.abs(heading.x);
    const inset = (principal ? 8.5 : 6) + overhang;
    parts.push(text(letter, along(at, heading, -inset), 8, { class: 'port', fill: PALETTE.faint }));
  }
  if (labelAt) parts.push(cellLabel(net.label(cell), labelAt));
  return tag('g', { class: `cell ${kind}`, 'data-cell': cell }, parts.join(''));
}

function cellLabel(label: string, { x, y }: Point): string {
  const { path, name } = labelLines(label);
  const above =
    path && text(path, { x, y: y - LINE_OFFSET }, PATH_SIZE, { class: 'path', fill: PALETTE.faint });
  return (
    above +
    text(name, { x, y: path ? y + LINE_OFFSET : y }, NAME_SIZE, { class: 'label', 'font-weight': 'bold' })
  );
}

function eraser(net: Figure, cell: number, { at, heading }: Ray): string {
  const centre = along(at, heading, -EPS_RADIUS);
  const title = net.label(cell) && tag('title', {}, escapeText(net.label(cell)));
  const circle = tag('circle', { cx: centre.x, cy: centre.y, r: EPS_RADIUS, ...shapeStyle(PALETTE.eps) });
  return tag('g', { class: 'cell eps' }, title + circle + text('ε', { ...centre, y: centre.y - 1 }, 12));
}

function freeName(name: string, { at, heading }: Ray): string {
  const width = textWidth(name, NAME_SIZE);
  const style = { class: 'free', 'font-style': 'italic' };
  if (width <= WIDEST_LEVEL_NAME) {
    const gap = 2 + (Math.abs(heading.x) * width) / 2 + Math.abs(heading.y) * 7;
    return text(name, along(at, heading, -gap), NAME_SIZE, style);
  }
  const start = along(at, heading, -3);
  const leftwards = heading.x > 0.01;
  const angle = degreesOf(heading) + (leftwards ? 0 : 180);
  return text(name, start, NAME_SIZE, {
    ...style,
    'text-anchor': leftwards ? 'end' : 'start',
    transform: `rotate(${rounded(angle)} ${coordinates([start])})`,
  });
}
