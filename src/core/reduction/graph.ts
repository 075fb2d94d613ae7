import type { CellKind, Net, PortRole } from '../net/net.js';

/** A cell of a graph. Its ports are consecutive numbers, in written order. */
export interface Cell {
  readonly kind: CellKind;
  readonly first: number;
  /** The arity in the source. A δ keeps room for the ports that it has lost to ε. */
  readonly arity: number;
  /** The source cell that this is, or is a copy of; -1 for a γ or ε that a step made. */
  readonly source: number;
  readonly address: string;
  /** Which of a δ's principal ports are left, in order, counting from 0. */
  readonly live: number[];
  present: boolean;
}

/** What has changed since `begin`: enough to undo it, and to know where to look for new redexes. */
export interface Edit {
  readonly cellCount: number;
  readonly portCount: number;
  /** Pairs of a port and the mate that it had. */
  readonly rewired: number[];
  readonly removed: number[];
  readonly narrowed: { readonly cell: number; readonly position: number; readonly index: number }[];
}

const NO_PORTS: number[] = [];

/** A net that can be rewritten in place, and put back. It starts with the source's cell and port numbers. */
export class Graph {
  readonly cells: Cell[] = [];
  private readonly owners: number[] = [];
  private readonly mates: number[] = [];
  private edit = this.begin();

  constructor(readonly source: Net) {
    this.addPorts(-1, source.freeNames.length);
    for (let cell = 0; cell < source.cellCount; cell++) {
      const [kind, arity] = [source.kind(cell), source.arity(cell)];
      const live = kind === 'delta' ? Array.from({ length: arity }, (_, index) => index) : NO_PORTS;
      this.add(kind, arity, cell, '', live);
    }
    for (let port = 0; port < source.portCount; port++) this.mates[port] = source.mate(port);
  }

  get portCount(): number {
    return this.mates.length;
  }

  mate(port: number): number {
    return this.mates[port];
  }

  /** The cell that has this port, or -1 for a free port. */
  cellOf(port: number): number {
    return this.owners[port];
  }

  cellAt(port: number): Cell {
    return this.cells[this.owners[port]];
  }

  kind(cell: number): CellKind {
    return this.cells[cell].kind;
  }

  firstPort(cell: number): number {
    return this.cells[cell].first;
  }

  roleOf(port: number): PortRole {
    if (this.owners[port] < 0) return 'free';
    const { kind, first, arity } = this.cellAt(port);
    if (port < first + arity) return 'principal';
    if (kind === 'gamma') return 'auxiliary';
    return port < first + 2 * arity ? 'branch' : 'result';
  }

  /** The ports that a cell still has, in written order. */
  portsOf({ kind, first, arity, live }: Cell): number[] {
    if (kind !== 'delta') return kind === 'eps' ? [first] : [first, first + 1, first + 2];
    const ports = live.map((index) => first + index);
    for (const index of live) ports.push(first + arity + index);
    for (let k = 0; k < live.length; k++) ports.push(first + 2 * arity + k);
    return ports;
  }

  /** Adds a γ or an ε, and returns its first port. */
  addPlain(kind: 'gamma' | 'eps'): number {
    return this.add(kind, 1, -1, '', NO_PORTS);
  }

  /** Adds a copy of a δ, and returns its first port. */
  addCopy({ arity, source, address, live }: Cell, side: 'p' | 'q'): number {
    return this.add('delta', arity, source, side + address, live.slice());
  }

  remove(cell: number): void {
    this.cells[cell].present = false;
    this.edit.removed.push(cell);
  }

  /** Takes from a δ one principal port, its branch port, and the last result port. */
  narrow(cell: number, index: number): void {
    const { live } = this.cells[cell];
    const position = live.indexOf(index);
    live.splice(position, 1);
    this.edit.narrowed.push({ cell, position, index });
  }

  connect(one: number, other: number): void {
    this.edit.rewired.push(one, this.mates[one], other, this.mates[other]);
    this.mates[one] = other;
    this.mates[other] = one;
  }

  /** Starts a record of the changes that follow. */
  begin(): Edit {
    const sizes = { cellCount: this.cells.length, portCount: this.mates.length };
    return (this.edit = { ...sizes, rewired: [], removed: [], narrowed: [] });
  }

  /** Takes back the latest edit that has not been undone. */
  undo({ cellCount, portCount, rewired, removed, narrowed }: Edit): void {
    for (let i = rewired.length - 2; i >= 0; i -= 2) this.mates[rewired[i]] = rewired[i + 1];
    for (const cell of removed) this.cells[cell].present = true;
    for (const { cell, position, index } of narrowed.toReversed()) {
      this.cells[cell].live.splice(position, 0, index);
    }
    this.cells.length = cellCount;
    this.mates.length = this.owners.length = portCount;
  }

  private add(kind: CellKind, arity: number, source: number, address: string, live: number[]): number {
    const first = this.mates.length;
    this.addPorts(this.cells.length, kind === 'eps' ? 1 : 3 * arity);
    this.cells.push({ kind, first, arity, source, address, live, present: true });
    return first;
  }

  private addPorts(owner: number, count: number): void {
    for (let i = 0; i < count; i++) {
      this.owners.push(owner);
      this.mates.push(-1);
    }
  }
}
