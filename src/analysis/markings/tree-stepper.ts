import { carriesOf } from './bits.js';
import { Commutation } from './commutation.js';
import { effectsOf, type Effects } from './effects.js';
import type { Layout } from './layout.js';
import type { Memory } from './memory.js';
import { RowSet } from './row-set.js';
import type { Rules } from './rules.js';
import {
  HARVEST_FULL,
  LAST_RULE,
  LINK_WORDS,
  NO_OVERFLOW,
  PARENT,
  type Harvest,
  type Run,
  type Stepper,
} from './stepper.js';
import { WatchLists } from './watch-lists.js';

const ARITY = 4;
const ROW_WIDTH = ARITY + LINK_WORDS;
/** Up to this length, sorting by insertion beats a call to the built-in sort. */
const SHORT_LIST = 24;

const firstChildOf = (cell: number): number => ARITY * (cell + 1);
const parentOf = (cell: number): number => ((cell / ARITY) | 0) - 1;

/**
 * The stepper for large nets, where nothing done for a state may touch a whole marking.
 *
 * A marking is a tree with its words at the leaves, and its key is the top of that tree. Equal subtrees are
 * stored once. A firing makes new nodes only above the words that it changes, and a visit descends only where
 * its marking differs from the one before.
 */
export class TreeStepper implements Stepper {
  readonly initial: Int32Array;
  private readonly nodes: RowSet;
  /**
   * The current marking's tree, level by level. From `firstLeaf` on a cell is a word of the marking; before
   * it, the number of the node that holds the cell's children.
   */
  private readonly cells: Int32Array;
  private readonly firstLeaf: number;
  /** The cells that a firing has changed, from the leaves up, and what they held before. */
  private readonly changed: Int32Array;
  private readonly before: Int32Array;
  private readonly promising: Int32Array;
  private readonly effects: Effects;
  private readonly watches: WatchLists;
  private readonly commutation: Commutation;

  constructor(
    private readonly rules: Rules,
    private readonly layout: Layout,
    memory: Memory,
  ) {
    this.nodes = new RowSet(ARITY, ARITY, memory);
    this.promising = new Int32Array(rules.transitions.length);
    this.effects = effectsOf(rules, layout);
    this.watches = new WatchLists(rules, layout);
    this.commutation = new Commutation(rules);
    let firstLeaf = 0;
    while (firstChildOf(firstLeaf) - firstLeaf < layout.words) firstLeaf = firstChildOf(firstLeaf);
    this.firstLeaf = firstLeaf;
    this.cells = new Int32Array(firstChildOf(firstLeaf));
    this.changed = new Int32Array(this.cells.length);
    this.before = new Int32Array(this.cells.length);
    this.cells.set(layout.initialWords(), firstLeaf);
    for (let cell = firstLeaf - 1; cell >= 0; cell--) {
      this.cells[cell] = this.nodes.intern(this.cells, firstChildOf(cell));
    }
    this.initial = this.cells.slice(0, ARITY);
  }

  visit({ page, offset, first, length }: Run, harvest: Harvest): number {
    let at = 0;
    // There are no more successors than edges, and here it is the edges that take the time.
    for (; at < length && harvest.edges < HARVEST_FULL && harvest.overflow === NO_OVERFLOW; at++) {
      const row = offset + at * ROW_WIDTH;
      this.loadRow(page, row, 0);
      this.watches.settle(this.cells, this.firstLeaf);
      this.tally(first + at, harvest);
      this.firePromising(first + at, page[row + ARITY + LAST_RULE], harvest);
    }
    return at;
  }

  private firePromising(state: number, last: number, harvest: Harvest): void {
    const { commutation, promising } = this;
    const { awake, count: enabled } = this.watches;
    commutation.after(last);
    let count = 0;
    for (let at = 0; at < enabled; at++) {
      if (commutation.isPromising(awake[at])) promising[count++] = awake[at];
    }
    sortFirst(promising, count);
    const { successors } = harvest;
    for (let at = 0; at < count && harvest.overflow === NO_OVERFLOW; at++, harvest.count++) {
      const row = harvest.count * ROW_WIDTH;
      successors[row + ARITY + PARENT] = state;
      successors[row + ARITY + LAST_RULE] = promising[at];
      if (!this.fire(promising[at], successors, row)) harvest.overflow = harvest.count;
    }
  }

  private tally(state: number, harvest: Harvest): void {
    const { awake, count } = this.watches;
    const { roles } = this.rules;
    let edges = 0;
    let cut = false;
    let vicious = false;
    for (let at = 0; at < count; at++) {
      const role = roles[awake[at]];
      if (role === 'step') edges++;
      else if (role === 'cut') cut = true;
      else vicious = true;
    }
    harvest.edges += edges;
    if (edges === 0 || cut || vicious) harvest.note(state, cut, vicious);
  }

  /** Writes the key that an enabled rule leads to, and undoes the firing. False means an overflow. */
  private fire(rule: number, key: Int32Array, keyStart: number): boolean {
    const { cells, changed, before, firstLeaf, nodes } = this;
    const { start, word, taken, given } = this.effects;
    let count = 0;
    let overflow = 0;
    for (let entry = start[rule], end = start[rule + 1]; entry < end; entry++) {
      const leaf = firstLeaf + word[entry];
      const rest = (cells[leaf] - taken[entry]) | 0;
      overflow |= carriesOf(rest, given[entry]) & this.layout.topBits[word[entry]];
      changed[count] = leaf;
      before[count++] = cells[leaf];
      cells[leaf] = rest + given[entry];
    }
    // The list is a queue that rises level by level, and in it siblings are neighbours.
    for (let at = 0; at < count && changed[at] >= ARITY; at++) {
      const parent = parentOf(changed[at]);
      if (parent === changed[count - 1]) continue;
      changed[count] = parent;
      before[count++] = cells[parent];
      cells[parent] = nodes.intern(cells, firstChildOf(parent));
    }
    for (let cell = 0; cell < ARITY; cell++) key[keyStart + cell] = cells[cell];
    for (let at = 0; at < count; at++) cells[changed[at]] = before[at];
    return overflow === 0;
  }

  /** Copies a row to the cells from `first` on, and the subtrees below those that it changes. */
  private loadRow(page: Int32Array, offset: number, first: number): void {
    const { cells, firstLeaf } = this;
    const { rows } = this.nodes;
    for (let child = 0; child < ARITY; child++) {
      const cell = first + child;
      const value = page[offset + child];
      if (value === cells[cell]) continue;
      if (cell >= firstLeaf) this.watches.wake(cell - firstLeaf, value & ~cells[cell]);
      else this.loadRow(rows.pageOf(value), rows.offsetOf(value), firstChildOf(cell));
      cells[cell] = value;
    }
  }
}

function sortFirst(items: Int32Array, count: number): void {
  if (count > SHORT_LIST) {
    items.subarray(0, count).sort();
    return;
  }
  for (let sorted = 1; sorted < count; sorted++) {
    const item = items[sorted];
    let at = sorted;
    for (; at > 0 && items[at - 1] > item; at--) items[at] = items[at - 1];
    items[at] = item;
  }
}
