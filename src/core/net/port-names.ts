import type { Net } from './net.js';

export const SYMBOLS = { gamma: 'γ', delta: 'δ', eps: 'ε' } as const;

/** What a cell calls one of its ports: `w`, `x` or `y` on a γ; `p1`, `a1`, `b1` and so on on a δ. */
export function portLetter(net: Net, port: number): string {
  const role = net.roleOf(port);
  if (role === 'auxiliary') return 'xy'[net.indexOf(port)];
  if (net.kind(net.cellOf(port)) !== 'delta') return 'w';
  return (role === 'principal' ? 'p' : role === 'branch' ? 'a' : 'b') + (net.indexOf(port) + 1);
}

/** `A.p1`, `γ.x`, or the name of a free port. With no picture beside it, a cell that has no label needs its number: `γ3.x`. */
export function describePort(net: Net, port: number, { numbered = true } = {}): string {
  const cell = net.cellOf(port);
  if (cell < 0) return net.freeNames[port];
  const owner = net.label(cell) || SYMBOLS[net.kind(cell)] + (numbered ? cell + 1 : '');
  return net.kind(cell) === 'eps' ? owner : `${owner}.${portLetter(net, port)}`;
}

/** `A.p1 to γ3.x`: the wire that leaves this port. */
export function describeWire(net: Net, port: number, options?: { numbered: boolean }): string {
  return `${describePort(net, port, options)} to ${describePort(net, net.mate(port), options)}`;
}
