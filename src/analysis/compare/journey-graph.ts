// The `tokens` graph in factored form. While the statuses stand still, each token goes its own way and no move
// affects another. So the states with one set of statuses are all the choices of a position on each token's journey,
// and the whole graph is a product of journeys at each node of a graph of marriages.
import type { Budget } from '../../base/search/budget.js';
import { marriageLabel, marriedPorts, nameOf, portKey, type Marriage } from '../../core/machine/marriage.js';
import { move, overflows } from '../../core/machine/moves.js';
import type { StatusSet } from '../../core/machine/statuses.js';
import {
  startingState,
  tokenMarriages,
  tokenSystem,
  type TokenState,
} from '../../core/machine/token-machine.js';
import type { Model } from '../../core/model.js';
import { moveLabel } from '../../core/net/labels.js';

/** All the states with one set of statuses. Its tokens are numbered, and so are their positions, from 0. */
export interface Phase {
  readonly id: number;
  /** For each token, the label of its moves, and how many it can make. */
  readonly labels: readonly string[];
  readonly moves: readonly number[];
  /** The tokens that a bound holds back at the end of their journey. */
  readonly cut: readonly number[];
  readonly exits: Exit[];
}

/** A marriage, which leaves a phase. */
export interface Exit {
  readonly label: string;
  /** The tokens that must be at the end of their journey. The others may be anywhere. */
  readonly main: readonly number[];
  /** The number of each token in the next phase, or -1 for one that goes. */
  readonly survivors: readonly number[];
  readonly to: Phase;
}

/** Where some tokens are. It stands for all the states of a phase in which they are there. */
export type Positions = ReadonlyMap<number, number>;

/** Sees the state of a phase in which every token has come to rest. */
type SettledCheck = (phase: Phase, state: TokenState) => void;

/** The phases, each after those that lead to it; undefined past `most` of them. */
export function journeyGraph(
  model: Model,
  most: number,
  budget: Budget,
  check: SettledCheck,
): Phase[] | undefined {
  const { net, settings } = model;
  const system = tokenSystem(net, settings);
  const phases: Phase[] = [];
  const byKey = new Map<string, Phase>();
  const settled: (TokenState | undefined)[] = [];

  const phaseOf = (statuses: StatusSet): Phase => {
    const known = byKey.get(statuses.key);
    if (known) return known;
    const { state, moves } = settle(model, startingState(net, statuses), budget);
    const cut = [...state.tokens.keys()].filter(
      (at) => system.expand({ statuses, tokens: [state.tokens[at]] }).cut,
    );
    const labels = state.tokens.map(({ origin }) => moveLabel(nameOf(net, origin)));
    const phase = { id: phases.length, labels, moves, cut, exits: [] };
    byKey.set(statuses.key, phase);
    phases.push(phase);
    settled.push(state);
    return phase;
  };

  const exitBy = ({ statuses, tokens }: TokenState, marriage: Marriage): Exit => {
    budget.spend(tokens.length);
    const to = phaseOf(statuses.with(marriage));
    const keysOf = (list: TokenState['tokens']): unknown[] => list.map(({ origin }) => portKey(net, origin));
    const before = keysOf(tokens);
    const after = new Map(keysOf((settled[to.id] as TokenState).tokens).map((key, at) => [key, at]));
    const main = marriedPorts(marriage).map((port) => before.indexOf(portKey(net, port)));
    return {
      label: marriageLabel(net, marriage),
      main,
      survivors: before.map((key) => after.get(key) ?? -1),
      to,
    };
  };

  // Every way to a set of statuses has as many marriages, so breadth first is also a topological order.
  phaseOf(system.initial.statuses);
  for (const phase of phases) {
    const state = settled[phase.id] as TokenState;
    check(phase, state);
    for (const marriage of tokenMarriages(net, settings, state)) {
      phase.exits.push(exitBy(state, marriage));
      if (phases.length > most) return undefined;
    }
    settled[phase.id] = undefined;
  }
  return phases;
}

function settle(
  { net, settings }: Model,
  start: TokenState,
  budget: Budget,
): { state: TokenState; moves: number[] } {
  const moves = start.tokens.map(() => 0);
  const tokens = start.tokens.map((token, at) => {
    for (let position: Omit<typeof token, 'origin'> = token; ; moves[at]++) {
      budget.spend(1);
      const next = move(net, start.statuses, position);
      if (next.kind !== 'moves' || overflows(next.to, settings.stack))
        return { ...position, origin: token.origin };
      position = next.to;
    }
  });
  return { state: { ...start, tokens }, moves };
}

/** The moves that take tokens from the start of a phase to these positions, one token after the other. */
export function movesTo({ labels }: Phase, positions: Positions): string[] {
  return [...positions].flatMap(([token, position]) => new Array<string>(position).fill(labels[token]));
}

/** These tokens, each at the end of its journey. */
export function atEnd({ moves }: Phase, tokens: Iterable<number> = moves.keys()): Positions {
  return new Map(Array.from(tokens, (token) => [token, moves[token]]));
}
