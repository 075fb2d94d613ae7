/** A point or a vector. As in SVG, y grows downwards. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

/** A point with a unit direction: where a wire leaves a port, and which way. */
export interface Ray {
  readonly at: Point;
  readonly heading: Point;
}

/** A round piece of the plane that something takes up. */
export interface Disc extends Point {
  readonly radius: number;
}

/** An upright rectangle. */
export interface Box extends Point {
  readonly width: number;
  readonly height: number;
}

/** Cubic Bézier pieces end to end: a start, then two handles and an end for each piece. */
export type Curve = readonly Point[];

export const ORIGIN: Point = { x: 0, y: 0 };

/** `from + times * vector`. */
export function along(from: Point, vector: Point, times = 1): Point {
  return { x: from.x + vector.x * times, y: from.y + vector.y * times };
}

export function between(from: Point, to: Point): Point {
  return along(to, from, -1);
}

export function distance(one: Point, other: Point): number {
  return Math.sqrt((one.x - other.x) * (one.x - other.x) + (one.y - other.y) * (one.y - other.y));
}

/** The unit vector from one point towards another; any unit vector if they coincide. */
export function towards(from: Point, to: Point): Point {
  const length = distance(from, to);
  return length < 1e-9 ? { x: 1, y: 0 } : along(ORIGIN, between(from, to), 1 / length);
}

export function dot(one: Point, other: Point): number {
  return one.x * other.x + one.y * other.y;
}

export function cross(one: Point, other: Point): number {
  return one.x * other.y - one.y * other.x;
}

export function opposite({ x, y }: Point): Point {
  return { x: -x, y: -y };
}

export function perpendicular({ x, y }: Point): Point {
  return { x: -y, y: x };
}

export function rotated({ x, y }: Point, angle: number): Point {
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);
  return { x: x * cos - y * sin, y: x * sin + y * cos };
}

export function degreesOf({ x, y }: Point): number {
  return (Math.atan2(y, x) * 180) / Math.PI;
}

export function boxAround(points: Iterable<Point & { radius?: number }>, margin = 0): Box {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y, radius = 0 } of points) {
    left = Math.min(left, x - radius - margin);
    top = Math.min(top, y - radius - margin);
    right = Math.max(right, x + radius + margin);
    bottom = Math.max(bottom, y + radius + margin);
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

export function straight(from: Point, to: Point): Curve {
  return [0, 1 / 3, 2 / 3, 1].map((share) => along(from, between(from, to), share));
}

/** One coordinate of a Bézier piece, at `t` between 0 and 1. */
export function cubic(a: number, b: number, c: number, d: number, t: number): number {
  const u = 1 - t;
  return u * u * (u * a + 3 * t * b) + t * t * (3 * u * c + t * d);
}

/** Points on the curve from end to end, about `spacing` apart. */
export function sample(curve: Curve, spacing: number): Point[] {
  const points = [curve[0]];
  for (let at = 0; at + 3 < curve.length; at += 3) {
    const [a, b, c, d] = curve.slice(at, at + 4);
    const steps = Math.ceil((distance(a, b) + distance(b, c) + distance(c, d)) / spacing);
    for (let step = 1; step <= steps; step++) {
      points.push({ x: cubic(a.x, b.x, c.x, d.x, step / steps), y: cubic(a.y, b.y, c.y, d.y, step / steps) });
    }
  }
  return points;
}

export function lengthOf(line: readonly Point[]): number {
  return line.reduce((sum, point, index) => sum + distance(point, line[Math.max(0, index - 1)]), 0);
}

/** The place that lies `length` along a broken line, and the line's direction there. */
export function rayAlong(line: readonly Point[], length: number): Ray {
  let index = 1;
  for (; index < line.length - 1 && length > distance(line[index - 1], line[index]); index++) {
    length -= distance(line[index - 1], line[index]);
  }
  const heading = towards(line[index - 1], line[index]);
  return { at: along(line[index - 1], heading, length), heading };
}
