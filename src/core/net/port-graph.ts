/** Cells with ordered ports, joined in pairs by wires: what nets of combinators and nets of agents share. */
export interface PortGraph {
  /** Free port `i` is port number `i`. */
  readonly freeNames: readonly string[];
  readonly cellCount: number;
  readonly portCount: number;
  /** A number for the cell's sort. */
  kindCode(cell: number): number;
  firstPort(cell: number): number;
  portsIn(cell: number): number;
  /** The cell that has this port, or -1 for a free port. */
  cellOf(port: number): number;
  mate(port: number): number;
}
