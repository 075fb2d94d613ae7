// Translates a program of agents to the bare combinators: meetings.ts finds what may meet, and encoding.ts draws it.
import { InputError, LimitError } from '../../../base/errors/errors.js';
import { Budget } from '../../../base/search/budget.js';
import type { Monitor } from '../../../base/search/monitor.js';
import { grouped } from '../../../base/util/count.js';
import type { Program } from '../../../core/agents/program.js';
import type { Model } from '../../../core/model.js';
import { settingsOf } from '../../../core/net/settings.js';
import { Encoder } from './encoding.js';
import { followWires, tryEveryRun } from './meetings.js';
import { ProgramNarrator } from './narrator.js';
import { Plan } from './plan.js';
import { Sheet } from './sheet.js';

export const DEFAULT_RULE_UNFOLD = 8;
const DEFAULT_MAX_CELLS = 2_000_000;

const TRIAL_PORTS = 1_000_000;

/** Each decoding lengthens addresses by a few symbols, so the library needs more room than a net written by hand. */
const LIBRARY_BOUNDS = { depth: 64, stack: 1024 };

/** How to translate a program. */
export interface TranslateOptions {
  /** What the model calls its source. */
  readonly source?: string;
  /** How deep recursive rules are inlined. An interaction past that is a cut. */
  readonly unfold?: number;
  /** Pack recursive rules into a library instead, so that one finite net is exact however long it runs. */
  readonly library?: boolean;
  /** The most cells that the net may have. */
  readonly maxCells?: number;
  /** How many ports may be copied in trying every run, before wires are followed instead. @internal */
  readonly trialPorts?: number;
  readonly monitor?: Monitor;
}

/** A program as a net of combinators. Unfolded, its depth bound is 0: its only splits stand for the unfolding bound. */
export interface Translation extends Model {
  /** @internal */
  readonly narrator: ProgramNarrator;
  /** Undefined for a translation by library. */
  readonly unfold: number | undefined;
}

/** The net of combinators that behaves as the program does. */
export function translateProgram(program: Program, options: TranslateOptions = {}): Translation {
  const { source = program.net.name, library, maxCells = DEFAULT_MAX_CELLS, monitor } = options;
  const unfold = library ? undefined : (options.unfold ?? DEFAULT_RULE_UNFOLD);
  if (library ? options.unfold !== undefined : !Number.isInteger(unfold) || Number(unfold) < 0) {
    throw new InputError({
      code: 'bad-unfold',
      message: library
        ? 'A translation by library has no unfolding bound.'
        : `The unfolding bound must be a whole number, 0 or more, and ${unfold} is not.`,
      ...(library && { hint: 'Give `unfold` or `library`, not both.', settings: ['unfold', 'library'] }),
    });
  }
  const budgetOf = (limit: number, unit: string): Budget => {
    const budget: Budget = new Budget(limit, {
      monitor,
      reportEvery: 10_000,
      progress: () => ({ unit, done: Math.floor(budget.spent) }),
      refusal: () => tooLarge(source, `${grouped(limit)} ${unit}`, library),
    });
    return budget;
  };

  const { net } = program;
  const planned = (find: (plan: Plan) => void, budget: Budget): Plan => {
    const plan = new Plan(program, unfold, budget);
    find(plan);
    return plan;
  };
  const trial = new Budget(options.trialPorts ?? TRIAL_PORTS);
  const plan =
    (library ? undefined : trial.attempt(() => planned(tryEveryRun, trial))) ??
    planned(followWires, budgetOf(Math.max(maxCells, DEFAULT_MAX_CELLS), 'steps of analysis'));
  const labels = Array.from({ length: net.cellCount }, (_, cell) => net.data.notes?.label(cell) ?? '');
  const sheet = new Sheet(budgetOf(maxCells, 'cells'), net.freeNames, net.name, labels);
  const encoder = new Encoder(plan, sheet);
  encoder.drawProgram();
  const model = { source, net: sheet.build(), settings: settingsOf(library ? LIBRARY_BOUNDS : { depth: 0 }) };
  const scheme = { program, slotCount: plan.slotCount, shapes: encoder.shapes };
  return { ...model, narrator: new ProgramNarrator(scheme, model.net, sheet.roles), unfold };
}

function tooLarge(source: string, limit: string, library: boolean | undefined): LimitError {
  return new LimitError({
    code: 'program-too-large',
    message: `The program in ${source} is too large to translate within the limit of ${limit}.`,
    hint: library ? 'Raise `maxCells`.' : 'Lower `unfold`, translate by `library`, or raise `maxCells`.',
    settings: ['unfold', 'library', 'maxCells'],
  });
}
