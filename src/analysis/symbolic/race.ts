// The order of the places decides whether saturation takes a moment or for ever, and no score foretells it well. So
// the candidates take turns, with more work for those that score better, and the first to finish is kept.
import type { Monitor } from '../../base/search/monitor.js';
import { OutOfMemory, type Memory } from '../markings/memory.js';
import type { Rules } from '../markings/rules.js';
import { Diagrams } from './diagrams.js';
import type { Order } from './levels.js';
import { candidateOrders } from './order/candidates.js';

/** The favourite may do this much work, and this much more for each arc, before any other starts. */
const HEAD_START = 200_000;
const HEAD_START_PER_ARC = 100;
const TURN = 100_000;

interface Runner {
  readonly order: Order;
  /** What a unit of its work counts for, when it is decided whose turn it is. */
  readonly handicap: number;
  readonly memory: Memory;
  work: number;
  diagrams?: Diagrams;
}

export class Race {
  private runners: Runner[] = [];
  private readonly orders: Iterator<Order, undefined>;
  private entered = 0;
  private hasMore = true;

  constructor(
    private readonly rules: Rules,
    private readonly memory: Memory,
    private readonly monitor?: Monitor,
  ) {
    this.orders = candidateOrders(rules, monitor);
  }

  /** The winner, with its reachable set found, or undefined after about this much work. Throws `OutOfMemory`. */
  run(work: number): Diagrams | undefined {
    const { runners } = this;
    for (let left = work; left > 0; left -= TURN) {
      // It is better to give up the least promising order than to let the favourite run out of memory.
      if (runners.length > 1 && this.memory.isHalfSpent) runners.pop()?.memory.releaseAll();
      const runner = this.next();
      try {
        if (this.takeTurn(runner)) return runner.diagrams;
      } catch (error) {
        if (!(error instanceof OutOfMemory)) throw error;
        runner.memory.releaseAll();
        runners.splice(runners.indexOf(runner), 1);
      }
    }
    return undefined;
  }

  abandon(): void {
    for (const { memory } of this.runners.splice(0)) memory.releaseAll();
  }

  /** Whether some place has been seen with far more tokens than any had at first. */
  get seemsUnbounded(): boolean {
    const atFirst = this.rules.places.reduce((most, { tokens }) => Math.max(most, tokens), 1);
    return this.runners.some(({ diagrams }) => diagrams?.levels.all.some(({ most }) => most > 4 * atFirst));
  }

  /** Whose turn it is. Another order enters when it would be owed a whole turn. */
  private next(): Runner {
    const { runners } = this;
    const standing = ({ work, handicap }: Runner): number => (work + TURN) * handicap;
    const least = Math.min(...runners.map(standing));
    if (this.hasMore && least > TURN * handicapOf(this.entered)) {
      const { value: order } = this.orders.next();
      const headStart =
        this.entered > 0 ? 0 : HEAD_START + HEAD_START_PER_ARC * this.rules.inputs.counter.length;
      if (order) {
        const handicap = handicapOf(this.entered++);
        return runners[runners.push({ order, handicap, memory: this.memory.share(), work: -headStart }) - 1];
      }
      this.hasMore = false;
    }
    const runner = runners.find((runner) => standing(runner) === least);
    if (!runner) throw new OutOfMemory();
    return runner;
  }

  private takeTurn(runner: Runner): boolean {
    const diagrams = (runner.diagrams ??= new Diagrams(
      this.rules,
      runner.order,
      runner.memory,
      this.monitor,
    ));
    runner.work += TURN;
    if (diagrams.within(TURN, () => diagrams.reachable()) === undefined) return false;
    for (const other of this.runners) if (other !== runner) other.memory.releaseAll();
    this.runners = [runner];
    this.hasMore = false;
    return true;
  }
}

/** Steeper is quicker where the scores are right, as they mostly are, and slower where a late order is the only good one. */
function handicapOf(rank: number): number {
  return (1 + rank) ** 1.6;
}
