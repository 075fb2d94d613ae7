import type { Entry } from '../playground/protocol.js';

/** How far one press of Step or Back goes. */
export type Pace = 'move' | 'marriage';

/** The steps that have been taken, and those that are planned or have been taken back. */
export class History {
  entries: readonly Entry[] = [];
  /** How many of them have been taken. */
  cursor = 0;

  get atEnd(): boolean {
    return this.cursor === this.entries.length;
  }

  /** The labels of the steps up to a position. */
  trace(position = this.cursor): string[] {
    return this.entries.slice(0, position).map(({ label }) => label);
  }

  /** Replaces everything after the cursor. */
  branch(future: readonly Entry[]): void {
    this.entries = [...this.entries.slice(0, this.cursor), ...future];
  }

  /** The nearest position to stop at, forwards (1) or backwards (-1). */
  stop(direction: 1 | -1, pace: Pace): number {
    let position = this.cursor + direction;
    while (pace === 'marriage' && (this.entries[position - 1]?.kind ?? 'marriage') !== 'marriage') {
      position += direction;
    }
    return Math.max(0, Math.min(position, this.entries.length));
  }
}
