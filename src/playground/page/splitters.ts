// The bars between columns and between panes, which are dragged or moved with the arrow keys.
import { element } from './dom.js';

const SMALLEST = 60;
const KEY_STEP = 30;
const KEYS: Readonly<Record<string, number>> = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };

export function addSplitters(): void {
  for (const part of document.querySelectorAll<HTMLElement>('.column + .column, .pane + .pane'))
    part.before(splitter(part));
}

/** Call it when panes have come, gone, or been collapsed. A column with only collapsed panes gives up its width. */
export function arrangePanes(): void {
  const isShown = (part: Element): boolean => getComputedStyle(part).display !== 'none';
  for (const column of document.querySelectorAll('.column')) {
    const panes = [...column.querySelectorAll('.pane')].filter(isShown);
    column.classList.toggle(
      'collapsed',
      panes.every((pane) => pane.classList.contains('collapsed')),
    );
    for (const bar of column.querySelectorAll<HTMLElement>('.splitter'))
      bar.hidden = panes.indexOf(bar.nextElementSibling as Element) < 1;
  }
}

function splitter(after: HTMLElement): HTMLElement {
  const isUpright = after.classList.contains('column');
  const bar = element('div', {
    className: 'splitter',
    role: 'separator',
    tabIndex: 0,
    ariaLabel: 'Resize',
    ariaOrientation: isUpright ? 'vertical' : 'horizontal',
  });
  const along = ({ x, y }: { x: number; y: number }): number => (isUpright ? x : y);
  bar.onpointerdown = (event) => {
    event.preventDefault();
    bar.setPointerCapture(event.pointerId);
  };
  bar.onpointermove = (event) => {
    if (bar.hasPointerCapture(event.pointerId))
      shift(bar, isUpright, along(event) - along(bar.getBoundingClientRect()) - 4);
  };
  bar.onkeydown = (event) => {
    if (!Object.hasOwn(KEYS, event.key)) return;
    event.stopPropagation();
    shift(bar, isUpright, KEYS[event.key] * KEY_STEP);
  };
  return bar;
}

/** Moves room between the nearest open parts on each side. Sizes are kept as shares, so they follow the window. */
function shift(bar: HTMLElement, isUpright: boolean, pixels: number): void {
  const sizeOf = (part: HTMLElement): number => (isUpright ? part.offsetWidth : part.offsetHeight);
  const parts = [
    ...(bar.parentNode as Element).querySelectorAll<HTMLElement>(':scope > :not(.splitter, .collapsed)'),
  ].filter(sizeOf);
  const next = parts.findIndex(
    (part) => bar.compareDocumentPosition(part) & Node.DOCUMENT_POSITION_FOLLOWING,
  );
  if (next < 1) return;
  const sizes = parts.map(sizeOf);
  const moved = Math.max(SMALLEST - sizes[next - 1], Math.min(pixels, sizes[next] - SMALLEST));
  sizes[next - 1] += moved;
  sizes[next] -= moved;
  const least = Math.min(...sizes);
  parts.forEach((part, at) =>
    Object.assign(part.style, { flex: `${sizes[at] / least} 1 0`, maxHeight: 'none' }),
  );
}
