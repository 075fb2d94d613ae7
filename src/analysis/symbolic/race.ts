// The order of the places decides whether saturation takes a moment or for ever, and no score foretells it well. So
// the candidates take turns, with more work for those that score better, and the first to finish is kept.
import type { Monitor } from '../../base/search/monitor.js';
import { Memory, OutOfMemory } from '../markings/memory.js';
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
  work: number;
  diagrams?: Diagrams;
}

export class Race {
  private runners: Runner[] | undefined;

  constructor(
    private readonly rules: Rules,
    private readonly maxBytes: number,
    private readonly monitor?: Monitor,
  ) {}

  /** The winner, with its reachable set found, or undefined after about this much work. Throws `OutOfMemory`. */
  run(work: number): Diagrams | undefined {
    const headStart = HEAD_START + HEAD_START_PER_ARC * this.rules.inputs.counter.length;
    const runners = (this.runners ??= candidateOrders(this.rules).map((order, rank): Runner => ({
      order,
      handicap: 1 + rank,
      work: rank === 0 ? -headStart : 0,
    })));
    for (let left = work; left > 0; left -= TURN) {
      if (runners.length === 0) throw new OutOfMemory();
      const runner = runners.reduce((best, other) =>
        other.work * other.handicap < best.work * best.handicap ? other : best,
      );
      try {
        if (this.takeTurn(runner, runners)) return runner.diagrams;
      } catch (error) {
        if (!(error instanceof OutOfMemory)) throw error;
        runners.splice(runners.indexOf(runner), 1);
      }
    }
    return undefined;
  }

  /** Whether some place has been seen with far more tokens than any had at first. */
  get seemsUnbounded(): boolean {
    const atFirst = this.rules.places.reduce((most, { tokens }) => Math.max(most, tokens), 1);
    return (this.runners ?? []).some(({ diagrams }) =>
      diagrams?.levels.all.some(({ most }) => most > 4 * atFirst),
    );
  }

  private takeTurn(runner: Runner, runners: readonly Runner[]): boolean {
    const others = runners.filter((other) => other !== runner);
    const room = others.reduce((left, { diagrams }) => left - (diagrams?.memory.used ?? 0), this.maxBytes);
    const diagrams = (runner.diagrams ??= new Diagrams(
      this.rules,
      runner.order,
      new Memory(room),
      this.monitor,
    ));
    diagrams.memory.maxBytes = room;
    runner.work += TURN;
    if (diagrams.within(TURN, () => diagrams.reachable()) === undefined) return false;
    diagrams.memory.maxBytes = this.maxBytes;
    this.runners = [runner];
    return true;
  }
}
