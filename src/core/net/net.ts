/** The three sorts of cell. */
export type CellKind = 'gamma' | 'delta' | 'eps';

/**
 * What a port is to its cell. A δ has `principal`, `branch` (a1..an) and `result` (b1..bn) ports;
 * a γ has one `principal` and two `auxiliary` ones (x, y); the net's own ports are `free`.
 */
export type PortRole = 'principal' | 'auxiliary' | 'branch' | 'result' | 'free';

/** The kinds in the order of their codes in `NetData.kinds`. @internal */
export const CELL_KINDS: readonly CellKind[] = ['gamma', 'delta', 'eps'];

/** The arrays behind a net. They are flat so that a million cells stay small. @internal */
export interface NetData {
  readonly name: string;
  readonly freeNames: readonly string[];
  readonly kinds: Uint8Array;
  /** One entry for each cell, and one more that ends the last. */
  readonly firstPorts: Int32Array;
  readonly owners: Int32Array;
  readonly mates: Int32Array;
  readonly labels: readonly string[];
  readonly wireNameAt: (port: number) => string | undefined;
}

const DELTA_ROLES: readonly PortRole[] = ['principal', 'branch', 'result'];

/**
 * An immutable net of multiport interaction combinators.
 *
 * Cells and ports are numbers from 0. The free ports come first, then each cell's ports in written order.
 */
export class Net {
  /** @internal */
  constructor(private readonly data: NetData) {}

  get name(): string {
    return this.data.name;
  }

  /** The names of the free ports. Free port `i` is port number `i`. */
  get freeNames(): readonly string[] {
    return this.data.freeNames;
  }

  get cellCount(): number {
    return this.data.kinds.length;
  }

  get portCount(): number {
    return this.data.mates.length;
  }

  kind(cell: number): CellKind {
    return CELL_KINDS[this.data.kinds[cell]];
  }

  /** A number for the cell's kind. */
  kindCode(cell: number): number {
    return this.data.kinds[cell];
  }

  /** Every δ has a label of its own. Other cells may have the empty one. */
  label(cell: number): string {
    return this.data.labels[cell];
  }

  /** The number of principal ports: n for a δn, else 1. */
  arity(cell: number): number {
    return this.kind(cell) === 'delta' ? this.portsIn(cell) / 3 : 1;
  }

  firstPort(cell: number): number {
    return this.data.firstPorts[cell];
  }

  /** How many ports the cell has. */
  portsIn(cell: number): number {
    return this.data.firstPorts[cell + 1] - this.data.firstPorts[cell];
  }

  /** The cell's port in that role, counting from 0. */
  port(cell: number, role: Exclude<PortRole, 'free'>, index = 0): number {
    const group = role === 'principal' ? 0 : role === 'result' ? 2 : 1;
    return this.firstPort(cell) + group * this.arity(cell) + index;
  }

  /** The cell that has this port, or -1 for a free port. */
  cellOf(port: number): number {
    return this.data.owners[port];
  }

  roleOf(port: number): PortRole {
    const cell = this.cellOf(port);
    if (cell < 0) return 'free';
    const offset = port - this.firstPort(cell);
    if (this.kind(cell) === 'delta') return DELTA_ROLES[Math.floor(offset / this.arity(cell))];
    return offset === 0 ? 'principal' : 'auxiliary';
  }

  /** The port's position among those of its cell and role, counting from 0. */
  indexOf(port: number): number {
    const cell = this.cellOf(port);
    if (cell < 0) return port;
    const offset = port - this.firstPort(cell);
    return this.kind(cell) === 'delta' ? offset % this.arity(cell) : Math.max(0, offset - 1);
  }

  /** The other end of the wire. */
  mate(port: number): number {
    return this.data.mates[port];
  }

  /** The source's name for the wire at this port, if it has one. No two wires share a name. */
  wireName(port: number): string | undefined {
    const end = Math.min(port, this.mate(port));
    return this.freeNames[end] ?? this.data.wireNameAt(end);
  }

  /** The cells of one kind, in order. */
  *cells(kind: CellKind): Generator<number> {
    for (let cell = 0; cell < this.cellCount; cell++) if (this.kind(cell) === kind) yield cell;
  }
}
