import { FlatStepper } from './flat-stepper.js';
import type { Layout } from './layout.js';
import type { Memory } from './memory.js';
import { BATCH, RowSet } from './row-set.js';
import type { Rules } from './rules.js';
import type { SearchTree } from './search-tree.js';
import type { Stepper, Survey } from './stepper.js';
import { TreeStepper } from './tree-stepper.js';

/** The markings of a search tree, in one layout. Firings wait in a batch, and are looked up together. */
export class MarkingStore {
  /** Whether a marking was left out because the tree had `maxStates` already. */
  isFull = false;
  private readonly stepper: Stepper;
  private readonly markings: RowSet;
  private current = 0;
  private waiting = 0;
  private readonly successors: Int32Array;
  private readonly sources = new Int32Array(BATCH);
  private readonly fired = new Int32Array(BATCH);
  private readonly targets = new Int32Array(BATCH);

  constructor(
    rules: Rules,
    layout: Layout,
    private readonly tree: SearchTree,
    private readonly maxStates: number,
    memory: Memory,
  ) {
    this.stepper = FlatStepper.suits(rules, layout)
      ? new FlatStepper(rules, layout)
      : new TreeStepper(rules, layout, memory);
    this.markings = new RowSet(this.stepper.width, memory);
    this.successors = new Int32Array(BATCH * this.stepper.width);
    this.markings.intern(this.stepper.initial, 0);
  }

  /** Makes a stored marking the current one, and says what is enabled in it. */
  visit(state: number, survey: Survey): void {
    this.load(state);
    this.stepper.survey(this.tree.ruleTo(state), survey);
  }

  /** Fires an enabled rule in the current marking. False means that a count does not fit the layout. */
  fire(rule: number): boolean {
    const { stepper, waiting } = this;
    if (!stepper.fire(rule, this.successors, waiting * stepper.width)) return false;
    this.sources[waiting] = this.current;
    this.fired[waiting] = rule;
    if (++this.waiting === BATCH) this.flush();
    return true;
  }

  /** Stores the markings that the waiting firings led to, and adds the new ones to the tree. */
  flush(): void {
    const { tree, targets, waiting } = this;
    this.markings.internAll(this.successors, waiting, targets);
    this.waiting = 0;
    for (let i = 0; i < waiting; i++) {
      if (targets[i] !== tree.size) continue;
      if (tree.size < this.maxStates) tree.add(this.sources[i], this.fired[i]);
      else this.isFull = true;
    }
  }

  /** Stores a marking that the tree has from an earlier layout, by firing again what led to it. Go in order. */
  restore(state: number): void {
    const parent = this.tree.parentOf(state);
    if (parent >= this.markings.rows.size) this.flush();
    this.load(parent);
    this.fire(this.tree.ruleTo(state));
  }

  private load(state: number): void {
    const { rows } = this.markings;
    this.current = state;
    this.stepper.load(rows.pageOf(state), rows.offsetOf(state));
  }
}
