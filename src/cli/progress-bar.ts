import { SingleBar } from 'cli-progress';
import type { Progress } from '../index.js';

/** One line on standard error that shows how far the work has come. */
export class ProgressBar {
  private readonly bar = new SingleBar({
    format: '{bar} {count} ({duration_formatted})',
    barsize: 30,
    barCompleteChar: '█',
    barIncompleteChar: '░',
    clearOnComplete: true,
    linewrap: true,
    gracefulExit: false,
    stream: process.stderr,
  });

  show({ unit, done, total }: Progress): void {
    const of = total === undefined ? '' : ` of ${total.toLocaleString('en')}`;
    const payload = { count: `${done.toLocaleString('en')}${of} ${unit}` };
    // With no total, the bar fills again and again to show that the work is alive.
    const fraction = total ? done / total : (performance.now() / 3000) % 1;
    if (this.bar.isActive) this.bar.update(fraction * 100, payload);
    else this.bar.start(100, fraction * 100, payload);
  }

  clear(): void {
    this.bar.stop();
  }
}
