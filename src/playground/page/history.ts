import type { Entry, Span } from '../../index.js';

/** How far one press of Step or Back goes on the token machine. */
export type Pace = 'move' | 'marriage';

/** The steps that have been taken, and those that are planned or have been taken back. */
export class History {
  entries: readonly Entry[] = [];
  /** How many of them have been taken. */
  cursor = 0;
  /** The entries that are the loop of a witness. */
  loop: Span | undefined;

  /** A loop `repeats` if the same labels take it again. In a net each round has new copies, with new labels. */
  constructor(private readonly repeats = false) {}

  get atEnd(): boolean {
    return this.cursor === this.entries.length;
  }

  /** The labels of the steps up to a position. */
  trace(position = this.cursor): string[] {
    return this.entries.slice(0, position).map(({ label }) => label);
  }

  /** Replaces everything after the cursor. */
  branch(future: readonly Entry[], loop?: Span): void {
    this.entries = [...this.entries.slice(0, this.cursor), ...future];
    this.loop = loop;
  }

  /** Adds one more round of the loop, if there is one. */
  goRound(): void {
    const { entries, loop } = this;
    if (loop && this.repeats) this.entries = [...entries, ...entries.slice(loop.start, loop.end)];
  }

  /** The nearest position to stop at, forwards (1) or backwards (-1). */
  stop(direction: 1 | -1, pace: Pace): number {
    let position = this.cursor + direction;
    while (pace === 'marriage' && (this.entries[position - 1]?.kind ?? 'step') !== 'step') {
      position += direction;
    }
    return Math.max(0, Math.min(position, this.entries.length));
  }
}
