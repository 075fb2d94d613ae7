import type { Viz } from '@viz-js/viz';
import { rotated, type Point } from '../../base/util/geometry.js';
import type { Component, End } from './relaxation.js';

const POINTS_PER_INCH = 72;

/**
 * Has Graphviz spread the bodies out as points, which finds the net's overall shape. Even seeds start from a
 * spanning tree drawn without crossings; odd ones start at random.
 */
export function spread(viz: Viz, component: Component, seed: number, room: number): Point[] {
  const { bodies, links } = component;
  const start = seed % 2 === 0 ? radialTree(component, seed / 2) : undefined;
  const graph = {
    directed: false,
    graphAttributes: { mode: start ? 'major' : 'sgd', start: seed + 1, splines: 'none' },
    nodeAttributes: { shape: 'point' },
    nodes: bodies.map((_, index) => ({
      name: String(index),
      ...(start && { attributes: { pos: `${start[index].x.toFixed(3)},${start[index].y.toFixed(3)}` } }),
    })),
    edges: links.map(({ ends: [one, other], length }) => {
      const reach = bodies[one.body].reach + bodies[other.body].reach;
      const len = (room * length + 0.7 * reach) / POINTS_PER_INCH;
      return { tail: String(one.body), head: String(other.body), attributes: { len } };
    }),
  };
  const plain = viz.renderString(graph, { engine: 'neato', format: 'plain' });
  const centres: Point[] = [];
  for (const [, index, x, y] of plain.matchAll(/^node (\d+) (\S+) (\S+)/gm)) {
    centres[Number(index)] = { x: POINTS_PER_INCH * Number(x), y: POINTS_PER_INCH * Number(y) };
  }
  return centres;
}

/** The spanning tree alone, which needs no Graphviz. */
export function spreadRoughly(component: Component): Point[] {
  const { bodies } = component;
  const meanReach = bodies.reduce((sum, { reach }) => sum + reach, 0) / bodies.length;
  const unit = Math.max(POINTS_PER_INCH, 2 * meanReach);
  return radialTree(component, 0).map(({ x, y }) => ({ x: unit * x, y: unit * y }));
}

/**
 * A breadth-first tree in rings, in inches. Each body's children come in the order of its ports.
 * The root is the body with the `rank`-th most wires.
 */
function radialTree({ bodies, links }: Component, rank: number): Point[] {
  const exits = bodies.map((): { bearing: number; to: End }[] => []);
  const bearingOf = ({ socket }: End): number => Math.atan2(socket.at.y, socket.at.x);
  for (const { ends } of links) {
    for (const side of [0, 1])
      exits[ends[side].body].push({ bearing: bearingOf(ends[side]), to: ends[1 - side] });
  }

  const busiest = [...bodies.keys()].sort((one, other) => exits[other].length - exits[one].length);
  const root = {
    body: busiest[rank % bodies.length],
    entry: 0,
    depth: 0,
    size: 1,
    from: 0,
    children: [] as number[],
  };
  const nodes = [root];
  const seen = new Set([root.body]);
  for (const node of nodes) {
    const turn = ({ bearing }: { bearing: number }): number =>
      (bearing - node.entry + 2 * Math.PI) % (2 * Math.PI);
    for (const { to } of exits[node.body].sort((one, other) => turn(one) - turn(other))) {
      if (seen.has(to.body)) continue;
      seen.add(to.body);
      node.children.push(nodes.length);
      nodes.push({ ...root, body: to.body, entry: bearingOf(to), depth: node.depth + 1, children: [] });
    }
  }
  for (const node of nodes.toReversed()) for (const child of node.children) node.size += nodes[child].size;

  const points: Point[] = [];
  for (const { body, depth, size, from, children } of nodes) {
    points[body] = rotated({ x: 1.5 * depth, y: 0 }, (2 * Math.PI * (from + size / 2)) / nodes.length);
    let next = from + 0.5;
    for (const child of children) {
      nodes[child].from = next;
      next += nodes[child].size;
    }
  }
  return points;
}
