import type { TransitionSystem } from '../../base/search/transition-system.js';
import { spellLabel } from '../../core/open/locative/label.js';
import { ACTIONS } from '../../core/open/actions.js';
import { withEnvironment, type Environment, type Watched } from '../../core/open/environment.js';
import type { OpenMachine } from '../../core/open/machine.js';
import type { OpenState, OpenToken } from '../../core/open/state.js';
import type { Invariant } from './invariants.js';
import type { Finding, Subject } from './law.js';
import { survey, type Visit } from './survey.js';

/** Checks invariants, all in one survey, in the states that the environment can lead the machine to. */
export function inspect(subject: Subject, invariants: readonly Invariant[]): Map<Invariant, Finding> {
  if (invariants.length === 0) return new Map();
  const machine = subject.machineOf(subject.net);
  const counts = invariants.map(() => 0);
  let broken = -1;

  const visit = ({ state: watched, from, length }: Visit<Watched<OpenState>>): string | undefined => {
    if (!watched || broken >= 0) return undefined;
    const [state, before] = [watched.state, from?.state?.state];
    const reached = { machine, state, before, length, changed: changedTokens(state, before) };
    for (const [index, invariant] of invariants.entries()) {
      const result = invariant.check(reached);
      counts[index] += typeof result === 'string' ? 1 : result;
      if (typeof result !== 'string') continue;
      broken = index;
      return result;
    }
    return undefined;
  };

  const result = survey(everyStep(machine, subject.environment), { visit }, subject, subject.maxStates);
  const entry = (index: number): [Invariant, Finding] => [
    invariants[index],
    { ...result, instances: counts[index], summary: invariants[index].summary(counts[index]) },
  ];
  if (broken < 0) return new Map(invariants.map((_, index) => entry(index)));
  // A failure ends the survey, so the other invariants get one of their own.
  return new Map([entry(broken), ...inspect(subject, invariants.toSpliced(broken, 1))]);
}

/** Every step of the machine under the environment, single moves included. */
function everyStep(machine: OpenMachine, environment: Environment): TransitionSystem<Watched<OpenState>> {
  // An environment does not look at the state after its last step, so it gets one more that it never takes.
  const open = withEnvironment(machine, { ...environment, visibleSteps: environment.visibleSteps + 1 });
  return {
    initial: open.initial,
    key: open.key,
    expand: (watched) => {
      const allowed = open
        .steps(watched)
        .filter(({ label }) => label.length === 0 || watched?.visibleSteps !== 1);
      const steps = allowed
        .filter(({ held }) => !held)
        .map(({ label, name = '', fire }) => ({
          label: label.length === 0 ? name : spellLabel(ACTIONS, label),
          next: () => fire(watched),
        }));
      return { steps, cut: steps.length < allowed.length, vicious: false };
    },
  };
}

function changedTokens(state: OpenState, before: OpenState | undefined): readonly OpenToken[] {
  if (before?.statuses !== state.statuses) return state.tokens;
  const old = new Set(before.tokens);
  return state.tokens.filter((token) => !old.has(token));
}
