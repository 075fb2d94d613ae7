// Counts the markings by sums over their decision diagram.
import type { StateSort } from '../../base/search/search.js';
import { labelOf } from '../../core/petri-net.js';
import { DEFAULT_MAX_MARKINGS } from '../markings/explore.js';
import type { Problem } from '../problem/problem.js';
import type { Census } from '../questions/census.js';
import { DeadStates } from '../runs/dead-states.js';
import { EMPTY } from '../symbolic/forest.js';
import { WITNESS_WORK } from '../symbolic/paths.js';
import type { ReachableMarkings } from '../symbolic/reachable.js';
import { withReachable } from '../symbolic/shared-search.js';
import { countsOnPetri } from './counting.js';
import type { Engine } from './engine.js';

/** Up to this many edges the explicit search is left to finish, since its witnesses are the shortest. */
const FEW_EDGES = 10_000_000n;
/** All the dead markings of a process are traced if there are this few, and otherwise just one. */
const MOST_DEAD_TRACED = 64n;

type Figures = Record<'states' | 'edges' | StateSort, bigint>;

export const countDiagram: Engine = {
  on: 'petri',
  families: ['symbolic'],
  share: 6,
  needsPlain: true,
  accepts: countsOnPetri,
  start(net, means) {
    const { problem, family } = means;
    const counted = { petri: net.petri, rules: problem.countedRules(net) };
    return (open, work) =>
      withReachable(counted, means, work, (reachable, abandon) => {
        const [dead, cut, vicious] = (['dead', 'cut', 'vicious'] as const).map((sort) =>
          reachable.count(reachable.ofSort(sort)),
        );
        const figures = {
          states: reachable.count(reachable.all),
          edges: reachable.countEdges(),
          dead,
          cut,
          vicious,
        };
        const seen = open[0].census;
        if (!family && !seen?.stopped && needsListing(figures, problem, net.petri.places.length)) abandon();
        else
          for (const census of censusOf(reachable, figures, problem, seen))
            open.forEach((one) => one.count(census));
        return 'done';
      });
  },
};

function needsListing({ states, edges, dead, vicious }: Figures, problem: Problem, places: number): boolean {
  if (problem.ending && dead > MOST_DEAD_TRACED) return states <= DEFAULT_MAX_MARKINGS;
  return dead + vicious > 0n && edges * BigInt(1 + (places >> 8)) <= FEW_EDGES;
}

/** Gives the figures first, lest they be lost if the search for witnesses is stopped. `seen` is the explicit search's. */
function* censusOf(
  reachable: ReachableMarkings,
  figures: Figures,
  problem: Problem,
  seen?: Census,
): Generator<Census> {
  const near = (figure: keyof Figures): number => Math.min(Number(figures[figure]), Number.MAX_VALUE);
  const witnesses = { ...seen?.witnesses };
  const found: Census = {
    ...{
      states: near('states'),
      edges: near('edges'),
      dead: near('dead'),
      cut: near('cut'),
      vicious: near('vicious'),
    },
    complete: true,
    witnesses,
    engine: 'symbolic',
    exact: { states: String(figures.states), edges: String(figures.edges), dead: String(figures.dead) },
  };
  const dead = new DeadStates(problem);
  for (const { trace } of seen?.endings ?? seen?.deadStates ?? []) dead.add(() => [...trace]);
  yield { ...found, ...(problem.ending ? dead.someFindings(found, undefined) : dead.findings(found)) };

  const traceTo = (set: number): string[] | undefined =>
    reachable.diagrams.within(WITNESS_WORK, () => reachable.traceTo(set))?.map(labelOf);
  const report = (set: number): boolean => {
    const trace = traceTo(set);
    if (trace) witnesses.dead ??= trace;
    if (trace) dead.add(() => trace);
    return trace !== undefined;
  };
  const { unfinished, undecidedFrom } = reachable.petri;
  let left = reachable.ofSort('dead');
  let hasDeadlock: boolean | undefined;
  if (unfinished && problem.ending) {
    const certain = reachable.satisfying(left, unfinished.slice(0, undecidedFrom));
    const deadlocks = certain === EMPTY ? reachable.satisfying(left, unfinished) : certain;
    if (certain === deadlocks) hasDeadlock = certain !== EMPTY;
    if (figures.dead > MOST_DEAD_TRACED) report(deadlocks);
  }
  const wantsAll = problem.ending && figures.dead <= MOST_DEAD_TRACED;
  if (!wantsAll && !witnesses.dead) report(left);
  while (wantsAll && left !== EMPTY) {
    const { one, rest } = reachable.split(left);
    if (!report(one)) break;
    left = rest;
  }
  for (const sort of ['cut', 'vicious'] as const) {
    const trace = witnesses[sort] ?? traceTo(reachable.ofSort(sort));
    if (trace) witnesses[sort] = trace;
  }
  yield {
    ...found,
    ...(problem.ending && left !== EMPTY ? dead.someFindings(found, hasDeadlock) : dead.findings(found)),
  };
}
