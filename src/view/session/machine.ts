import { nameOf } from '../../core/machine/marriage.js';
import { startOf } from '../../core/machine/moves.js';
import { allTokenOrigins } from '../../core/machine/statuses.js';
import { tokenSystem, type TokenState } from '../../core/machine/token-machine.js';
import type { Model } from '../../core/model.js';
import { jumpedTo } from './jumps.js';
import { marriagesIn } from './marriages.js';
import { Replay, stepperOf } from './replay.js';

/** The token machine, with jumps as well as its own steps. */
export function machineReplay(model: Model): Replay<TokenState> {
  const system = tokenSystem(model.net, model.settings);
  const step = stepperOf(system);
  return new Replay(system.initial, (state, label) => {
    const goal = jumpedTo(label);
    return goal === undefined ? step(state, label) : jump(model, state, goal);
  });
}

/** The tokens that a marriage needs go with it, so it does not matter how far they had come. */
function jump(model: Model, state: TokenState, goal: string): TokenState | undefined {
  const { net } = model;
  const marriage = marriagesIn(model, state.statuses).get(goal);
  if (!marriage) return undefined;
  const statuses = state.statuses.with(marriage);
  const before = new Map(state.tokens.map((token) => [nameOf(net, token.origin), token]));
  const tokens = allTokenOrigins(net, statuses).map(
    (origin) => before.get(nameOf(net, origin)) ?? { ...startOf(net, origin), origin },
  );
  return { statuses, tokens };
}
