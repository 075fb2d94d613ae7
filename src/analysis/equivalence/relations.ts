import type { SearchOptions, Verdict } from '../../base/search/exploration.js';
import type { Random } from '../../base/search/random.js';
import { Budget } from '../../base/search/budget.js';
import { Game, type GameRules } from './game.js';
import type { Play } from './play.js';
import type { LocativeSystem } from '../../core/open/locative/system.js';
import { unfold } from './unfolding.js';

export const DEFAULT_GAME_STATES = 500_000;

export interface RelationOptions extends SearchOptions {
  /** Let internal steps go unseen. */
  readonly weak?: boolean;
  /** Try one random play instead of all. That can refute the relation, but not prove it. */
  readonly random?: Random;
}

/** Whether a relation holds between two systems. */
export interface Judgement {
  readonly verdict: Verdict;
  /** For `no`: the play that shows it. */
  readonly play?: Play;
  /** For `unknown`: a step was held back, the budget ran out, or only one play was tried. */
  readonly reason?: 'cut' | 'max-states' | 'sampled';
  /** The work done, in the units of `maxStates`. */
  readonly work: number;
}

/** Whether each system can match every step of the other, for ever. */
export function bisimilar<Left, Right, Action>(
  left: LocativeSystem<Left, Action>,
  right: LocativeSystem<Right, Action>,
  options: RelationOptions = {},
): Judgement {
  return judge(left, right, ['left', 'right'], options);
}

/** Whether the left system can match every step of the right one, for ever. */
export function simulates<Left, Right, Action>(
  left: LocativeSystem<Left, Action>,
  right: LocativeSystem<Right, Action>,
  options: RelationOptions = {},
): Judgement {
  return judge(left, right, ['right'], options);
}

function judge<Left, Right, Action>(
  left: LocativeSystem<Left, Action>,
  right: LocativeSystem<Right, Action>,
  attackers: GameRules['attackers'],
  { weak = false, random, maxStates = DEFAULT_GAME_STATES, monitor }: RelationOptions,
): Judgement {
  const budget = new Budget(maxStates, { monitor });
  const game = new Game({ attackers, weak, random }, budget);
  const outcome = budget.attempt(() => game.solve(unfold(left, budget), unfold(right, budget)));
  const work = Math.ceil(budget.spent);
  if (!outcome) return { verdict: 'unknown', reason: 'max-states', work };
  if (outcome.play) return { verdict: 'no', play: outcome.play, work };
  if (random) return { verdict: 'unknown', reason: 'sampled', work };
  return outcome.cut ? { verdict: 'unknown', reason: 'cut', work } : { verdict: 'yes', work };
}
