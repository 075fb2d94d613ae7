// Translates a program of agents to the bare combinators: meetings.ts finds what may meet, and encoding.ts draws it.
import { InputError, LimitError } from '../../../base/errors/errors.js';
import { Budget } from '../../../base/search/budget.js';
import type { Monitor } from '../../../base/search/monitor.js';
import { grouped } from '../../../base/util/count.js';
import type { Program } from '../../../core/agents/program.js';
import type { Net } from '../../../core/net/net.js';
import { Encoder } from './encoding.js';
import { followWires, tryEveryRun } from './meetings.js';
import { ProgramNarrator } from './narrator.js';
import { Plan } from './plan.js';
import { Sheet } from './sheet.js';

const DEFAULT_RULE_UNFOLD = 8;
const DEFAULT_MAX_CELLS = 2_000_000;

const TRIAL_PORTS = 1_000_000;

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

/** A program's net of combinators, and how to speak of it. @internal */
export interface Translation {
  readonly net: Net;
  readonly narrator: ProgramNarrator;
}

/** How deep these options unfold, or undefined if they ask for the library. */
export function unfoldOf({ library, unfold }: TranslateOptions): number | undefined {
  if (unfold === undefined) return library ? undefined : DEFAULT_RULE_UNFOLD;
  if (library) {
    const message = 'A translation by library has no unfolding bound.';
    throw new InputError({
      code: 'bad-unfold',
      message,
      hint: 'Give `unfold` or `library`, not both.',
      settings: ['unfold', 'library'],
    });
  }
  if (Number.isInteger(unfold) && unfold >= 0) return unfold;
  throw new InputError({ code: 'bad-unfold', message: `A program cannot be unfolded ${unfold} deep.` });
}

/** @internal */
export function translateProgram(program: Program, options: TranslateOptions): Translation {
  const { source = program.net.name, library, maxCells = DEFAULT_MAX_CELLS, monitor } = options;
  const unfold = unfoldOf(options);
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
  const drawn = sheet.build();
  const scheme = { program, slotCount: plan.slotCount, shapes: encoder.shapes };
  return { net: drawn, narrator: new ProgramNarrator(scheme, drawn, sheet.roles) };
}

function tooLarge(source: string, limit: string, library: boolean | undefined): LimitError {
  return new LimitError({
    code: 'program-too-large',
    message: `The program in ${source} is too large to translate within the limit of ${limit}.`,
    hint: library ? 'Raise `maxCells`.' : 'Lower `unfold`, translate by `library`, or raise `maxCells`.',
    settings: ['unfold', 'library', 'maxCells'],
  });
}
