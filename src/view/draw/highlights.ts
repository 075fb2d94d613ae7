import type { Net } from '../../core/net/net.js';
import { findRedexes, findViciousCircles } from '../../core/reduction/redexes.js';

/** Why a wire stands out: it is a redex, lies on a vicious circle, or leads from a δ to one. */
export type Highlight = 'redex' | 'vicious' | 'feed';

/** The wires that stand out, each by its lower-numbered port. */
export function highlightsOf(net: Net, epsilon: boolean): Map<number, Highlight> {
  const highlights = new Map<number, Highlight>();
  const wireAt = (port: number): number => Math.min(port, net.mate(port));
  for (const { ports } of findRedexes(net, epsilon)) highlights.set(wireAt(ports[0]), 'redex');
  for (const feed of findViciousCircles(net)) {
    // Follow the γs' principal wires to one that has been seen: on this walk, where the circle begins, or earlier.
    const walk: number[] = [];
    let port = feed;
    for (; !highlights.has(wireAt(port)); port = net.firstPort(net.cellOf(net.mate(port)))) {
      highlights.set(wireAt(port), 'feed');
      walk.push(port);
    }
    const start = walk.indexOf(port);
    if (start >= 0) for (const onCircle of walk.slice(start)) highlights.set(wireAt(onCircle), 'vicious');
  }
  return highlights;
}
