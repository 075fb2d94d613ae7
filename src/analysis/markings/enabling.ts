import { Groups } from '../../base/util/groups.js';
import { covers, staysBelow, type Counts, type Rules } from './rules.js';

/** Finds the rules that can fire in a marking that is given as counts. */
export class Enabling {
  /** The rules by their first input. The last group has those with none. */
  private readonly watchers: Groups;

  /** `byRarest` files a rule under the input that fewest rules have. That is quicker, and gives them in another order. */
  constructor(
    private readonly rules: Rules,
    byRarest = false,
  ) {
    const { places, transitions, inputs } = rules;
    const { start, counter } = inputs;
    const takers = new Int32Array(places.length);
    for (const at of byRarest ? counter : []) takers[at]++;
    const watched = (rule: number): number =>
      counter
        .subarray(start[rule], start[rule + 1])
        .reduce((best, at) => (takers[at] < takers[best] ? at : best));
    this.watchers = new Groups(places.length + 1, (add) =>
      transitions.forEach((_, rule) =>
        add(start[rule] < start[rule + 1] ? watched(rule) : places.length, rule),
      ),
    );
  }

  rulesIn(marking: Counts): number[] {
    const { watchers } = this;
    const { inputs, extensions } = this.rules;
    const covered: number[] = [];
    for (let counter = 0; counter <= marking.length; counter++) {
      if (counter < marking.length && marking[counter] === 0) continue;
      for (let at = 0; at < watchers.size(counter); at++) {
        const rule = watchers.item(counter, at);
        if (covers(marking, inputs, rule)) covered.push(rule);
      }
    }
    if (!extensions) return covered;
    const { ceilings, priorities } = extensions;
    const ready = covered.filter((rule) => staysBelow(marking, ceilings, rule));
    const top = ready.reduce((highest, rule) => Math.max(highest, priorities[rule]), -Infinity);
    return ready.filter((rule) => priorities[rule] === top);
  }
}
