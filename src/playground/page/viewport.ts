import type { Box } from '../../base/util/geometry.js';
import { element } from './dom.js';

/** A small drawing is not blown up past this. */
const LARGEST_FIT = 1.7;
const ZOOM_STEP = 1.4;
/** A press that moves less than this many pixels is a click. */
const DRAG_THRESHOLD = 4;

/** Shows one drawing, fitted to its pane until the user drags it or zooms. */
export class Viewport {
  private svg: SVGSVGElement | undefined;
  private whole: Box = { x: 0, y: 0, width: 1, height: 1 };
  private view = { x: 0, y: 0, scale: 1 };
  private fitted = true;

  constructor(private readonly host: HTMLElement) {
    const button = (text: string, title: string, onclick: () => void): HTMLElement =>
      element('button', { title, ariaLabel: title, onclick }, text);
    host.append(
      element(
        'div',
        { className: 'zoom' },
        button('+', 'Zoom in', () => this.zoom(ZOOM_STEP)),
        button('−', 'Zoom out', () => this.zoom(1 / ZOOM_STEP)),
        button('fit', 'Fit the drawing to the pane', () => this.fit()),
      ),
    );
    new ResizeObserver(() => (this.fitted ? this.fit() : this.apply())).observe(host);
    host.addEventListener('wheel', (event) => this.onWheel(event), { passive: false });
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
    svg.querySelector(':scope > title, .graph > title')?.remove();
    this.host.prepend(svg);
    this.fit();
  }

  private fit(): void {
    const { x, y, width, height } = this.whole;
    const scale = Math.min(this.host.clientWidth / width, this.host.clientHeight / height, LARGEST_FIT);
    this.view = { x: x + width / 2, y: y + height / 2, scale };
    this.fitted = true;
    this.apply();
  }

  /** Zooms about a point that is given in pixels from the middle. */
  private zoom(factor: number, dx = 0, dy = 0): void {
    const { x, y, scale } = this.view;
    const next = Math.min(8, Math.max(0.02, scale * factor));
    const shift = 1 / scale - 1 / next;
    this.moveTo({ x: x + dx * shift, y: y + dy * shift, scale: next });
  }

  private onWheel(event: WheelEvent): void {
    event.preventDefault();
    const { left, top, width, height } = this.host.getBoundingClientRect();
    const factor = Math.exp(-Math.max(-100, Math.min(100, event.deltaY * (event.deltaMode ? 30 : 1))) / 400);
    this.zoom(factor, event.clientX - left - width / 2, event.clientY - top - height / 2);
  }

  private onPointerMove({ buttons, pointerId, movementX, movementY, target }: PointerEvent): void {
    if (buttons !== 1 || (target as Element).closest('button')) return;
    if (Math.hypot(movementX, movementY) >= DRAG_THRESHOLD) this.host.setPointerCapture(pointerId);
    const { x, y, scale } = this.view;
    this.moveTo({ x: x - movementX / scale, y: y - movementY / scale, scale });
  }

  private moveTo(view: Viewport['view']): void {
    this.view = view;
    this.fitted = false;
    this.apply();
  }

  private apply(): void {
    const { x, y, scale } = this.view;
    if (scale === 0) return;
    const [width, height] = [this.host.clientWidth / scale, this.host.clientHeight / scale];
    this.svg?.setAttribute('viewBox', `${x - width / 2} ${y - height / 2} ${width} ${height}`);
    this.host.style.setProperty('--scale', String(scale));
  }
}
