// A set of events with their causes and no conflict, which grows and shrinks like a stack. It answers every question of
// concurrency by walking causes, so that no relation on pairs is ever stored.
import { IntList } from '../../base/util/int-list.js';
import { START, type OccurrenceNet } from './occurrence-net.js';

export class Configuration {
  /** Its events, each after its causes. */
  readonly events = new IntList();
  /** How many events have been looked at, which is the measure of work. */
  steps = 0;
  private member = new Uint8Array(0);
  /** Plus or minus `round` for an event that `admits` has judged in this round. */
  private verdict = new Int32Array(0);
  private round = 1;
  private taken = new Uint8Array(0);
  private reserved = new Uint8Array(0);
  private readerCount = new Int32Array(0);
  private readonly stack: number[] = [];

  constructor(private readonly net: OccurrenceNet) {
    this.fit();
  }

  get size(): number {
    return this.events.length;
  }

  has(event: number): boolean {
    return event === START || this.member[event] === 1;
  }

  isTaken(condition: number): boolean {
    return this.taken[condition] === 1;
  }

  /** Whether a member is a cause of no other. */
  readonly isMaximal = (event: number): boolean => {
    const { firstOutput, reads } = this.net;
    for (let made = firstOutput.get(event); made < firstOutput.get(event + 1); made++)
      if (this.taken[made] === 1 || this.readerCount[made] > 0) return false;
    for (let at = reads.first.get(event); at < reads.first.get(event + 1); at++)
      if (this.taken[reads.items.get(at)] === 1) return false;
    return true;
  };

  isReserved(condition: number): boolean {
    return this.reserved[condition] === 1;
  }

  /** No event that takes a reserved condition can be included. */
  reserve(condition: number, reserved: boolean): void {
    this.reserved[condition] = Number(reserved);
  }

  /** Becomes the history of these events, which must be free of conflict. With `reuse`, all that it has now is in that. */
  load(events: ArrayLike<number>, reuse = false): void {
    this.fit();
    this.round++;
    if (!reuse) this.shrinkTo(0);
    for (let at = 0; at < events.length; at++) this.include(events[at]);
  }

  /** Adds an event with its causes. If that meets a conflict it gives false, and the caller must shrink it again. */
  include(event: number): boolean {
    if (this.has(event)) return true;
    const { stack, member } = this;
    const { first, items } = this.net.parents;
    for (stack.push(event); stack.length > 0; this.steps++) {
      const top = stack[stack.length - 1];
      const waiting = stack.length;
      if (member[top] === 0) {
        for (let at = first.get(top), end = first.get(top + 1); at < end; at++)
          if (member[items.get(at)] === 0) stack.push(items.get(at));
        if (stack.length > waiting) continue;
        if (this.clashes(top)) return ((stack.length = 0), false);
        this.events.push(top);
        this.mark(top, 1);
      }
      stack.pop();
    }
    return true;
  }

  shrinkTo(size: number): void {
    const { events } = this;
    while (events.length > size) this.mark(events.get(--events.length), 0);
  }

  /** Whether the event could be included. Answers are remembered, so the set must be as the last `load` left it. */
  admits(event: number): boolean {
    if (this.has(event)) return true;
    const { stack, member, verdict, round } = this;
    const { first, items } = this.net.parents;
    for (stack.push(event); stack.length > 0; this.steps++) {
      const top = stack[stack.length - 1];
      if (Math.abs(verdict[top]) !== round) {
        let [fits, unjudged] = [!this.clashes(top), START];
        for (let at = first.get(top), end = first.get(top + 1); fits && at < end; at++) {
          const parent = items.get(at);
          if (verdict[parent] === -round) fits = false;
          else if (verdict[parent] !== round && member[parent] === 0) unjudged = parent;
        }
        if (fits && unjudged !== START) {
          stack.push(unjudged);
          continue;
        }
        verdict[top] = fits ? round : -round;
      }
      stack.pop();
    }
    return verdict[event] === round;
  }

  /** Whether each direct cause is a member, or has been admitted since the last `load`. */
  hasAdmittedParentsOf(event: number): boolean {
    const { first, items } = this.net.parents;
    for (let at = first.get(event), end = first.get(event + 1); at < end; at++)
      if (this.member[items.get(at)] === 0 && this.verdict[items.get(at)] !== this.round) return false;
    return true;
  }

  /** As `admits`, for an event whose causes are known to be admitted. */
  admit(event: number): boolean {
    return (this.verdict[event] = this.clashes(event) ? -this.round : this.round) > 0;
  }

  /** Whether an event outside needs what a member has taken, or takes what a member reads without waiting for that one. */
  clashes(event: number): boolean {
    const { taken, reserved, readerCount, member } = this;
    const { takes, reads, priorReaders } = this.net;
    let readers = 0;
    for (let at = takes.first.get(event), end = takes.first.get(event + 1); at < end; at++) {
      const condition = takes.items.get(at);
      if (taken[condition] === 1 || reserved[condition] === 1) return true;
      readers += readerCount[condition];
    }
    for (let at = reads.first.get(event), end = reads.first.get(event + 1); at < end; at++)
      if (taken[reads.items.get(at)] === 1) return true;
    if (readers === 0) return false;
    for (let at = priorReaders.first.get(event), end = priorReaders.first.get(event + 1); at < end; at++)
      readers -= member[priorReaders.items.get(at)];
    return readers > 0;
  }

  private mark(event: number, present: 0 | 1): void {
    const { takes, reads } = this.net;
    this.member[event] = present;
    for (let at = takes.first.get(event), end = takes.first.get(event + 1); at < end; at++)
      this.taken[takes.items.get(at)] = present;
    for (let at = reads.first.get(event), end = reads.first.get(event + 1); at < end; at++)
      this.readerCount[reads.items.get(at)] += 2 * present - 1;
  }

  /** Makes room for what the net has gained. */
  private fit(): void {
    const { eventCount, conditionCount } = this.net;
    if (eventCount > this.member.length) {
      this.member = copied(this.member, new Uint8Array(2 * eventCount));
      this.verdict = new Int32Array(2 * eventCount);
    }
    if (conditionCount > this.taken.length) {
      this.taken = copied(this.taken, new Uint8Array(2 * conditionCount));
      this.reserved = new Uint8Array(2 * conditionCount);
      this.readerCount = copied(this.readerCount, new Int32Array(2 * conditionCount));
    }
  }
}

function copied<Cells extends Uint8Array | Int32Array>(old: Cells, larger: Cells): Cells {
  larger.set(old);
  return larger;
}
