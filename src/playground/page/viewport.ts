import type { Box } from '../../base/util/geometry.js';
import { element } from './dom.js';

/** A small drawing is not blown up past this. */
const LARGEST_FIT = 1.7;
/** In pixels. A drawing is not shrunk so far that any text is smaller, unless the user asks for that. */
const SMALLEST_TEXT = 10.05;
const ZOOM_STEP = 1.4;
/** A press that moves less than this many pixels is a click. */
const DRAG_THRESHOLD = 4;
/** In pixels: how far from the edge the action is kept. */
const MARGIN = 24;

/** Shows a drawing at a size that can be read, and moves to where things happen. The user's zoom outlasts the drawing. */
export class Viewport {
  private static readonly all: Viewport[] = [];
  private svg: SVGSVGElement | undefined;
  private whole: Box = { x: 0, y: 0, width: 1, height: 1 };
  private readableScale = 1;
  /** The point of the drawing that is in the middle of the pane. */
  private middle = { x: 0, y: 0 };
  private zoom: 'readable' | 'whole' | number = 'readable';
  private action: readonly Element[] = [];
  private dragged = 0;

  /** For another model. */
  static resetAll(): void {
    for (const viewport of Viewport.all) viewport.zoom = 'readable';
  }

  constructor(private readonly host: HTMLElement) {
    Viewport.all.push(this);
    const button = (text: string, title: string, onclick: () => void): HTMLElement =>
      element('button', { title, ariaLabel: title, onclick }, text);
    host.append(
      element(
        'div',
        { className: 'zoom' },
        button('+', 'Zoom in', () => this.zoomBy(ZOOM_STEP)),
        button('−', 'Zoom out', () => this.zoomBy(1 / ZOOM_STEP)),
        button('all', 'Fit the drawing to the pane', () => this.setZoom('whole')),
        button('read', 'Follow the run at a readable size', () => this.setZoom('readable')),
      ),
    );
    new ResizeObserver(() => this.follow(this.action)).observe(host);
    host.addEventListener('wheel', (event) => this.onWheel(event), { passive: false });
    host.addEventListener('pointerdown', () => (this.dragged = 0));
    host.addEventListener('pointermove', (event) => this.onPointerMove(event));
  }

  /** With no drawing, the viewport takes up no room. */
  show(svg?: SVGSVGElement): void {
    this.svg?.remove();
    this.svg = svg;
    this.host.hidden = !svg;
    if (!svg) return;
    const { x, y, width, height } = svg.viewBox.baseVal;
    this.whole = { x, y, width, height };
    const sizes = new Set(
      Array.from(svg.querySelectorAll('text[font-size]'), (text) => text.getAttribute('font-size')),
    );
    this.readableScale = SMALLEST_TEXT / Math.min(...Array.from(sizes, Number));
    this.middle = { x: x + width / 2, y: y + height / 2 };
    svg.querySelector(':scope > title, .graph > title')?.remove();
    this.host.prepend(svg);
    this.follow([]);
  }

  /** Brings the first of these parts into view, with as many of the others as fit beside it. */
  follow(action: readonly Element[]): void {
    this.action = action;
    const [frame, { scale }] = [this.host.getBoundingClientRect(), this];
    if (frame.width === 0 || frame.height === 0) return;
    this.apply();
    const seen = hullWithin(action, frame);
    for (const [axis, size] of [
      ['x', 'width'],
      ['y', 'height'],
    ] as const) {
      const offset = seen ? seen[axis] + seen[size] / 2 - frame[axis] - frame[size] / 2 : 0;
      const isInView = !seen || Math.abs(offset) + seen[size] / 2 <= frame[size] / 2 - MARGIN;
      const wanted = this.middle[axis] + (isInView ? 0 : offset / scale);
      const centre = this.whole[axis] + this.whole[size] / 2;
      const play = Math.max(0, this.whole[size] - frame[size] / scale) / 2;
      this.middle[axis] = Math.max(centre - play, Math.min(wanted, centre + play));
    }
    this.apply();
  }

  private get scale(): number {
    const { zoom, host, whole } = this;
    if (typeof zoom === 'number') return zoom;
    const fit = Math.min(host.clientWidth / whole.width, host.clientHeight / whole.height, LARGEST_FIT);
    return zoom === 'whole' ? fit : Math.max(fit, this.readableScale);
  }

  private setZoom(zoom: Viewport['zoom']): void {
    this.zoom = zoom;
    this.follow(this.action);
  }

  /** Zooms about a point that is given in pixels from the middle. */
  private zoomBy(factor: number, dx = 0, dy = 0): void {
    const { scale } = this;
    this.zoom = Math.min(8, Math.max(0.02, scale * factor));
    const shift = 1 / scale - 1 / this.zoom;
    this.moveBy(dx * shift, dy * shift);
  }

  private onWheel(event: WheelEvent): void {
    event.preventDefault();
    const { left, top, width, height } = this.host.getBoundingClientRect();
    const factor = Math.exp(-Math.max(-100, Math.min(100, event.deltaY * (event.deltaMode ? 30 : 1))) / 400);
    this.zoomBy(factor, event.clientX - left - width / 2, event.clientY - top - height / 2);
  }

  private onPointerMove({ buttons, pointerId, movementX, movementY, target }: PointerEvent): void {
    if (buttons !== 1 || (target as Element).closest('button')) return;
    if ((this.dragged += Math.hypot(movementX, movementY)) >= DRAG_THRESHOLD)
      this.host.setPointerCapture(pointerId);
    this.moveBy(-movementX / this.scale, -movementY / this.scale);
  }

  private moveBy(dx: number, dy: number): void {
    this.middle = { x: this.middle.x + dx, y: this.middle.y + dy };
    this.apply();
  }

  private apply(): void {
    const { middle, scale, host } = this;
    if (!(scale > 0)) return;
    const [width, height] = [host.clientWidth / scale, host.clientHeight / scale];
    this.svg?.setAttribute('viewBox', `${middle.x - width / 2} ${middle.y - height / 2} ${width} ${height}`);
    host.style.setProperty('--scale', String(scale));
  }
}

const MOST_FOLLOWED = 40;

/** On the screen, the box round the first part and those others that leave it small enough for the frame. */
function hullWithin(parts: readonly Element[], frame: Box): Box | undefined {
  let hull: Box | undefined;
  for (const part of parts.slice(0, MOST_FOLLOWED).filter(({ isConnected }) => isConnected)) {
    const box = part.getBoundingClientRect();
    const other = hull ?? box;
    const [x, y] = [Math.min(box.x, other.x), Math.min(box.y, other.y)];
    const width = Math.max(box.right, other.x + other.width) - x;
    const height = Math.max(box.bottom, other.y + other.height) - y;
    if (!hull || (width <= frame.width - MARGIN && height <= frame.height - MARGIN))
      hull = { x, y, width, height };
  }
  return hull;
}
