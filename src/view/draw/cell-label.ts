// Greedy label placement: scores a fixed set of positions round a cell, and takes the best.
import { NAME_SIZE } from './body.js';
import { distance, type Disc, type Point } from '../../base/util/geometry.js';
import { textWidth } from './markup.js';
import type { Pose } from './relaxation.js';
import type { CostGrid } from './cost-grid.js';

/** The size of the path above a cell's own name, and how far each of the two lines is from their middle. */
export const PATH_SIZE = 10;
export const LINE_OFFSET = 6;
const LONGEST_ON_ONE_LINE = 7;

/** `Phil[3]/Take` is written on two lines: the path, and the name. */
export function labelLines(label: string): { path: string; name: string } {
  const cut = label.length > LONGEST_ON_ONE_LINE ? label.lastIndexOf('/') + 1 : 0;
  return { path: label.slice(0, cut), name: label.slice(cut) };
}

export function labelBelow(label: string, { centre: { x, y } }: Pose): { centre: Point; discs: Disc[] } {
  const centre = { x, y: y + 3 * NAME_SIZE };
  return { centre, discs: [{ ...centre, radius: textWidth(labelLines(label).name, NAME_SIZE) / 2 }] };
}

/** The clearest spot for a label close to the cell's sloping sides, and what the label covers there. */
export function placeLabel(
  label: string,
  pose: Pose,
  grid: CostGrid,
  others: readonly Pose[],
): { centre: Point; discs: Disc[] } {
  const { path, name } = labelLines(label);
  const width = Math.max(textWidth(path, PATH_SIZE), textWidth(name, NAME_SIZE));
  const radius = path ? 11 : 6;
  const inner = Math.max(0, width / 2 - radius + 2);
  const gaps = Math.ceil(inner / 4) + 1;
  const [, back, front] = pose.body.outline;

  const neighbours = others
    .filter(
      (other) =>
        other !== pose && distance(other.centre, pose.centre) < other.body.reach + pose.body.reach + width,
    )
    .flatMap((other) => other.discs());

  const spotAt = (centre: Point, gap: number): { centre: Point; discs: Disc[]; cost: number } => {
    const discs = Array.from({ length: gaps + 1 }, (_, index) => ({
      x: centre.x + inner * ((2 * index) / gaps - 1),
      y: centre.y,
      radius,
    }));
    let penalty = 0;
    for (const { x, y } of discs) {
      for (const dx of [-radius, 0, radius])
        for (const dy of [-radius, 0, radius]) penalty += grid.penaltyAt(x + dx, y + dy);
    }
    // A label that is as close to another cell as to its own would be taken for that one's.
    const room = neighbours.reduce(
      (least, disc) => Math.min(least, distance(disc, centre) - disc.radius),
      Infinity,
    );
    return { centre, discs, cost: gap + penalty / 8 + Math.max(0, gap + 24 + radius - room) };
  };
  const spots = [3, 9, 17, 28].flatMap((gap) =>
    [0.6, 0.2, 1].flatMap((share) =>
      [1, -1].flatMap((side) => {
        const x = side * (back.x + share * (front.x - back.x) + gap + radius);
        const anchor = pose.place({ x, y: back.y + share * (front.y - back.y) });
        // The label may be centred on the anchor, or begin or end there.
        return [0, 1, -1].map((lean) => spotAt({ x: anchor.x + lean * inner, y: anchor.y }, gap));
      }),
    ),
  );
  return spots.reduce((one, other) => (other.cost < one.cost ? other : one));
}
