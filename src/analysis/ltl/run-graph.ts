// The states of a model as a search for runs sees them: numbered as they are met, and expanded in any order.
import { IntList } from '../../base/util/int-list.js';
import type { Attributed, Bearing, Duties } from '../../core/fairness.js';
import type { AtomName, Sum } from '../../core/formula.js';

/** What an expanded state can be. */
export const CUT = 1;
export const VICIOUS = 2;
export const DEAD = 4;

const UNKNOWN = -1;

/** The initial state is 0. A step is a number too, and the same in each state. */
export abstract class RunGraph {
  /** The step of each edge. Those of an expanded state run from `firstEdge` up to `endEdge`. */
  readonly steps = new IntList();
  private readonly targets = new IntList();
  private readonly firsts = new IntList();
  private readonly ends = new IntList();
  private readonly sorts = new IntList();
  private readonly bearings: Bearing[] = [];

  constructor(readonly duties: Duties) {}

  /** How many states have been met. */
  get size(): number {
    return this.firsts.length;
  }

  /** The work of one state, and the memory of all. */
  abstract readonly cost: number;
  abstract readonly bytes: number;

  abstract describe(step: number): Attributed;
  abstract stepTest(names: readonly AtomName[]): (step: number) => boolean;
  abstract valueOf(sum: Sum): (state: number) => number;
  abstract isDeadlock(deadState: number): boolean;

  /** Adds the steps of a state to `steps`, and says whether it is cut or vicious. */
  protected abstract listSteps(state: number): number;
  /** The state that an edge leads to. It is asked once. */
  protected abstract take(state: number, edge: number): number;

  /** Gives its sorts. */
  expand(state: number): number {
    if (this.firsts.get(state) === UNKNOWN) {
      const first = this.steps.length;
      const sorts = this.listSteps(state);
      this.firsts.set(state, first);
      this.ends.set(state, this.steps.length);
      this.sorts.set(state, sorts === 0 && first === this.steps.length ? DEAD : sorts);
      while (this.targets.length < this.steps.length) this.targets.push(UNKNOWN);
    }
    return this.sorts.get(state);
  }

  firstEdge(state: number): number {
    return this.firsts.get(state);
  }

  endEdge(state: number): number {
    return this.ends.get(state);
  }

  target(state: number, edge: number): number {
    let target = this.targets.get(edge);
    if (target === UNKNOWN) {
      this.targets.set(edge, (target = this.take(state, edge)));
      if (target === this.size) this.addState();
    }
    return target;
  }

  hasStep(state: number, isSought: (step: number) => boolean): boolean {
    for (let edge = this.firstEdge(state); edge < this.endEdge(state); edge++)
      if (isSought(this.steps.get(edge))) return true;
    return false;
  }

  bearingOf(step: number): Bearing {
    return (this.bearings[step] ??= this.duties.bearingOf(this.describe(step)));
  }

  /** Whether a fair run may stay in an expanded state for ever. */
  mayStay(state: number): boolean {
    const sorts = this.sorts.get(state);
    if (sorts & (CUT | DEAD)) return sorts === DEAD;
    if (sorts & VICIOUS) return !this.hasStep(state, (step) => this.bearingOf(step).owes.length > 0);
    return (
      this.duties.fairness.unfair.length > 0 && !this.hasStep(state, (step) => this.bearingOf(step).urgent)
    );
  }

  protected addState(): void {
    this.firsts.push(UNKNOWN);
    this.ends.push(UNKNOWN);
    this.sorts.push(0);
  }

  /** With room for the lists to double. */
  protected get listBytes(): number {
    return 12 * this.steps.length + 18 * this.size;
  }
}
