// A firing sequence from a marking into a set. Saturation keeps no distances, so three searches take turns. Breadth-first
// images give a shortest path, but they are the very thing that saturation avoids. A best-first search back from one
// goal marking, which stays among the markings known to be reachable, usually goes straight home. Where it strays,
// the search by levels costs about as much as a few saturations.
import { PriorityQueue } from '../../base/util/priority-queue.js';
import { isSame, MarkingSet } from '../markings/marking-set.js';
import { applyRule, covers, takersOf, type Counts, type Rules } from '../markings/rules.js';
import type { Diagrams } from './diagrams.js';
import { EMPTY } from './forest.js';
import { byLevels } from './level-paths.js';

/** A witness that takes more work than this is left out. */
export const WITNESS_WORK = 25_000_000;

const FIRST_EFFORT = 100_000;
/** A unit of work takes the descent far less time than it does the others. */
const DESCENT_EFFORT = 8 * FIRST_EFFORT;
const LEVELS_EFFORT = 8 * FIRST_EFFORT;
/** The markings that the best-first search keeps may have this many counts in all. */
const MOST_COUNTS = 1 << 26;

/** The rules of a path to `goal`. `reached` is what can be reached from `from` in the way that the path must take. */
export function findPath(diagrams: Diagrams, from: Counts, reached: number, goal: number): number[] {
  const { forest } = diagrams;
  return forest.scoped(() => {
    // One step of a search may cost far more than its turn allows, and it then sits out the turns that it owes.
    const debts = new Map<PathSearch, number>();
    const advance = (search: PathSearch, work: number): number[] | undefined => {
      const end = forest.budget.spent + work - (debts.get(search) ?? 0);
      while (forest.budget.spent < end) {
        const { done, value } = search.next();
        if (done) return value;
      }
      debts.set(search, forest.budget.spent - end);
      return undefined;
    };
    const images = byImages(diagrams, from, reached, goal);
    let path = advance(images, FIRST_EFFORT);
    if (path) return path;
    const depths = depthsFrom(diagrams.rules, from);
    const downhill = new Map(Array.from(depths, (depth, at) => [at, -depth]));
    const nearest = diagrams.sumOver(diagrams.sets.intersection(goal, reached), downhill).largest();
    const descent = byDescent(diagrams, from, reached, nearest, depths);
    const levels = byLevels(diagrams, from, reached, nearest);
    while (!path) {
      path =
        advance(descent, DESCENT_EFFORT) ?? advance(levels, LEVELS_EFFORT) ?? advance(images, FIRST_EFFORT);
    }
    return path;
  });
}

/** Yields now and then, and returns nothing if it gives up. */
type PathSearch = Generator<undefined, number[] | undefined>;

function* byImages(diagrams: Diagrams, from: Counts, reached: number, goal: number): PathSearch {
  const { forest, sets, rules, steps } = diagrams;
  const rings = [forest.keep(diagrams.only(from))];
  let met: number;
  while ((met = sets.intersection(rings[rings.length - 1], goal)) === EMPTY) {
    const last = rings[rings.length - 1];
    const next = sets.union(last, diagrams.step('forward', last, reached));
    if (next === last) throw new Error('A path was asked for to markings that cannot be reached.');
    rings.push(forest.keep(next));
    yield;
  }
  let marking = diagrams.sumOver(met, new Map()).largest();
  const before = (rule: number): Counts => applyRule(marking.slice(), rules, rule, -1);
  const path: number[] = [];
  for (const ring of rings.slice(0, -1).reverse()) {
    const rule = steps.find(
      (rule) => covers(marking, rules.outputs, rule) && diagrams.has(ring, before(rule)),
    );
    path.push(rule as number);
    marking = before(rule as number);
  }
  return path.reverse();
}

/** A marking on the way back, and how far through the rules its predecessors have been tried. */
interface Visit {
  readonly marking: Counts;
  readonly height: number;
  readonly next?: { readonly rule: number; readonly visit: Visit };
  tried: number;
}

function* byDescent(
  diagrams: Diagrams,
  from: Counts,
  reached: number,
  last: Counts,
  depths: Int32Array,
): PathSearch {
  const { forest, rules } = diagrams;
  const { start, counter, amount } = rules.changes;
  const rises = Float64Array.from(rules.transitions, (_, rule) => {
    let rise = 0;
    for (let arc = start[rule]; arc < start[rule + 1]; arc++) rise += amount[arc] * depths[counter[arc]];
    return rise;
  });
  const steepestFirst = [...diagrams.steps].sort((one, other) => rises[other] - rises[one]);
  const seen = new MarkingSet();
  const waiting = new PriorityQueue<Visit>();
  /** Queues a visit by the height of the next predecessor that it has to offer. */
  const offer = (visit: Visit): void => {
    const { marking, height } = visit;
    while (
      visit.tried < steepestFirst.length &&
      !covers(marking, rules.outputs, steepestFirst[visit.tried])
    ) {
      visit.tried++;
    }
    if (visit.tried < steepestFirst.length) waiting.push(visit, height - rises[steepestFirst[visit.tried]]);
  };
  seen.add(last);
  let newest: Visit = { marking: last, height: 0, tried: 0 };
  while (!isSame(newest.marking, from)) {
    if (seen.size * (from.length + 32) > MOST_COUNTS) return undefined;
    offer(newest);
    for (let found = false; !found;) {
      const visit = waiting.pop();
      if (!visit) return undefined;
      const rule = steepestFirst[visit.tried++];
      offer(visit);
      const marking = applyRule(visit.marking.slice(), rules, rule, -1);
      forest.spend(1 + (marking.length >> 4));
      found = diagrams.has(reached, marking) && seen.add(marking);
      if (found) newest = { marking, height: visit.height - rises[rule], next: { rule, visit }, tried: 0 };
      yield;
    }
  }
  const path: number[] = [];
  for (let { next } = newest; next; next = next.visit.next) path.push(next.rule);
  return path;
}

/** For each counter, in how many rounds it could get a token if firing took none away. */
function depthsFrom(rules: Rules, from: Counts): Int32Array {
  const { inputs, outputs, transitions } = rules;
  const takers = takersOf(rules);
  const missing = Int32Array.from(transitions, (_, rule) => inputs.start[rule + 1] - inputs.start[rule]);
  const depths = new Int32Array(from.length);
  const queue = new Set([...from.keys()].filter((counter) => from[counter] > 0));
  const fire = (rule: number, depth: number): void => {
    for (const counter of outputs.counter.subarray(outputs.start[rule], outputs.start[rule + 1])) {
      if (!queue.has(counter)) depths[counter] = depth;
      queue.add(counter);
    }
  };
  missing.forEach((count, rule) => count === 0 && fire(rule, 1));
  for (const counter of queue) {
    for (const rule of takers.view(counter)) if (--missing[rule] === 0) fire(rule, depths[counter] + 1);
  }
  return depths;
}
