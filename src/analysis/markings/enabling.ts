import { Groups } from '../../base/util/groups.js';
import { covers, staysBelow, type Counts, type Rules } from './rules.js';

/** Finds the rules that can fire in a marking that is given as counts. */
export class Enabling {
  /** The rules by their first input. The last group has those with none. */
  private readonly watchers: Groups;

  constructor(private readonly rules: Rules) {
    const { places, transitions, inputs } = rules;
    const { start, counter } = inputs;
    this.watchers = new Groups(places.length + 1, (add) =>
      transitions.forEach((_, rule) =>
        add(start[rule] < start[rule + 1] ? counter[start[rule]] : places.length, rule),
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
