// One phase of the token machine as a Petri net or a chemical machine plays it: which item stands for each token at
// each position, and which ground rules can fire in which of the phase's states.
import { bagOf, entriesOf, sum, type Bag } from '../../backend/cham-engine/bag.js';
import type { GroundRule, GroundSystem } from '../../backend/cham-engine/ground-system.js';
import type { Budget } from '../../base/search/budget.js';
import { obtain, stored } from '../../base/util/maps.js';
import type { Phase, Positions } from './journey-graph.js';

/** A rule that is enabled in just those states of the phase in which some tokens are at certain positions. */
export interface Enabling {
  readonly rule: GroundRule;
  readonly positions: Positions;
}

/** The items that stand for one token along its journey. It is empty if the token cannot move. */
export type Track = readonly number[];

export class PhaseImage {
  readonly tracks: number[][];
  private readonly counts: Map<number, number>;
  private readonly owners = new Map<number, readonly [token: number, position: number]>();

  /** `start` is the state in which no token has moved. `tracks` are as much of them as earlier phases have shown. */
  constructor(
    private readonly system: GroundSystem,
    private readonly phase: Phase,
    readonly start: Bag,
    tracks: readonly Track[],
    private readonly budget: Budget,
  ) {
    this.counts = new Map(entriesOf(start));
    this.tracks = tracks.map((track) => [...track]);
    for (const item of [...this.counts.keys(), ...tracks.flat()]) system.add(item);
  }

  /** Follows a token's moves to their end. It fails unless each swaps one item for another that is nobody else's. */
  complete(token: number): boolean {
    const track = this.tracks[token];
    const moves = this.phase.moves[token];
    while (moves > 0 && track.length <= moves) {
      const swap = this.nextSwap(this.phase.labels[token], track);
      if (!swap) return false;
      if (track.length === 0) track.push(swap.from);
      track.push(swap.to);
      this.system.add(swap.to);
    }
    this.budget.spend(track.length);
    if (track.length > moves + 1) return false;
    return track.every((item, position) => {
      if (this.owners.has(item) || (this.counts.get(item) ?? 0) !== Number(position === 0)) return false;
      this.owners.set(item, [token, position]);
      return true;
    });
  }

  /** Every rule that is enabled in some state of the phase. The tracks must be complete. */
  enablings(): Enabling[] {
    const found: Enabling[] = [];
    for (const item of [
      undefined,
      ...this.counts.keys(),
      ...this.tracks.flatMap((track) => track.slice(1)),
    ]) {
      for (const rule of this.system.rulesUnder(item)) {
        this.budget.spend(1);
        const positions = this.positionsFor(rule);
        if (positions) found.push({ rule, positions });
      }
    }
    return found;
  }

  /**
   * Where one step takes an item that another needs, though they are no rivals: neither removes a token that the other moves
   * or marries. If there is no such state, steps that can be taken in either order can be taken at once.
   */
  needlessSharing(enablings: readonly Enabling[]): Positions | undefined {
    // For each item, one enabling of each label.
    const [takers, users] = [0, 1].map(() => new Map<number, Map<string, Positions>>());
    for (const { rule, positions } of enablings) {
      const read = new Map(entriesOf(rule.reads ?? []));
      for (const [item, needed] of rule.role === 'step' ? entriesOf(rule.needs) : []) {
        obtain(users, item, () => new Map()).set(rule.label, positions);
        if (needed > (read.get(item) ?? 0)) obtain(takers, item, () => new Map()).set(rule.label, positions);
      }
    }
    const exits = new Map(this.phase.exits.map((exit) => [exit.label, exit]));
    const movers = new Map(this.phase.labels.map((label, token) => [label, token]));
    const removes = (one: string, other: string): boolean =>
      (exits.get(other)?.main ?? [movers.get(other) ?? -1]).some(
        (token) => (exits.get(one)?.survivors[token] ?? 0) < 0,
      );
    for (const [item, taking] of takers) {
      for (const [one, mine] of taking) {
        for (const [other, theirs] of stored(users, item))
          if (one !== other && !removes(one, other) && !removes(other, one))
            return new Map([...mine, ...theirs]);
      }
    }
    return undefined;
  }

  /** The state in which these tokens are at these positions, and the others at their start. */
  stateAt(positions: Positions): Bag {
    return sum(this.start, this.shiftTo(positions));
  }

  /** What that state has more and less than `start`. */
  shiftTo(positions: Positions): Bag {
    const entries: [number, number][] = [];
    for (const [token, position] of positions) {
      if (position > 0) entries.push([this.tracks[token][0], -1], [this.tracks[token][position], 1]);
    }
    return bagOf(entries);
  }

  private positionsFor({ needs }: GroundRule): Positions | undefined {
    const positions = new Map<number, number>();
    for (let at = 0; at < needs.length; at += 2) {
      const owner = this.owners.get(needs[at]);
      if (needs[at + 1] > (owner ? Number(!positions.has(owner[0])) : (this.counts.get(needs[at]) ?? 0))) {
        return undefined;
      }
      if (owner) positions.set(...owner);
    }
    return positions;
  }

  /** A guess at the move that extends a track. What is proved of it rests on `enablings` alone. */
  private nextSwap(label: string, track: Track): Swap | undefined {
    const last = track.at(-1);
    const isAtHand = ([item, count]: [number, number]): boolean =>
      count <= (item === last ? 1 : item === track[0] ? 0 : (this.counts.get(item) ?? 0));
    const under = (item: number | undefined): Swap | undefined => {
      for (const rule of this.system.rulesUnder(item)) {
        this.budget.spend(1);
        const swap = rule.label === label ? swapOf(rule) : undefined;
        if (swap && swap.from === (last ?? swap.from) && entriesOf(rule.needs).every(isAtHand)) return swap;
      }
      return undefined;
    };
    let swap = under(last);
    if (!swap) for (const item of this.counts.keys()) if ((swap = under(item))) break;
    return swap;
  }
}

interface Swap {
  readonly from: number;
  readonly to: number;
}

/** The item that a rule removes and the item that it adds, if that is all that it does. */
export function swapOf({ role, change, carry }: GroundRule): Swap | undefined {
  if (role !== 'step' || carry || change.length !== 4 || change[1] * change[3] !== -1) return undefined;
  return change[1] < 0 ? { from: change[0], to: change[2] } : { from: change[2], to: change[0] };
}
