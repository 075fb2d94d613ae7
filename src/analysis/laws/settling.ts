// The reduction that `compare` uses, for the open machine. A move reads only the statuses and its own token, so moves
// commute with every other step. It is enough to visit the states in which all tokens have come to rest, and to look
// at each token's journey on the way there.
import { Budget, costOf } from '../../base/search/budget.js';
import { search } from '../../base/search/search.js';
import type { TransitionSystem } from '../../base/search/transition-system.js';
import { overflows, type Position } from '../../core/machine/moves.js';
import type { Statuses } from '../../core/machine/statuses.js';
import type { OpenMachine } from '../../core/open/machine.js';
import { placed, type OpenState } from '../../core/open/state.js';
import type { Gap, Subject } from './law.js';

/** How many moves cost as much as one state. */
export const MOVES_PER_STATE = 24;

/** The positions that a token passes from this one on, up to where it rests or the stack bound holds it. */
export function journeyFrom(
  machine: OpenMachine,
  statuses: Statuses,
  start: Position,
  budget: Budget,
): Position[] {
  const journey = [start];
  for (;;) {
    const result = machine.move(statuses, journey[journey.length - 1]);
    if (result.kind !== 'moves' || overflows(result.to, machine.settings.stack)) return journey;
    budget.spend(1 / MOVES_PER_STATE);
    journey.push(result.to);
  }
}

/** The state once every token has come to rest, and the journey of each token from where it was. */
export function settle(
  machine: OpenMachine,
  state: OpenState,
  budget: Budget,
): { state: OpenState; journeys: Position[][] } {
  const journeys = state.tokens.map(({ at, phase }) =>
    phase === 'travelling' ? journeyFrom(machine, state.statuses, at, budget) : [at],
  );
  const tokens = state.tokens.map((token, index) =>
    journeys[index].length > 1 ? placed(token, journeys[index].at(-1) as Position) : token,
  );
  return { state: { ...state, tokens }, journeys };
}

/**
 * Searches a reduced system, whose steps check the law as they are taken and call `fail` if it does not hold.
 * Undefined unless the law holds throughout: a plain search then finds a trace to the failure, or samples.
 */
export function searchReduced<State>(
  { maxStates, monitor }: Subject,
  systemFor: (budget: Budget, fail: () => void) => TransitionSystem<State>,
): Gap[] | undefined {
  const budget = new Budget(maxStates, { monitor });
  let holds = true;
  const found = budget.attempt(() => {
    const system = systemFor(budget, () => (holds = false));
    const key = (state: State): string => {
      const text = system.key(state);
      budget.spend(costOf(text));
      return text;
    };
    return search({ ...system, key }, { maxStates: Infinity, monitor: () => holds });
  });
  return found && holds ? (found.cut > 0 ? ['cut'] : []) : undefined;
}
