import { eraseLabel, joinLabel, splitLabel } from '../net/labels.js';
import type { CellKind, Net } from '../net/net.js';

/** The rules. The first three are steps; the others are silent. */
export type Rule = 'join' | 'split' | 'erase' | 'gamma-gamma' | 'gamma-eps' | 'eps-eps';

/** A wire between principal ports of two different cells, with the rule that applies to it. */
export interface Redex {
  readonly rule: Rule;
  /** The two ends: a δ's before a γ's before an ε's, and otherwise the lower first. */
  readonly ports: readonly [number, number];
}

/** As much of a net as this file needs, so that it serves a graph under rewriting too. */
export type Wiring = Pick<Net, 'mate' | 'cellOf' | 'roleOf' | 'kind' | 'firstPort'>;

const RULE_FOR: Readonly<Record<CellKind, Partial<Record<CellKind, Rule>>>> = {
  delta: { delta: 'join', gamma: 'split', eps: 'erase' },
  gamma: { gamma: 'gamma-gamma', eps: 'gamma-eps' },
  eps: { eps: 'eps-eps' },
};

export function isSilent(rule: Rule): boolean {
  return rule !== 'join' && rule !== 'split' && rule !== 'erase';
}

/** The label of a join, split or erase, given the names of principal ports. */
export function stepLabel({ rule, ports }: Redex, nameOf: (port: number) => string): string {
  if (rule === 'join') return joinLabel(nameOf(ports[0]), nameOf(ports[1]));
  return rule === 'split' ? splitLabel(nameOf(ports[0])) : eraseLabel(nameOf(ports[0]));
}

/** The redex on the wire at this port, if there is one. */
export function redexAt(net: Wiring, port: number, epsilon: boolean): Redex | undefined {
  const mate = net.mate(port);
  if (net.roleOf(port) !== 'principal' || net.roleOf(mate) !== 'principal') return undefined;
  if (net.cellOf(port) === net.cellOf(mate)) return undefined;
  const [low, high] = [Math.min(port, mate), Math.max(port, mate)];
  const [lowKind, highKind] = [net.kind(net.cellOf(low)), net.kind(net.cellOf(high))];
  if (!epsilon && (lowKind === 'eps' || highKind === 'eps')) return undefined;
  const rule = RULE_FOR[lowKind][highKind];
  return rule
    ? { rule, ports: [low, high] }
    : { rule: RULE_FOR[highKind][lowKind] as Rule, ports: [high, low] };
}

/** Every redex of the net, silent ones included. A wire to an ε is one only under the ε rules. */
export function findRedexes(net: Net, epsilon: boolean): Redex[] {
  const redexes: Redex[] = [];
  for (let port = 0; port < net.portCount; port++) {
    const redex = port < net.mate(port) ? redexAt(net, port, epsilon) : undefined;
    if (redex) redexes.push(redex);
  }
  return redexes;
}

/** The principal ports of δs that feed a vicious circle, in order. */
export function findViciousCircles(net: Net): number[] {
  return feedsByCircle(net)
    .flat()
    .sort((a, b) => a - b);
}

/** For each vicious circle, the principal ports of the δs that feed it. */
export function feedsByCircle(net: Net): number[][] {
  return findCircles(net, net.cells('gamma'))
    .map((circle) => feedsOf(net, circle))
    .filter((feeds) => feeds.length > 0);
}

/** One γ from each circle, fed or not, that these γs lead into. */
export function findCircles(net: Wiring, gammas: Iterable<number>): number[] {
  const reachedFrom = new Map<number, number>();
  const circles: number[] = [];
  for (const start of gammas) {
    if (reachedFrom.has(start)) continue;
    let at = start;
    for (; at >= 0 && !reachedFrom.has(at); at = nextGamma(net, at)) reachedFrom.set(at, start);
    if (reachedFrom.get(at) === start) circles.push(at);
  }
  return circles;
}

/** The principal ports of δs that lead into the circle through this γ. */
export function feedsOf(net: Wiring, circle: number): number[] {
  const feeds: number[] = [];
  const gammas = [circle];
  for (const gamma of gammas) {
    for (const side of [1, 2]) {
      const port = net.mate(net.firstPort(gamma) + side);
      const cell = net.cellOf(port);
      if (cell === circle || net.roleOf(port) !== 'principal') continue;
      if (net.kind(cell) === 'gamma') gammas.push(cell);
      if (net.kind(cell) === 'delta') feeds.push(port);
    }
  }
  return feeds;
}

/** The γ that this one's principal wire enters by an auxiliary port, or -1. */
function nextGamma(net: Wiring, gamma: number): number {
  const port = net.mate(net.firstPort(gamma));
  return net.roleOf(port) === 'auxiliary' ? net.cellOf(port) : -1;
}
