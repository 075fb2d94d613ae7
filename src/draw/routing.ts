import { along, between, distance, dot, opposite, perpendicular, sample, towards } from './geometry.js';
import type { Curve, Disc, Point, Ray } from './geometry.js';

const GRAIN = 4;
/** What a unit of length costs, over and above 1, inside a body and on top of another wire. */
const TOLL = { body: 30, wire: 12 };
const BENDING = 260;
const DETOURS = [14, 30, 48, 70, 100, 140];

/** How crowded each part of the plane is. */
export class Terrain {
  private readonly tolls = new Map<number, number>();

  tollAt({ x, y }: Point): number {
    return this.tolls.get(keyOf(Math.round(x / GRAIN), Math.round(y / GRAIN))) ?? 0;
  }

  addBody(discs: readonly Disc[]): void {
    for (const disc of discs) this.raise(disc, disc.radius, 10, TOLL.body);
  }

  addWire(curve: Curve): void {
    for (const point of sample(curve, GRAIN)) this.raise(point, 2, 6, TOLL.wire);
  }

  /** The toll is whole within `radius`, and fades over `fringe`. */
  private raise(centre: Point, radius: number, fringe: number, toll: number): void {
    const outer = radius + fringe;
    for (let i = Math.ceil((centre.x - outer) / GRAIN); i * GRAIN < centre.x + outer; i++) {
      for (let j = Math.ceil((centre.y - outer) / GRAIN); j * GRAIN < centre.y + outer; j++) {
        const share = Math.min(1, (outer - distance(centre, { x: i * GRAIN, y: j * GRAIN })) / fringe);
        const key = keyOf(i, j);
        if (share > 0) this.tolls.set(key, Math.max(this.tolls.get(key) ?? 0, toll * share * share));
      }
    }
  }
}

function keyOf(i: number, j: number): number {
  return i * 0x8000 + j;
}

/** A way for a wire to go. Its cost grows with its length, its bends and what it runs over. */
export interface Route {
  readonly curve: Curve;
  readonly cost: number;
}

/** A smooth curve that leaves both ports squarely and keeps clear of what is on the terrain, if it can. */
export function route(terrain: Terrain, from: Ray, to: Ray): Route {
  const priced = (stops: readonly Ray[]): Route & { stops: readonly Ray[] } => {
    const curve = curveThrough(stops);
    return { stops, curve, cost: costOf(terrain, curve) };
  };
  let best = priced([from, { at: to.at, heading: opposite(to.heading) }]);
  const goodEnough = 1.3 * distance(from.at, to.at) + 70;
  // Each round adds the one stop that helps most.
  for (let round = 0; round < 3 && best.cost > goodEnough; round++) {
    const { stops, cost } = best;
    for (let leg = 1; leg < stops.length; leg++) {
      for (const stop of detours(stops[leg - 1], stops[leg])) {
        const candidate = priced(stops.toSpliced(leg, 0, stop));
        if (candidate.cost < Math.min(best.cost, cost - 20)) best = candidate;
      }
    }
    if (best.stops === stops) break;
  }
  return best;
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

function curveThrough(stops: readonly Ray[]): Curve {
  const curve = [stops[0].at];
  for (let leg = 1; leg < stops.length; leg++) {
    const [from, to] = [stops[leg - 1], stops[leg]];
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

function costOf(terrain: Terrain, curve: Curve): number {
  const points = sample(curve, 6);
  const [start, end] = [curve[0], curve[curve.length - 1]];
  let heading = towards(start, curve[1]);
  let cost = 0;
  for (let index = 1; index < points.length; index++) {
    const point = points[index];
    const length = distance(points[index - 1], point);
    const next = towards(points[index - 1], point);
    // A wire cannot help being near its own ports.
    const toll = Math.min(distance(point, start), distance(point, end)) < 10 ? 0 : terrain.tollAt(point);
    cost += length * (1 + toll) + (BENDING * 2 * (1 - dot(heading, next))) / Math.max(length, 1);
    heading = next;
  }
  return cost;
}
