// The six interaction rules. micc reduces each redex and draws both sides; only the cells' positions are chosen here,
// so that a free port is in the same place before and after.
import type { Net } from '../../src/core/net/net.js';
import { reduce } from '../../src/core/reduction/reduce.js';
import { parseNet } from '../../src/frontend/mic/parse-net.js';
import { bodiesOf } from '../../src/view/draw/body.js';
import { along, distance, opposite, type Curve, type Ray } from '../../src/base/util/geometry.js';
import { svgDocument, tag } from '../../src/view/draw/markup.js';
import type { NetLayout } from '../../src/view/draw/net-layout.js';
import { netSvg } from '../../src/view/draw/net-svg.js';
import { PALETTE } from '../../src/view/draw/palette.js';
import { Pose } from '../../src/view/draw/relaxation.js';
import { inset, words } from './sheet.js';

/** Where a cell stands, and which way its principal ports point. */
type Spot = readonly [x: number, y: number, facing: 'down' | 'up'];

interface Side {
  readonly width: number;
  /** A cell goes by the name of a free port that it is wired to. */
  readonly cells: Readonly<Record<string, Spot>>;
}

interface RulePicture {
  readonly title: string;
  readonly net: string;
  readonly before: Side;
  readonly after: Side;
}

const ROWS: readonly { height: number; rules: readonly RulePicture[] }[] = [
  {
    height: 290,
    rules: [
      {
        title: 'γγ: two γs annihilate',
        net: 'net main(a, b, c, d) { gamma(w; a, b) gamma(w; c, d) }',
        before: { width: 70, cells: { a: [35, 85, 'down'], c: [35, 205, 'up'] } },
        after: { width: 70, cells: {} },
      },
      {
        title: 'join: two δs meet, and the losing ports are released',
        net: 'net main(p, a, b, r, s, q, c, d, t, u) { delta(w, p; a, b; r, s) delta(w, q; c, d; t, u) }',
        before: { width: 150, cells: { a: [85, 85, 'down'], c: [64, 205, 'up'] } },
        after: { width: 150, cells: {} },
      },
    ],
  },
  {
    height: 385,
    rules: [
      {
        title: 'split: a γ copies a δ',
        net: 'net main(p, a, b, r, s, x, y) { delta(w, p; a, b; r, s) gamma(w; x, y) }',
        before: { width: 130, cells: { a: [70, 132, 'down'], x: [59.5, 252, 'up'] } },
        after: {
          width: 290,
          cells: {
            a: [40, 76, 'up'],
            b: [110, 76, 'up'],
            r: [180, 76, 'up'],
            s: [250, 76, 'up'],
            y: [70, 190, 'down'],
            x: [220, 190, 'down'],
            p: [220, 312, 'down'],
          },
        },
      },
    ],
  },
  {
    height: 200,
    rules: [
      {
        title: 'erase: an ε takes one port of a δ',
        net: 'net main(p, a, b, r, s) { delta(_, p; a, b; r, s) }',
        before: { width: 110, cells: { a: [55, 85, 'down'] } },
        after: { width: 110, cells: { b: [55, 105, 'down'] } },
      },
      {
        title: 'γε',
        net: 'net main(x, y) { gamma(_; x, y) }',
        before: { width: 70, cells: { x: [35, 85, 'down'] } },
        after: { width: 70, cells: {} },
      },
      {
        title: 'εε',
        net: 'net main() { eps(w) eps(w) }',
        before: { width: 40, cells: {} },
        after: { width: 50, cells: {} },
      },
    ],
  },
];

const [WIDTH, ARROW, STUB, HEADING] = [760, 44, 22, 30];

export function rulesSvg(): string {
  const parts: string[] = [];
  let y = 0;
  for (const { height, rules } of ROWS) {
    const widths = rules.map(({ before, after }) => before.width + ARROW + after.width);
    const gap = (WIDTH - widths.reduce((sum, width) => sum + width)) / (rules.length + 1);
    let x = gap;
    rules.forEach((rule, at) => {
      parts.push(...ruleParts(rule, x, y + HEADING, height));
      x += widths[at] + gap;
    });
    y += HEADING + height;
  }
  return svgDocument('rules', 'The interaction rules of the multiport combinators', WIDTH, y, parts);
}

function ruleParts(
  { title, net: text, before, after }: RulePicture,
  x: number,
  y: number,
  height: number,
): string[] {
  const redex = parseNet(text);
  const reduct = reduce(redex, { epsilon: true }).net();
  const left = layOut(redex, before, height, []);
  const right = layOut(reduct, after, height, left.ports);
  const [arrow, end] = [x + before.width + ARROW / 2, x + before.width + ARROW];
  return [
    inset(netSvg(redex, left, true), x, y).markup,
    inset(netSvg(reduct, right, true), end, y).markup,
    words(title, (x + end + after.width) / 2, y - 2, { 'font-size': 14, 'font-weight': 'bold' }),
    tag('path', {
      d: `M${arrow - 14},${y + height / 2}h28m-8,-6l8,6l-8,6`,
      fill: 'none',
      stroke: PALETTE.faint,
      'stroke-width': 2,
    }),
    reduct.portCount === 0 ? words('nothing', end + after.width / 2, y + height / 2 + 4) : '',
  ];
}

/** A free port that is wired to no γ or δ stays where it was `earlier`. */
function layOut(net: Net, { width, cells: spots }: Side, height: number, earlier: readonly Ray[]): NetLayout {
  const ports: Ray[] = earlier.slice(0, net.freeNames.length);
  const facing = ({ at, heading }: Ray, length: number): Ray => ({
    at: along(at, heading, length),
    heading: opposite(heading),
  });
  for (const port of net.freeNames.keys())
    if (ports[port] && net.mate(port) >= net.freeNames.length)
      ports[net.mate(port)] = facing(ports[port], STUB);
  const cells = bodiesOf(net).flatMap((body) => {
    const { cell, sockets, outline } = body;
    if (cell === undefined) return [];
    const [x, y, way] = sockets.map(({ port }) => spots[net.freeNames[net.mate(port)]]).find(Boolean) as Spot;
    const pose = new Pose(body, { x, y }, way === 'up' ? Math.PI : 0);
    for (const socket of sockets) {
      ports[socket.port] = pose.ray(socket);
      if (socket.stub)
        ports[socket.stub.port] = facing(
          ports[socket.port],
          net.cellOf(socket.stub.port) < 0 ? STUB : 2 * STUB,
        );
    }
    return { cell, centre: pose.centre, outline: outline.map((point) => pose.place(point)) };
  });
  // Two εs have nothing else to stand by.
  if (ports.length < net.portCount && cells.length === 0) {
    ports[0] = { at: { x: width / 2, y: height / 2 - STUB }, heading: { x: 0, y: 1 } };
    ports[1] = facing(ports[0], 2 * STUB);
  }
  return { width, height, cells, ports, wires: ports.map((ray, port) => curve(ray, ports[net.mate(port)])) };
}

function curve(from: Ray, to: Ray): Curve {
  const reach = Math.min(distance(from.at, to.at) / 2, 60);
  return [from.at, along(from.at, from.heading, reach), along(to.at, to.heading, reach), to.at];
}
