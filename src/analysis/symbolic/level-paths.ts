// A path found in the way that saturation found its end. On one level, each *ring* is the one before it, a step of
// that level, and all that the levels below can add. So a path is a few steps of that level with gaps between them,
// and each gap is the same problem one level down. The rings are as compact as saturated sets are, where breadth-first
// images are not, but the path is no shortest one.
import { addTo } from '../../base/util/maps.js';
import { applyRule, covers, type Counts } from '../markings/rules.js';
import type { Diagrams } from './diagrams.js';
import { stepOf } from './events.js';
import { EMPTY } from './forest.js';

/** It yields now and then, and yields a search of the level below in place of a call: there may be thousands. */
type LevelSearch = Generator<LevelSearch | undefined, void>;

/** The rules of a path inside `within`, every marking of which can be reached inside it. The caller's scope keeps the nodes. */
export function* byLevels(
  diagrams: Diagrams,
  from: Counts,
  within: number,
  to: Counts,
): Generator<undefined, number[]> {
  const { forest, sets, levels, rules } = diagrams;
  const rulesOn = new Map<number, number[]>();
  for (const rule of diagrams.steps) {
    const { arcs } = stepOf(rules, rule, 'forward');
    addTo(
      rulesOn,
      arcs.reduce((top, { counter }) => Math.max(top, levels.levelOf[counter]), 1),
      rule,
    );
  }
  const marking = to.slice();
  const backwards: number[] = [];

  /** Takes the marking back into `sources`, by transitions on this level and below. */
  function* takeBack(level: number, sources: number, allowed: number): LevelSearch {
    const isIn = (node: number, counts: Counts = marking): boolean => diagrams.has(node, counts, level);
    if (isIn(sources)) return;
    const entries = [sources];
    const rings = [forest.keep(diagrams.spreadBelow(level, sources, allowed))];
    for (let last = rings[0]; !isIn(last); rings.push(last)) {
      yield;
      const entry = forest.keep(sets.difference(diagrams.stepOn(level, last, allowed), last));
      if (entry === EMPTY) throw new Error('A path was asked for to a marking that cannot be reached.');
      entries.push(entry);
      last = forest.keep(sets.union(last, diagrams.spreadBelow(level, entry, allowed)));
    }
    for (let ring = rings.length - 1; ; ring--) {
      while (ring > 0 && isIn(rings[ring - 1])) ring--;
      const local = levels.localIn(marking, level);
      yield takeBack(level - 1, forest.child(entries[ring], local), forest.child(allowed, local));
      if (ring === 0) return;
      const leadsBack = (rule: number): boolean =>
        covers(marking, rules.outputs, rule) &&
        isIn(rings[ring - 1], applyRule(marking.slice(), rules, rule, -1));
      const rule = rulesOn.get(level)?.find(leadsBack) as number;
      applyRule(marking, rules, rule, -1);
      backwards.push(rule);
    }
  }

  for (
    const searches = [takeBack(levels.top, forest.keep(diagrams.only(from)), within)];
    searches.length > 0;
    yield
  ) {
    const { done, value } = searches[searches.length - 1].next();
    if (done) searches.pop();
    else if (value) searches.push(value);
  }
  return backwards.reverse();
}
