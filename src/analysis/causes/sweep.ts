import { IntList } from '../../base/util/int-list.js';
import type { Configuration } from './configuration.js';
import { START, type OccurrenceNet } from './occurrence-net.js';

export const NONE = -1;

/** Trees of numbered nodes, as lists of children. */
export class Forest {
  private readonly heads = new IntList();
  private readonly siblings = new IntList();

  first(parent: number): number {
    return parent < this.heads.length ? this.heads.get(parent) : NONE;
  }

  next(node: number): number {
    return this.siblings.get(node);
  }

  add(parent: number, node: number): void {
    while (this.heads.length <= parent) this.heads.push(NONE);
    while (this.siblings.length <= node) this.siblings.push(NONE);
    this.siblings.set(node, this.heads.get(parent));
    this.heads.set(parent, node);
  }
}

/**
 * Visits the events that a configuration has or admits, in the order of their numbers. Each is listed under its last
 * parent, so when it is tried, any other parent that will ever be admitted has been.
 */
export class Sweep {
  private readonly children = new Forest();
  /** A binary heap. */
  private readonly waiting = new IntList();

  constructor(
    private readonly net: OccurrenceNet,
    private readonly configuration: Configuration,
  ) {}

  add(event: number): void {
    this.children.add(
      1 + this.net.parents.of(event).reduce((last, parent) => Math.max(last, parent), START),
      event,
    );
  }

  /** It gives up, with false, after `limit` steps. `onClash` hears of each event that is refused though its causes are not. */
  run(onAdmit: (event: number) => void, onClash?: (event: number) => void, limit = Infinity): boolean {
    const { configuration, children, waiting } = this;
    const end = configuration.steps + limit;
    waiting.length = 0;
    for (this.push(START); waiting.length > 0;) {
      const event = this.pop();
      onAdmit(event);
      for (let child = children.first(event + 1); child !== NONE; child = children.next(child)) {
        if (++configuration.steps > end) return false;
        if (configuration.has(child)) this.push(child);
        else if (!configuration.hasAdmittedParentsOf(child)) continue;
        else if (configuration.admit(child)) this.push(child);
        else onClash?.(child);
      }
    }
    return true;
  }

  private push(event: number): void {
    const { waiting } = this;
    let at = waiting.length;
    for (waiting.push(event); at > 0 && waiting.get((at - 1) >> 1) > event; at = (at - 1) >> 1)
      waiting.set(at, waiting.get((at - 1) >> 1));
    waiting.set(at, event);
    this.configuration.steps++;
  }

  private pop(): number {
    const { waiting } = this;
    const least = waiting.get(0);
    const last = waiting.get(--waiting.length);
    let at = 0;
    for (let child = 1; child < waiting.length; child = 2 * at + 1) {
      if (child + 1 < waiting.length && waiting.get(child + 1) < waiting.get(child)) child++;
      if (waiting.get(child) >= last) break;
      waiting.set(at, waiting.get(child));
      at = child;
    }
    waiting.set(at, last);
    return least;
  }
}
