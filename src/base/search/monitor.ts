import { InterruptedError } from '../errors/errors.js';

/** How far a long piece of work has come. */
export interface Progress {
  /** What is being counted, in the plural: `states`, `steps`. */
  readonly unit: string;
  readonly done: number;
  /** The best present guess at the total. */
  readonly total?: number;
}

/** Called many times a second during long work. It returns false to stop the work. */
export type Monitor = (progress: Progress) => boolean;

/** For work that has no partial answer: reports, and throws if the monitor says stop. */
export function reportOrThrow(monitor: Monitor | undefined, progress: Progress): void {
  if (monitor?.(progress) === false) throw new InterruptedError();
}
