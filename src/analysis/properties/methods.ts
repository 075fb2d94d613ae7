// The three ways to an answer. Each does a slice of work at a time, so that they can take turns.
import { InterruptedError } from '../../base/errors/errors.js';
import { Budget } from '../../base/search/budget.js';
import type { SearchOptions, StopReason } from '../../base/search/exploration.js';
import type { Monitor, Progress } from '../../base/search/monitor.js';
import { WITNESS_WORK } from '../symbolic/paths.js';
import { SymbolicSearch, type ReachableMarkings } from '../symbolic/reachable.js';
import type { Inquiry } from '../questions/inquiry.js';
import { ListedSpace } from '../listing/listed-space.js';
import type { RuleAtoms } from '../markings/rule-atoms.js';
import type { ListedGraph } from '../listing/listed-graph.js';
import { SymbolicSpace } from '../symbolic/symbolic-space.js';
import { Walker } from '../markings/walker.js';

/** Works on the open inquiries, for about this much work. It gives a reason if it can do no more. */
export type Method = (open: readonly Inquiry[], work: number) => StopReason | undefined;

/** Lists more of the graph, and asks what it has so far. What that settles stays settled however the graph goes on. */
export function listing(graph: ListedGraph, monitor: Monitor | undefined): Method {
  const progress = (): Progress => ({ unit: 'states', done: graph.visited, total: graph.size });
  return (open, work) => {
    const stopped = graph.grow(work);
    if (stopped === 'interrupted') throw new InterruptedError();
    const space = new ListedSpace(graph, new Budget(Infinity, { monitor, progress }));
    for (const inquiry of open) inquiry.ask(space, 'explicit', graph.isComplete);
    return stopped;
  };
}

/** The reachable sets that are built, for a later batch of questions about the same subject. */
const saturated = new WeakMap<RuleAtoms, ReachableMarkings>();

/** Each formula gets a share of the work. One that needs more starts again next time, with its results still cached. */
export function saturating(atoms: RuleAtoms, options: SearchOptions): Method {
  let search: SymbolicSearch | undefined;
  return (open, work) => {
    const reachable =
      saturated.get(atoms) ??
      (search ??= new SymbolicSearch(atoms.petri, options, atoms.rules)).advance(work);
    if (!reachable) return undefined;
    // A turn that ends in an error may leave the diagrams full, so they are put back only after it.
    saturated.delete(atoms);
    const { diagrams } = reachable;
    const space = new SymbolicSpace(reachable, atoms);
    for (const inquiry of open) {
      const lacksOnlyWitness = inquiry.answer.answer !== 'unknown';
      diagrams.forest.scoped(() => diagrams.within(work, () => inquiry.ask(space, 'symbolic', true)));
      if (lacksOnlyWitness && work >= WITNESS_WORK) inquiry.isClosed = true;
    }
    saturated.set(atoms, reachable);
    return undefined;
  };
}

export function walking(atoms: RuleAtoms, monitor: Monitor | undefined): Method {
  let walker: Walker | undefined;
  let done = 0;
  return (open, work) => {
    const goals = new Map(
      open.flatMap((inquiry) => (inquiry.target ? [[inquiry, inquiry.target.goal] as const] : [])),
    );
    const budget: Budget = new Budget(work, {
      monitor,
      reportEvery: 10_000,
      progress: () => ({ unit: 'tests on random walks', done: done + budget.spent }),
    });
    budget.attempt(() =>
      (walker ??= new Walker(atoms)).search(goals, budget, (inquiry, trace) => inquiry.reach(trace)),
    );
    done += budget.spent;
    return undefined;
  };
}
