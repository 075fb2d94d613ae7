// A fixed point finds which outputs may meet which inputs. Vector clocks of what must come before each sum rule out the
// partners that have moved on or lie in a rival branch. Those that remain but never meet cost size, not correctness.
import type { TranslationBudgets } from './limits.js';
import { obtain, stored } from '../../../base/util/maps.js';
import { allOf, eitherOf, exclude, hasPassed, type Milestone, type VectorClock } from './vector-clock.js';
import type { Program } from '../../../core/process/program.js';
import { inOneLine, type Thread } from './thread.js';
import { Unfolding, type Component, type Continuation, type Guard, type Sum } from './unfolding.js';
import { checkArity, isOpen } from '../../../core/process/offers.js';
import { keyOf, type Value } from '../../../core/process/values.js';

/** Everything that may happen in a run of the process, and somewhat more. */
export interface Flow {
  readonly initial: readonly Component[];
  /** The counts that keep the threads which finish at once. */
  readonly finished: readonly string[];
  /** Every sum that may be reached, in order of discovery, with its ways on in the order of its guards. */
  readonly sums: ReadonlyMap<Sum, readonly Sequel[]>;
  readonly meetings: readonly Meeting[];
}

/** One way for a sum to go on: a guard, with particular names received. */
export interface Sequel extends Continuation {
  readonly guard: Guard;
  /** The meetings that lead this way. */
  readonly meetings: Meeting[];
}

/** A step: the sequel of a `tau`, or those of a sender and its receiver. */
export type Meeting = readonly Sequel[];

interface Channel {
  readonly first: Guard;
  readonly send: Guard[];
  readonly receive: Guard[];
}

/** Two principal ports with their plugs and their share of two bundles. */
const CELLS_PER_MEETING = 8;
const STEPS_PER_MILESTONE = 4;

/** A sum with more possible last partners than this keeps one clock for all the rest. */
const MAX_CLOCKS = 4;

/** Finds which guards may meet, and so which names may arrive where. */
export function analyseFlow(program: Program, bound: number, budgets: TranslationBudgets): Flow {
  return new FlowAnalysis(program, new Unfolding(program, bound, budgets), budgets).run();
}

/**
 * A least fixed point. A sum starts with the clock of the first meeting that leads to it. Each further way
 * there can only shrink that clock, which may admit new partners, so the sum is then examined again.
 */
class FlowAnalysis {
  /** For each sum, a clock for each thread that may have been its last partner. */
  private readonly clocks = new Map<Sum, Map<Thread | undefined, VectorClock>>();
  private readonly pending = new Set<Sum>();
  private readonly channels = new Map<string, Channel>();
  private readonly sequels = new Map<Guard, Map<string, Sequel>>();
  private readonly partners = new Map<Guard, Map<Guard | undefined, Meeting>>();
  private readonly meetings: Meeting[] = [];

  constructor(
    private readonly program: Program,
    private readonly unfolding: Unfolding,
    private readonly budgets: TranslationBudgets,
  ) {}

  run(): Flow {
    const { components: initial, finished } = this.unfolding.start();
    this.reach(initial, [], undefined);
    for (const sum of this.pending) {
      this.pending.delete(sum);
      for (const guard of sum.guards) this.examine(guard);
    }
    const sequelsOf = (guard: Guard): Sequel[] => [...stored(this.sequels, guard).values()];
    const sums = new Map([...this.clocks.keys()].map((sum) => [sum, sum.guards.flatMap(sequelsOf)]));
    return { initial, finished, sums, meetings: this.meetings };
  }

  private reach(components: readonly Component[], clock: VectorClock, partner: Thread | undefined): void {
    for (const sum of components) {
      if (sum.kind !== 'sum') continue;
      const clocks = obtain(this.clocks, sum, () => new Map<Thread | undefined, VectorClock>());
      const key = clocks.has(partner) || clocks.size < MAX_CLOCKS ? partner : undefined;
      const known = clocks.get(key);
      const common = known ? eitherOf(known, clock) : clock;
      this.budgets.steps.spend(1 + clock.length);
      if (common === known) continue;
      clocks.set(key, common);
      this.pending.add(sum);
    }
  }

  private examine(guard: Guard): void {
    if (!this.sequels.has(guard)) this.register(guard);
    const { action, channel } = guard;
    const uses = channel && stored(this.channels, keyOf(channel));
    if (uses && action.kind === 'send')
      for (const receiver of uses.receive) this.communicate(guard, receiver);
    else if (uses) for (const sender of uses.send) this.communicate(sender, guard);
    if (!uses || isOpen(this.program, guard)) {
      const [sequel] = this.meeting(guard);
      for (const [partner, clock] of stored(this.clocks, guard.sum)) {
        this.reach(sequel.components, allOf([[milestoneOf(sequel)], clock]), partner);
      }
    }
  }

  private register(guard: Guard): void {
    this.sequels.set(guard, new Map());
    const { action, channel } = guard;
    if (action.kind === 'tau' || !channel) return;
    const uses = obtain(this.channels, keyOf(channel), () => ({ first: guard, send: [], receive: [] }));
    checkArity(this.program, guard, uses.first);
    uses[action.kind].push(guard);
  }

  /** Lets the two meet, unless they can never be ready at once. */
  private communicate(sender: Guard, receiver: Guard): void {
    const [from, to] = [sender.sum.place.thread, receiver.sum.place.thread];
    const mine = this.clockBeside(sender.sum, receiver.sum);
    const theirs = mine && this.clockBeside(receiver.sum, sender.sum);
    if (!mine || !theirs) return;
    this.budgets.steps.spend(Math.abs(from.depth - to.depth));
    if (inOneLine(from, to) || exclude(mine, theirs)) return;

    const meeting = this.meeting(sender, receiver);
    const clock = allOf([meeting.map(milestoneOf), mine, theirs]);
    this.budgets.steps.spend(STEPS_PER_MILESTONE * clock.length);
    this.reach(meeting[0].components, clock, to);
    this.reach(meeting[1].components, clock, from);
  }

  /** The clock of a sum, given that the other has not yet moved. It has none if the other always has. */
  private clockBeside(sum: Sum, { place: { thread, age } }: Sum): VectorClock | undefined {
    let common: VectorClock | undefined;
    for (const clock of stored(this.clocks, sum).values()) {
      this.budgets.steps.spend(1 + clock.length);
      if (!hasPassed(clock, thread, age)) common = common ? eitherOf(common, clock) : clock;
    }
    return common;
  }

  /** Records a prefix that needs no partner, or a sender with its receiver. */
  private meeting(guard: Guard, receiver?: Guard): Meeting {
    const meetings = obtain(this.partners, guard, () => new Map<Guard | undefined, Meeting>());
    return obtain(meetings, receiver, () => {
      this.budgets.cells.spend(CELLS_PER_MEETING);
      const meeting = [this.sequel(guard, [])];
      if (receiver) meeting.push(this.sequel(receiver, guard.sent));
      for (const sequel of meeting) sequel.meetings.push(meeting);
      this.meetings.push(meeting);
      return meeting;
    });
  }

  private sequel(guard: Guard, received: readonly Value[]): Sequel {
    this.budgets.steps.spend(received.length);
    return obtain(stored(this.sequels, guard), received.map(keyOf).join(), () => {
      const { components, finished } = this.unfolding.after(guard, received);
      this.budgets.cells.spend(components.length / 4);
      return { guard, components, finished, meetings: [] };
    });
  }
}

function milestoneOf(sequel: Sequel): Milestone {
  const { thread, age } = sequel.guard.sum.place;
  return { thread, age: age + 1, by: sequel };
}
