// The closed multi-token machine of Dal Lago, Tanaka and Yoshimizu (arXiv:1704.04620), one move at a time.
// moves.ts takes a token across a cell; this file adds the marriages. docs/semantics.md has the rules.
import type { Expansion, Step, TransitionSystem } from '../../base/search/transition-system.js';
import { moveLabel } from '../net/labels.js';
import type { Net } from '../net/net.js';
import type { Settings } from '../net/settings.js';
import * as marriages from './marriage.js';
import type { CopyPort, Marriage } from './marriage.js';
import { move, overflows, positionKey, startOf, type Position } from './moves.js';
import { allTokenOrigins, StatusSet, tokenOrigins } from './statuses.js';

/** A marriage token. */
export interface Token extends Position {
  readonly origin: CopyPort;
}

/** A state of the closed machine. The order of the tokens is fixed by the statuses. */
export interface TokenState {
  readonly statuses: StatusSet;
  readonly tokens: readonly Token[];
}

/** The `tokens` semantics: every move and every marriage is a step. */
export function tokenSystem(net: Net, settings: Settings): TransitionSystem<TokenState> {
  return {
    initial: startingState(net, new StatusSet(net)),
    key: (state) => [state.statuses.key, ...state.tokens.map(positionKey)].join('|'),
    expand: (state) => expand(net, settings, state),
  };
}

/** The state with these statuses in which no token has moved. */
export function startingState(net: Net, statuses: StatusSet): TokenState {
  return { statuses, tokens: allTokenOrigins(net, statuses).map((origin) => freshToken(net, origin)) };
}

/** The marriages among the steps of a state. */
export function tokenMarriages(net: Net, settings: Settings, state: TokenState): Marriage[] {
  const found: Marriage[] = [];
  expand(net, settings, state, (marriage) => found.push(marriage));
  return found;
}

function freshToken(net: Net, origin: CopyPort): Token {
  return { ...startOf(net, origin), origin };
}

function expand(
  net: Net,
  settings: Settings,
  state: TokenState,
  onMarriage?: (marriage: Marriage) => void,
): Expansion<TokenState> {
  const steps: Step<TokenState>[] = [];
  const offers = new Map<marriages.Key, CopyPort>();
  let cut = false;
  const allow = (marriage: Marriage): void => {
    onMarriage?.(marriage);
    steps.push({
      label: marriages.marriageLabel(net, marriage),
      kind: 'marriage',
      next: () => marry(net, state, marriage),
    });
  };

  state.tokens.forEach((token, at) => {
    const { origin } = token;
    const result = move(net, state.statuses, token);
    if (result.kind === 'moves') {
      if (overflows(result.to, settings.stack)) cut = true;
      else {
        steps.push({
          label: moveLabel(marriages.nameOf(net, origin)),
          kind: 'move',
          next: () => ({ ...state, tokens: state.tokens.with(at, { ...result.to, origin }) }),
        });
      }
    } else if (result.kind === 'faces-gamma') {
      if (origin.address.length >= settings.depth) cut = true;
      else allow({ kind: 'split', port: origin });
    } else if (result.kind === 'faces-eps') {
      if (settings.epsilon) allow({ kind: 'erase', port: origin });
    } else if (result.kind === 'faces-delta' && !marriages.sameCopy(origin, result.port)) {
      const answer = offers.get(marriages.portKey(net, result.port));
      if (answer && marriages.samePort(answer, origin))
        allow({ kind: 'join', port: result.port, partner: origin });
      offers.set(marriages.portKey(net, origin), result.port);
    }
  });
  return { steps, cut, vicious: false };
}

function marry(net: Net, state: TokenState, marriage: Marriage): TokenState {
  const statuses = state.statuses.with(marriage);
  const married = marriages.marriedPorts(marriage);
  const goes = marriage.kind === 'erase' ? marriages.samePort : marriages.sameCopy;
  const tokens = state.tokens.flatMap((token) => {
    const { origin } = token;
    if (!married.some((port) => goes(port, origin))) return token;
    if (marriage.kind !== 'split' || origin.index !== marriage.port.index) return [];
    return tokenOrigins(net, statuses, origin.cell, origin.address).map((child) => freshToken(net, child));
  });
  return { statuses, tokens };
}
