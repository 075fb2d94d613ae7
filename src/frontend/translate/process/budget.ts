import { LimitError } from '../../../base/errors/errors.js';
import { reportOrThrow, type Monitor } from '../../../base/search/monitor.js';

/** The most cells that a process may expand to, unless the caller says otherwise. */
export const DEFAULT_MAX_PROCESS_CELLS = 1_000_000;

/** Raising the limit on cells raises those on work and on text with it. Lowering it does not. */
const STEPS_PER_CELL = 40;
const CHARACTERS_PER_CELL = 2;

const STEPS_PER_REPORT = 10_000;
const SHRINK = 'Lower `unfold`, keep fewer received names in use at once';

/** Stops a translation that explodes while it is still small, rather than once the net is built. */
export class Budget {
  private readonly scale: number;
  private cells = 0;
  private steps = 0;

  constructor(
    private readonly file: string,
    private readonly maxCells = DEFAULT_MAX_PROCESS_CELLS,
    private readonly monitor?: Monitor,
  ) {
    this.scale = Math.max(maxCells, DEFAULT_MAX_PROCESS_CELLS);
  }

  /** Accounts for something that is kept, by the cells that it is expected to need. */
  reserve(cells: number): void {
    this.admitCells((this.cells += cells));
  }

  /** Accounts for work that may leave nothing behind. */
  spend(steps: number): void {
    const reports = Math.floor(this.steps / STEPS_PER_REPORT);
    this.steps += steps;
    if (this.steps < (reports + 1) * STEPS_PER_REPORT) return;
    reportOrThrow(this.monitor, { unit: 'cells', done: Math.floor(this.cells) });
    const limit = STEPS_PER_CELL * this.scale;
    if (this.steps > limit) this.refuse(limit, 'steps of analysis', SHRINK);
  }

  admitCells(cells: number): void {
    if (cells > this.maxCells) this.refuse(this.maxCells, 'cells', SHRINK);
  }

  admitText(characters: number): void {
    const limit = CHARACTERS_PER_CELL * this.scale;
    if (characters > limit) this.refuse(limit, 'characters', 'Shorten it');
  }

  private refuse(limit: number, unit: string, advice: string): never {
    throw new LimitError({
      code: 'process-too-large',
      message: `The process in ${this.file} is too large to translate within the limit of ${limit.toLocaleString('en')} ${unit}.`,
      hint: `${advice}, or raise \`maxCells\`.`,
      settings: ['unfold', 'maxCells'],
    });
  }
}
