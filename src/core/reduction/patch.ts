import type { CellKind } from '../net/net.js';
import type { Graph } from './graph.js';

/** A cell as it was when the patch was taken. */
interface Piece {
  readonly kind: CellKind;
  readonly mates: readonly number[];
  /** The neighbour on the way back to the root. */
  readonly parent: Piece | undefined;
  /** Whether a step has consumed it, or it connects one that has to the root. */
  used: boolean;
}

/** A record of the cells nearest to one cell of a graph, to be looked for again after some steps. */
export class Patch {
  /** The patch's ports, nearest first. Each has its cell and its place in that cell. */
  readonly ports = new Map<number, { readonly piece: Piece; readonly slot: number }>();
  /** How many ports have been looked at. */
  work = 0;
  private readonly pieces = new Map<number, Piece>();
  private readonly root: Piece;
  private readonly firstNewCell: number;

  constructor(
    private readonly graph: Graph,
    root: number,
    maxPorts: number,
  ) {
    this.firstNewCell = graph.cells.length;
    this.root = this.record(root, undefined);
    for (const piece of this.pieces.values()) {
      for (const mate of piece.mates) {
        if (this.ports.size >= maxPorts) return;
        const cell = graph.cellOf(mate);
        if (cell >= 0 && !this.pieces.has(cell)) this.record(cell, piece);
      }
    }
  }

  /** Notes that a step has consumed a cell. False if that is neither in the patch nor made from it. */
  use(cell: number): boolean {
    for (let piece = this.pieces.get(cell); piece && !piece.used; piece = piece.parent) piece.used = true;
    return this.pieces.has(cell) || cell >= this.firstNewCell;
  }

  /** Whether the used cells, or else all the cells, have turned into something that contains them again. */
  recursAt(cell: number): boolean {
    return this.embeds(cell, (piece) => piece.used) || this.embeds(cell, () => true);
  }

  /** Maps the root to a cell and follows the wires between the chosen pieces, which leaves no freedom. */
  private embeds(rootImage: number, chosen: (piece: Piece) => boolean): boolean {
    const { graph } = this;
    const images = new Map<Piece, readonly number[]>();
    const taken = new Set<number>();
    const place = (piece: Piece, cell: number): boolean => {
      const old = this.pieces.get(cell);
      const descends = old ? chosen(old) : cell >= this.firstNewCell;
      if (!descends || taken.has(cell) || graph.kind(cell) !== piece.kind) return false;
      const ports = graph.portsOf(graph.cells[cell]);
      this.work += ports.length;
      taken.add(cell);
      images.set(piece, ports);
      return ports.length === piece.mates.length;
    };

    this.work++;
    if (!place(this.root, rootImage)) return false;
    for (const [piece, ports] of images) {
      for (const [slot, port] of ports.entries()) {
        const far = this.ports.get(piece.mates[slot]);
        if (!far || !chosen(far.piece)) continue;
        const mate = graph.mate(port);
        if (!images.has(far.piece) && !place(far.piece, graph.cellOf(mate))) return false;
        if (images.get(far.piece)?.[far.slot] !== mate) return false;
      }
    }
    return true;
  }

  private record(cell: number, parent: Piece | undefined): Piece {
    const { graph } = this;
    const ports = graph.portsOf(graph.cells[cell]);
    const piece = {
      kind: graph.kind(cell),
      mates: ports.map((port) => graph.mate(port)),
      parent,
      used: false,
    };
    ports.forEach((port, slot) => this.ports.set(port, { piece, slot }));
    this.pieces.set(cell, piece);
    this.work += ports.length;
    return piece;
  }
}
