// The positions of the history-preserving game (after Vogler, "Deciding history preserving bisimilarity", 1991): the tokens
// of both sides, each with the matched events that have caused it. An event matters only by which tokens it has caused, so
// bounded models have finitely many positions.
import type { Budget } from '../../base/search/budget.js';
import { keyOfTokens, orderOfTokens, type CausalNet } from '../../core/causal-net.js';
import { TokenGame } from '../../core/token-game.js';
import type { Sight } from './observed.js';

/** Bit `i` of a set of events stands for the matched pair number `i`. */
interface Token {
  readonly place: number;
  /** The causes of whatever reads it. */
  readonly made: bigint;
  /** The causes of whatever takes it: those, and its readers so far with theirs. */
  readonly used: bigint;
}

export interface OrderedMarking {
  readonly sides: readonly (readonly Token[])[];
  /** How many pairs of events have been matched. */
  readonly matched: number;
  readonly key: string;
}

/** An event that one side can take. */
export interface Event {
  readonly side: number;
  readonly label: string;
  readonly action: string;
  /** Whether it must be matched. */
  readonly seen: boolean;
  readonly causes: bigint;
  after(): Token[];
}

export class OrderedMarkings {
  private readonly games: TokenGame[];

  constructor(
    private readonly nets: readonly CausalNet[],
    private readonly sight: Sight,
    private readonly weak: boolean,
    private readonly budget: Budget,
  ) {
    this.games = nets.map((net) => new TokenGame(net));
  }

  get initial(): OrderedMarking {
    return this.positionOf(
      this.nets.map(({ initial }) => initial.map((place) => ({ place, made: 0n, used: 0n }))),
      0,
    );
  }

  /** Undefined if a bound holds one back. */
  eventsOf({ sides, matched }: OrderedMarking, side: number): Event[] | undefined {
    const [game, tokens] = [this.games[side], sides[side]];
    const places = tokens.map(({ place }) => place);
    const moves = game.enabled(places);
    if (game.hasOutgrown(places) || moves.some(({ role }) => role === 'cut')) return undefined;
    const events: Event[] = [];
    for (const move of moves.filter(({ role }) => !role)) {
      const action = this.sight(move.visible);
      const seen = !this.weak || action !== 'tau';
      for (const { takes, reads } of game.firings(move, places)) {
        this.budget.spend(1);
        const causes = [...takes.map((at) => tokens[at].used), ...reads.map((at) => tokens[at].made)].reduce(
          (all, some) => all | some,
        );
        const history = seen ? causes | (1n << BigInt(matched)) : causes;
        const after = (): Token[] => [
          ...tokens.flatMap((token, at) =>
            takes.includes(at) ? [] : reads.includes(at) ? { ...token, used: token.used | history } : token,
          ),
          ...move.gives().map((place) => ({ place, made: history, used: history })),
        ];
        events.push({ side, label: move.name ?? move.label, action, seen, causes, after });
      }
    }
    return events;
  }

  /** The positions in which the other side has matched an event, nearest first. One is undefined if it lies past a bound. */
  *answersTo(position: OrderedMarking, attack: Event): Generator<OrderedMarking | undefined> {
    const defender = 1 - attack.side;
    const attacked = position.sides.with(attack.side, attack.after());
    if (!attack.seen)
      return yield* this.silently([this.positionOf(attacked, position.matched)], defender, new Set());
    const answered = new Set<string>();
    // The attacker's tokens have the new bit already, and the defender's get it when it answers.
    const start = this.positionOf(attacked, position.matched, attack.causes);
    for (const before of this.silently([start], defender, new Set(), attack.causes)) {
      const events = before && this.eventsOf(before, defender);
      if (!before || !events) return yield undefined;
      const matches = events
        .filter(({ action, causes }) => action === attack.action && causes === attack.causes)
        .map((event) => this.positionOf(before.sides.with(defender, event.after()), position.matched + 1));
      yield* this.silently(matches, defender, answered);
    }
  }

  private *silently(
    starts: OrderedMarking[],
    side: number,
    seen: Set<string>,
    pending?: bigint,
  ): Generator<OrderedMarking | undefined> {
    for (const position of starts) {
      if (seen.has(position.key)) continue;
      seen.add(position.key);
      yield position;
      const events = this.weak ? this.eventsOf(position, side) : [];
      if (!events) return yield undefined;
      for (const event of events)
        if (!event.seen)
          starts.push(this.positionOf(position.sides.with(side, event.after()), position.matched, pending));
    }
  }

  /** Sorts the tokens, and keys them by what the past still says of them. `pending` are the causes of an unanswered event. */
  private positionOf(unsorted: readonly (readonly Token[])[], matched: number, pending = 0n): OrderedMarking {
    const all = unsorted.flat();
    const telling = tellingEvents([...all.flatMap(({ made, used }) => [made, used]), pending], matched + 1);
    this.budget.spend(10 + all.length * (1 + telling.length + matched / 8));
    const weightOf = ({ made, used }: Token): number =>
      telling.reduce((sum, bit) => sum + Number((made & bit) > 0n) + Number((used & bit) > 0n), 0);
    const sides = unsorted.map((tokens, side) => {
      const weighed = tokens
        .map((token) => ({ token, weight: weightOf(token) }))
        .sort((one, other) => one.weight - other.weight);
      return orderOfTokens(
        this.nets[side],
        weighed.map(({ token }) => token.place),
      ).map((at) => weighed[at].token);
    });
    const sets = [...sides.flat().flatMap(({ made, used }) => [made, used]), pending];
    const past = telling.map((bit) => sets.map((set) => (set & bit ? 1 : 0)).join('')).sort();
    const places = sides.map((tokens, side) =>
      keyOfTokens(
        this.nets[side],
        tokens.map(({ place }) => place),
      ),
    );
    return { sides, matched, key: [...places, ...past].join(';') };
  }
}

/** The bits of enough events to stand for all. An event says nothing more if the sets that have it are just those that have some others. */
function tellingEvents(sets: readonly bigint[], events: number): bigint[] {
  const distinct = [...new Set(sets)];
  const byHolders = new Map<bigint, bigint>();
  for (let event = 0, bit = 1n; event < events; event++, bit <<= 1n)
    byHolders.set(
      distinct.reduce((holders, set) => (holders << 1n) | (set & bit ? 1n : 0n), 0n),
      bit,
    );
  const all = [...byHolders.keys()];
  const isUnion = (holders: bigint): boolean =>
    all.reduce((union, some) => (some !== holders && (some & ~holders) === 0n ? union | some : union), 0n) ===
    holders;
  return [...byHolders].flatMap(([holders, bit]) => (isUnion(holders) ? [] : bit));
}
