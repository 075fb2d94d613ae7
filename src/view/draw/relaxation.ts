// Force-directed placement of rigid bodies. A wire is a spring between two ports, and so gives a torque as well as a
// force; bodies that overlap push each other apart. The steps shrink from round to round.
import type { Body, Socket } from './body.js';
import {
  along,
  between,
  boxAround,
  cross,
  distance,
  ORIGIN,
  rotated,
  towards,
} from '../../base/util/geometry.js';
import type { Box, Disc, Point, Ray } from '../../base/util/geometry.js';

/** The rest length of a wire. One between principal ports carries two tokens from the start. */
export const WIRE_LENGTH = { redex: 74, other: 44 };
/** The room that bodies leave between them, for wires and labels. */
const CLEARANCE = 26;
/** A wire pulls no harder than if it were stretched by this much, so that long ones do not crush the rest. */
const STRONGEST_PULL = 40;
const ROUNDS = 120;
/** Two bodies are compared disc by disc, so a δ with hundreds of ports is thinned to this many. */
const MOST_DISCS = 200;

/** A body with a place and an angle, which the forces on it change. */
export class Pose {
  private force = ORIGIN;
  private torque = 0;
  private stiffness = 0;
  private turningStiffness = 0;

  constructor(
    readonly body: Body,
    public centre: Point,
    public angle = 0,
  ) {}

  place(local: Point): Point {
    return along(this.centre, rotated(local, this.angle));
  }

  ray({ at, heading }: Ray): Ray {
    return { at: this.place(at), heading: rotated(heading, this.angle) };
  }

  discs(): Disc[] {
    const [cos, sin] = [Math.cos(this.angle), Math.sin(this.angle)];
    const { centre } = this;
    return this.body.discs.map(({ x, y, radius }) => ({
      x: centre.x + x * cos - y * sin,
      y: centre.y + x * sin + y * cos,
      radius,
    }));
  }

  /** Attaches, for one round, a spring that would move the point `at` by `shift`. */
  pull(at: Point, shift: Point, weight: number): void {
    const arm = between(this.centre, at);
    this.force = along(this.force, shift, weight);
    this.torque += weight * cross(arm, shift);
    this.stiffness += weight;
    this.turningStiffness += weight * (arm.x ** 2 + arm.y ** 2);
  }

  /** Goes part of the way to where this round's springs would balance. */
  settle(share: number, turning: boolean): void {
    if (this.stiffness > 0) this.centre = along(this.centre, this.force, share / this.stiffness);
    if (turning && this.turningStiffness > 0) this.angle += (share * this.torque) / this.turningStiffness;
    this.force = ORIGIN;
    this.torque = this.stiffness = this.turningStiffness = 0;
  }
}

/** One end of a link: a socket of the body with that index. */
export interface End {
  readonly body: number;
  readonly socket: Socket;
}

/** A wire between two sockets, with its rest length. */
export interface Link {
  readonly ends: readonly [End, End];
  readonly length: number;
}

/** Bodies that hang together, and the wires between them. */
export interface Component {
  readonly bodies: readonly Body[];
  readonly links: readonly Link[];
}

/** Turns each body, where it stands, to face what it is wired to. */
export function aim(poses: readonly Pose[], links: readonly Link[]): void {
  const headings = poses.map(() => ORIGIN);
  for (const { ends } of links) {
    ends.forEach(({ body, socket }, side) => {
      const other = ends[1 - side].body;
      if (other === body) return;
      const local = along(socket.at, socket.heading, 20);
      const wanted = towards(poses[body].centre, poses[other].centre);
      headings[body] = along(headings[body], rotated(wanted, -Math.atan2(local.y, local.x)));
    });
  }
  poses.forEach((pose, index) => (pose.angle = Math.atan2(headings[index].y, headings[index].x)));
}

/** Lets wires straighten and bodies move apart. `room` stretches every wire and every gap. */
export function relax(
  poses: readonly Pose[],
  links: readonly Link[],
  { room, turning, rounds = ROUNDS }: { room: number; turning: boolean; rounds?: number },
): void {
  const gap = room * CLEARANCE;
  let neighbours: [number, number][] = [];
  for (let round = 0; round < rounds; round++) {
    if (round % 10 === 0) neighbours = nearPairs(poses, gap);
    for (const { ends, length } of links) straighten(poses, { ends, length: room * length });
    const footprints = poses.map((pose): Footprint => {
      const discs = pose.discs();
      return { pose, discs, box: boxAround(discs, gap / 2) };
    });
    for (const [one, other] of neighbours) separate(footprints[one], footprints[other], gap);
    for (const pose of poses) pose.settle(0.6 - (0.4 * round) / rounds, turning);
  }
}

/** Pulls each end of a wire to lie straight ahead of the other. */
function straighten(poses: readonly Pose[], { ends, length }: Link): void {
  if (ends[0].body === ends[1].body) return;
  const rays = ends.map(({ body, socket }) => poses[body].ray(socket));
  for (const side of [0, 1]) {
    const ahead = along(rays[side].at, rays[side].heading, length * 0.75);
    const target = along(rays[1 - side].at, rays[1 - side].heading, length * 0.25);
    const weight = Math.min(1, STRONGEST_PULL / distance(ahead, target));
    poses[ends[side].body].pull(ahead, between(ahead, target), weight);
    poses[ends[1 - side].body].pull(target, between(target, ahead), weight);
  }
}

function nearPairs(poses: readonly Pose[], gap: number): [number, number][] {
  const pairs: [number, number][] = [];
  for (let one = 0; one < poses.length; one++) {
    for (let other = 0; other < one; other++) {
      const range = poses[one].body.reach + poses[other].body.reach + gap + 30;
      if (distance(poses[one].centre, poses[other].centre) < range) pairs.push([one, other]);
    }
  }
  return pairs;
}

/** What a body covers just now. The box takes in its half of the gap. */
interface Footprint {
  readonly pose: Pose;
  readonly discs: readonly Disc[];
  readonly box: Box;
}

function separate(first: Footprint, second: Footprint, gap: number): void {
  if (!overlap(first.box, second.box)) return;
  const [one, other] = [first.pose, second.pose];
  const near = discsNear(second.discs, first.box, gap / 2);
  let [depth, mine, theirs] = [0, first.discs[0], second.discs[0]];
  for (const a of discsNear(first.discs, second.box, gap / 2)) {
    for (const b of near) {
      const intrusion = a.radius + b.radius + gap - distance(a, b);
      if (intrusion > depth) [depth, mine, theirs] = [intrusion, a, b];
    }
  }
  if (depth === 0) return;
  // Where the overlap is deep, the nearest discs may point the wrong way, so the centres give the direction.
  const away = depth > gap ? towards(other.centre, one.centre) : towards(theirs, mine);
  const weight = Math.min(depth / 2, 12);
  one.pull(one.centre, along(ORIGIN, away, depth), weight);
  other.pull(other.centre, along(ORIGIN, away, -depth), weight);
}

function overlap(a: Box, b: Box): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

function discsNear(discs: readonly Disc[], box: Box, margin: number): Disc[] {
  const near = discs.filter(
    ({ x, y, radius }) =>
      Math.abs(x - box.x - box.width / 2) < box.width / 2 + radius + margin &&
      Math.abs(y - box.y - box.height / 2) < box.height / 2 + radius + margin,
  );
  const stride = Math.ceil(near.length / MOST_DISCS);
  return stride > 1 ? near.filter((_, index) => index % stride === 0) : near;
}
