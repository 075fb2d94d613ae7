import { reportOrThrow, type Monitor, type Progress } from './monitor.js';

/** A state whose key has this many characters counts as one more state. */
const KEY_LENGTH_PER_STATE = 200;

class Exhausted extends Error {}

/** What it costs, in states, to visit the state with this key. Large states count as several. */
export function costOf(key: string): number {
  return 1 + key.length / KEY_LENGTH_PER_STATE;
}

export interface BudgetOptions {
  readonly monitor?: Monitor;
  /** What the monitor is told. By default, what has been spent, as states. */
  readonly progress?: () => Progress;
  /** How much is spent between two calls of the monitor. */
  readonly reportEvery?: number;
  /** The error for work past the limit. Without one, the work must run inside `attempt`. */
  readonly refusal?: (lastAmount: number) => Error;
}

/** A limit on counted work, so that the same input is refused at the same point on every machine. */
export class Budget {
  spent = 0;
  private nextReport = 0;

  constructor(
    readonly limit: number,
    private readonly options: BudgetOptions = {},
  ) {}

  /** The result of work that spends from this budget, or undefined if the budget runs out first. */
  attempt<Result>(work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      if (error instanceof Exhausted) return undefined;
      throw error;
    }
  }

  spend(amount: number): void {
    this.spent += amount;
    if (this.spent > this.limit) throw this.options.refusal?.(amount) ?? new Exhausted();
    if (this.spent < this.nextReport) return;
    const { monitor, progress, reportEvery = 0 } = this.options;
    this.nextReport = this.spent + reportEvery;
    reportOrThrow(
      monitor,
      progress?.() ?? { unit: 'states', done: Math.floor(this.spent), total: this.limit },
    );
  }
}
