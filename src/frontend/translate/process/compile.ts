import { InputError } from '../../../base/errors/errors.js';
import { Source } from '../../../base/errors/source.js';
import type { Monitor } from '../../../base/search/monitor.js';
import type { ProcessModel } from '../../../core/model.js';
import { settingsOf } from '../../../core/net/settings.js';
import { Budget } from './budget.js';
import { Cast } from './thread-names.js';
import { encode } from './encoding.js';
import { analyseFlow } from './flow.js';
import { ProcessNarrator } from './narrator.js';
import { parseDefinitions } from '../../pi/parse.js';
import { checkProgram } from '../../pi/program.js';

/** How many times a definition may be called from within itself, unless the caller says otherwise. */
export const DEFAULT_UNFOLD = 3;

/** How to translate a process. */
export interface ProcessOptions {
  /** The name that errors call the text by. */
  readonly file?: string;
  /** How many times a definition may be called from within itself. The next such call is a cut. */
  readonly unfold?: number;
  /** The most cells that the net may have. */
  readonly maxCells?: number;
  /** The longest stack that a move in its net may make. */
  readonly stack?: number;
  readonly monitor?: Monitor;
}

/** Translates the text of a `.pi` file to a net. */
export function compileProcess(text: string, options: ProcessOptions = {}): ProcessModel {
  const { file = '<input>', unfold = DEFAULT_UNFOLD, maxCells, stack, monitor } = options;
  if (!Number.isInteger(unfold) || unfold < 0) {
    throw new InputError({
      code: 'bad-unfold',
      message: `The unfolding bound must be a whole number, 0 or more, and ${unfold} is not.`,
    });
  }
  const source = new Source(file, text);
  const budget = new Budget(file, maxCells, monitor);
  budget.admitText(text.length);
  const program = checkProgram(parseDefinitions(source, monitor), source, budget);
  const flow = analyseFlow(program, unfold, budget);
  const cast = new Cast([...flow.sums.keys()].map(({ place }) => place));
  const encoded = encode(flow, cast);
  budget.admitCells(encoded.net.cellCount);
  const narrator = new ProcessNarrator(source, flow, encoded, cast);
  return {
    kind: 'process',
    source: file,
    net: encoded.net,
    settings: settingsOf({ epsilon: false, depth: 0, stack }),
    narrator,
    unfold,
    program,
    identify: (label) => narrator.identify(label),
  };
}
