import type { Memory } from './memory.js';
import { Rows } from './rows.js';

/** The last firing of the initial marking, which no firing led to. */
export const NO_RULE = -1;

/** How each marking was first reached: from which marking, and by which rule. */
export class SearchTree {
  private readonly rows: Rows;

  constructor(memory: Memory) {
    this.rows = new Rows(2, memory);
  }

  get size(): number {
    return this.rows.size;
  }

  get bytes(): number {
    return this.rows.bytes;
  }

  add(parent: number, rule: number): void {
    const { rows } = this;
    const state = rows.append();
    const page = rows.pageOf(state);
    page[rows.offsetOf(state)] = parent;
    page[rows.offsetOf(state) + 1] = rule;
  }

  parentOf(state: number): number {
    return this.rows.pageOf(state)[this.rows.offsetOf(state)];
  }

  ruleTo(state: number): number {
    return this.rows.pageOf(state)[this.rows.offsetOf(state) + 1];
  }

  /** The rules along a shortest way to the state, or the last `limit` of them. */
  pathTo(state: number, limit = Infinity): number[] {
    const path: number[] = [];
    for (let at = state; at > 0 && path.length < limit; at = this.parentOf(at)) path.push(this.ruleTo(at));
    return path.reverse();
  }
}
