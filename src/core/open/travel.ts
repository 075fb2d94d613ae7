import { arrive } from '../machine/arrival.js';
import { overflows, type Move, type Position } from '../machine/moves.js';
import type { Statuses } from '../machine/statuses.js';
import type { Net } from '../net/net.js';
import type { OpenMachine } from './machine.js';

/** The way through joined copies can be exponentially long, so one token is followed only this far. */
export const MAX_MOVES = 20_000;

/** Where a token's moves end, and why. */
export interface Travel {
  readonly at: Position;
  readonly end: Exclude<Move['kind'], 'moves'> | 'endless' | 'max-stack' | 'max-moves';
}

/** Moves one token as far as it goes under these statuses. */
export function travel(
  machine: OpenMachine,
  statuses: Statuses,
  start: Position,
  {
    maxMoves = MAX_MOVES,
    onMove,
  }: { maxMoves?: number; onMove?: (from: Position, to: Position) => void } = {},
): Travel {
  let mark: Mark | undefined;
  for (let at = start, moves = 1; ; moves++) {
    const result = machine.move(statuses, at);
    if (result.kind !== 'moves') return { at, end: result.kind };
    if (overflows(result.to, machine.settings.stack)) return { at, end: 'max-stack' };
    if (moves > maxMoves) return { at, end: 'max-moves' };
    onMove?.(at, result.to);
    mark?.noteReads(machine.net, statuses, at, result.to);
    at = result.to;
    if (mark?.recursAt(at)) return { at, end: 'endless' };
    // The mark moves on at each power of two, as in Brent's method.
    if ((moves & (moves - 1)) === 0) mark = new Mark(at);
  }
}

/**
 * A position that a token has passed. If the token is back at that port, having read only a top part of
 * each stack, and those parts are on top again, it must repeat for ever.
 */
class Mark {
  /** How many symbols at the bottom of each stack are still unread. */
  private unreadS: number;
  private unreadT: number;
  /** Forwarding depends on where the γ-stack ends, which a taller stack would not repeat. */
  private forwarded = false;

  constructor(private readonly at: Position) {
    this.unreadS = at.s.length;
    this.unreadT = at.t.length;
  }

  noteReads(net: Net, statuses: Statuses, from: Position, to: Position): void {
    const entry = net.mate(from.port);
    const copy = net.kind(net.cellOf(entry)) === 'delta' ? arrive(net, statuses, entry, from.s) : undefined;
    if (copy?.fate?.kind === 'split') this.forwarded = true;
    this.unreadS = Math.min(this.unreadS, to.s.length, from.s.length - (copy?.address.length ?? 0));
    this.unreadT = Math.min(this.unreadT, to.t.length);
  }

  recursAt({ port, s, t }: Position): boolean {
    const { at } = this;
    if (this.forwarded || port !== at.port || s.length < at.s.length || t.length < at.t.length) return false;
    const growth = t.length - at.t.length;
    return (
      s.endsWith(at.s.slice(this.unreadS)) &&
      at.t.every((symbol, index) => index < this.unreadT || symbol === t[index + growth])
    );
  }
}
