import { degreesOf, lengthOf, rayAlong, sample, type Point, type Ray } from '../../base/util/geometry.js';
import type { NetLayout, TokenView } from '../../index.js';
import { addTo } from '../../base/util/maps.js';
import { svgElement } from './dom.js';

/** A disc with a point, which shows the way that the token faces. */
const TOKEN_SHAPE = 'M9.5,0L3.2,5.1A6,6 0 1 1 3.2,-5.1Z';
const TOKEN_PITCH = 14;
const STILLNESS = matchMedia('(prefers-reduced-motion: reduce)');

interface Shown {
  readonly node: SVGGElement;
  token: TokenView;
  /** How far along its wire it is. */
  offset: number;
}

/** The tokens on the wires of a drawing. */
export class TokenLayer {
  readonly node = svgElement('g', { class: 'tokens' });
  private readonly shown = new Map<string, Shown>();

  constructor(private readonly layout: NetLayout) {}

  /** Takes `duration` milliseconds to bring each token to its place. */
  show(tokens: readonly TokenView[], duration: number): void {
    const present = new Set(tokens.map(({ origin }) => origin));
    for (const [origin, { node }] of this.shown) {
      if (present.has(origin)) continue;
      this.shown.delete(origin);
      node.remove();
    }
    const queues = new Map<number, TokenView[]>();
    for (const token of tokens) addTo(queues, token.port, token);
    for (const [port, queue] of queues) {
      // Tokens keep to the first half of the wire, and leave the other half to those that come the other way.
      const half = lengthOf(this.line(port)) / 2;
      const front = Math.max(half * 0.6, Math.min(half - 13, 46), Math.min(half, 10));
      const pitch = Math.min(TOKEN_PITCH, front / queue.length);
      queue.forEach((token, place) => this.put(token, front - place * pitch, duration));
    }
  }

  /** Makes these tokens, and no others, stand out. */
  emphasise(origins: readonly string[]): void {
    for (const [origin, { node }] of this.shown)
      node.classList.toggle('emphasised', origins.includes(origin));
  }

  private line(port: number): Point[] {
    return sample(this.layout.wires[port], 5);
  }

  private put(token: TokenView, offset: number, duration: number): void {
    const before = this.shown.get(token.origin);
    const node = before?.node ?? this.add(token.origin);
    const ray = rayAlong(this.line(token.port), offset);
    node.style.transform = transformOf(ray.at, degreesOf(ray.heading));
    node.classList.toggle('stacked', token.gammaStack !== '' || token.deltaStack !== '');
    this.shown.set(token.origin, { node, token, offset });
    if (duration === 0 || STILLNESS.matches) return;
    if (!before) node.animate({ opacity: [0, 1] }, duration);
    else if (before.token.port !== token.port) {
      const way = this.wayBetween(before, { node, token, offset });
      if (way) node.animate(keyframesAlong(way), { duration, easing: 'ease-in-out' });
    }
  }

  /** The way across one cell, forwards or (when a step is taken back) in reverse. Farther jumps have none. */
  private wayBetween(before: Shown, after: Shown): Ray[] | undefined {
    const forwards = before.token.facing === after.token.leaving;
    if (!forwards && after.token.facing !== before.token.leaving) return undefined;
    const [from, to] = forwards ? [before, after] : [after, before];
    const first = this.line(from.token.port);
    const line = [...first, ...this.line(to.token.port)];
    const end = lengthOf(line.slice(0, first.length + 1)) + to.offset;
    const way = Array.from({ length: 25 }, (_, step) =>
      rayAlong(line, from.offset + ((end - from.offset) * step) / 24),
    );
    return forwards ? way : way.reverse();
  }

  private add(origin: string): SVGGElement {
    const attributes = { class: 'token', tabindex: 0, role: 'button', 'aria-label': `token of ${origin}` };
    const node = svgElement(
      'g',
      attributes,
      svgElement('path', { d: TOKEN_SHAPE }),
      svgElement('circle', { r: 2.2 }),
    );
    node.dataset.origin = origin;
    this.node.append(node);
    return node;
  }
}

function transformOf({ x, y }: Point, degrees: number): string {
  return `translate(${x}px, ${y}px) rotate(${degrees}deg)`;
}

function keyframesAlong(way: readonly Ray[]): Keyframe[] {
  let angle = degreesOf(way[0].heading);
  return way.map(({ at, heading }) => {
    // The shorter way round, so that the token does not spin where the angle wraps.
    const turn = degreesOf(heading) - angle;
    angle += turn - 360 * Math.round(turn / 360);
    return { transform: transformOf(at, angle) };
  });
}
