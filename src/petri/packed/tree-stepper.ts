import { Commutation } from './commutation.js';
import { Effects } from './effects.js';
import type { Layout } from './layout.js';
import type { Stepper, Survey } from './stepper.js';
import type { Memory } from './memory.js';
import { RowSet } from './row-set.js';
import type { Rules } from './rules.js';
import { WatchLists } from './watch-lists.js';

const ARITY = 4;
/** Up to this length, sorting by insertion beats a call to the built-in sort. */
const SHORT_LIST = 24;

const firstChildOf = (cell: number): number => ARITY * (cell + 1);
const parentOf = (cell: number): number => (cell >> 2) - 1;

/**
 * The stepper for large nets, where nothing done for a state may touch a whole marking.
 *
 * A marking is a tree with its words at the leaves, and its row is the top of that tree. Equal subtrees are
 * stored once. A firing makes new nodes only above the words that it changes, and `load` descends only where
 * two markings differ.
 */
export class TreeStepper implements Stepper {
  readonly width = ARITY;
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
  private readonly effects: Effects;
  private readonly watches: WatchLists;
  private readonly commutation: Commutation;

  constructor(
    private readonly rules: Rules,
    layout: Layout,
    memory: Memory,
  ) {
    this.nodes = new RowSet(ARITY, memory);
    this.effects = new Effects(rules, layout);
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

  load(words: Int32Array, start: number): void {
    this.loadRow(words, start, 0);
  }

  survey(last: number, survey: Survey): void {
    const { watches, commutation } = this;
    watches.settle(this.cells, this.firstLeaf);
    commutation.after(last);
    survey.edges = survey.count = 0;
    survey.cut = survey.vicious = false;
    for (let at = 0; at < watches.count; at++) {
      const rule = watches.awake[at];
      const role = this.rules.roles[rule];
      if (role === 'step') survey.edges++;
      else survey[role] = true;
      if (commutation.isPromising(rule)) survey.promising[survey.count++] = rule;
    }
    sortFirst(survey.promising, survey.count);
  }

  fire(rule: number, words: Int32Array, start: number): boolean {
    const { cells, changed, before, effects, firstLeaf } = this;
    let count = 0;
    for (let entry = effects.start[rule]; entry < effects.start[rule + 1]; entry++) {
      changed[count] = firstLeaf + effects.word[entry];
      before[count] = cells[changed[count]];
      count++;
    }
    const fits = effects.apply(rule, cells, firstLeaf);
    if (fits) {
      // The list is a queue that rises level by level, and in it siblings are neighbours.
      for (let at = 0; at < count && changed[at] >= ARITY; at++) {
        const parent = parentOf(changed[at]);
        if (parent === changed[count - 1]) continue;
        changed[count] = parent;
        before[count++] = cells[parent];
        cells[parent] = this.nodes.intern(cells, firstChildOf(parent));
      }
      for (let cell = 0; cell < ARITY; cell++) words[start + cell] = cells[cell];
    }
    for (let at = 0; at < count; at++) cells[changed[at]] = before[at];
    return fits;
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
