import type { TransitionSystem } from '../../base/search/transition-system.js';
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
import { survey, type Visit } from './survey.js';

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
  return {
    ...result,
    instances,
    summary: instances > 0 ? count(instances, 'run') : 'the machine takes no step',
  };
}

/** How many tokens can be looked at for the cost of one state. */
const TOKENS_PER_STATE = 24;

function replay(machine: OpenMachine, names: string[], end: OpenState, budget: Budget): string | undefined {
  let state = machine.initial;
  for (const [index, name] of names.entries()) {
    budget.spend(state.tokens.length / TOKENS_PER_STATE);
    const step = machine.steps(state).find((step) => step.name === name && step.label.length === 0);
    if (!step) return `The standard form of this run sticks at its step ${index + 1}, ${name}.`;
    state = step.fire(state);
  }
  if (machine.key(state) === machine.key(end)) return undefined;
  return `The standard form of this run ends in another state. It is: ${names.join(', ')}.`;
}

function runsOf(machine: OpenMachine): TransitionSystem<Run> {
  return {
    initial: { state: machine.initial, marriages: '' },
    key: ({ state, marriages }) => marriages + machine.key(state),
    expand: ({ state, marriages }) => {
      const internal = machine.steps(state).filter(({ label }) => label.length === 0);
      const after = (last: OpenStep): Run => ({
        state: last.fire(state),
        last,
        marriages: last.weddings ? `${marriages}${last.name}\n` : marriages,
      });
      return {
        steps: internal
          .filter(({ held }) => !held)
          .map((step) => ({ label: step.name, next: () => after(step) })),
        cut: internal.some(({ held }) => held),
        vicious: false,
      };
    },
  };
}
