import type { Net } from '../net/net.js';
import { arrive, releasedTo } from './arrival.js';
import type { CopyPort } from './marriage.js';
import { livePorts, type Statuses } from './statuses.js';

/** The δ-stack holds `p` and `q` from joined copies, and port numbers from split ones. */
export type DeltaStack = readonly ('p' | 'q' | number)[];

/** Where a token is: it is leaving `port`, and faces the other end of that wire. Tops are at the right. */
export interface Position {
  readonly port: number;
  /** The γ-stack. */
  readonly s: string;
  readonly t: DeltaStack;
}

/** What becomes of a token that tries to cross the cell that it faces. */
export type Move =
  | { readonly kind: 'moves'; readonly to: Position }
  /** It faces the principal port of a γ with its γ-stack empty. */
  | { readonly kind: 'faces-gamma' }
  | { readonly kind: 'faces-eps' }
  /** It faces this port of an unmarried copy, with just the stacks that a join needs. */
  | { readonly kind: 'faces-delta'; readonly port: CopyPort }
  | { readonly kind: 'waits' };

const WAITS: Move = { kind: 'waits' };
const FACES_EPS: Move = { kind: 'faces-eps' };

/** Where the token of a port starts. */
export function startOf(net: Net, { cell, address, index }: CopyPort): Position {
  return { port: net.port(cell, 'principal', index), s: address, t: [] };
}

export function positionKey({ port, s, t }: Position): string {
  return `${port}${s}:${t.join()}`;
}

/** Whether the stack bound holds back a move to here. */
export function overflows({ s, t }: Position, stack: number): boolean {
  return s.length > stack || t.length > stack;
}

/** Takes one token across one cell, if it can go. */
export function move(net: Net, statuses: Statuses, { port, s, t }: Position): Move {
  const entry = net.mate(port);
  const cell = net.cellOf(entry);
  if (cell < 0) return WAITS;
  switch (net.kind(cell)) {
    case 'eps':
      return FACES_EPS;
    case 'gamma': {
      const exit = crossGamma(net, entry, s);
      return exit ? movesTo(exit.port, exit.s, t) : { kind: 'faces-gamma' };
    }
    case 'delta':
      return crossDelta(net, statuses, entry, s, t);
  }
}

/** In by x pushes p and in by y pushes q; in by w, p leads to y and q to x. */
export function crossGamma(net: Net, entry: number, s: string): { port: number; s: string } | undefined {
  const principal = net.firstPort(net.cellOf(entry));
  if (entry !== principal) return { port: principal, s: s + (entry === principal + 1 ? 'p' : 'q') };
  if (s === '') return undefined;
  return { port: principal + (s.endsWith('p') ? 2 : 1), s: s.slice(0, -1) };
}

function crossDelta(net: Net, statuses: Statuses, entry: number, s: string, t: DeltaStack): Move {
  const cell = net.cellOf(entry);
  const role = net.roleOf(entry);
  const index = net.indexOf(entry);
  const { address, live, fate } = arrive(net, statuses, entry, s);
  if (!live) return role === 'principal' ? WAITS : FACES_EPS;
  if (!fate) {
    const offers = role === 'principal' && s.length === address.length && t.length === 0;
    return offers ? { kind: 'faces-delta', port: { cell, address, index } } : WAITS;
  }

  const married = net.port(cell, 'principal', fate.index);
  if (fate.kind === 'split') {
    const ports = numberedPorts(net, statuses, cell, address);
    if (entry !== married) return movesTo(married, address, [...t, ports.indexOf(entry) + 1]);
    const number = t.at(-1);
    const exit = typeof number === 'number' ? ports[number - 1] : undefined;
    if (exit === undefined || exit === married) return WAITS;
    return movesTo(exit, net.roleOf(exit) === 'principal' ? address : s, t.slice(0, -1));
  }

  if (entry === married) {
    if (t.at(-1) === 'p') return movesTo(net.port(cell, 'branch', index), s, t.slice(0, -1));
    return t.at(-1) === 'q' ? movesTo(net.port(cell, 'result'), s, t.slice(0, -1)) : WAITS;
  }
  if (role === 'branch') return index === fate.index ? movesTo(married, s, [...t, 'p']) : FACES_EPS;
  if (role === 'result' && index === 0) return movesTo(married, s, [...t, 'q']);
  return movesTo(releasedTo(net, statuses, entry, address, fate.index), s, t);
}

/** The live ports in the order that forwarding numbers them. */
function numberedPorts(net: Net, statuses: Statuses, cell: number, address: string): number[] {
  const live = livePorts(net, statuses, cell, address);
  return [
    ...live.map((index) => net.port(cell, 'branch', index)),
    ...live.map((_, slot) => net.port(cell, 'result', slot)),
    ...live.map((index) => net.port(cell, 'principal', index)),
  ];
}

function movesTo(port: number, s: string, t: DeltaStack): Move {
  return { kind: 'moves', to: { port, s, t } };
}
