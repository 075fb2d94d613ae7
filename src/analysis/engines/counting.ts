// Counts the states one by one: packed markings if there is a Petri net, and else the states of the semantics itself.
import { checkBranching } from '../../base/search/branching.js';
import type { Exploration } from '../../base/search/exploration.js';
import { search } from '../../base/search/search.js';
import { outcomesIn } from '../../core/machine/marriage-machine.js';
import type { TokenState } from '../../core/machine/token-machine.js';
import { MarkingSearch } from '../markings/explore.js';
import type { UnboundedError } from '../markings/pump.js';
import { explicitCensus, type Census } from '../questions/census.js';
import type { Inquiry } from '../questions/inquiry.js';
import { DeadStates } from '../runs/dead-states.js';
import type { Engine, Means, Turn } from './engine.js';

/** States times the size of the net, for a look at the nearest of infinitely many. */
const NEAR_WORK = 300_000;
/** The nearest dead states that are looked into there. */
const MOST_DEAD = 10;

/** The `tokens` encoding grows as a product, so that semantics is compiled only for the symbolic engine. */
export function countsOnPetri({ goal }: Inquiry, { problem, family }: Means): boolean {
  return goal.kind === 'states' && (problem.semantics !== 'tokens' || family === 'symbolic');
}

export const countMarkings: Engine = {
  on: 'petri',
  families: ['explicit'],
  share: 2,
  accepts: countsOnPetri,
  start(net, { problem, maxStates, memory, monitor }) {
    const dead = new DeadStates(problem);
    const options = { maxStates, monitor, onDead: (trace: () => string[]): void => dead.add(trace) };
    const markings = new MarkingSearch(problem.countedRules(net), options, memory);
    return (open, work) => {
      const found = markings.advance(2 * work);
      for (const inquiry of open) inquiry.count(explicitCensus(found, dead.findings(found)));
      return found.stopped;
    };
  },
};

export const countStates: Engine = {
  on: 'system',
  families: ['explicit'],
  share: 1,
  accepts: countsOnPetri,
  start: searchStates,
};

export const countTokens: Engine = {
  ...countStates,
  on: 'model',
  accepts: (inquiry, means) => inquiry.goal.kind === 'states' && !countsOnPetri(inquiry, means),
  start: searchStates,
};

function searchStates({ problem, maxStates, monitor }: Means): Turn {
  return (open) => {
    const { machine } = problem;
    const system = problem.system();
    if (maxStates === undefined) {
      const size = machine?.net.portCount ?? system.key(system.initial).length;
      const hint = 'Take a smaller instance, or give `maxStates` to list some of them.';
      checkBranching(system.expand(system.initial).steps.length, size, hint);
    }
    const dead = new DeadStates(problem);
    const examined = new Set<string>();
    let vicious: string[] | undefined;
    const found = search(
      system,
      { maxStates, monitor },
      {
        state(_id, state, sorts, trace) {
          if (sorts.includes('dead')) dead.add(trace, state);
          if (vicious || !machine || problem.semantics !== 'tokens') return;
          // A token in a vicious circle runs into the stack bound, so its state counts as cut. The verdict has its proof.
          const { statuses } = state as TokenState;
          if (examined.size === examined.add(statuses.key).size) return;
          if (outcomesIn(machine.net, machine.settings, statuses).some(({ kind }) => kind === 'vicious'))
            vicious = trace();
        },
      },
    );
    const witnessed: Exploration = vicious ? { ...found, witnesses: { ...found.witnesses, vicious } } : found;
    for (const inquiry of open) inquiry.count(explicitCensus(witnessed, dead.findings(found)));
    return found.stopped;
  };
}

/** What can be told of infinitely many states: the run that proves them so, and the dead ones near the start. */
export function unboundedCensus({ growth }: UnboundedError, means: Omit<Means, 'delegate'>): Census {
  const { problem, monitor, maxStates = Infinity } = means;
  const { places, transitions } = problem.petri(means);
  const near = Math.ceil(NEAR_WORK / (30 + places.length + transitions.length));
  const dead = new DeadStates(problem);
  let left = MOST_DEAD;
  const found = search(
    problem.system(),
    { monitor, maxStates: Math.min(maxStates, near) },
    { state: (_id, state, sorts, trace) => sorts.includes('dead') && left-- > 0 && dead.add(trace, state) },
  );
  return {
    ...explicitCensus(found, dead.findings(found)),
    mayTerminate: found.dead > 0 ? 'yes' : 'unknown',
    mayDiverge: 'yes',
    witnesses: { ...found.witnesses, diverge: growth.stem, loop: growth.loop },
    unbounded: { place: growth.place },
  };
}
