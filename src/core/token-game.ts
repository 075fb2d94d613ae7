import { addTo, tally } from '../base/util/maps.js';
import type { CausalNet, Move } from './causal-net.js';

/** A move on particular tokens, which are known by their positions in a list of places. */
export interface Firing {
  readonly move: Move;
  readonly takes: readonly number[];
  readonly reads: readonly number[];
}

const MOST_NEW_TOKENS = 60;

/** Plays a token game, state by state. */
export class TokenGame {
  /** For each place that is known, the moves that take from it first. */
  private readonly moves = new Map<number, Move[]>();

  constructor(readonly net: CausalNet) {}

  /** Whether there are so many more tokens than at the start that a search should take the state as cut. */
  hasOutgrown(tokens: readonly number[]): boolean {
    return tokens.length > 2 * this.net.initial.length + MOST_NEW_TOKENS;
  }

  /** The moves that these tokens allow, and the marks of a cut or vicious state. */
  enabled(tokens: readonly number[]): Move[] {
    const counts = tally(tokens);
    for (const place of counts.keys()) {
      if (this.moves.has(place)) continue;
      this.moves.set(place, []);
      for (const move of this.net.discover(place)) addTo(this.moves, move.takes[0], move);
    }
    const isEnabled = ({ takes, reads }: Move): boolean => {
      if (!takes.every((place) => counts.has(place))) return false;
      return [...tally([...takes, ...reads])].every(([place, needed]) => (counts.get(place) ?? 0) >= needed);
    };
    return [...counts.keys()].flatMap((place) => this.moves.get(place)?.filter(isEnabled) ?? []);
  }

  /** Every choice of tokens for a move. The first is of those that come first. */
  *firings(move: Move, tokens: readonly number[]): Generator<Firing> {
    const slots = [move.takes, move.reads].flatMap((places) => places.toSorted((one, other) => one - other));
    const positions = new Map<number, number[]>();
    tokens.forEach((place, position) => slots.includes(place) && addTo(positions, place, position));
    const taking = move.takes.length;
    function* choose(chosen: readonly number[]): Generator<Firing> {
      const slot = chosen.length;
      if (slot === slots.length)
        return yield { move, takes: chosen.slice(0, taking), reads: chosen.slice(taking) };
      const after = slot !== taking && slots[slot] === slots[slot - 1] ? chosen[slot - 1] : -1;
      for (const position of positions.get(slots[slot]) ?? [])
        if (position > after && !chosen.includes(position)) yield* choose([...chosen, position]);
    }
    yield* choose([]);
  }
}
