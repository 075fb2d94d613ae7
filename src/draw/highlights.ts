import type { Net } from '../net/net.js';
import { circleFedBy, findRedexes, findViciousCircles } from '../reduction/redexes.js';

/** Why a wire stands out: it is a redex, lies on a vicious circle, or leads from a δ to one. */
export type Highlight = 'redex' | 'vicious' | 'feed';

/** The wires that stand out, each by its lower-numbered port. */
export function highlightsOf(net: Net, epsilon: boolean): Map<number, Highlight> {
  const highlights = new Map<number, Highlight>();
  const wireAt = (port: number): number => Math.min(port, net.mate(port));
  for (const { ports } of findRedexes(net, epsilon)) highlights.set(wireAt(ports[0]), 'redex');
  for (const feed of findViciousCircles(net)) {
    for (const gamma of circleFedBy(net, feed)) highlights.set(wireAt(net.firstPort(gamma)), 'vicious');
    for (let port = feed; !highlights.has(wireAt(port)); port = net.firstPort(net.cellOf(net.mate(port)))) {
      highlights.set(wireAt(port), 'feed');
    }
  }
  return highlights;
}
