// A formula of LTL holds unless an automaton for its negation accepts a fair run (Vardi and Wolper, 1986).
import { Budget } from '../../base/search/budget.js';
import { DEFAULT_MAX_STATES } from '../../base/search/search.js';
import { obtain } from '../../base/util/maps.js';
import { Duties } from '../../core/fairness.js';
import type { PathFormula } from '../../core/formula.js';
import { refuters, type Automaton } from '../ltl/automaton.js';
import { EmptinessSearch } from '../ltl/emptiness.js';
import { MarkingRuns, UnsortedRuns } from '../ltl/marking-runs.js';
import type { RunGraph } from '../ltl/run-graph.js';
import { SystemRuns } from '../ltl/system-runs.js';
import type { Goal } from '../questions/goal.js';
import type { Inquiry } from '../questions/inquiry.js';
import type { Engine, Means, Turn } from './engine.js';
import { withHeadStart } from './turns.js';

const automata = new WeakMap<PathFormula, Automaton[]>();

/** They are made when an engine is first asked to take the formula, so that one past a limit is refused at once. */
function automataFor({ goal }: Inquiry): readonly Automaton[] | undefined {
  if (goal.kind !== 'ltl') return undefined;
  if (!automata.has(goal.formula)) automata.set(goal.formula, refuters(goal.formula));
  return automata.get(goal.formula);
}

const accepts = (inquiry: Inquiry): boolean => automataFor(inquiry) !== undefined;

export const searchStateRuns: Engine = {
  on: 'early',
  families: ['explicit'],
  share: 2,
  accepts,
  start(means) {
    const { problem, maxStates = DEFAULT_MAX_STATES } = means;
    const turn = searching(
      (duties) => new SystemRuns(problem.observedSystem(), duties, problem.ending?.bind(problem)),
      { ...means, maxStates },
    );
    return withHeadStart(means, turn);
  },
};

export const searchMarkingRuns: Engine = {
  on: 'petri',
  families: ['explicit'],
  share: 3,
  isSeparate: true,
  accepts,
  start: (net, means) =>
    withHeadStart(
      means,
      searching((duties) => new MarkingRuns(net, duties), means),
    ),
};

/** A search in one order can sink into a part that has no counterexample. These start again and again, each time at random. */
export const sampleMarkingRuns: Engine = {
  on: 'petri',
  families: ['explicit'],
  share: 2,
  isEndless: true,
  isSeparate: true,
  accepts,
  start(net, means) {
    let [seed, turns] = [0, 0];
    return (open, work) => {
      // Most tries are short, and a few are long, as in the sequence of Luby, Sinclair and Zuckerman (1993).
      const tries = 8 / Math.min(8, ++turns & -turns);
      for (let left = tries; left > 0; left--) {
        const still = open.filter(({ isClosed, isCut }) => !isClosed && !isCut);
        if (still.length > 0)
          searching((duties) => new UnsortedRuns(net, duties), means, seed++)(still, work / tries);
      }
      return undefined;
    };
  },
};

/** The parts of a formula that are still to be checked. */
interface Task {
  readonly goal: Goal;
  readonly automata: readonly Automaton[];
  search?: EmptinessSearch;
  isCut: boolean;
}

/** All the formulas share one graph. */
export function searching(
  graphFor: (duties: Duties) => RunGraph,
  { maxStates = Infinity, memory, monitor }: Means,
  seed?: number,
): Turn {
  const tasks = new Map<Inquiry, Task>();
  let made: RunGraph | undefined;
  return (open, work) => {
    const graph = (made ??= graphFor(new Duties(open[0].fairness)));
    const budget = new Budget(Infinity, {
      monitor,
      reportEvery: 50_000,
      progress: () => ({ unit: 'states', done: graph.size }),
    });
    for (const inquiry of tasks.keys())
      if (!open.includes(inquiry) || tasks.get(inquiry)?.goal !== inquiry.goal) tasks.delete(inquiry);
    for (const inquiry of open) {
      if (!accepts(inquiry)) continue;
      const task = obtain(tasks, inquiry, (): Task => ({
        goal: inquiry.goal,
        automata: automataFor(inquiry) ?? [],
        isCut: false,
      }));
      for (
        const end = budget.spent + work / open.length;
        task.automata.length > 0 && budget.spent < end && !inquiry.isClosed;
      ) {
        if (graph.size > maxStates) return 'max-states';
        task.search ??= new EmptinessSearch(graph, task.automata[0], seed);
        const outcome = task.search.advance(
          Math.min(end - budget.spent, graph.cost * (1 + maxStates - graph.size)),
          budget,
        );
        if (typeof outcome === 'function') inquiry.settle('no', 'explicit', outcome);
        else if (outcome)
          Object.assign(task, {
            automata: task.automata.slice(1),
            search: undefined,
            isCut: task.isCut || outcome === 'cut',
          });
      }
      if (task.automata.length === 0 && task.isCut) inquiry.isCut = true;
      else if (task.automata.length === 0) inquiry.settle('yes', 'explicit');
    }
    const bytes = [...tasks.values()].reduce(
      (total, { search }) => total + (search?.product.bytes ?? 0),
      graph.bytes,
    );
    return bytes > memory.maxBytes / 2 ? 'memory' : undefined;
  };
}
