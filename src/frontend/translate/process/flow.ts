import { InputError } from '../../../base/errors/errors.js';
import type { Budget } from './budget.js';
import { Complaints } from '../../pi/complaints.js';
import { obtain, stored } from '../../../base/util/maps.js';
import { allOf, eitherOf, exclude, hasPassed, type Milestone, type Past } from './vector-clock.js';
import type { Program } from '../../../core/process/program.js';
import { inOneLine, type Thread } from './thread.js';
import { Unfolding, type Component, type Guard, type Sum } from './unfolding.js';
import type { Name } from '../../../core/process/wording.js';

/** Everything that may happen in a run of the process, and somewhat more. */
export interface Flow {
  readonly initial: readonly Component[];
  /** Every sum that may be reached, in order of discovery, with its ways on in the order of its guards. */
  readonly sums: ReadonlyMap<Sum, readonly Sequel[]>;
  readonly meetings: readonly Meeting[];
}

/** One way for a sum to go on: a guard, with particular names received. */
export interface Sequel {
  readonly guard: Guard;
  readonly components: readonly Component[];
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

/** A sum with more possible last partners than this keeps one past for all the rest. */
const MAX_PASTS = 4;

/** Finds which guards may meet, and so which names may arrive where. */
export function analyseFlow(program: Program, bound: number, budget: Budget): Flow {
  return new FlowAnalysis(program, new Unfolding(program, bound, budget), budget).run();
}

/**
 * A least fixed point. A sum starts with the past of the first meeting that leads to it. Each further way
 * there can only shrink that past, which may admit new partners, so the sum is then examined again.
 */
class FlowAnalysis {
  /** For each sum, a past for each thread that may have been its last partner. */
  private readonly pasts = new Map<Sum, Map<Thread | undefined, Past>>();
  private readonly pending = new Set<Sum>();
  private readonly channels = new Map<Name, Channel>();
  private readonly sequels = new Map<Guard, Map<string, Sequel>>();
  private readonly partners = new Map<Guard, Map<Guard | undefined, Meeting>>();
  private readonly meetings: Meeting[] = [];

  constructor(
    private readonly program: Program,
    private readonly unfolding: Unfolding,
    private readonly budget: Budget,
  ) {}

  run(): Flow {
    const initial = this.unfolding.start();
    this.reach(initial, [], undefined);
    for (const sum of this.pending) {
      this.pending.delete(sum);
      for (const guard of sum.guards) this.examine(guard);
    }
    const sequelsOf = (guard: Guard): Sequel[] => [...stored(this.sequels, guard).values()];
    const sums = new Map([...this.pasts.keys()].map((sum) => [sum, sum.guards.flatMap(sequelsOf)]));
    return { initial, sums, meetings: this.meetings };
  }

  private reach(components: readonly Component[], past: Past, partner: Thread | undefined): void {
    for (const sum of components) {
      if (sum.kind !== 'sum') continue;
      const pasts = obtain(this.pasts, sum, () => new Map<Thread | undefined, Past>());
      const key = pasts.has(partner) || pasts.size < MAX_PASTS ? partner : undefined;
      const known = pasts.get(key);
      const common = known ? eitherOf(known, past) : past;
      this.budget.spend(1 + past.length);
      if (common === known) continue;
      pasts.set(key, common);
      this.pending.add(sum);
    }
  }

  private examine(guard: Guard): void {
    if (!this.sequels.has(guard)) this.register(guard);
    const { kind } = guard.action;
    if (kind === 'send') {
      for (const receiver of stored(this.channels, guard.channel).receive) this.communicate(guard, receiver);
    } else if (kind === 'receive') {
      for (const sender of stored(this.channels, guard.channel).send) this.communicate(sender, guard);
    } else {
      const [sequel] = this.meeting(guard);
      for (const [partner, past] of stored(this.pasts, guard.sum)) {
        this.reach(sequel.components, allOf([[milestoneOf(sequel)], past]), partner);
      }
    }
  }

  private register(guard: Guard): void {
    this.sequels.set(guard, new Map());
    const { action, channel } = guard;
    if (action.kind === 'tau') return;
    const uses = obtain(this.channels, channel, () => ({ first: guard, send: [], receive: [] }));
    if (uses.first.action.names.length !== action.names.length) {
      const complaints = new Complaints(this.program.source);
      complaints.addArityClash(channel.text, action, uses.first.action);
      throw new InputError(...complaints.all());
    }
    uses[action.kind].push(guard);
  }

  /** Lets the two meet, unless they can never be ready at once. */
  private communicate(sender: Guard, receiver: Guard): void {
    const [from, to] = [sender.sum.place.thread, receiver.sum.place.thread];
    const mine = this.pastBeside(sender.sum, receiver.sum);
    const theirs = mine && this.pastBeside(receiver.sum, sender.sum);
    if (!mine || !theirs) return;
    this.budget.spend(Math.abs(from.depth - to.depth));
    if (inOneLine(from, to) || exclude(mine, theirs)) return;

    const meeting = this.meeting(sender, receiver);
    const past = allOf([meeting.map(milestoneOf), mine, theirs]);
    this.budget.spend(STEPS_PER_MILESTONE * past.length);
    this.reach(meeting[0].components, past, to);
    this.reach(meeting[1].components, past, from);
  }

  /** The past of a sum, given that the other has not yet moved. It has none if the other always has. */
  private pastBeside(sum: Sum, { place: { thread, age } }: Sum): Past | undefined {
    let common: Past | undefined;
    for (const past of stored(this.pasts, sum).values()) {
      this.budget.spend(1 + past.length);
      if (!hasPassed(past, thread, age)) common = common ? eitherOf(common, past) : past;
    }
    return common;
  }

  /** Records a `tau`, or a sender with its receiver. */
  private meeting(guard: Guard, receiver?: Guard): Meeting {
    const meetings = obtain(this.partners, guard, () => new Map<Guard | undefined, Meeting>());
    return obtain(meetings, receiver, () => {
      this.budget.reserve(CELLS_PER_MEETING);
      const meeting = [this.sequel(guard, [])];
      if (receiver) meeting.push(this.sequel(receiver, guard.sent));
      for (const sequel of meeting) sequel.meetings.push(meeting);
      this.meetings.push(meeting);
      return meeting;
    });
  }

  private sequel(guard: Guard, received: readonly Name[]): Sequel {
    this.budget.spend(received.length);
    return obtain(stored(this.sequels, guard), received.map(({ id }) => id).join(), () => {
      const components = this.unfolding.after(guard, received);
      this.budget.reserve(components.length / 4);
      return { guard, components, meetings: [] };
    });
  }
}

function milestoneOf(sequel: Sequel): Milestone {
  const { thread, age } = sequel.guard.sum.place;
  return { thread, age: age + 1, by: sequel };
}
