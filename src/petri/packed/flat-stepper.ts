import { bitCount, carriesOf, lowestBit } from './bits.js';
import { effectsOf } from './effects.js';
import { enablingTable, ENTRIES, type EnablingTable } from './enabling-table.js';
import type { Layout } from './layout.js';
import { BATCH } from './row-set.js';
import { RuleMasks } from './rule-masks.js';
import type { Rules } from './rules.js';
import { LAST_RULE, LINK_WORDS, PARENT, type Harvest, type Stepper } from './stepper.js';

const MAX_WORDS = 16;
const MAX_RULES = 1024;

/** The stepper for small nets: a key is the packed marking itself, and sets of rules are bit masks. */
export class FlatStepper implements Stepper {
  readonly initial: Int32Array;
  private readonly masks: RuleMasks;
  private readonly table: EnablingTable;
  /** What each rule takes from each word of a marking, and what it gives. */
  private readonly taken: Int32Array;
  private readonly given: Int32Array;

  /** Whether the net is so small that to read all of a marking costs less than to track its changes. */
  static suits({ transitions, inputs }: Rules, { words }: Layout): boolean {
    return (
      words <= MAX_WORDS &&
      transitions.length <= MAX_RULES &&
      inputs.amount.every((weight) => weight < ENTRIES)
    );
  }

  constructor(
    rules: Rules,
    private readonly layout: Layout,
  ) {
    this.initial = layout.initialWords();
    this.masks = new RuleMasks(rules);
    this.table = enablingTable(rules, layout, this.masks.groups);
    this.taken = new Int32Array(rules.transitions.length * layout.words);
    this.given = new Int32Array(this.taken.length);
    const effects = effectsOf(rules, layout);
    for (let rule = 0; rule < rules.transitions.length; rule++) {
      for (let entry = effects.start[rule]; entry < effects.start[rule + 1]; entry++) {
        this.taken[rule * layout.words + effects.word[entry]] = effects.taken[entry];
        this.given[rule * layout.words + effects.word[entry]] = effects.given[entry];
      }
    }
  }

  // One function, with its arrays in locals: split into methods, it takes half as long again.
  visit(page: Int32Array, offset: number, first: number, end: number, harvest: Harvest): number {
    const { masks, taken, given } = this;
    const { groups, steps, cuts, circles, twins } = masks;
    const { start, offsets, valueMasks, allowed } = this.table;
    const { words, topBits } = this.layout;
    const { successors } = harvest;
    const width = words + LINK_WORDS;
    let state = first;
    for (let row = offset; state < end && harvest.count < BATCH; state++, row += width) {
      const promising = masks.promisingAfter(page[row + words + LAST_RULE]);
      let { count } = harvest;
      let edges = 0;
      let cut = 0;
      let vicious = 0;
      for (let group = 0; group < groups; group++) {
        let enabled = -1;
        for (let window = start[group], last = start[group + 1]; window < last; window++) {
          const value = (page[row + (offsets[window] >> 5)] >> offsets[window]) & valueMasks[window];
          enabled &= allowed[window * ENTRIES + ((value & -ENTRIES) === 0 ? value : ENTRIES - 1)];
        }
        edges += bitCount(enabled & steps[group]);
        cut |= enabled & cuts[group];
        vicious |= enabled & circles[group];

        for (let left = enabled & promising[group]; left !== 0;) {
          const rule = 32 * group + lowestBit(left);
          left &= ~twins[rule];
          const next = width * count++;
          let overflow = 0;
          for (let word = 0, entry = rule * words; word < words; word++, entry++) {
            const rest = (page[row + word] - taken[entry]) | 0;
            overflow |= carriesOf(rest, given[entry]) & topBits[word];
            successors[next + word] = rest + given[entry];
          }
          successors[next + words + PARENT] = state;
          successors[next + words + LAST_RULE] = rule;
          if (overflow !== 0) {
            harvest.overflowed = rule;
            return state;
          }
        }
      }
      harvest.count = count;
      harvest.edges += edges;
      if (edges === 0 || (cut | vicious) !== 0) harvest.note(state, cut !== 0, vicious !== 0);
    }
    return state;
  }
}
