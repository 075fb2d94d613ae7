import {
  InterruptedError,
  MiccError,
  type Diagnostic,
  type Progress,
  type Reply,
  type Request,
  type Service,
} from '../../index.js';
import type { Libraries } from '../libraries.js';
import type { Boot } from './boot.js';

declare const boot: Boot;

const libraries: Libraries = new Map(
  Array.from(document.querySelectorAll<HTMLElement>('[data-library]'), ({ dataset, textContent }) => [
    dataset.library as string,
    new Blob([textContent]),
  ]),
);

interface Job {
  readonly request: Request;
  resolve(value: unknown): void;
  reject(error: MiccError): void;
}

/** A web worker and its queue of requests. Each pane has its own, so that a slow one holds up no other. */
export class WorkerClient {
  /** What the work in hand last reported. */
  progress: Progress | undefined;
  /** When the work in hand began. */
  busySince: number | undefined;
  private worker: Worker | undefined;
  private jobs: Job[] = [];

  /** `activity` says what a busy worker is doing. */
  constructor(readonly activity: string) {}

  /** Fails with a `MiccError`, which is an `InterruptedError` if the worker is cancelled. */
  ask<Method extends keyof Service>(
    method: Method,
    ...args: Parameters<Service[Method]>
  ): Promise<Awaited<ReturnType<Service[Method]>>> {
    return new Promise((resolve, reject) => {
      if (this.jobs.push({ request: { method, args }, resolve: resolve as Job['resolve'], reject }) === 1)
        this.startNext();
    });
  }

  /** Ends the work in hand, wherever it has got to, and drops the queue. */
  cancel(): void {
    if (this.jobs.length > 0) this.abandon(new InterruptedError());
  }

  private abandon(error: MiccError): void {
    this.worker?.terminate();
    this.worker = this.busySince = undefined;
    for (const job of this.jobs.splice(0)) job.reject(error);
  }

  private startNext(): void {
    this.progress = this.busySince = undefined;
    if (this.jobs.length === 0) return;
    this.busySince = performance.now();
    (this.worker ??= this.startWorker()).postMessage(this.jobs[0].request);
  }

  private startWorker(): Worker {
    const worker = boot.spareWorkers.pop() ?? new Worker(boot.workerUrl);
    worker.postMessage(libraries);
    worker.onmessage = ({ data }: MessageEvent<Reply>) => worker === this.worker && this.receive(data);
    worker.onerror = ({ message }) => {
      const diagnostic: Diagnostic = { code: 'worker-failed', message: `The worker stopped: ${message}` };
      if (worker === this.worker) this.abandon(new MiccError(diagnostic));
    };
    return worker;
  }

  private receive(reply: Reply): void {
    if (reply.kind === 'progress') {
      this.progress = reply.progress;
      return;
    }
    const job = this.jobs.shift();
    if (reply.kind === 'result') job?.resolve(reply.value);
    else job?.reject(new MiccError(...reply.diagnostics));
    this.startNext();
  }
}
