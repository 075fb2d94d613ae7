import type { Net } from '../net/net.js';
import type { Position } from './moves.js';

const DELTA_LETTERS = { principal: 'p', branch: 'a', result: 'b' } as const;

/** `A.p1`, `γ3.x`, or a free port's name. A cell without a label goes by its number. */
export function describePort(net: Net, port: number): string {
  const role = net.roleOf(port);
  if (role === 'free') return net.freeNames[port];
  const cell = net.cellOf(port);
  const kind = net.kind(cell);
  const name = net.label(cell) || `${kind === 'gamma' ? 'γ' : 'ε'}${cell + 1}`;
  if (kind === 'eps') return name;
  if (kind === 'gamma' || role === 'auxiliary') return `${name}.${'wxy'[port - net.firstPort(cell)]}`;
  return `${name}.${DELTA_LETTERS[role]}${net.indexOf(port) + 1}`;
}

/** `from A.p1 to γ3.x with (pq; p 2)`. */
export function describePosition(net: Net, { port, s, t }: Position): string {
  const stacks = s === '' && t.length === 0 ? '' : ` with (${s}; ${t.join(' ')})`;
  return `from ${describePort(net, port)} to ${describePort(net, net.mate(port))}${stacks}`;
}
