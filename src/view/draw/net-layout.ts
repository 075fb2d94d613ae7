// Lays out a net. Graph drawing tools treat a node as a point, but a cell has its ports in a fixed order round it. So
// each connected part goes through four stages, and the parts are then packed onto a page:
//
// 1. spreading.ts places the cells as points, by stress majorisation (Graphviz's neato).
// 2. relaxation.ts moves and turns them as rigid bodies, by a force-directed method.
// 3. routing.ts draws each wire as a spline that avoids the cells and the wires before it.
// 4. cell-label.ts puts each label in the clearest of some candidate positions.
import { reportOrThrow, type Monitor } from '../../base/search/monitor.js';
import type { Figure } from './figure.js';
import { arrange, sketchOf, type Arrangement } from './arrangement.js';
import { bodiesOf } from './body.js';
import { labelBelow, placeLabel } from './cell-label.js';
import { along, boxAround, ORIGIN, sample, straight } from '../../base/util/geometry.js';
import type { Box, Curve, Point, Ray } from '../../base/util/geometry.js';
import { graphviz } from './graphviz.js';
import { WIRE_LENGTH, type Component, type End, type Link } from './relaxation.js';

/** Where everything in a drawing of a net is. It is plain data. */
export interface NetLayout {
  readonly width: number;
  readonly height: number;
  /** The γ and δ cells. An ε or a free port lies just behind its port. */
  readonly cells: readonly PlacedCell[];
  /** For each port, where its wire leaves it. */
  readonly ports: readonly Ray[];
  /** For each port, its wire, from that port to the other end. */
  readonly wires: readonly Curve[];
}

/** A γ or δ in a drawing. */
export interface PlacedCell {
  readonly cell: number;
  readonly centre: Point;
  readonly outline: readonly Point[];
  /** The middle of its label, if it has one. */
  readonly labelAt?: Point;
}

const MARGIN = 16;
/** Small nets can afford several tries at a layout: about this many wires are routed in all. */
const EFFORT = 360;

/** A `sketch` takes a small part of the time: a spanning tree, a few rounds of forces, and no routing. */
export async function layOutNet(
  net: Figure,
  { monitor, sketch }: { monitor?: Monitor; sketch?: boolean } = {},
): Promise<NetLayout> {
  const viz = sketch ? undefined : await graphviz();
  const components = componentsOf(net);
  const total = components.reduce((sum, { links }) => sum + links.length, 0);
  let done = 0;
  const report = (): void => reportOrThrow(monitor, { unit: 'layouts tried', done: done++ });
  const pieces = components.map((component) => {
    const tries = Math.min(2 * component.bodies.length, 16, Math.ceil(EFFORT / Math.max(total, 1)));
    return labelled(net, component, viz ? arrange(viz, component, tries, report) : sketchOf(component));
  });
  const { corners, width, height } = packInShelves(pieces.map(({ box }) => box));

  const cells: PlacedCell[] = [];
  const ports: Ray[] = [];
  const wires: Curve[] = [];
  const addWire = (port: number, curve: Curve): void => {
    wires[port] = curve;
    wires[net.mate(port)] = curve.toReversed();
  };
  pieces.forEach(({ links, poses, curves, labels, box }, index) => {
    const shift = (point: Point): Point => along(along(point, corners[index]), box, -1);
    links.forEach(({ ends }, link) => addWire(ends[0].socket.port, curves[link].map(shift)));
    poses.forEach((pose, at) => {
      pose.centre = shift(pose.centre);
      const { cell, outline, sockets } = pose.body;
      for (const socket of sockets) {
        const ray = pose.ray(socket);
        if (cell !== undefined) ports[socket.port] = ray;
        if (!socket.stub) continue;
        const end = along(ray.at, ray.heading, socket.stub.length);
        ports[socket.stub.port] = { at: end, heading: along(ORIGIN, ray.heading, -1) };
      }
      for (const { port, stub } of sockets)
        if (stub) addWire(port, straight(ports[port].at, ports[stub.port].at));
      if (cell === undefined) return;
      const labelAt = labels[at] && shift(labels[at]);
      cells.push({ cell, centre: pose.centre, outline: outline.map((point) => pose.place(point)), labelAt });
    });
  });
  return { width, height, cells, ports, wires };
}

function componentsOf(net: Figure): Component[] {
  const all = bodiesOf(net);
  const bodyOfCell = new Map(all.map((body) => [body.cell, body]));
  const seen = new Set<unknown>();
  return all.flatMap((first) => {
    if (seen.has(first)) return [];
    seen.add(first);
    const bodies = [first];
    const links: Link[] = [];
    const open = new Map<number, End>();
    for (let body = 0; body < bodies.length; body++) {
      for (const socket of bodies[body].sockets.filter(({ stub }) => !stub)) {
        const mate = net.mate(socket.port);
        const earlier = open.get(mate);
        const redex = net.roleOf(mate) === 'principal' && net.roleOf(socket.port) === 'principal';
        if (earlier)
          links.push({ ends: [earlier, { body, socket }], length: WIRE_LENGTH[redex ? 'redex' : 'other'] });
        else open.set(socket.port, { body, socket });
        const neighbour = bodyOfCell.get(net.cellOf(mate));
        if (!neighbour || seen.has(neighbour)) continue;
        seen.add(neighbour);
        bodies.push(neighbour);
      }
    }
    return { bodies, links };
  });
}

interface Piece extends Component, Arrangement {
  readonly labels: readonly (Point | undefined)[];
  readonly box: Box;
}

function labelled(net: Figure, component: Component, arrangement: Arrangement): Piece {
  const { poses, curves, grid } = arrangement;
  const covered: Point[] = [
    ...poses.flatMap((pose) => pose.discs()),
    ...curves.flatMap((curve) => sample(curve, 10)),
  ];
  const labels = poses.map((pose) => {
    const label = pose.body.cell === undefined ? '' : net.label(pose.body.cell);
    if (label === '') return undefined;
    const { centre, discs } = grid ? placeLabel(label, pose, grid, poses) : labelBelow(label, pose);
    grid?.addBody(discs);
    covered.push(...discs);
    return centre;
  });
  return { ...component, ...arrangement, labels, box: boxAround(covered, MARGIN) };
}

/** Sets boxes in centred rows, tallest first, to fill a page that is wider than it is tall. */
function packInShelves(boxes: readonly Box[]): { corners: Point[]; width: number; height: number } {
  const area = boxes.reduce((sum, box) => sum + box.width * box.height, 0);
  const limit = boxes.reduce((most, box) => Math.max(most, box.width), Math.sqrt(2.2 * area));
  const rows: { members: number[]; width: number }[] = [];
  for (const index of [...boxes.keys()].sort((one, other) => boxes[other].height - boxes[one].height)) {
    let row = rows.at(-1);
    if (!row || row.width + boxes[index].width > limit) rows.push((row = { members: [], width: 0 }));
    row.members.push(index);
    row.width += boxes[index].width;
  }
  const width = rows.reduce((most, row) => Math.max(most, row.width), 2 * MARGIN);
  const corners: Point[] = [];
  let y = 0;
  for (const row of rows) {
    const tallest = boxes[row.members[0]].height;
    let x = (width - row.width) / 2;
    for (const index of row.members) {
      corners[index] = { x, y: y + (tallest - boxes[index].height) / 2 };
      x += boxes[index].width;
    }
    y += tallest;
  }
  return { corners, width, height: Math.max(y, 2 * MARGIN) };
}
