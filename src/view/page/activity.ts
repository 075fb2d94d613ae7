import { byId } from './dom.js';
import type { Lane } from './lane.js';

/** Work that ends sooner than this is not worth a mention. */
const PATIENCE_MS = 400;

/** Says in the header what is taking long, and offers to cancel it. */
export function watchLanes(lanes: readonly Lane[]): void {
  const [box, text] = [byId('activity'), byId('activity-text')];
  const slow = (): Lane[] =>
    lanes.filter(({ busySince }) => busySince !== undefined && performance.now() - busySince > PATIENCE_MS);
  byId('cancel').onclick = () => lanes.forEach((lane) => lane.cancel());
  setInterval(() => {
    const lane = slow().at(0);
    box.hidden = !lane;
    if (!lane) return;
    const { activity, progress } = lane;
    text.textContent = progress
      ? `${activity}: ${progress.done.toLocaleString('en')} ${progress.unit}`
      : `${activity}…`;
  }, 150);
}
