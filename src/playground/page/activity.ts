import { byId } from './dom.js';
import type { WorkerClient } from './worker-client.js';

/** Work that ends sooner than this is not worth a mention. */
const PATIENCE_MS = 400;

/** Says in the header what is taking long, and offers to cancel it. */
export function watchWorkers(workers: readonly WorkerClient[]): void {
  const [box, text] = [byId('activity'), byId('activity-text')];
  const slow = (): WorkerClient[] =>
    workers.filter(({ busySince }) => busySince !== undefined && performance.now() - busySince > PATIENCE_MS);
  byId('cancel').onclick = () => workers.forEach((worker) => worker.cancel());
  setInterval(() => {
    const worker = slow().at(0);
    box.hidden = !worker;
    if (!worker) return;
    const { activity, progress } = worker;
    text.textContent = progress
      ? `${activity}: ${progress.done.toLocaleString('en')} ${progress.unit}`
      : `${activity}…`;
  }, 150);
}
