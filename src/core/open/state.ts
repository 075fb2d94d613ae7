import { keyAt, nameOf, type CopyPort, type Key } from '../machine/marriage.js';
import { positionKey, startOf, type Position } from '../machine/moves.js';
import type { StatusSet } from '../machine/statuses.js';
import type { Net } from '../net/net.js';
import { spellConfiguration } from './configuration.js';

/** Where a token comes from. */
export interface Origin {
  /** Where it started, which for a guest is a free port. */
  readonly start: Position;
  /** The port that sent it. A guest has none. */
  readonly sender?: CopyPort;
  /** `A[pq].1`, or `x(p,ε)` for a guest. */
  readonly name: string;
  /** Shared by the tokens of one copy, and by guests that came in alike. */
  readonly family: Key;
}

/**
 * A `matching` token has left by the free port that it faces. The other phases are of marriage tokens: only
 * a settled machine marks them as `endless` (proved never to stop) or `held` (stopped by a bound).
 */
export type Phase = 'travelling' | 'matching' | 'endless' | 'held';

/** A marriage token or a matching token. */
export interface OpenToken {
  /** Distinct within a state, and kept for life. Two guests may differ in nothing else. */
  readonly id: number;
  readonly origin: Origin;
  readonly at: Position;
  readonly phase: Phase;
  /** Equal exactly for tokens that behave alike. */
  readonly key: string;
}

/** A state of the open machine. */
export interface OpenState {
  readonly statuses: StatusSet;
  readonly tokens: readonly OpenToken[];
  readonly nextId: number;
}

export function sentBy(net: Net, sender: CopyPort): Origin {
  return {
    start: startOf(net, sender),
    sender,
    name: nameOf(net, sender),
    family: keyAt(sender.cell, sender.address),
  };
}

export function guestAt(net: Net, start: Position): Origin {
  return {
    start,
    name: `${net.freeNames[start.port]}(${spellConfiguration(start)})`,
    family: positionKey(start),
  };
}

export function placed(
  { id, origin }: Pick<OpenToken, 'id' | 'origin'>,
  at: Position,
  phase: Phase = 'travelling',
): OpenToken {
  const { start } = origin;
  const where = phase === 'endless' || at === start ? '' : positionKey(at);
  return { id, origin, at, phase, key: `${positionKey(start)} ${phase[0]}${where}` };
}

export function stateKey({ statuses, tokens }: OpenState): string {
  return [statuses.key, ...tokens.map((token) => token.key).sort()].join('|');
}

export function withTokens(state: OpenState, origins: readonly Origin[]): OpenState {
  const { statuses, tokens, nextId } = state;
  const fresh = origins.map((origin, index) => placed({ id: nextId + index, origin }, origin.start));
  return { statuses, tokens: tokens.concat(fresh), nextId: nextId + fresh.length };
}

export function withoutTokens(state: OpenState, gone: readonly OpenToken[]): OpenState {
  const ids = new Set(gone.map((token) => token.id));
  return { ...state, tokens: state.tokens.filter((token) => !ids.has(token.id)) };
}

/** The state with this token in the place of its earlier self. */
export function withChanged(state: OpenState, changed: OpenToken): OpenState {
  return { ...state, tokens: state.tokens.map((token) => (token.id === changed.id ? changed : token)) };
}
