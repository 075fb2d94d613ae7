import { reportOrThrow, type Monitor } from '../../explore/monitor.js';
import { seededRandom } from '../../explore/random.js';
import { marriedPorts, nameOf } from '../../machine/marriage.js';
import { move, overflows, startOf, type Position } from '../../machine/moves.js';
import type { StatusSet } from '../../machine/statuses.js';
import { tokenSystem, type TokenState } from '../../machine/token-machine.js';
import { moveLabel } from '../../net/labels.js';
import type { Model } from '../../net/model.js';
import { jumpLabel } from '../jumps.js';
import type { Entry } from '../protocol.js';
import { marriagesIn, prospectsOf, tell } from './marriages.js';

/** A marriage is taken in a jump if one token needs more moves than this, or the plan is already this long. */
const MOST_MOVES = { token: 1000, plan: 20_000 };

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
    const walks = marriedPorts(marriage).map((port) => ({
      label: moveLabel(nameOf(net, port)),
      length: movesLeft(model, statuses, positions.get(nameOf(net, port)) ?? startOf(net, port)),
    }));
    const longest = Math.max(...walks.map(({ length }) => length));
    const jump = longest > (entries.length > MOST_MOVES.plan ? 0 : MOST_MOVES.token);
    for (let turn = 0; !jump && turn < longest; turn++) {
      for (const { label, length } of walks) if (turn < length) entries.push(moveEntry(label));
    }
    const text = tell(model, goal);
    entries.push({
      label: jump ? jumpLabel(goal) : goal,
      kind: text === undefined ? 'hidden' : 'marriage',
      text: (text ?? goal) + (jump ? ' (in one jump)' : ''),
    });
    statuses.add(marriage);
  }
  return entries;
}

/** The way to some marriage; failing that, a move for each token that can still move. */
export function planOnwards(model: Model, state: TokenState, seed: number): Entry[] {
  const { choices, hidden } = prospectsOf(model, state.statuses);
  const marriages = choices.length > 0 ? choices[seededRandom(seed)(choices.length)].marriages : hidden;
  if (marriages.length > 0) return planMarriages(model, state, marriages);
  const { steps } = tokenSystem(model.net, model.settings).expand(state);
  return steps.map(({ label }) => moveEntry(label));
}

function moveEntry(label: string): Entry {
  return { label, kind: 'move', text: label };
}

/** How many moves a token makes before it stops: infinity if they are too many, or pass the stack bound. */
function movesLeft({ net, settings }: Model, statuses: StatusSet, position: Position): number {
  for (let moves = 0; moves <= MOST_MOVES.token; moves++) {
    const next = move(net, statuses, position);
    if (next.kind !== 'moves') return moves;
    if (overflows(next.to, settings.stack)) break;
    position = next.to;
  }
  return Infinity;
}
