import { LimitError } from '../errors/errors.js';

/** The most cells that a process may expand to, unless the caller says otherwise. */
export const DEFAULT_MAX_PROCESS_CELLS = 1_000_000;

/** The analysis may take this many elementary steps for each cell allowed. */
const STEPS_PER_CELL = 40;

/** Stops a translation that explodes while it is still small, rather than once the net is built. */
export class Budget {
  private cells = 0;
  private steps = 0;

  constructor(
    private readonly file: string,
    private readonly maxCells = DEFAULT_MAX_PROCESS_CELLS,
  ) {}

  /** Accounts for something that is kept, by the cells that it is expected to need. */
  reserve(cells: number): void {
    this.admit((this.cells += cells));
  }

  /** Accounts for work that may leave nothing behind. */
  spend(steps: number): void {
    this.steps += steps;
    if (this.steps > STEPS_PER_CELL * Math.max(this.maxCells, DEFAULT_MAX_PROCESS_CELLS)) this.refuse();
  }

  /** Refuses a net of this many cells if that is too many. */
  admit(cells: number): void {
    if (cells > this.maxCells) this.refuse();
  }

  private refuse(): never {
    throw new LimitError({
      code: 'process-too-large',
      message: `The process in ${this.file} is too large to translate within the limit of ${this.maxCells.toLocaleString('en')} cells.`,
      hint: 'Lower --unfold, keep fewer received names in use at once, or raise --max-cells.',
    });
  }
}
