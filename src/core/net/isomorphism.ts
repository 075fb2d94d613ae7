// A cell's ports are ordered, so one cell fixes the numbering of its whole component. The free ports give
// such a root. A closed component takes the root, among a few candidates, that gives the least code.
import { candidateRoots } from './isomorphism-roots.js';
import type { PortGraph } from './port-graph.js';

/** Whether two nets are the same but for labels, wire names and order. Free ports are matched by name. */
export function isomorphic(one: PortGraph, other: PortGraph): boolean {
  if (one.cellCount !== other.cellCount || one.portCount !== other.portCount) return false;
  return canonicalForm(one) === canonicalForm(other);
}

/** A text that is equal exactly for isomorphic nets. */
export function canonicalForm(net: PortGraph): string {
  const names = net.freeNames;
  const free = [...names.keys()].sort((a, b) => (names[a] < names[b] ? -1 : 1));
  const walker = new Walker(net, free);
  const seen = new Uint8Array(net.cellCount);
  const open = walker.walk(undefined);
  for (const cell of open.cells) seen[cell] = 1;

  const closed: string[] = [];
  for (let root = 0; root < net.cellCount; root++) {
    if (seen[root]) continue;
    const component = walker.walk(root);
    for (const cell of component.cells) seen[cell] = 1;
    closed.push(leastWalk(walker, candidateRoots(net, component.cells)).code.join());
  }
  return [JSON.stringify(free.map((port) => names[port])), open.code.join(), closed.sort().join(';')].join(
    ';',
  );
}

/** A component's cells in breadth-first order, and its wiring in terms of that order. */
interface Walk {
  readonly cells: readonly number[];
  readonly code: readonly number[];
  /** How the code compares with its rival's. If it is greater, the walk was given up. */
  readonly order: number;
}

function leastWalk(walker: Walker, roots: readonly number[]): Walk {
  const orbits = new Orbits();
  let best = walker.walk(roots[0]);
  orbits.visit(roots[0]);
  for (const root of roots) {
    if (!orbits.visit(root)) continue;
    const walk = walker.walk(root, best.code);
    // Equal codes show a symmetry, which spares us most roots of a ring or a torus.
    if (walk.order === 0) walk.cells.forEach((cell, index) => orbits.merge(cell, best.cells[index]));
    if (walk.order < 0) best = walk;
  }
  return best;
}

class Walker {
  /** Each cell's place in the present walk, from 1; 0 for the others. */
  private readonly numbers: Int32Array;
  private readonly freeRanks: number[] = [];

  constructor(
    private readonly net: PortGraph,
    private readonly free: readonly number[],
  ) {
    this.numbers = new Int32Array(net.cellCount);
    free.forEach((port, rank) => (this.freeRanks[port] = rank));
  }

  /** Walks from a cell, or without one from the free ports. */
  walk(root: number | undefined, rival?: readonly number[]): Walk {
    const { net, numbers } = this;
    const cells: number[] = [];
    const code: number[] = [];
    let order = rival ? 0 : -1;
    const emit = (value: number): void => {
      if (rival && order === 0) order = value - rival[code.length];
      code.push(value);
    };
    const reach = (cell: number): number => (numbers[cell] ||= cells.push(cell));
    const follow = (port: number): void => {
      const mate = net.mate(port);
      const cell = net.cellOf(mate);
      emit(cell < 0 ? 0 : reach(cell));
      emit(cell < 0 ? this.freeRanks[mate] : mate - net.firstPort(cell));
    };

    if (root === undefined) this.free.forEach(follow);
    else reach(root);
    for (let i = 0; i < cells.length && order <= 0; i++) {
      const cell = cells[i];
      emit(net.kindCode(cell));
      emit(net.portsIn(cell));
      for (let offset = 0; offset < net.portsIn(cell); offset++) follow(net.firstPort(cell) + offset);
    }
    for (const cell of cells) numbers[cell] = 0;
    return { cells, code, order };
  }
}

/** Sets of cells that a symmetry maps to each other, as a union-find. */
class Orbits {
  private readonly parents = new Map<number, number>();
  private readonly visited = new Set<number>();

  /** True the first time that it is given a cell of an orbit. */
  visit(cell: number): boolean {
    const leader = this.find(cell);
    return !this.visited.has(leader) && Boolean(this.visited.add(leader));
  }

  merge(one: number, other: number): void {
    const [from, to] = [this.find(one), this.find(other)];
    if (from === to) return;
    this.parents.set(from, to);
    if (this.visited.has(from)) this.visited.add(to);
  }

  private find(cell: number): number {
    let at = cell;
    for (let parent; (parent = this.parents.get(at)) !== undefined;) {
      const grandparent = this.parents.get(parent) ?? parent;
      this.parents.set(at, grandparent);
      at = grandparent;
    }
    return at;
  }
}
