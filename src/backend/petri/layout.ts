// A layered drawing in O(n log n): time runs left to right, and each node is drawn towards its neighbours.
import { Groups } from '../../base/util/groups.js';
import { depthFirstOrder, firingRounds, neighboursOf } from './layout-graph.js';
import type { PetriNet } from '../../core/petri-net.js';

/** The centre of each node, in whole pixels: the places first, then the transitions. */
export interface Layout {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

const MARGIN = 60;
const ROW_HEIGHT = 80;
const LETTER_WIDTH = 6;
const NARROWEST_COLUMN = 90;
const WIDEST_COLUMN = 360;
const MOST_SWEEPS = 12;
/** Sweeps times nodes. A net that is too large to look at gets a single sweep. */
const SWEEP_BUDGET = 1_000_000;

export function layOut(petri: PetriNet): Layout {
  const rounds = firingRounds(petri);
  const neighbours = neighboursOf(petri);
  const order = depthFirstOrder(neighbours);
  const columns = new Groups(rounds.reduce((last, round) => Math.max(last, round), -1) + 1, (add) =>
    order.forEach((node) => add(rounds[node], node)),
  );
  const rows = settleRows(columns, neighbours, order);
  const top = rows.reduce((least, row) => Math.min(least, row), Infinity);
  return {
    x: columnCentres(petri, columns, rounds),
    y: rows.map((row) => MARGIN + Math.round((row - top) * ROW_HEIGHT)),
  };
}

/** Each column is as wide as its longest name, within reason. */
function columnCentres({ places, transitions }: PetriNet, columns: Groups, rounds: Int32Array): Float64Array {
  const widths = new Float64Array(columns.count).fill(NARROWEST_COLUMN);
  rounds.forEach((round, node) => {
    const { name } = node < places.length ? places[node] : transitions[node - places.length];
    widths[round] = Math.max(widths[round], Math.min(name.length * LETTER_WIDTH, WIDEST_COLUMN));
  });
  let right = MARGIN;
  const centres = widths.map((width) => (right += width) - width / 2);
  return new Float64Array(rounds.length).map((_, node) => centres[rounds[node]]);
}

/** The barycentre method: sweeps to and fro, sorting each column by where its nodes' neighbours are. */
function settleRows(columns: Groups, neighbours: Groups, order: Int32Array): Float64Array {
  let tallest = 0;
  for (let column = 0; column < columns.count; column++) tallest = Math.max(tallest, columns.size(column));
  const rows = new Float64Array(order.length);
  order.forEach((node, rank) => (rows[node] = (rank * (tallest - 1)) / order.length));

  const centreOf = (node: number): number => {
    const degree = neighbours.size(node);
    let sum = 0;
    for (let at = 0; at < degree; at++) sum += rows[neighbours.item(node, at)];
    return degree === 0 ? rows[node] : sum / degree;
  };
  const sweeps = Math.min(MOST_SWEEPS, Math.ceil(SWEEP_BUDGET / order.length));
  const spacer = new Spacer(tallest);
  for (let sweep = 0; sweep < sweeps; sweep++) {
    for (let step = 0; step < columns.count; step++) {
      const nodes = columns.view(sweep % 2 === 0 ? step : columns.count - 1 - step);
      // Neighbours are never in one column, so these changes do not affect each other.
      for (const node of nodes) rows[node] = centreOf(node);
      nodes.sort((one, other) => rows[one] - rows[other]);
      spacer.spread(nodes, rows);
    }
  }
  return rows;
}

/** Moves sorted nodes a row apart with the least squared shift, by pooling adjacent violators. */
class Spacer {
  /** For each run of nodes that touch: how many, and the mean of their wished-for row less their rank. */
  private readonly sizes: Int32Array;
  private readonly offsets: Float64Array;

  constructor(mostNodes: number) {
    this.sizes = new Int32Array(mostNodes);
    this.offsets = new Float64Array(mostNodes);
  }

  spread(nodes: Int32Array, rows: Float64Array): void {
    const { sizes, offsets } = this;
    let runs = 0;
    for (let rank = 0; rank < nodes.length; rank++) {
      let size = 1;
      let offset = rows[nodes[rank]] - rank;
      while (runs > 0 && offsets[runs - 1] > offset) {
        runs--;
        offset = (offset * size + offsets[runs] * sizes[runs]) / (size + sizes[runs]);
        size += sizes[runs];
      }
      sizes[runs] = size;
      offsets[runs++] = offset;
    }
    for (let run = 0, rank = 0; run < runs; run++) {
      for (const end = rank + sizes[run]; rank < end; rank++) rows[nodes[rank]] = offsets[run] + rank;
    }
  }
}
