import { InputError } from '../../../base/errors/errors.js';
import { Source } from '../../../base/errors/source.js';
import type { Monitor } from '../../../base/search/monitor.js';
import type { Model, Narrator } from '../../../core/model.js';
import { settingsOf } from '../../../core/net/settings.js';
import { Budget } from './budget.js';
import { Cast } from './thread-names.js';
import { encode } from './encoding.js';
import { analyseFlow } from './flow.js';
import { ProcessNarrator } from './narrator.js';
import { parseDefinitions } from '../../pi/parse.js';
import { checkProgram, type Program } from '../../pi/program.js';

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
  readonly monitor?: Monitor;
}

/** A process as a net. Its depth bound is 0: the net's only splits stand for calls past the unfolding bound. */
export interface ProcessModel extends Model {
  readonly narrator: Narrator;
  readonly unfold: number;
  /** @internal */
  readonly program: Program;
  /** Which threads and prefixes take the step with this label, unless it is administrative. @internal */
  identify(label: string): string | undefined;
}

/** Translates the text of a `.pi` file to a net. */
export function compileProcess(text: string, options: ProcessOptions = {}): ProcessModel {
  const { file = '<input>', unfold = DEFAULT_UNFOLD, maxCells, monitor } = options;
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
    source: file,
    net: encoded.net,
    settings: settingsOf({ epsilon: false, depth: 0 }),
    narrator,
    unfold,
    program,
    identify: (label) => narrator.identify(label),
  };
}
