// By induction on the marriages: the standard form of the run that makes every move at once is replayed, and any other run
// with those marriages makes a part of the same moves. If that search fails, the law is checked state by state.
import type { Expansion, TransitionSystem } from '../../base/search/transition-system.js';
import type { Budget } from '../../base/search/budget.js';
import { nameOf, type CopyPort } from '../../core/machine/marriage.js';
import { moveLabel } from '../../core/net/labels.js';
import { addTo } from '../../base/util/maps.js';
import type { Net } from '../../core/net/net.js';
import type { OpenMachine } from '../../core/open/machine.js';
import type { OpenStep } from '../../core/open/steps.js';
import type { OpenState } from '../../core/open/state.js';
import { count } from '../../base/util/count.js';
import { type Finding, type Subject } from './law.js';
import { MOVES_PER_STATE, searchReduced, settle } from './settling.js';
import { survey, type Survey, type Visit } from './survey.js';

/** A step of a run, as far as reordering needs to know it. */
export type RunStep = Pick<OpenStep, 'name' | 'weddings'>;

/** A run in standard form, as the names of its steps. */
export interface StandardRun {
  /** Each is the moves of a marriage's main tokens, one token after the other, and then the marriage. */
  readonly thunks: readonly (readonly string[])[];
  /** The moves of the tokens that are left. */
  readonly continuation: readonly string[];
}

/** Reorders a run from the initial state. The moves of a token that a sibling's marriage kills are dropped. */
export function standardise(net: Net, run: readonly RunStep[]): StandardRun {
  const moves = new Map<string, string[]>();
  const takeMoves = (port: CopyPort): string[] => {
    const name = moveLabel(nameOf(net, port));
    const taken = moves.get(name) ?? [];
    moves.delete(name);
    return taken;
  };
  const thunks: string[][] = [];
  for (const { name, weddings } of run) {
    if (!weddings) {
      addTo(moves, name, name);
      continue;
    }
    thunks.push([...weddings.flatMap(({ port }) => takeMoves(port)), name]);
    for (const { port } of weddings.filter(({ kind }) => kind !== 'erase')) {
      for (let index = 0; index < net.arity(port.cell); index++) takeMoves({ ...port, index });
    }
  }
  return { thunks, continuation: [...moves.values()].flat() };
}

/** Runs that end in one state, and marry in one order, have one standard form. */
interface Run {
  readonly state: OpenState;
  readonly last?: RunStep;
  readonly marriages: string;
}

/** A run can be reordered into thunks and a continuation, and then ends in the same state. */
export function standardisation(subject: Subject): Finding {
  return byInduction(subject) ?? runByRun(subject);
}

function findingOf(instances: number, unit: string, result: Survey): Finding {
  return {
    ...result,
    instances,
    summary: instances > 0 ? count(instances, unit) : 'the machine takes no step',
  };
}

/** The two extremes of the runs with the same marriages. Every other one lies between them. */
interface Extremes {
  /** Where it ends if every move is made as soon as it can be. */
  readonly eager: OpenState;
  /** Where its thunks alone lead, and the moves that are left over. */
  readonly lazy: OpenState;
  readonly continuation: readonly RunStep[];
}

/** Checks that if a run has a standard form, so has the run with one more marriage and the moves that it allows. */
function byInduction(subject: Subject): Finding | undefined {
  const machine = subject.machineOf(subject.net);
  let instances = 0;
  const gaps = searchReduced(subject, (budget, fail): TransitionSystem<Extremes> => {
    const extend = (
      from: Omit<Extremes, 'eager'>,
      marriage: readonly RunStep[],
      reached: OpenState,
    ): Extremes => {
      const { state: eager, journeys } = settle(machine, reached, budget);
      const moves = reached.tokens.flatMap(({ origin }, index) =>
        journeys[index].slice(1).map(() => ({ name: moveLabel(origin.name) })),
      );
      const { thunks, continuation } = standardise(subject.net, [
        ...from.continuation,
        ...marriage,
        ...moves,
      ]);
      const lazy = stateAfter(machine, from.lazy, thunks.flat(), budget);
      const end = typeof lazy === 'number' ? lazy : stateAfter(machine, lazy, continuation, budget);
      if (typeof end === 'number' || machine.key(end) !== machine.key(eager)) fail();
      if (marriage.length + moves.length > 0) instances++;
      return {
        eager,
        lazy: typeof lazy === 'number' ? eager : lazy,
        continuation: continuation.map((name) => ({ name })),
      };
    };
    return {
      initial: extend({ lazy: machine.initial, continuation: [] }, [], machine.initial),
      key: ({ eager, lazy }) => `${machine.key(eager)}\n${machine.key(lazy)}`,
      expand: (run) => internalSteps(machine, run.eager, (step) => extend(run, [step], step.fire(run.eager))),
    };
  });
  return gaps && findingOf(instances, 'settled run', { gaps });
}

function runByRun(subject: Subject): Finding {
  const machine = subject.machineOf(subject.net);
  let instances = 0;
  const run = (visit: Visit<Run>, budget: Budget): string | undefined => {
    if (visit.length === 0) return undefined;
    instances++;
    const steps: RunStep[] = [];
    for (let at = visit; at.from && at.state.last; at = at.from) steps.push(at.state.last);
    const { thunks, continuation } = standardise(subject.net, steps.reverse());
    return replay(machine, [...thunks.flat(), ...continuation], visit.state.state, budget);
  };
  const result = survey(runsOf(machine), { run }, subject, subject.maxStates / 2);
  return findingOf(instances, 'run', result);
}

function replay(machine: OpenMachine, names: string[], end: OpenState, budget: Budget): string | undefined {
  const state = stateAfter(machine, machine.initial, names, budget);
  if (typeof state === 'number')
    return `The standard form of this run sticks at its step ${state + 1}, ${names[state]}.`;
  if (machine.key(state) === machine.key(end)) return undefined;
  return `The standard form of this run ends in another state. It is: ${names.join(', ')}.`;
}

/** Where these internal steps lead, or the index of the first that is not possible. */
function stateAfter(
  machine: OpenMachine,
  from: OpenState,
  names: readonly string[],
  budget: Budget,
): OpenState | number {
  let state = from;
  for (const [index, name] of names.entries()) {
    // A move needs no token but its own.
    const mover = state.tokens.filter(({ origin }) => moveLabel(origin.name) === name);
    const tokens = mover.length > 0 ? mover : state.tokens;
    budget.spend((tokens.length + state.tokens.length / MOVES_PER_STATE) / MOVES_PER_STATE);
    const step = machine
      .steps({ ...state, tokens })
      .find((step) => step.name === name && step.label.length === 0);
    if (!step) return index;
    state = step.fire(state);
  }
  return state;
}

function runsOf(machine: OpenMachine): TransitionSystem<Run> {
  return {
    initial: { state: machine.initial, marriages: '' },
    key: ({ state, marriages }) => marriages + machine.key(state),
    expand: ({ state, marriages }) =>
      internalSteps(machine, state, (last) => ({
        state: last.fire(state),
        last,
        marriages: last.weddings ? `${marriages}${last.name}\n` : marriages,
      })),
  };
}

function internalSteps<State>(
  machine: OpenMachine,
  state: OpenState,
  after: (step: OpenStep) => State,
): Expansion<State> {
  const internal = machine.steps(state).filter(({ label }) => label.length === 0);
  return {
    steps: internal
      .filter(({ held }) => !held)
      .map((step) => ({ label: step.name, next: () => after(step) })),
    cut: internal.some(({ held }) => held),
    vicious: false,
  };
}
