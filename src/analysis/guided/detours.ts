import { seededRandom } from '../../base/search/random.js';
import { isSame } from '../markings/marking-set.js';
import { applyRule, countsAfter, covers, initialCounts, type Rules } from '../markings/rules.js';

/** A firing sequence without the stretches that come back to a marking, so that a person can read what a walk found. */
export function withoutDetours(rules: Rules, walked: Int32Array): number[] {
  const whole = Array.from(walked);
  if (rules.extensions) return whole;
  const { start, counter, amount } = rules.changes;
  // A hash that is linear in the marking changes by a constant with each rule.
  const random = seededRandom(0);
  const keys = rules.places.map(() => random(2 ** 36));
  const path: number[] = [];
  const hashes = [0];
  const positions = new Map([[0, 0]]);
  for (const rule of walked) {
    let hash = hashes[path.length];
    for (let arc = start[rule]; arc < start[rule + 1]; arc++) hash += keys[counter[arc]] * amount[arc];
    const earlier = positions.get(hash);
    if (earlier === undefined) positions.set(hash, (hashes.push(hash), path.push(rule)));
    else for (; path.length > earlier; path.pop()) positions.delete(hashes.pop() as number);
  }
  const marking = initialCounts(rules);
  const fires = path.every((rule) => covers(marking, rules.inputs, rule) && applyRule(marking, rules, rule));
  return fires && isSame(marking, countsAfter(rules, whole)) ? path : whole;
}
