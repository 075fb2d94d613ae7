// Stops a translation that explodes while it is still small, rather than once the net is built.
import { LimitError } from '../../../base/errors/errors.js';
import { Budget } from '../../../base/search/budget.js';
import type { Monitor } from '../../../base/search/monitor.js';
import { grouped } from '../../../base/util/count.js';

/** The most cells that a process may expand to, unless the caller says otherwise. */
const DEFAULT_MAX_PROCESS_CELLS = 1_000_000;

/** Raising the limit on cells raises those on work and on text with it. Lowering it does not. */
const STEPS_PER_CELL = 40;
const CHARACTERS_PER_CELL = 2;

const SHRINK = 'Fold it with `semantics: process`, lower `unfold`';

export interface TranslationBudgets {
  /** What is kept, by the cells that it is expected to need. */
  readonly cells: Budget;
  /** Work that may leave nothing behind. */
  readonly steps: Budget;
  readonly characters: Budget;
}

export function translationBudgets(
  file: string,
  maxCells = DEFAULT_MAX_PROCESS_CELLS,
  monitor?: Monitor,
): TranslationBudgets {
  const scale = Math.max(maxCells, DEFAULT_MAX_PROCESS_CELLS);
  const refusal = (limit: number, unit: string, advice: string) => (): LimitError =>
    new LimitError({
      code: 'process-too-large',
      message: `The process in ${file} is too large to translate within the limit of ${grouped(limit)} ${unit}.`,
      hint: `${advice}, or raise \`maxCells\`.`,
      settings: ['semantics', 'unfold', 'maxCells'],
    });
  const [steps, characters] = [STEPS_PER_CELL * scale, CHARACTERS_PER_CELL * scale];
  const cells = new Budget(maxCells, { refusal: refusal(maxCells, 'cells', SHRINK), reportEvery: Infinity });
  return {
    cells,
    steps: new Budget(steps, {
      refusal: refusal(steps, 'steps of analysis', SHRINK),
      monitor,
      reportEvery: 10_000,
      progress: () => ({ unit: 'cells', done: Math.floor(cells.spent) }),
    }),
    characters: new Budget(characters, { refusal: refusal(characters, 'characters', 'Shorten it') }),
  };
}
