// In a net that is not plain, to cover an earlier marking proves nothing: the new tokens may inhibit a firing, be reset,
// or enable a transition of higher priority. So each stretch that covers is checked for all three.
import type { Pump } from './pump.js';
import {
  applyRule,
  countsAfter,
  covers,
  staysBelow,
  type ArcLists,
  type Counts,
  type Extensions,
  type Rules,
} from './rules.js';

/** How many counts of the path's last markings are kept. */
const MOST_KEPT = 1 << 20;

/** `path` starts in the initial marking. The search gives up after comparing about `effort` pairs of markings. */
export function findExtendedPump(rules: Rules, path: readonly number[], effort: number): Pump | undefined {
  const kept = Math.min(path.length, effort, Math.ceil(MOST_KEPT / (1 + rules.places.length)));
  const firings = path.slice(path.length - kept);
  const markings = [countsAfter(rules, path.slice(0, path.length - kept))];
  for (const rule of firings) markings.push(applyRule(markings[markings.length - 1].slice(), rules, rule));

  for (let to = kept, left = effort; to > 0; to--) {
    for (let from = to - 1; from >= 0; from--) {
      if (left-- <= 0) return undefined;
      if (markings[from].some((tokens, counter) => tokens > markings[to][counter])) continue;
      const gain = markings[to].map((tokens, counter) => tokens - markings[from][counter]);
      let at = from;
      for (; at < to && firesWithAnyGain(rules, markings[at], firings[at], gain); at++) left--;
      const counter = gain.findIndex((tokens) => tokens > 0);
      if (at === to && counter >= 0) return { length: to - from, fromEnd: kept - to, counter };
    }
  }
  return undefined;
}

/** Whether a rule that fires in this marking fires alike after any multiple of `gain` is added to it. */
function firesWithAnyGain(rules: Rules, marking: Counts, rule: number, gain: Counts): boolean {
  const { ceilings, resets, priorities } = rules.extensions as Extensions;
  const meetsGain = ({ start, counter }: ArcLists): boolean =>
    counter.subarray(start[rule], start[rule + 1]).some((at) => gain[at] > 0);
  if (meetsGain(ceilings) || meetsGain(resets)) return false;
  const limit = marking.map((tokens, counter) => (gain[counter] > 0 ? Infinity : tokens));
  return !priorities.some(
    (priority, rival) =>
      priority > priorities[rule] &&
      covers(limit, rules.inputs, rival) &&
      staysBelow(marking, ceilings, rival),
  );
}
