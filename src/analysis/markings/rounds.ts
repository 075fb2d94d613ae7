// One run of a plain net in rounds, in each of which every part takes a step. If the parts can block each other by all
// starting at once, or if every run ends, this finds a dead marking in time linear in the net.
import { applyRule, covers, initialCounts, takersOf, type Rules } from './rules.js';

/** The rules to look at: for each rule of the net, and beyond that. */
const WORK = { each: 50, base: 2000 };

/** The rules that fired, if the run soon comes to a marking that enables none, not even a cut or a vicious one. */
export function roundsToDeadMarking(rules: Rules): number[] | undefined {
  const { inputs, changes, roles } = rules;
  const takers = takersOf(rules);
  const marking = initialCounts(rules);
  const isEnabled = (rule: number): boolean => covers(marking, inputs, rule);
  const path: number[] = [];
  let work = WORK.base + WORK.each * roles.length;
  for (let candidates = new Set(roles.keys()); candidates.size > 0;) {
    const round = [...candidates].filter((rule) => roles[rule] === 'step' && isEnabled(rule));
    candidates = new Set();
    for (const rule of round) {
      if (!isEnabled(rule)) continue;
      applyRule(marking, rules, rule);
      path.push(rule);
      candidates.add(rule);
      for (let arc = changes.start[rule]; arc < changes.start[rule + 1]; arc++) {
        if (changes.amount[arc] < 0) continue;
        const woken = takers.view(changes.counter[arc]);
        woken.forEach((other) => candidates.add(other));
        work -= woken.length;
      }
      if (--work < 0) return undefined;
    }
  }
  return roles.some((_, rule) => isEnabled(rule)) ? undefined : path;
}
