import { petriSystem, type Marking } from '../../backend/petri/firing.js';
import { MiccError } from '../../base/errors/errors.js';
import { followPath } from '../../base/search/follow.js';
import type { TransitionSystem } from '../../base/search/transition-system.js';
import { addTo } from '../../base/util/maps.js';
import { excessOf, type Formula, type Question } from '../../core/formula.js';
import { labelOf } from '../../core/petri-net.js';
import { unlessTooLarge, type Problem } from '../problem/problem.js';
import type { Run } from '../runs/run.js';

/** Each step of a run costs one replay of it, so a longer one is left whole. */
const LONGEST_RUN = 300;

/** The steps of a run to a state that settles `EF` or `AG`, less each one that such a state can be reached without. */
export function neededSteps(run: Run, question: Question): readonly string[] {
  if ((question.kind !== 'EF' && question.kind !== 'AG') || run.loop || run.trace.length > LONGEST_RUN)
    return run.trace;
  const system = withAtoms(run.problem);
  const isGoal = (state: unknown): boolean =>
    valueIn(system, state, question.operand) === (question.kind === 'EF');
  const settles = (trace: readonly string[]): boolean => {
    try {
      return isGoal(followPath(system, { trace }, { fits: isGoal }).state);
    } catch (error) {
      if (error instanceof MiccError) return false;
      throw error;
    }
  };
  let needed = run.trace;
  // From the last step back, so that a step is tried once all that depends on it has gone.
  for (let at = settles(needed) ? needed.length - 1 : -1; at >= 0; at--) {
    const fewer = needed.toSpliced(at, 1);
    if (settles(fewer)) needed = fewer;
  }
  return needed;
}

/** The machine of a net and the firing rule know no names, so those are read off the Petri net. */
function withAtoms(problem: Problem): TransitionSystem<unknown> {
  const observed = problem.observedSystem();
  const petri = observed.count || !problem.hasPetri ? undefined : unlessTooLarge(() => problem.petri());
  if (!petri) return observed;
  const [system, atoms, actions] = [
    petriSystem(petri, problem.hasRoles),
    problem.atomsIn(petri),
    new Map<string, string[]>(),
  ];
  for (const [name, transitions] of atoms.actions)
    for (const at of transitions) addTo(actions, labelOf(petri.transitions[at]), name);
  return {
    ...system,
    count(marking: Marking, name) {
      const { constant, weights } = atoms.countOf(name);
      return [...weights].reduce(
        (sum, [place, weight]) => sum + weight * (marking.get(place) ?? 0),
        constant,
      );
    },
    expand(marking: Marking) {
      const expansion = system.expand(marking);
      return {
        ...expansion,
        steps: expansion.steps.map((step) => ({ ...step, actions: actions.get(step.label) ?? [] })),
      };
    },
  };
}

/** Undefined for a formula that is about more than counts and enabled steps. */
function valueIn<State>(
  system: TransitionSystem<State>,
  state: State,
  formula: Formula,
): boolean | undefined {
  if (formula.kind === 'at-most') {
    const { constant, terms } = excessOf(formula);
    const excess = terms.reduce(
      (sum, { name, weight }) => sum + weight * (system.count?.(state, name.text) ?? NaN),
      constant,
    );
    return Number.isNaN(excess) ? undefined : excess <= 0;
  }
  if (formula.kind === 'enabled') {
    const { steps } = system.expand(state);
    if (steps.some(({ actions }) => !actions)) return undefined;
    return steps.some(({ actions }) => formula.names.some(({ text }) => actions?.includes(text)));
  }
  if (formula.kind !== 'and' && formula.kind !== 'or' && formula.kind !== 'not') return undefined;
  const values = ('operands' in formula ? formula.operands : [formula.operand]).map((operand) =>
    valueIn(system, state, operand),
  );
  if (values.includes(undefined)) return undefined;
  return formula.kind === 'or' ? values.includes(true) : !values.includes(formula.kind === 'not');
}
