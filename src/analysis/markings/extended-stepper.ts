import { Enabling } from './enabling.js';
import type { Layout } from './layout.js';
import { applyRule, type Counts, type Rules } from './rules.js';
import {
  HARVEST_FULL,
  LAST_RULE,
  LINK_WORDS,
  PARENT,
  type Harvest,
  type Run,
  type Stepper,
} from './stepper.js';

/**
 * The stepper for nets that are not plain. It unpacks each marking and tries every enabled rule, since there two
 * firings that share no token need not commute.
 */
export class ExtendedStepper implements Stepper {
  readonly initial: Int32Array;
  private readonly enabling: Enabling;
  private readonly marking: Counts;
  private readonly next: Counts;
  private readonly key: Int32Array;

  constructor(
    private readonly rules: Rules,
    private readonly layout: Layout,
  ) {
    this.initial = layout.initialWords();
    this.enabling = new Enabling(rules);
    this.marking = new Float64Array(rules.places.length);
    this.next = this.marking.slice();
    this.key = this.initial.slice();
  }

  visit({ page, offset, first, length }: Run, harvest: Harvest): number {
    const { layout, marking, rules } = this;
    const width = layout.words + LINK_WORDS;
    let at = 0;
    for (; at < length && harvest.count < HARVEST_FULL; at++) {
      for (let counter = 0; counter < marking.length; counter++)
        marking[counter] = layout.read(page, offset + at * width, counter);
      const seen = { step: false, cut: false, vicious: false };
      for (const rule of this.enabling.rulesIn(marking)) {
        seen[rules.roles[rule]] = true;
        if (rules.roles[rule] === 'step' && !this.fire(first + at, rule, harvest)) return at;
      }
      if (!seen.step || seen.cut || seen.vicious) harvest.note(first + at, seen.cut, seen.vicious);
    }
    return at;
  }

  /** Gives false if the successor does not fit the layout. */
  private fire(parent: number, rule: number, harvest: Harvest): boolean {
    const { layout, next, key } = this;
    const row = harvest.count * (layout.words + LINK_WORDS);
    next.set(this.marking);
    applyRule(next, this.rules, rule);
    let fits = true;
    for (let counter = 0; counter < next.length; counter++)
      fits &&= layout.write(key, counter, next[counter]);
    harvest.successors.set(key, row);
    harvest.successors[row + layout.words + PARENT] = parent;
    harvest.successors[row + layout.words + LAST_RULE] = rule;
    if (!fits) harvest.overflow = harvest.count;
    harvest.count++;
    harvest.edges++;
    return fits;
  }
}
