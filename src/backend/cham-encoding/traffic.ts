import type { Net } from '../../core/net/net.js';
import type { Crossing, Crossings } from './crossings.js';

const UNSEEN = 0;
/** Tokens may face the port, but only with an empty δ-stack. */
const BARE = 1;
const LADEN = 2;

/**
 * Which ports a token might ever face, judged from the wiring alone. It errs towards yes, and spares the file most
 * of the rules that could never fire.
 */
export class Traffic {
  private readonly levels: Uint8Array;

  constructor(
    net: Net,
    private readonly crossings: Crossings,
  ) {
    this.levels = new Uint8Array(net.portCount);
    const waiting: number[] = [];
    const leave = (port: number, level: number): void => {
      const entry = net.mate(port);
      if (this.levels[entry] >= level) return;
      this.levels[entry] = level;
      waiting.push(entry);
    };
    for (const cell of net.cells('delta')) {
      for (let index = 0; index < net.arity(cell); index++) leave(net.port(cell, 'principal', index), BARE);
    }
    for (let entry; (entry = waiting.pop()) !== undefined;) {
      for (const { exit, pushes } of this.crossingsFrom(entry))
        leave(exit, pushes ? LADEN : this.levels[entry]);
    }
  }

  reaches(port: number): boolean {
    return this.levels[port] !== UNSEEN;
  }

  /** The ways on from this port that a token might take. */
  crossingsFrom(entry: number): Crossing[] {
    if (!this.reaches(entry)) return [];
    return this.crossings.from(entry).filter(({ pops }) => !pops || this.levels[entry] === LADEN);
  }
}
