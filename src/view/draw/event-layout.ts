// Lays out an event structure as a Hasse diagram, in the manner of Sugiyama: a row for each height, with a waypoint wherever
// a cause passes a row, and each row ordered and placed by the mean position of its neighbours. It needs no Graphviz.
import type { EventStructure } from '../../analysis/causes/causes.js';
import type { Point } from '../../base/util/geometry.js';
import { wrapped } from './graphviz.js';
import { textWidth } from './markup.js';

export const EVENT_TEXT = { size: 11, line: 14, wrap: 24 };
const [GAP, ROW_GAP, MARGIN, SWEEPS] = [30, 38, 20, 12];

export interface EventBox extends Point {
  readonly width: number;
  readonly height: number;
  readonly lines: readonly string[];
}

export interface EventLayout {
  readonly width: number;
  readonly height: number;
  readonly boxes: readonly EventBox[];
  /** For each pair of a direct cause and its effect, the points between them. */
  readonly arrows: readonly { readonly from: number; readonly to: number; readonly via: readonly Point[] }[];
  /** For each conflict, how far its middle is lifted to clear the events between its ends. */
  readonly lifts: readonly number[];
}

interface Node {
  x: number;
  y: number;
  readonly width: number;
  readonly height: number;
  readonly lines: readonly string[];
  readonly neighbours: Node[];
}

export function layOutEvents({ events, conflicts }: EventStructure): EventLayout {
  const rows: Node[][] = [];
  const addNode = (row: number, lines: readonly string[]): Node => {
    const width =
      lines.length === 0 ? 0 : Math.max(16, ...lines.map((line) => textWidth(line, EVENT_TEXT.size))) + 12;
    const node = { x: 0, y: 0, width, height: lines.length * EVENT_TEXT.line + 10, lines, neighbours: [] };
    (rows[row] ??= []).push(node);
    return node;
  };
  const link = (one: Node, other: Node): Node => (
    one.neighbours.push(other),
    other.neighbours.push(one),
    other
  );
  const boxes = events.map(({ label, height }) =>
    addNode(height - 1, wrapped(label, EVENT_TEXT.wrap).split('\n')),
  );
  const arrows = events.flatMap(({ causes, height }, to) =>
    causes.map((from) => {
      const via = Array.from({ length: height - events[from].height - 1 }, (_, step) =>
        addNode(events[from].height + step, []),
      );
      [...via, boxes[to]].reduce(link, boxes[from]);
      return { from, to, via };
    }),
  );
  for (const [one, other] of conflicts) link(boxes[one], boxes[other]);

  for (const row of rows) place(row, () => 0);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const row of sweep % 2 === 0 ? rows : rows.toReversed()) {
      const wanted = new Map(
        row.map((node) => [node, meanOf(node.neighbours.length > 0 ? node.neighbours : [node])]),
      );
      const wish = (node: Node): number => wanted.get(node) as number;
      place(
        row.sort((one, other) => wish(one) - wish(other)),
        wish,
      );
    }
  }

  const lifts = conflicts.map(([one, other]) => {
    const row = rows[events[one].height - 1];
    const apart = row.includes(boxes[other])
      ? Math.abs(row.indexOf(boxes[one]) - row.indexOf(boxes[other]))
      : 1;
    return apart > 1 ? Math.min(ROW_GAP - 4, 10 + 4 * apart) : 0;
  });
  const left = rows.reduce((least, [first]) => Math.min(least, first.x - first.width / 2), Infinity) - MARGIN;
  let [right, y] = [MARGIN, MARGIN + (lifts.some((lift) => lift > 0) ? ROW_GAP / 2 : 0)];
  for (const row of rows) {
    const height = row.reduce((most, node) => Math.max(most, node.height), 0);
    for (const node of row) {
      [node.x, node.y] = [node.x - left, y + height / 2];
      right = Math.max(right, node.x + node.width / 2);
    }
    y += height + ROW_GAP;
  }
  return { width: right + MARGIN, height: Math.max(y - ROW_GAP, MARGIN) + MARGIN, boxes, arrows, lifts };
}

function meanOf(nodes: readonly Node[]): number {
  return nodes.reduce((sum, { x }) => sum + x, 0) / nodes.length;
}

/** Puts a row as near to where it wishes to be as its order allows, by pooling neighbours that would overlap. */
function place(row: readonly Node[], wish: (node: Node) => number): void {
  const pools: { sum: number; size: number }[] = [];
  const offsets: number[] = [];
  row.forEach((node, at) => {
    const before = row[at - 1];
    offsets.push(
      before
        ? offsets[at - 1] + (before.width + node.width) / 2 + (before.width && node.width ? GAP : GAP / 2)
        : 0,
    );
    const pool = { sum: wish(node) - offsets[at], size: 1 };
    for (let last; (last = pools.at(-1)) && last.sum / last.size >= pool.sum / pool.size; pools.pop())
      [pool.sum, pool.size] = [pool.sum + last.sum, pool.size + last.size];
    pools.push(pool);
  });
  pools
    .flatMap(({ sum, size }) => Array<number>(size).fill(sum / size))
    .forEach((start, at) => (row[at].x = start + offsets[at]));
}
