import type { Figure } from './figure.js';
import { along, distance, ORIGIN, type Disc, type Point, type Ray } from '../../base/util/geometry.js';
import { textWidth } from './markup.js';

export const NAME_SIZE = 13;
export const EPS_RADIUS = 8;
/** A free port's name that is wider than this is written along its wire rather than across it. */
export const WIDEST_LEVEL_NAME = 44;

const PORT_PITCH = 21;
const HALF_HEIGHT = 20;
/** A wire at a principal port has to have room for a token. */
const STUB_LENGTH = { principal: 40, free: 21, other: 15 };

/** A port of a body, in the body's own frame. */
export interface Socket extends Ray {
  readonly port: number;
  /** Present if the wire ends at once, in an ε or a free port: that port, and how far away it is. */
  readonly stub?: { readonly port: number; readonly length: number };
}

/**
 * What the layout moves as one rigid piece: a γ or δ with the εs and free ports that hang from it, or a wire
 * that touches neither. In its own frame the principal ports point down, and all ports run from left to right.
 */
export interface Body {
  readonly cell?: number;
  /** Whether its label is wider than a small cell. */
  readonly longLabel?: boolean;
  readonly outline: readonly Point[];
  readonly sockets: readonly Socket[];
  /** Together they cover it. */
  readonly discs: readonly Disc[];
  /** How far it reaches from its centre. */
  readonly reach: number;
}

/** Whether this is a free port or the port of an ε. */
export function isLeaf(net: Figure, port: number): boolean {
  return net.cellOf(port) < 0 || net.kind(net.cellOf(port)) === 'eps';
}

export function bodiesOf(net: Figure): Body[] {
  const bodies: Body[] = [];
  for (let cell = 0; cell < net.cellCount; cell++) {
    if (net.kind(cell) !== 'eps') bodies.push(cellBody(net, cell));
  }
  for (let port = 0; port < net.portCount; port++) {
    const mate = net.mate(port);
    if (port < mate && isLeaf(net, port) && isLeaf(net, mate)) bodies.push(bareWireBody(net, port));
  }
  return bodies;
}

function cellBody(net: Figure, cell: number): Body {
  const ports = Array.from({ length: net.portsIn(cell) }, (_, index) => net.firstPort(cell) + index);
  const front = row(net, ports.slice(0, net.arity(cell)), 1);
  const back = row(net, ports.slice(net.arity(cell)), -1);
  const narrow = front.length === 1 ? 0 : 11 - front[0].at.x;
  const wide = back.reduce((most, { at }) => Math.max(most, 15 + Math.abs(at.x)), narrow + 12);
  const outline = [
    { x: -wide, y: -HALF_HEIGHT },
    { x: wide, y: -HALF_HEIGHT },
    { x: narrow, y: HALF_HEIGHT },
    ...(narrow > 0 ? [{ x: -narrow, y: HALF_HEIGHT }] : []),
  ];
  const core = [
    ...discsAcross(Math.max(0, narrow - 6), 0, HALF_HEIGHT),
    ...discsAcross(wide - 9, 9 - HALF_HEIGHT, 10),
  ];
  const longLabel = textWidth(net.label(cell), NAME_SIZE) > 3 * PORT_PITCH;
  return bodyOf(net, { cell, longLabel, outline, sockets: [...front, ...back] }, core);
}

function bareWireBody(net: Figure, port: number): Body {
  const socket = (end: number, x: number): Socket => ({
    port: net.mate(end),
    at: ORIGIN,
    heading: { x, y: 0 },
    stub: { port: end, length: 18 },
  });
  return bodyOf(net, { outline: [], sockets: [socket(port, -1), socket(net.mate(port), 1)] }, []);
}

function bodyOf(net: Figure, parts: Omit<Body, 'discs' | 'reach'>, core: Disc[]): Body {
  const discs = [...core, ...parts.sockets.flatMap((socket) => stubDiscs(net, socket))];
  const reach = discs.reduce((most, disc) => Math.max(most, distance(disc, ORIGIN) + disc.radius), 0);
  return { ...parts, discs, reach };
}

/** Spaces the ports of one side so that the names on them do not touch. */
function row(net: Figure, ports: readonly number[], side: 1 | -1): Socket[] {
  if (ports.length === 0) return [];
  const slots = ports.map((port) => {
    const width = nameWidth(net, net.mate(port));
    return width > WIDEST_LEVEL_NAME ? PORT_PITCH : Math.max(PORT_PITCH, width + 8);
  });
  let edge = -(slots.reduce((sum, slot) => sum + slot) + (slots[0] - slots[slots.length - 1]) / 2) / 2;
  return ports.map((port, index) => {
    edge += slots[index];
    const length =
      side === 1 ? STUB_LENGTH.principal : STUB_LENGTH[net.cellOf(net.mate(port)) < 0 ? 'free' : 'other'];
    return {
      port,
      at: { x: edge - slots[index] / 2, y: side * HALF_HEIGHT },
      heading: { x: 0, y: side },
      stub: isLeaf(net, net.mate(port)) ? { port: net.mate(port), length } : undefined,
    };
  });
}

function nameWidth(net: Figure, port: number): number {
  return net.cellOf(port) < 0 ? textWidth(net.freeNames[port], NAME_SIZE) : 0;
}

function discsAcross(halfWidth: number, y: number, radius: number): Disc[] {
  const gaps = Math.ceil((2 * halfWidth) / (1.5 * radius));
  return Array.from({ length: gaps + 1 }, (_, index) => ({
    x: gaps === 0 ? 0 : halfWidth * ((2 * index) / gaps - 1),
    y,
    radius,
  }));
}

function stubDiscs(net: Figure, { at, heading, stub }: Socket): Disc[] {
  if (!stub) return [];
  const disc = (length: number, radius: number): Disc => ({ ...along(at, heading, length), radius });
  const discs = [disc(stub.length / 2, 6)];
  const width = nameWidth(net, stub.port);
  if (width <= WIDEST_LEVEL_NAME) {
    const radius = Math.max(EPS_RADIUS, width / 2);
    return [...discs, disc(stub.length + radius + 1, radius)];
  }
  for (let length = 8; length < width + 8; length += 14) discs.push(disc(stub.length + length, 9));
  return discs;
}
