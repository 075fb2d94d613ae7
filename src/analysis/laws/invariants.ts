// The three laws that speak of single states and steps of the open machine.
import { childAddresses, nameOf } from '../../core/machine/marriage.js';
import { overflows, positionKey, type Position } from '../../core/machine/moves.js';
import { describePort } from '../../core/net/port-names.js';
import type { Statuses } from '../../core/machine/statuses.js';
import type { Net } from '../../core/net/net.js';
import { conjugate, spellConfiguration } from '../../core/open/configuration.js';
import type { OpenMachine } from '../../core/open/machine.js';
import type { OpenState, OpenToken } from '../../core/open/state.js';
import { count } from '../../base/util/count.js';

/** A state that a run has come to. */
export interface Reached {
  readonly machine: OpenMachine;
  readonly state: OpenState;
  /** The state before the last step. */
  readonly before: OpenState | undefined;
  /** No token has made more moves than this. */
  readonly length: number;
  /** The tokens that are new, have moved, or are under new statuses. The others have been checked. */
  readonly changed: readonly Pick<OpenToken, 'origin' | 'at'>[];
}

/** A law about each reachable state. */
export interface Invariant {
  /** What is wrong here, or else how many instances of the law were checked. */
  check(reached: Reached): string | number;
  summary(instances: number): string;
}

/** No step changes or removes a married status. */
const persistence: Invariant = {
  check({ machine: { net }, state, before }) {
    if (!before || before.statuses.key === '') return 0;
    if (before.statuses === state.statuses) return 1;
    const kept = new Set(marriedStatuses(net, state.statuses));
    const lost = marriedStatuses(net, before.statuses).find((status) => !kept.has(status));
    return lost ? `${lost} before the last step, but not after it.` : 1;
  },
  summary: (steps) => (steps > 0 ? `${count(steps, 'step')} after a marriage` : 'no step follows a marriage'),
};

/** Every token is where moves from its origin lead, under the statuses as they now are. */
const canonicity: Invariant = {
  check(reached) {
    // The positions of one journey come in order, so each search goes on from where the last one ended.
    const astray = reached.changed.find(({ origin, at }, index, all) => {
      const follows = all[index - 1]?.origin === origin && leadsTo(reached, all[index - 1].at, at, 1);
      return !follows && !leadsTo(reached, origin.start, at, reached.length);
    });
    if (!astray) return reached.changed.length;
    const where = describe(reached.machine.net, astray.at);
    return `The token ${astray.origin.name} is ${where}, where no moves from its origin lead.`;
  },
  summary: (tokens) => (tokens > 0 ? `${count(tokens, 'token')} traced back` : 'there is never a token'),
};

/** A token that has moved, turned round and conjugated, moves back to where it was, turned and conjugated. */
const invertibility: Invariant = {
  check({ machine, state, changed }) {
    const { net } = machine;
    const turned = (at: Position): Position => ({ port: net.mate(at.port), ...conjugate(at) });
    let moves = 0;
    for (const { at, origin } of changed) {
      const there = machine.move(state.statuses, at);
      if (there.kind !== 'moves') continue;
      moves++;
      const back = machine.move(state.statuses, turned(there.to));
      if (back.kind === 'moves' && samePosition(back.to, turned(at))) continue;
      const instead = back.kind === 'moves' ? `ends up ${describe(net, back.to)}` : 'cannot move';
      return (
        `The token ${origin.name} is ${describe(net, at)}, and can move to be ${describe(net, there.to)}. ` +
        `Turned round there and conjugated, it ${instead}.`
      );
    }
    return moves;
  },
  summary: (moves) => (moves > 0 ? count(moves, 'move') : 'no token moves'),
};

export const INVARIANTS = { persistence, canonicity, invertibility };

function leadsTo({ machine, state }: Reached, from: Position, to: Position, mostMoves: number): boolean {
  for (let at = from, moves = 0; !samePosition(at, to); moves++) {
    const result = machine.move(state.statuses, at);
    if (result.kind !== 'moves' || moves === mostMoves || overflows(result.to, machine.settings.stack))
      return false;
    at = result.to;
  }
  return true;
}

function samePosition(one: Position, other: Position): boolean {
  return one.port === other.port && one.s === other.s && positionKey(one) === positionKey(other);
}

function marriedStatuses(net: Net, statuses: Statuses): string[] {
  const married: string[] = [];
  const copies = Array.from(net.cells('delta'), (cell) => ({ cell, address: '' }));
  for (const { cell, address } of copies) {
    const note = (index: number, partner: string): void => {
      married.push(`${nameOf(net, { cell, address, index })} is married to ${partner}`);
    };
    for (let index = 0; index < net.arity(cell); index++) {
      if (statuses.erased(cell, address, index)) note(index, 'ε');
    }
    const fate = statuses.fate(cell, address);
    if (fate) note(fate.index, fate.kind === 'join' ? 'δ' : 'γ');
    if (fate?.kind === 'split') copies.push(...childAddresses(address).map((address) => ({ cell, address })));
  }
  return married;
}

function describe(net: Net, at: Position): string {
  const way = `from ${describePort(net, at.port)} to ${describePort(net, net.mate(at.port))}`;
  return `going ${way} with (${spellConfiguration(at)})`;
}
