import type { TransitionSystem } from '../../base/search/transition-system.js';
import { spellLabel } from '../../core/open/locative/label.js';
import { ACTIONS } from '../../core/open/actions.js';
import { withEnvironment, type Environment, type Watched } from '../../core/open/environment.js';
import type { OpenMachine } from '../../core/open/machine.js';
import type { OpenState, OpenToken } from '../../core/open/state.js';
import type { Invariant } from './invariants.js';
import type { Finding, Subject } from './law.js';
import { journeyFrom, MOVES_PER_STATE, searchReduced, settle } from './settling.js';
import { survey, type Visit } from './survey.js';

/** Checks invariants, all in one search, in the states that the environment can lead the machine to. */
export function inspect(subject: Subject, invariants: readonly Invariant[]): Map<Invariant, Finding> {
  if (invariants.length === 0) return new Map();
  return inspectJourneys(subject, invariants) ?? inspectStates(subject, invariants);
}

/** An invariant speaks of one token under one set of statuses, so each position of each journey is checked alone. */
function inspectJourneys(
  subject: Subject,
  invariants: readonly Invariant[],
): Map<Invariant, Finding> | undefined {
  const machine = subject.machineOf(subject.net);
  const counts = invariants.map(() => 0);
  const gaps = searchReduced(subject, (budget, fail): TransitionSystem<Watched<OpenState>> => {
    const arrive = (watched: Watched<OpenState>, before?: OpenState): Watched<OpenState> => {
      if (!watched) return undefined;
      const { state, journeys } = settle(machine, watched.state, budget);
      const married = before !== undefined && before.statuses !== state.statuses;
      const old = new Set(before?.tokens);
      const changed = watched.state.tokens.flatMap((token, index) => {
        if (old.has(token) && !married) return [];
        // A token may lag anywhere on its journey so far while the statuses change.
        const behind =
          old.has(token) && before ? journeyFrom(machine, before.statuses, token.origin.start, budget) : [];
        return [...behind.slice(0, -1), ...journeys[index]].map((at) => ({ origin: token.origin, at }));
      });
      invariants.forEach((invariant, index) => {
        const result = invariant.check({
          machine,
          state,
          before,
          length: budget.limit * MOVES_PER_STATE,
          changed,
        });
        if (typeof result === 'string') fail();
        else counts[index] += result;
      });
      return { ...watched, state };
    };
    const system = everyStep(machine, subject.environment);
    return {
      initial: arrive(system.initial),
      key: system.key,
      expand(watched) {
        const { steps, ...sorts } = system.expand(watched);
        return {
          ...sorts,
          steps: steps.map(({ label, next }) => ({ label, next: () => arrive(next(), watched?.state) })),
        };
      },
    };
  });
  const entry = (invariant: Invariant, index: number): [Invariant, Finding] => [
    invariant,
    { gaps: gaps ?? [], instances: counts[index], summary: invariant.summary(counts[index]) },
  ];
  return gaps && new Map(invariants.map(entry));
}

function inspectStates(subject: Subject, invariants: readonly Invariant[]): Map<Invariant, Finding> {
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
