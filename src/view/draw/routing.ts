// Routes a wire as a cubic spline, greedily: start with the direct curve, and add the waypoint that lowers its cost most.
import {
  along,
  between,
  cubic,
  distance,
  dot,
  opposite,
  perpendicular,
  towards,
} from '../../base/util/geometry.js';
import type { Curve, Ray } from '../../base/util/geometry.js';
import type { CostGrid } from './cost-grid.js';

/** The cost of a turn of one radian, spread over one unit of length. */
const BENDING = 260;
/** How far to either side a wire may go to get round something. */
const DETOURS = [14, 30, 48, 70, 100, 140];
/** How much a waypoint has to lower the cost. */
const WAYPOINT_COST = 20;
/** A wire that is longer than this gets no waypoint: it would cross something anyway. A shorter one gets up to three. */
const LONGEST_STEERED = 1500;
const SAMPLE_SPACING = 6;

/** A way for a wire to go. Its cost grows with its length, its bends and what it runs over. */
export interface Route {
  readonly curve: Curve;
  readonly cost: number;
}

/** A smooth curve that leaves both ports squarely and keeps clear of what is on the grid, if it can. */
export function route(grid: CostGrid, from: Ray, to: Ray): Route {
  const priced = (waypoints: readonly Ray[], ceiling = Infinity): Route & { waypoints: readonly Ray[] } => {
    const curve = curveThrough(waypoints);
    return { waypoints, curve, cost: costOf(grid, curve, ceiling) };
  };
  let best = priced([from, { at: to.at, heading: opposite(to.heading) }]);
  const goodEnough = 1.3 * distance(from.at, to.at) + 70;
  // Each round adds the one waypoint that helps most.
  const rounds = Math.min(3, Math.floor(LONGEST_STEERED / distance(from.at, to.at)));
  for (let round = 0; round < rounds && best.cost > goodEnough; round++) {
    const { waypoints, cost } = best;
    for (let leg = 1; leg < waypoints.length; leg++) {
      for (const waypoint of detours(waypoints[leg - 1], waypoints[leg])) {
        const ceiling = Math.min(best.cost, cost - WAYPOINT_COST);
        const candidate = priced(waypoints.toSpliced(leg, 0, waypoint), ceiling);
        if (candidate.cost < ceiling) best = candidate;
      }
    }
    if (best.waypoints === waypoints) break;
  }
  return best;
}

export function directCurve(from: Ray, to: Ray): Curve {
  return curveThrough([from, { at: to.at, heading: opposite(to.heading) }]);
}

function* detours(from: Ray, to: Ray): Generator<Ray> {
  const heading = towards(from.at, to.at);
  for (const share of distance(from.at, to.at) < 60 ? [0.5] : [0.2, 0.5, 0.8]) {
    const base = along(from.at, between(from.at, to.at), share);
    for (const offset of DETOURS) {
      yield { at: along(base, perpendicular(heading), offset), heading };
      yield { at: along(base, perpendicular(heading), -offset), heading };
    }
  }
}

function curveThrough(waypoints: readonly Ray[]): Curve {
  const curve = [waypoints[0].at];
  for (let leg = 1; leg < waypoints.length; leg++) {
    const [from, to] = [waypoints[leg - 1], waypoints[leg]];
    const chord = towards(from.at, to.at);
    // These lengths make a circular arc where the two headings allow one.
    const handle = ({ heading }: Ray): number => {
      const agreement = Math.max(0, dot(heading, chord));
      const arc = (2 * distance(from.at, to.at)) / (3 * (1 + agreement));
      return Math.min(Math.max(arc, 30 * (1 - agreement)), 52 + 60 * agreement);
    };
    curve.push(along(from.at, from.heading, handle(from)), along(to.at, to.heading, -handle(to)), to.at);
  }
  return curve;
}

/** Most of a layout's time goes here, so it makes no objects, and gives up at the ceiling. */
function costOf(grid: CostGrid, curve: Curve, ceiling: number): number {
  let { x, y } = curve[0];
  let { x: headingX, y: headingY } = towards(curve[0], curve[1]);
  let cost = 0;
  for (let at = 0; at + 3 < curve.length; at += 3) {
    const [a, b, c, d] = [curve[at], curve[at + 1], curve[at + 2], curve[at + 3]];
    const steps = Math.ceil((distance(a, b) + distance(b, c) + distance(c, d)) / SAMPLE_SPACING);
    for (let step = 1; step <= steps && cost < ceiling; step++) {
      const dx = cubic(a.x, b.x, c.x, d.x, step / steps) - x;
      const dy = cubic(a.y, b.y, c.y, d.y, step / steps) - y;
      const length = Math.max(Math.sqrt(dx * dx + dy * dy), 1e-6);
      x += dx;
      y += dy;
      // Its own cells are always near its ends, and cost nothing there.
      const nearPort = (at === 0 && step === 1) || (at + 4 === curve.length && step >= steps - 1);
      const turnSquared = 2 * (1 - (headingX * dx + headingY * dy) / length);
      cost +=
        length * (1 + (nearPort ? 0 : grid.penaltyAt(x, y))) + (BENDING * turnSquared) / Math.max(length, 1);
      headingX = dx / length;
      headingY = dy / length;
    }
  }
  return cost;
}
