// Random restarts: lays one connected part out several times, and keeps the layout whose wires cost least.
import type { Viz } from '@viz-js/viz';
import { boxAround, distance, rotated, type Curve } from '../../base/util/geometry.js';
import { aim, Pose, relax, type Component, type Link } from './relaxation.js';
import { directCurve, route } from './routing.js';
import { spread, spreadRoughly } from './spreading.js';
import { CostGrid } from './cost-grid.js';

/** A component laid out: a pose for each body and a curve for each link. */
export interface Arrangement {
  readonly poses: readonly Pose[];
  readonly curves: readonly Curve[];
  /** A sketch has none. */
  readonly grid?: CostGrid;
  readonly cost: number;
}

/** How far outside the bodies wires and labels still keep clear of each other. */
const GRID_MARGIN = 160;
const QUARTER_TURN = Math.PI / 2;
/** How much more the wires may cost for the sake of cells that stand square to the page. */
const SQUARENESS = 1.25;
/** Tangled nets need longer wires and wider gaps. Each factor is tried only if the one before it helped. */
const ROOMS = [1.15, 1.9, 2.8, 4];
/** The least room for a net with long labels. */
const LABEL_ROOM = 1.5;
/** The room that a net is given when there is time for one try only. */
const ONLY_ROOM = 1.7;
const SKETCH_ROUNDS = 10;

/** Of `tries` different starts, keeps the cheapest. Then it tries wider spacing, and turning each cell to a right angle. */
export function arrange(viz: Viz, component: Component, tries: number, report: () => void): Arrangement {
  const { bodies, links } = component;
  if (bodies.length === 1) return wire([new Pose(bodies[0], { x: 0, y: 0 })], links);
  const attempt = (room: number, seed: number): Arrangement & { room: number } => {
    report();
    const poses = spread(viz, component, seed, room).map((centre, index) => new Pose(bodies[index], centre));
    aim(poses, links);
    relax(poses, links, { room, turning: true });
    level(poses);
    return { ...wire(poses, links), room };
  };
  const bestWith = (room: number): ReturnType<typeof attempt> => {
    let best = attempt(room, 0);
    for (let seed = 1; seed < tries; seed++) {
      const other = attempt(room, seed);
      if (other.cost < best.cost - 1) best = other;
    }
    return best;
  };
  if (tries === 1) return attempt(ONLY_ROOM, 1);

  let best = bestWith(bodies.some(({ longLabel }) => longLabel) ? LABEL_ROOM : ROOMS[0]);
  for (const room of ROOMS.slice(1)) {
    const roomier = bestWith(room);
    if (roomier.cost > 0.9 * best.cost) break;
    best = roomier;
  }
  const poses = best.poses.map(
    ({ body, centre, angle }) => new Pose(body, centre, Math.round(angle / QUARTER_TURN) * QUARTER_TURN),
  );
  relax(poses, links, { room: best.room, turning: false });
  const square = wire(poses, links);
  return square.cost < best.cost * SQUARENESS ? square : best;
}

export function sketchOf(component: Component): Arrangement {
  const { bodies, links } = component;
  const centres = spreadRoughly(component);
  const poses = centres.map((centre, index) => new Pose(bodies[index], centre));
  aim(poses, links);
  relax(poses, links, { room: ONLY_ROOM, turning: true, rounds: SKETCH_ROUNDS });
  level(poses);
  const curves = links.map(({ ends }) => {
    const [from, to] = ends.map(({ body, socket }) => poses[body].ray(socket));
    return directCurve(from, to);
  });
  return { poses, curves, cost: 0 };
}

/** Turns the whole so that it is wider than tall, with as many cells as possible square to the page. */
function level(poses: readonly Pose[]): void {
  const discs = poses.flatMap((pose) => pose.discs());
  const badness = (turn: number): number => {
    const { width, height } = boxAround(discs.map((disc) => ({ ...disc, ...rotated(disc, turn) })));
    const askew = poses.reduce((sum, { angle }) => sum + Math.abs(Math.sin(2 * (angle + turn))), 0);
    const upsideDown = 1 - Math.cos(poses[0].angle + turn);
    return Math.log(Math.max(width / 1.5, height)) + (0.6 * askew) / poses.length + 0.02 * upsideDown;
  };
  const turns = poses.slice(0, 24).flatMap(({ angle }) => [0, 1, 2, 3].map((k) => k * QUARTER_TURN - angle));
  const scores = turns.map(badness);
  const turn = turns[scores.indexOf(Math.min(...scores))];
  for (const pose of poses) {
    pose.centre = rotated(pose.centre, turn);
    pose.angle += turn;
  }
}

function wire(poses: readonly Pose[], links: readonly Link[]): Arrangement {
  const discs = poses.flatMap((pose) => pose.discs());
  const grid = new CostGrid(boxAround(discs, GRID_MARGIN));
  grid.addBody(discs);
  const jobs = links.map(({ ends }, index) => {
    const [from, to] = ends.map(({ body, socket }) => poses[body].ray(socket));
    return { index, from, to };
  });
  // Short wires go first, since they have the least choice.
  jobs.sort((one, other) => distance(one.from.at, one.to.at) - distance(other.from.at, other.to.at));
  const curves: Curve[] = [];
  let cost = 0;
  for (const { index, from, to } of jobs) {
    const found = route(grid, from, to);
    grid.addWire((curves[index] = found.curve));
    cost += found.cost;
  }
  return { poses, curves, grid, cost };
}
