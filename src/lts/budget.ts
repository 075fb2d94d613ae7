import { reportOrThrow, type Monitor } from '../explore/monitor.js';

/** A state whose key has this many characters counts as one more state. */
const KEY_LENGTH_PER_STATE = 200;

class Exhausted extends Error {}

/** What it costs to visit the state with this key. */
export function costOf(key: string): number {
  return 1 + key.length / KEY_LENGTH_PER_STATE;
}

/** A limit on work, in states visited. Large states count as several, so that it bounds time and memory. */
export class Budget {
  spent = 0;

  constructor(
    private readonly limit: number,
    private readonly monitor?: Monitor,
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

  spend(states: number): void {
    this.spent += states;
    if (this.spent > this.limit) throw new Exhausted();
    reportOrThrow(this.monitor, { unit: 'states', done: Math.floor(this.spent), total: this.limit });
  }
}
