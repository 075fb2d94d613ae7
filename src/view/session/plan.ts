// Turns marriages into the moves of the tokens that make them, so that the page can animate each one.
import { reportOrThrow, type Monitor } from '../../base/search/monitor.js';
import { seededRandom } from '../../base/search/random.js';
import { Journey } from '../../core/machine/journey.js';
import { marriedPorts, nameOf } from '../../core/machine/marriage.js';
import { move, overflows, startOf, type Position } from '../../core/machine/moves.js';
import type { StatusSet } from '../../core/machine/statuses.js';
import { tokenSystem, type TokenState } from '../../core/machine/token-machine.js';
import { moveLabel } from '../../core/net/labels.js';
import type { Model } from '../../core/model.js';
import { jumpLabel } from './jumps.js';
import type { Entry } from './protocol.js';
import { marriagesIn, lookAhead, tell } from './marriages.js';
import type { Replay } from './replay.js';

/** A marriage is taken in a jump if one token needs more moves than this, or the plan is already this long. */
const MOST_MOVES = { token: 1000, plan: 20_000 };

/** How far a witness follows a token round a vicious circle. */
const CIRCLING_MOVES = 12;

/** Each marriage, after the moves of just those tokens that it needs. The two tokens of a join take turns. */
export function planMarriages(
  model: Model,
  state: TokenState,
  goals: readonly string[],
  monitor?: Monitor,
): Entry[] {
  const { net } = model;
  const positions = new Map(state.tokens.map((token) => [nameOf(net, token.origin), token]));
  const statuses = state.statuses.copy();
  const entries: Entry[] = [];
  for (const [done, goal] of goals.entries()) {
    reportOrThrow(monitor, { unit: 'marriages', done, total: goals.length });
    const marriage = marriagesIn(model, statuses).get(goal);
    // It was on offer a moment ago, and something else has happened first.
    if (!marriage) break;
    const most = entries.length > MOST_MOVES.plan ? 0 : MOST_MOVES.token;
    const walks = marriedPorts(marriage).map((port) => ({
      label: moveLabel(nameOf(net, port)),
      ...walk(model, statuses, positions.get(nameOf(net, port)) ?? startOf(net, port), most),
    }));
    const jump = walks.some(({ rests }) => !rests);
    for (let turn = 0; !jump && walks.some(({ moves }) => turn < moves); turn++) {
      for (const { label, moves } of walks) if (turn < moves) entries.push(moveEntry(label));
    }
    const text = tell(model, goal);
    entries.push({
      label: jump ? jumpLabel(goal) : goal,
      kind: text === undefined ? 'hidden' : 'step',
      text: (text ?? goal) + (jump ? ' (in one jump)' : ''),
    });
    statuses.add(marriage);
  }
  return entries;
}

/** As `planMarriages`; and if they lead to a vicious circle, some moves of the token that never stops. */
export function planWitness(
  model: Model,
  machine: Replay<TokenState>,
  goals: readonly string[],
  monitor?: Monitor,
): Entry[] {
  const { net, settings } = model;
  const entries = planMarriages(model, machine.after([]), goals, monitor);
  const { statuses, tokens } = machine.after(entries.map(({ label }) => label));
  const token = tokens.find(
    ({ origin }) => Journey.from(net, origin).finish(net, statuses, settings).kind === 'vicious',
  );
  if (!token) return entries;
  const moves = walk(model, statuses, token, CIRCLING_MOVES).moves;
  return [
    ...entries,
    ...Array.from({ length: moves }, () => moveEntry(moveLabel(nameOf(net, token.origin)))),
  ];
}

/** The way to some marriage; failing that, a move for each token that can still move. */
export function planOnwards(model: Model, state: TokenState, seed: number): Entry[] {
  const { choices, hidden } = lookAhead(model, state.statuses);
  const marriages = choices.length > 0 ? choices[seededRandom(seed)(choices.length)].steps : hidden;
  if (marriages.length > 0) return planMarriages(model, state, marriages);
  const { steps } = tokenSystem(model.net, model.settings).expand(state);
  return steps.map(({ label }) => moveEntry(label));
}

function moveEntry(label: string): Entry {
  return { label, kind: 'move', text: label };
}

/** How many moves a token makes, up to `most` and within the stack bound, and whether it then has come to rest. */
function walk(
  { net, settings }: Model,
  statuses: StatusSet,
  position: Position,
  most: number,
): { moves: number; rests: boolean } {
  for (let moves = 0; ; moves++) {
    const next = move(net, statuses, position);
    if (next.kind !== 'moves') return { moves, rests: true };
    if (moves === most || overflows(next.to, settings.stack)) return { moves, rests: false };
    position = next.to;
  }
}
