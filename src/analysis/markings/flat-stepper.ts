import { bitCount, carriesOf, lowestBit } from './bits.js';
import { effectsOf } from './effects.js';
import { EnablingTable, ENTRIES } from './enabling-table.js';
import type { Layout } from './layout.js';
import { RuleMasks } from './rule-masks.js';
import type { Rules } from './rules.js';
import {
  HARVEST_FULL,
  LAST_RULE,
  LINK_WORDS,
  MAX_RUN,
  NO_OVERFLOW,
  PARENT,
  type Harvest,
  type Run,
  type Stepper,
} from './stepper.js';

const MAX_WORDS = 16;
const MAX_RULES = 1024;

/**
 * The stepper for small nets: a key is the packed marking itself, and sets of rules are bit masks.
 * It takes a run through three short loops, which the JavaScript compiler optimises sooner than one long one.
 */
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
    this.table = new EnablingTable(rules, layout, this.masks.groups);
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

  visit(run: Run, harvest: Harvest): number {
    this.table.test(run.page, run.offset, this.layout.words + LINK_WORDS, run.length);
    const visited = this.choose(run, harvest);
    harvest.overflow = this.fire(run, harvest);
    return visited;
  }

  /** Counts the enabled rules, and starts a successor for each promising one. */
  private choose({ page, offset, first, length }: Run, harvest: Harvest): number {
    const { masks } = this;
    const { groups, steps, cuts, circles, twins } = masks;
    const { enabled } = this.table;
    const { successors } = harvest;
    const { words } = this.layout;
    const width = words + LINK_WORDS;
    let count = 0;
    let at = 0;
    for (; at < length && count < HARVEST_FULL; at++) {
      const promising = masks.promisingAfter(page[offset + at * width + words + LAST_RULE]);
      let edges = 0;
      let cut = 0;
      let vicious = 0;
      for (let group = 0; group < groups; group++) {
        const rules = enabled[group * MAX_RUN + at];
        edges += bitCount(rules & steps[group]);
        cut |= rules & cuts[group];
        vicious |= rules & circles[group];
        for (let left = rules & promising[group]; left !== 0; count++) {
          const rule = 32 * group + lowestBit(left);
          left &= ~twins[rule];
          successors[count * width + words + PARENT] = first + at;
          successors[count * width + words + LAST_RULE] = rule;
        }
      }
      harvest.edges += edges;
      if (edges === 0 || (cut | vicious) !== 0) harvest.note(first + at, cut !== 0, vicious !== 0);
    }
    harvest.count = count;
    return at;
  }

  /** Fills in the successors' keys, up to the first that overflows. */
  private fire({ page, offset, first }: Run, { successors, count }: Harvest): number {
    const { taken, given } = this;
    const { words, topBits } = this.layout;
    const width = words + LINK_WORDS;
    for (let at = 0, row = 0; at < count; at++, row += width) {
      const source = offset + (successors[row + words + PARENT] - first) * width;
      const effect = successors[row + words + LAST_RULE] * words;
      let overflow = 0;
      for (let word = 0; word < words; word++) {
        const rest = (page[source + word] - taken[effect + word]) | 0;
        const gain = given[effect + word];
        overflow |= carriesOf(rest, gain) & topBits[word];
        successors[row + word] = rest + gain;
      }
      if (overflow !== 0) return at;
    }
    return NO_OVERFLOW;
  }
}
