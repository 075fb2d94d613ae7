import type { Net } from '../net/net.js';
import { conj } from './marriage.js';
import { isLive, type Fate, type Statuses } from './statuses.js';

/** The copy that a token has come to at a δ. */
export interface Arrival {
  readonly address: string;
  /** Whether the port that it came in by is live there. */
  readonly live: boolean;
  /** A split shows here only when the γ-stack is used up, so that the token has met a γ that the split made. */
  readonly fate?: Fate;
}

/** Follows the γ-stack `s` down the copies of the δ that owns `port`. */
export function arrive(net: Net, statuses: Statuses, port: number, s: string): Arrival {
  const cell = net.cellOf(port);
  const role = net.roleOf(port);
  const index = net.indexOf(port);
  for (let address = ''; ;) {
    const live =
      role === 'result'
        ? resultIsLive(net, statuses, cell, address, index)
        : !statuses.erased(cell, address, index);
    if (!live) return { address, live };
    const fate = statuses.fate(cell, address);
    if (fate?.kind !== 'split' || s.length === address.length) return { address, live, fate };
    const symbol = s[s.length - address.length - 1];
    address = (role === 'principal' ? conj(symbol) : symbol) + address;
  }
}

/** With k live ports, b1..bk are live. It asks no more than it must: each question is a test arc in a Petri net. */
function resultIsLive(net: Net, statuses: Statuses, cell: number, address: string, index: number): boolean {
  if (statuses.allLive || (index === 0 && statuses.fate(cell, address))) return true;
  const arity = net.arity(cell);
  let wanted = index + 1;
  for (let port = 0; wanted > 0 && wanted <= arity - port; port++) {
    if (isLive(statuses, cell, address, port)) wanted--;
  }
  return wanted === 0;
}

/**
 * A joined copy releases the ports that lost: the k-th other live principal port is wired to b(k+1).
 * Given either end of such a wire, this is the other.
 */
export function releasedTo(
  net: Net,
  statuses: Statuses,
  port: number,
  address: string,
  winner: number,
): number {
  const cell = net.cellOf(port);
  const index = net.indexOf(port);
  const fromPrincipal = net.roleOf(port) === 'principal';
  if (statuses.allLive) {
    return fromPrincipal
      ? net.port(cell, 'result', index < winner ? index + 1 : index)
      : net.port(cell, 'principal', index <= winner ? index - 1 : index);
  }
  for (let other = 0, losers = 0; ; other++) {
    if (other === winner || !isLive(statuses, cell, address, other)) continue;
    losers++;
    if (fromPrincipal && other === index) return net.port(cell, 'result', losers);
    if (!fromPrincipal && losers === index) return net.port(cell, 'principal', other);
  }
}
