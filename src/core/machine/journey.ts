import type { Net } from '../net/net.js';
import type { Settings } from '../net/settings.js';
import { arrive, releasedTo } from './arrival.js';
import { comesFirst, conj, type CopyPort, type Marriage } from './marriage.js';
import { crossGamma } from './moves.js';
import type { Statuses } from './statuses.js';

/** Where a token's moves lead, all taken together. */
export type Outcome =
  | Marriage
  /** A bound holds it back: `depth` its split, or `stack` one of its moves. */
  | { readonly kind: 'cut'; readonly bound: 'depth' | 'stack' }
  /** It provably never stops. */
  | { readonly kind: 'vicious' }
  /** It waits, or it has found a join that is credited to the other token. */
  | { readonly kind: 'waits' };

/** Hears of each port that a token comes to face, and of its γ-stack there. */
export type JourneyWatcher = (entry: number, s: string) => void;

const WAITS: Outcome = { kind: 'waits' };

/**
 * A token on its way, with jumps: it goes from a joined copy straight to the partner, and so needs no δ-stack.
 *
 * It is a deterministic pushdown machine. If it is back at a marked port, having read only a top part of the
 * stack that it had there, and that part is on top again, it must repeat for ever. The mark moves on at each
 * power of two, as in Brent's method, so every endless journey is caught.
 */
export class Journey {
  private s: string;
  private crossings = 0;
  private overflowed = false;
  private markedPort = -1;
  private markedStack = '';
  /** How many symbols at the bottom of the marked stack have not been read. */
  private unread = 0;

  constructor(
    readonly origin: CopyPort,
    private port: number,
  ) {
    this.s = origin.address;
  }

  static from(net: Net, origin: CopyPort): Journey {
    return new Journey(origin, net.port(origin.cell, 'principal', origin.index));
  }

  /** A copy taken while `statuses` is being asked resumes at the cell that asked. */
  copy(): Journey {
    const copy = new Journey(this.origin, this.port);
    copy.s = this.s;
    copy.crossings = this.crossings;
    copy.overflowed = this.overflowed;
    copy.markedPort = this.markedPort;
    copy.markedStack = this.markedStack;
    copy.unread = this.unread;
    return copy;
  }

  /** Goes on to the end. It looks past the stack bound, so that a long vicious circle is still proved. */
  finish(net: Net, statuses: Statuses, settings: Settings, watch?: JourneyWatcher): Outcome {
    for (;;) {
      watch?.(net.mate(this.port), this.s);
      const stop = this.cross(net, statuses, settings);
      if (stop) return this.overflowed ? { kind: 'cut', bound: 'stack' } : stop;
      if (this.s.length > settings.stack) this.overflowed = true;
      if (this.mustRepeat()) return { kind: 'vicious' };
    }
  }

  /** Crosses one cell, or says why not. */
  private cross(net: Net, statuses: Statuses, settings: Settings): Outcome | undefined {
    const entry = net.mate(this.port);
    const cell = net.cellOf(entry);
    if (cell < 0) return WAITS;
    if (net.kind(cell) === 'delta') return this.crossDelta(net, statuses, settings, entry);
    if (net.kind(cell) === 'eps') return this.meetEps(settings);
    const exit = crossGamma(net, entry, this.s);
    if (!exit) return this.meetGamma(settings);
    return this.leave(exit.port, exit.s, exit.s.length < this.s.length ? 1 : 0);
  }

  private crossDelta(net: Net, statuses: Statuses, settings: Settings, entry: number): Outcome | undefined {
    const { origin, s } = this;
    const role = net.roleOf(entry);
    const index = net.indexOf(entry);
    const { address, live, fate } = arrive(net, statuses, entry, s);
    if (!live) return role === 'principal' ? WAITS : this.meetEps(settings);
    if (!fate) {
      const partner = { cell: net.cellOf(entry), address, index };
      const joins = role === 'principal' && s.length === address.length && comesFirst(origin, partner);
      return joins ? { kind: 'join', port: origin, partner } : WAITS;
    }
    if (role === 'principal' && index === fate.index) return WAITS;
    // Only a split has no partner, and a token that it would forward meets a γ in the end.
    if (!fate.partner) return this.meetGamma(settings);
    if (role === 'branch' && index !== fate.index) return this.meetEps(settings);
    if (role === 'principal' || (role === 'result' && index > 0)) {
      return this.leave(releasedTo(net, statuses, entry, address, fate.index), s, address.length);
    }
    const { partner } = fate;
    const exit =
      role === 'branch' ? net.port(partner.cell, role, partner.index) : net.port(partner.cell, 'result');
    return this.leave(exit, s.slice(0, s.length - address.length) + conj(partner.address), address.length);
  }

  private meetGamma({ depth }: Settings): Outcome {
    return this.origin.address.length < depth
      ? { kind: 'split', port: this.origin }
      : { kind: 'cut', bound: 'depth' };
  }

  private meetEps({ epsilon }: Settings): Outcome {
    return epsilon ? { kind: 'erase', port: this.origin } : WAITS;
  }

  private leave(port: number, s: string, symbolsRead: number): undefined {
    this.unread = Math.min(this.unread, this.s.length - symbolsRead);
    this.port = port;
    this.s = s;
    this.crossings++;
  }

  private mustRepeat(): boolean {
    const { port, s, markedStack, crossings } = this;
    if (
      port === this.markedPort &&
      s.length >= markedStack.length &&
      s.endsWith(markedStack.slice(this.unread))
    ) {
      return true;
    }
    if ((crossings & (crossings - 1)) === 0) {
      this.markedPort = port;
      this.markedStack = s;
      this.unread = s.length;
    }
    return false;
  }
}
