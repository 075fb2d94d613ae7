import { addTo } from '../../base/util/maps.js';
import type { PortGraph } from './port-graph.js';

/** Up to this many cells, it is cheaper to try every one than to tell them apart first. */
const FEW_CELLS = 8;

/**
 * Cells of a closed component, picked by its structure alone, so that isomorphic components get
 * corresponding ones. No path from one of them shows anything that the same path from another does not.
 */
export function candidateRoots(net: PortGraph, cells: readonly number[]): readonly number[] {
  if (cells.length <= FEW_CELLS) return cells;

  // Number the component's ports from 0. Its whole structure is then two permutations of them.
  const starts = new Map<number, number>();
  const ports: number[] = [];
  for (const cell of cells) {
    starts.set(cell, ports.length);
    for (let offset = 0; offset < net.portsIn(cell); offset++) ports.push(net.firstPort(cell) + offset);
  }
  const across = new Int32Array(ports.length);
  const around = new Int32Array(ports.length);
  const firstsByKind = new Map<number, number[]>();
  ports.forEach((port, local) => {
    const [cell, mate] = [net.cellOf(port), net.mate(port)];
    const offset = port - net.firstPort(cell);
    across[local] = (starts.get(net.cellOf(mate)) as number) + mate - net.firstPort(net.cellOf(mate));
    around[local] = local - offset + ((offset + 1) % net.portsIn(cell));
    if (offset === 0) addTo(firstsByKind, net.kindCode(cell), local);
  });

  const partition = new Partition(ports.length);
  for (const [, firsts] of [...firstsByKind].sort(([a], [b]) => a - b)) partition.split(firsts);
  // Hopcroft's refinement: blocks are numbered as they arise, and a new one is always the smaller half.
  for (let block = 1; block < partition.blockCount; block++) {
    const members = partition.members(block);
    partition.split(members.map((local) => across[local]));
    partition.split(members.map((local) => around[local]));
  }
  return Array.from(partition.members(0), (local) => net.cellOf(ports[local]));
}

/** Blocks of the numbers below a size. The blocks' numbers do not depend on the order within any list. */
class Partition {
  /** Each block is a range of this array. */
  private readonly items: Int32Array;
  private readonly positions: Int32Array;
  private readonly blocks: Int32Array;
  private readonly ranges: { start: number; end: number; marked: number }[];

  constructor(size: number) {
    this.items = new Int32Array(size).map((_, item) => item);
    this.positions = this.items.slice();
    this.blocks = new Int32Array(size);
    this.ranges = [{ start: 0, end: size, marked: 0 }];
  }

  get blockCount(): number {
    return this.ranges.length;
  }

  members(block: number): number[] {
    const members: number[] = [];
    for (let at = this.ranges[block].start; at < this.ranges[block].end; at++) members.push(this.items[at]);
    return members;
  }

  /** Parts these items from the rest of their blocks. */
  split(chosen: readonly number[]): void {
    const touched: number[] = [];
    for (const item of chosen) {
      const range = this.ranges[this.blocks[item]];
      if (range.marked === 0) touched.push(this.blocks[item]);
      this.swap(item, this.items[range.start + range.marked++]);
    }
    for (const block of touched.sort((a, b) => a - b)) {
      const range = this.ranges[block];
      const { start, end } = range;
      const middle = start + range.marked;
      range.marked = 0;
      if (middle === end) continue;
      const half = { start, end, marked: 0 };
      if (middle - start <= end - middle) half.end = range.start = middle;
      else half.start = range.end = middle;
      for (let at = half.start; at < half.end; at++) this.blocks[this.items[at]] = this.ranges.length;
      this.ranges.push(half);
    }
  }

  private swap(one: number, other: number): void {
    const [from, to] = [this.positions[one], this.positions[other]];
    this.items[(this.positions[one] = to)] = one;
    this.items[(this.positions[other] = from)] = other;
  }
}
