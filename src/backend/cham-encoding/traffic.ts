import type { Net } from '../../core/net/net.js';
import type { Crossing, Crossings } from './crossings.js';

/** What a token can stop at, and then marry: a γ's principal port, or one of the two ports of a δ that face an ε. */
export type Stop = 'gamma' | 'dead port' | 'losing branch';

/** Where the tokens of a net might go, under any bounds. Each answer errs only towards yes. */
export interface Traffic {
  readonly joins: boolean;
  /** Whether a token ever faces this port. */
  reaches(port: number): boolean;
  /** Whether a token that faces `entry` ever goes on this way. */
  takes(entry: number, way: Crossing): boolean;
  endsAt(entry: number, stop: Stop): boolean;
}

const UNSEEN = 0;
/** Tokens may face the port, but only with an empty δ-stack. */
const EMPTY_STACK = 1;
const ANY_STACK = 2;

/** The traffic as far as the wiring alone shows it: a search from the principal ports of the δs. */
export class WiredTraffic implements Traffic {
  readonly joins = true;
  private readonly levels: Uint8Array;

  constructor(net: Net, crossings: Crossings) {
    this.levels = new Uint8Array(net.portCount);
    const waiting: number[] = [];
    const leave = (port: number, level: number): void => {
      const entry = net.mate(port);
      if (this.levels[entry] >= level) return;
      this.levels[entry] = level;
      waiting.push(entry);
    };
    for (const cell of net.cells('delta')) {
      for (let index = 0; index < net.arity(cell); index++)
        leave(net.port(cell, 'principal', index), EMPTY_STACK);
    }
    for (let entry; (entry = waiting.pop()) !== undefined;) {
      for (const way of crossings.from(entry)) {
        if (this.takes(entry, way)) leave(way.exit, way.pushes ? ANY_STACK : this.levels[entry]);
      }
    }
  }

  reaches(port: number): boolean {
    return this.levels[port] !== UNSEEN;
  }

  takes(entry: number, { pops }: Crossing): boolean {
    return !pops || this.levels[entry] === ANY_STACK;
  }

  endsAt(entry: number): boolean {
    return this.reaches(entry);
  }
}
