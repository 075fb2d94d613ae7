import { InputError } from '../errors/errors.js';
import type { Budget } from './budget.js';
import { Complaints } from './complaints.js';
import { obtain, stored } from './maps.js';
import { allOf, eitherOf, exclude, hasPassed, type Past } from './past.js';
import type { Program } from './program.js';
import { inOneLine } from './thread.js';
import { Unfolding, type Component, type Guard, type Sum } from './unfolding.js';
import type { Name } from './wording.js';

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

/** Finds which guards may meet, and so which names may arrive where. */
export function analyseFlow(program: Program, bound: number, budget: Budget): Flow {
  return new FlowAnalysis(program, new Unfolding(program, bound, budget), budget).run();
}

/**
 * A least fixed point. A sum starts with the past of the first meeting that leads to it. Each further way
 * there can only shrink that past, which may admit new partners, so the sum is then examined again.
 */
class FlowAnalysis {
  private readonly pasts = new Map<Sum, Past>();
  private readonly pending = new Set<Sum>();
  private readonly channels = new Map<Name, Channel>();
  private readonly sequels = new Map<Guard, Map<string, Sequel>>();
  private readonly partners = new Map<Guard, Set<Guard | undefined>>();
  private readonly meetings: Meeting[] = [];

  constructor(
    private readonly program: Program,
    private readonly unfolding: Unfolding,
    private readonly budget: Budget,
  ) {}

  run(): Flow {
    const initial = this.unfolding.start();
    this.reach(initial, []);
    for (const sum of this.pending) {
      this.pending.delete(sum);
      for (const guard of sum.guards) this.examine(guard);
    }
    const sequelsOf = (guard: Guard): Sequel[] => [...stored(this.sequels, guard).values()];
    const sums = new Map([...this.pasts.keys()].map((sum) => [sum, sum.guards.flatMap(sequelsOf)]));
    return { initial, sums, meetings: this.meetings };
  }

  private reach(components: readonly Component[], past: Past): void {
    for (const sum of components) {
      if (sum.kind !== 'sum') continue;
      const known = this.pasts.get(sum);
      const common = known ? eitherOf(known, past) : past;
      this.budget.spend(1 + past.length);
      if (common === known) continue;
      this.pasts.set(sum, common);
      this.pending.add(sum);
    }
  }

  private examine(guard: Guard): void {
    if (!this.sequels.has(guard)) this.register(guard);
    const { kind } = guard.action;
    if (kind === 'tau') return this.meet(guard);
    for (const partner of stored(this.channels, guard.channel)[kind === 'send' ? 'receive' : 'send']) {
      if (!this.mayCoexist(guard.sum, partner.sum)) continue;
      if (kind === 'send') this.meet(guard, partner);
      else this.meet(partner, guard);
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

  private mayCoexist(one: Sum, other: Sum): boolean {
    const [here, there] = [one.place, other.place];
    const [mine, theirs] = [stored(this.pasts, one), stored(this.pasts, other)];
    this.budget.spend(1 + mine.length + theirs.length);
    if (hasPassed(mine, there.thread, there.age) || hasPassed(theirs, here.thread, here.age)) return false;
    this.budget.spend(Math.abs(here.thread.depth - there.thread.depth));
    return !inOneLine(here.thread, there.thread) && !exclude(mine, theirs);
  }

  /** Takes a `tau`, or a sender with its receiver. */
  private meet(guard: Guard, receiver?: Guard): void {
    const meeting = [this.sequel(guard, [])];
    if (receiver) meeting.push(this.sequel(receiver, guard.sent));

    const partners = obtain(this.partners, guard, () => new Set());
    if (!partners.has(receiver)) {
      this.budget.reserve(CELLS_PER_MEETING);
      partners.add(receiver);
      this.meetings.push(meeting);
      for (const sequel of meeting) sequel.meetings.push(meeting);
    }

    const steps = meeting.map((by) => {
      const { thread, age } = by.guard.sum.place;
      return { thread, age: age + 1, by };
    });
    const past = allOf([steps, ...meeting.map(({ guard: { sum } }) => stored(this.pasts, sum))]);
    this.budget.spend(10 * past.length);
    for (const { components } of meeting) this.reach(components, past);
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
