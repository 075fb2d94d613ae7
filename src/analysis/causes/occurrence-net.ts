// An occurrence net, in flat arrays. A condition is one token, and an event is one move on particular conditions, after
// particular readers of those that it takes. Both are numbered as they are made, so causes come before their effects.
import { IntList } from '../../base/util/int-list.js';
import type { CausalNet, Move } from '../../core/causal-net.js';

/** The maker of an initial condition. */
export const START = -1;

/** A list for each event, end to end. That of event `e` runs from `first[e]` up to `first[e + 1]`. */
export class Lists {
  readonly first = new IntList();
  readonly items = new IntList();

  constructor() {
    this.first.push(0);
  }

  push(items: readonly number[]): void {
    for (const item of items) this.items.push(item);
    this.first.push(this.items.length);
  }

  of(event: number): Int32Array {
    return this.items.view().subarray(this.first.get(event), this.first.get(event + 1));
  }
}

export class OccurrenceNet {
  readonly moves: Move[] = [];
  readonly takes = new Lists();
  readonly reads = new Lists();
  /** Its direct causes. */
  readonly parents = new Lists();
  /** For each condition that it takes, the readers that went first. */
  readonly priorReaders = new Lists();
  readonly height = new IntList();
  /** The conditions that event `e` makes run from `firstOutput[e]` up to `firstOutput[e + 1]`. */
  readonly firstOutput = new IntList();
  /** For each cut-off, an earlier event, or `START`, that leads to the same marking. */
  readonly companions = new Map<number, number>();

  readonly place = new IntList();
  readonly maker = new IntList();

  constructor(readonly net: CausalNet) {
    this.addConditions(net.initial, START);
  }

  get eventCount(): number {
    return this.moves.length;
  }

  get conditionCount(): number {
    return this.place.length;
  }

  /** Adds an event, with the conditions that it makes. `isDirect` picks from the makers of its inputs and the prior readers. */
  add(
    move: Move,
    takes: readonly number[],
    reads: readonly number[],
    priorReaders: readonly number[],
    isDirect: (cause: number) => boolean,
  ): number {
    const gives = move.gives();
    const parents = this.parentsOf(takes, reads, priorReaders).filter(isDirect);
    const event = this.moves.push(move) - 1;
    this.takes.push(takes);
    this.reads.push(reads);
    this.parents.push(parents);
    this.priorReaders.push(priorReaders);
    this.height.push(1 + parents.reduce((most, parent) => Math.max(most, this.height.get(parent)), 0));
    this.addConditions(gives, event);
    return event;
  }

  outputsOf(event: number): number[] {
    const outputs: number[] = [];
    const end = this.firstOutput.get(event + 1);
    for (let at = event === START ? 0 : this.firstOutput.get(event); at < end; at++) outputs.push(at);
    return outputs;
  }

  private parentsOf(
    takes: readonly number[],
    reads: readonly number[],
    readers: readonly number[],
  ): number[] {
    const parents: number[] = [];
    const note = (event: number): unknown =>
      event === START || parents.includes(event) || parents.push(event);
    for (const condition of takes) note(this.maker.get(condition));
    for (const condition of reads) note(this.maker.get(condition));
    for (const reader of readers) note(reader);
    return parents;
  }

  private addConditions(places: readonly number[], maker: number): void {
    for (const place of places) {
      this.place.push(place);
      this.maker.push(maker);
    }
    this.firstOutput.push(this.place.length);
  }
}
