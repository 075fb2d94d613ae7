// A maximal path inside a set of markings, found by walking. The walk follows the tokens that it has just moved, which
// brings one part of a concurrent system round its cycle before the others have stirred, and it closes as soon as it can.
import { addTo } from '../../base/util/maps.js';
import { labelOf } from '../../core/petri-net.js';
import { applyRule, covers, takersOf, type Counts } from '../markings/rules.js';
import type { Diagrams } from './diagrams.js';
import type { Lasso } from '../questions/state-space.js';
import { seededRandom } from '../../base/search/random.js';

/** Each marking of the set must be one of `ends`, or have a successor in the set. */
export function walkToLasso(diagrams: Diagrams, from: Counts, set: number, ends: number): Lasso<Counts> {
  const { rules, steps, forest } = diagrams;
  const { changes, outputs } = rules;
  const takers = takersOf(rules);
  // A hash that is linear in the marking changes by a constant with each rule.
  const random = seededRandom(0);
  const keys = rules.places.map(() => random(2 ** 31));
  const shifts = rules.transitions.map((_, rule) => {
    let shift = 0;
    for (let arc = changes.start[rule]; arc < changes.start[rule + 1]; arc++) {
      shift = (shift + Math.imul(keys[changes.counter[arc]], changes.amount[arc])) | 0;
    }
    return shift;
  });
  const path: number[] = [];
  const labelsOf = (part: readonly number[]): string[] =>
    part.map((rule) => labelOf(rules.transitions[rule]));
  const changesNothing = (part: readonly number[]): boolean =>
    part
      .reduce<Counts>(
        (sum, rule) => applyRule(sum, rules, rule),
        from.map(() => 0),
      )
      .every((change) => change === 0);

  const marking = from.slice();
  const staysInside = (rule: number): boolean => diagrams.has(set, applyRule(marking.slice(), rules, rule));
  const visits = new Map<number, number[]>();
  for (let hash = 0; !diagrams.has(ends, marking);) {
    addTo(visits, hash, path.length);
    forest.spend(1 + (steps.length >> 2));
    const enabled = steps.filter((rule) => covers(marking, rules.inputs, rule));
    for (const rule of enabled) {
      const start = visits
        .get((hash + shifts[rule]) | 0)
        ?.find((at) => changesNothing([...path.slice(at), rule]));
      if (start === undefined) continue;
      const loop = labelsOf([...path.slice(start), rule]);
      return { stem: labelsOf(path.slice(0, start)), loop, end: applyRule(marking, rules, rule) };
    }
    const last = path.at(-1);
    const given =
      last === undefined ? [] : outputs.counter.subarray(outputs.start[last], outputs.start[last + 1]);
    const following = new Set(Array.from(given, (counter) => [...takers.view(counter)]).flat());
    const rule = (enabled.find((rule) => following.has(rule) && staysInside(rule)) ??
      enabled.find(staysInside)) as number;
    applyRule(marking, rules, rule);
    path.push(rule);
    hash = (hash + shifts[rule]) | 0;
  }
  return { stem: labelsOf(path), end: marking };
}
