import { LimitError } from '../../errors/errors.js';
import { reportOrThrow, type Monitor } from '../../explore/monitor.js';
import type { Net } from '../../net/net.js';
import type { Encoding } from '../petri-net.js';

export interface EncodingOptions {
  /** Refuse an encoding with more transitions than this. The default grows with the net. */
  readonly maxTransitions?: number;
  readonly monitor?: Monitor;
}

const BASE_TRANSITIONS = 200_000;

/** The search for transitions may look at this many facts for each one that it is allowed. */
const WORK_PER_TRANSITION = 600;

/** What is kept counts for this many looks, so that the budget bounds memory as well as time. */
const WORK_PER_ITEM_KEPT = 120;

const ADVICE: Readonly<Record<Encoding, string>> = {
  marriages: 'Lower --depth, or raise --max-transitions.',
  tokens:
    'Use --encoding marriages, which is far smaller; or lower --depth or --stack; or raise --max-transitions.',
};

/** Counts what an encoding costs, and refuses as soon as that is too much. */
export class Budget {
  private readonly limit: number;
  private transitions = 0;
  private work = 0;
  private nextReport = 0;

  constructor(
    net: Net,
    private readonly encoding: Encoding,
    private readonly options: EncodingOptions,
  ) {
    this.limit = options.maxTransitions ?? BASE_TRANSITIONS + net.portCount;
  }

  addTransitions(count: number): void {
    this.transitions += count;
    if (this.transitions <= this.limit) return;
    const size =
      this.transitions < 1e15 ? this.transitions.toLocaleString('en') : this.transitions.toExponential(1);
    this.refuse(count > 1 ? `would have ${size} transitions, past` : 'would have more transitions than');
  }

  keep(): void {
    this.addWork(WORK_PER_ITEM_KEPT);
  }

  addWork(steps: number): void {
    this.work += steps;
    if (this.work < this.nextReport) return;
    this.nextReport = this.work + 100_000;
    reportOrThrow(this.options.monitor, { unit: 'transitions', done: this.transitions });
    if (this.work > this.limit * WORK_PER_TRANSITION) this.refuse('has too many ways to examine for');
  }

  private refuse(problem: string): never {
    throw new LimitError({
      code: 'encoding-too-large',
      message: `The ${this.encoding} encoding ${problem} the limit of ${this.limit.toLocaleString('en')}.`,
      hint: ADVICE[this.encoding],
    });
  }
}
