import { byId, parseSvg } from './dom.js';

/** A chart is fitted to the pane's width between these scales, and past them it scrolls. */
const SCALES = { least: 1, most: 1.15 };

/** Calls back with the words of each step that is clicked. */
export function watchChart(onPick: (step: string) => void): void {
  byId('chart').onclick = ({ target }) => {
    const step = (target as Element).closest('.step');
    if (step) onPick((step.querySelector('title') ?? step).textContent);
  };
}

/** Shows the sequence chart of the run so far, with its last step in view. */
export function showChart(text: string | undefined): void {
  const host = byId('chart');
  if (text === undefined) return host.replaceChildren();
  const svg = parseSvg(text);
  const { width } = svg.viewBox.baseVal;
  svg.querySelector(':scope > title')?.remove();
  svg.style.width = `clamp(${SCALES.least * width}px, 100%, ${SCALES.most * width}px)`;
  host.replaceChildren(svg);
  host.scrollTop = host.scrollHeight;
  const step = [...svg.querySelectorAll('.step')].at(-1)?.querySelector('.backing, .action');
  if (!step) return;
  const [own, frame] = [step, host].map((node) => node.getBoundingClientRect());
  host.scrollLeft += own.left + own.width / 2 - frame.left - frame.width / 2;
}
