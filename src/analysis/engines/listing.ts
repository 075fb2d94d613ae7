// Lists the states breadth first, and asks what it has so far. What that settles stays settled however the graph goes
// on, and its witnesses are the shortest.
import { InterruptedError } from '../../base/errors/errors.js';
import { Budget } from '../../base/search/budget.js';
import type { Monitor, Progress } from '../../base/search/monitor.js';
import { DEFAULT_MAX_STATES } from '../../base/search/search.js';
import { namesIn } from '../../core/formula.js';
import type { ListedGraph } from '../listing/listed-graph.js';
import { ListedSpace } from '../listing/listed-space.js';
import { MarkingGraph } from '../listing/marking-graph.js';
import { SystemGraph } from '../listing/system-graph.js';
import { contentsOf } from '../questions/goal.js';
import type { Inquiry } from '../questions/inquiry.js';
import type { Engine, Turn } from './engine.js';
import { withHeadStart } from './turns.js';

/** With its edges, a marking takes some hundreds of bytes. */
const DEFAULT_MAX_LISTED_MARKINGS = 20_000_000;

/** How many of the formulas' names cost a unit of work for each state or edge. */
const NAMES_PER_UNIT = 60;

const accepts = ({ goal }: Inquiry): boolean => ['ctl', 'fair-ctl', 'bound'].includes(goal.kind);

export const listStates: Engine = {
  on: 'early',
  families: ['explicit'],
  share: 1,
  accepts,
  start(means) {
    const { problem, maxStates = DEFAULT_MAX_STATES, monitor } = means;
    let turn: Turn | undefined;
    const begin = (open: readonly Inquiry[]): Turn => {
      const questions = open.flatMap(({ query }) => (typeof query === 'string' ? [] : query.question));
      const counted = namesIn(questions).counts.map(({ text }) => text);
      const system = questions.length > 0 ? problem.observedSystem() : problem.system();
      const ending = problem.ending?.bind(problem);
      const graph = new SystemGraph(system, { counted, ending }, { maxStates, monitor });
      // The wider a state, the longer each of its steps takes.
      return listing(graph, 40 + system.expand(system.initial).steps.length * 8, monitor);
    };
    const list: Turn = (open, work) => (turn ??= begin(open))(open, work);
    // Ample sets come next, and may need far fewer states.
    return problem.hasAmpleSets ? list : withHeadStart(means, list);
  },
};

export const listMarkings: Engine = {
  on: 'petri',
  families: ['explicit'],
  share: 1,
  accepts,
  start(net, { family, maxStates, memory, monitor }) {
    const isAlone = family !== undefined || net.rules.extensions !== undefined;
    const graph = new MarkingGraph(net, {
      monitor,
      maxStates: maxStates ?? (isAlone ? DEFAULT_MAX_LISTED_MARKINGS : DEFAULT_MAX_STATES),
      maxBytes: family ? memory.maxBytes : memory.maxBytes / 8,
    });
    return listing(graph, 4 + net.rules.places.length / 50, monitor);
  },
};

/** `cost` is the work of one state or edge. */
export function listing(graph: ListedGraph, cost: number, monitor: Monitor): Turn {
  const progress = (): Progress => ({ unit: 'states', done: graph.visited, total: graph.size });
  let total = 0;
  let askedAt = 0;
  return (open, work) => {
    const names = open.reduce((sum, { goal }) => sum + contentsOf(goal).size, 0);
    const stopped = graph.grow((total += work / (cost + names / NAMES_PER_UNIT)));
    if (stopped === 'interrupted') throw new InterruptedError();
    // To ask takes time in proportion to the graph, and so waits until that has trebled.
    if (!stopped && !graph.isComplete && total < 3 * askedAt) return undefined;
    askedAt = total;
    const space = new ListedSpace(graph, new Budget(Infinity, { monitor, progress }));
    for (const inquiry of open) if (!inquiry.isClosed) inquiry.ask(space, 'explicit', graph.isComplete);
    return graph.isComplete ? 'done' : stopped;
  };
}
