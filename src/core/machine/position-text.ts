import type { Net } from '../net/net.js';
import { describeWire } from '../net/port-names.js';
import type { Position } from './moves.js';

/** `from A.p1 to γ3.x with (pq; p 2)`. */
export function describePosition(net: Net, { port, s, t }: Position): string {
  const stacks = s === '' && t.length === 0 ? '' : ` with (${s}; ${t.join(' ')})`;
  return `from ${describeWire(net, port)}${stacks}`;
}
