import type { OpenMachine, OpenSystem } from './machine.js';
import type { OpenStep } from './steps.js';
import { placed, type OpenState, type OpenToken } from './state.js';
import { travel } from './travel.js';

/**
 * The machine with every move made as soon as it can be. A move is deterministic, commutes with every other
 * step and is never disabled, so this is weakly bisimilar to the machine, and has far fewer states.
 */
export function settled(machine: OpenMachine): OpenSystem {
  const advance = ({ statuses }: OpenState, token: OpenToken): OpenToken => {
    if (token.phase !== 'travelling') return token;
    const { at, end } = travel(machine, statuses, token.at);
    if (end === 'endless') return placed(token, at, 'endless');
    if (end === 'max-stack' || end === 'max-moves') return placed(token, at, 'held');
    return at === token.at ? token : placed(token, at);
  };

  /** Tokens with ids below `firstId` are known to be at rest. */
  const settle = (state: OpenState, firstId: number): OpenState => ({
    ...state,
    tokens: state.tokens.map((token) => (token.id < firstId ? token : advance(state, token))),
  });

  const settling = (step: OpenStep): OpenStep => ({
    ...step,
    fire: (state) => settle(step.fire(state), step.weddings ? 0 : state.nextId),
  });

  return {
    actions: machine.actions,
    locations: machine.locations,
    initial: settle(machine.initial, 0),
    key: (state) => machine.key(state),
    steps: (state) => machine.steps(state).map((step) => (step.weddings ? settling(step) : step)),
    accept: (input) => {
      const step = machine.accept(input);
      return step && settling(step);
    },
  };
}
