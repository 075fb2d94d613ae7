// Proves that a Petri net or a chemical machine has the `tokens` graph, without visiting its states.
//
// Nothing is assumed of the system, not even that its moves commute. In each phase (journey-graph.ts) it lists every
// ground rule that any state of the phase enables (phase-image.ts), and checks that these are the machine's moves and
// marriages, enabled in the same states and with corresponding results. By induction on the phases the two graphs are
// then isomorphic. A state is a bag of items: tokens on places, or molecules with their membranes. From the state of a
// phase in which no token has moved:
//
// 1. Each move swaps one item for another, and no item stands for two positions. So every choice of positions names a
//    state, and different choices name different states.
// 2. More items never disable a rule, so only the rules that need no others can fire in these states.
// 3. For each position but the last of a journey there is one move, which asks nothing of any other token.
// 4. For each marriage there is one step, enabled just when its main tokens have arrived. It removes the siblings, leaves
//    every other token where it is, and otherwise leads to the start of the next phase, however that is reached.
// 5. A state is cut just when a token that a bound holds back has come to its end, and nothing else is enabled.
// 6. No two phases end in the same state.
//
// This reads the rules, so one seeded walk also runs the two interpreters beside the machine. A file that fails may still
// be right: it might use two places for one position, or ask for a membrane's exact contents.
import { pack, sum, type Bag } from '../../backend/cham-engine/bag.js';
import { fireGround, type GroundRule, type GroundSystem } from '../../backend/cham-engine/ground-system.js';
import { unlink, type Links } from '../../base/parsing/links.js';
import type { Budget } from '../../base/search/budget.js';
import { addTo } from '../../base/util/maps.js';
import { atEnd, movesTo, type Exit, type Phase, type Positions } from './journey-graph.js';
import { PhaseImage, swapOf, type Enabling, type Track } from './phase-image.js';

/** The proof does not go through. That is no difference yet, but these traces are likely to show one. */
export class Unproved extends Error {
  constructor(readonly suspects: readonly (readonly string[])[]) {
    super('The proof does not go through.');
  }
}

/** The start of a phase in the system, and the phases that first led there. */
interface Entry {
  readonly start: Bag;
  readonly tracks: readonly Track[];
  readonly route: Links<readonly [Phase, Exit, Positions]>;
}

const NOWHERE: Positions = new Map();

export class ProductProof {
  /** The rules or transitions that fire in some state. */
  readonly fired = new Set<number>();
  /** The way to a state in which it may order two steps needlessly. Without one, it keeps concurrency. */
  suspectOrder: readonly string[] | undefined;
  private readonly entries = new Map<Phase, Entry>();
  /** The state in which each phase ends. If two phases shared any state, their moves would lead on to the same end. */
  private readonly ends = new Map<string, readonly [Phase, Entry['route']]>();
  private route: Entry['route'] = null;
  private phase: Phase;

  constructor(
    private readonly system: GroundSystem,
    first: Phase,
    private readonly budget: Budget,
  ) {
    this.phase = first;
    this.entries.set(first, { start: system.initial, tracks: first.moves.map(() => []), route: null });
  }

  /** Checks one phase, after all those that lead to it. Throws `Unproved`. */
  check(phase: Phase): PhaseImage {
    const { start, tracks, route } = this.entries.get(phase) as Entry;
    this.entries.delete(phase);
    [this.phase, this.route] = [phase, route];
    if (!this.system.isUnambiguous(start)) throw this.doubt(NOWHERE);
    const image = new PhaseImage(this.system, phase, start, tracks, this.budget);
    for (const token of phase.moves.keys())
      if (!image.complete(token)) throw this.doubt(atEnd(phase, [token]));

    const steps = new Map<string, Enabling[]>();
    const cuts: Enabling[] = [];
    const enablings = image.enablings();
    const sharing = this.suspectOrder ? undefined : image.needlessSharing(enablings);
    if (sharing) this.suspectOrder = traceTo(phase, route, sharing);
    for (const enabling of enablings) {
      const { role, label, source } = enabling.rule;
      if (role === 'vicious') throw this.doubt(enabling.positions);
      if (role === 'cut') cuts.push(enabling);
      else addTo(steps, label, enabling);
      if (source !== undefined) this.fired.add(source);
    }
    const take = (label: string): Enabling[] => steps.get(label)?.splice(0) ?? [];
    phase.labels.forEach((label, token) => this.checkMoves(token, image.tracks[token], take(label)));
    for (const exit of phase.exits) this.checkMarriage(image, exit, take(exit.label));
    for (const [extra] of steps.values()) if (extra) throw this.doubt(extra.positions);
    this.checkCuts(cuts);

    const end = pack(image.stateAt(atEnd(phase)));
    const twin = this.ends.get(end);
    if (twin) throw new Unproved([traceTo(...twin, atEnd(twin[0])), traceTo(phase, route, atEnd(phase))]);
    this.ends.set(end, [phase, route]);
    return image;
  }

  /** Traces to these positions of the phase at hand, with the other tokens at their start and at their end. */
  doubt(positions: Positions, ...then: string[]): Unproved {
    const others = [...atEnd(this.phase)].filter(([token]) => !positions.has(token));
    const states = [positions, new Map([...others, ...positions])];
    return new Unproved(states.map((state) => [...traceTo(this.phase, this.route, state), ...then]));
  }

  /** At each position but the last there is one move, which asks nothing of other tokens and leads to the next. */
  private checkMoves(token: number, track: Track, enablings: readonly Enabling[]): void {
    const covered = new Set<number>();
    for (const { rule, positions } of enablings) {
      const at = positions.get(token) ?? -1;
      const swap = swapOf(rule);
      const right = positions.size === 1 && swap && swap.from === track[at] && swap.to === track[at + 1];
      if (!right || (covered.has(at) && !this.system.mergesEqualSteps))
        throw this.doubt(positions, rule.label);
      covered.add(at);
    }
    for (let at = 0; at < this.phase.moves[token]; at++) {
      if (!covered.has(at)) throw this.doubt(new Map([[token, at]]));
    }
  }

  /** Once the main tokens have arrived there is one such step, wherever the siblings are, and it has one result. */
  private checkMarriage(image: PhaseImage, exit: Exit, enablings: readonly Enabling[]): void {
    const { phase } = this;
    const arrived = atEnd(phase, exit.main);
    if (enablings.length === 0) throw this.doubt(arrived);
    const named = [...enablings[0].positions.keys()];
    const siblings = named.filter((token) => !exit.main.includes(token));
    const covered = new Set<string>();
    const results = new Set<string>();
    for (const { rule, positions } of enablings) {
      const tuple = siblings.map((token) => positions.get(token)).join();
      const right =
        positions.size === named.length &&
        named.every((token) => positions.has(token) && exit.survivors[token] < 0) &&
        exit.main.every((token) => (positions.get(token) ?? 0) === phase.moves[token]) &&
        (this.system.mergesEqualSteps || !covered.has(tuple));
      if (!right) throw this.doubtBoth(exit, enablings[0].positions, positions);
      covered.add(tuple);
      // The tuples of a Petri net differ only in where they take the siblings from, so one of them is followed.
      const result = rule.carry ? undefined : sum(image.shiftTo(positions), rule.change).join();
      if (result === undefined || !results.has(result)) this.follow(image, exit, rule, positions);
      if (result !== undefined) results.add(result);
    }
    // This ends at the first tuple that is missing, so it takes no longer than the loop above.
    for (const tuple = siblings.map(() => 0); ;) {
      if (!covered.has(tuple.join())) {
        throw this.doubt(new Map([...arrived, ...siblings.map((token, at) => [token, tuple[at]] as const)]));
      }
      const carry = tuple.findLastIndex((position, at) => position < phase.moves[siblings[at]]);
      if (carry < 0) return;
      tuple[carry]++;
      tuple.fill(0, carry + 1);
    }
  }

  /** The rule must destroy the siblings that it does not name, keep the survivors, and agree with the other ways in. */
  private follow(image: PhaseImage, exit: Exit, rule: GroundRule, positions: Positions): void {
    const tracks: Track[] = exit.to.moves.map(() => []);
    image.tracks.forEach((track, token) => {
      if (positions.has(token)) return;
      this.budget.spend(track.length);
      const next = exit.survivors[token];
      const carried = track.map((item) => rule.carry?.(item) ?? [item, 1]);
      const wrong = carried.findIndex((bag) =>
        next < 0 ? bag.length > 0 : bag.length !== 2 || bag[1] !== 1,
      );
      if (wrong >= 0) throw this.doubtBoth(exit, positions, new Map([...positions, [token, wrong || 1]]));
      if (next >= 0) tracks[next] = carried.map(([item]) => item);
    });
    const start = fireGround(rule, image.stateAt(positions));
    const route = { item: [this.phase, exit, positions] as const, before: this.route };
    const known = this.entries.get(exit.to) ?? { start, tracks, route };
    const clash = tracks.findIndex((track, token) =>
      track.some((item, at) => item !== (known.tracks[token][at] ?? item)),
    );
    if (clash >= 0 || pack(start) !== pack(known.start)) {
      const there = atEnd(exit.to, clash < 0 ? [] : [clash]);
      throw new Unproved([known.route, route].map((way) => traceTo(exit.to, way, there)));
    }
    const longest = tracks.map((track, token) =>
      track.length > known.tracks[token].length ? track : known.tracks[token],
    );
    this.entries.set(exit.to, { ...known, tracks: longest });
  }

  /** A state is cut just if some token that a bound holds back has come to its end. */
  private checkCuts(enablings: readonly Enabling[]): void {
    const { cut, moves } = this.phase;
    for (const { positions } of enablings) {
      if (!cut.some((token) => (positions.get(token) ?? 0) === moves[token])) throw this.doubt(positions);
    }
    const covers = ({ positions }: Enabling, token: number): boolean =>
      positions.size === 0 || (positions.size === 1 && positions.get(token) === moves[token]);
    const missed = cut.find((token) => !enablings.some((enabling) => covers(enabling, token)));
    if (missed !== undefined) throw this.doubt(atEnd(this.phase, [missed]));
  }

  /** The marriage from each of two states, and from each as it is once the main tokens have arrived. */
  private doubtBoth(exit: Exit, ...states: Positions[]): Unproved {
    const arrived = states.map((positions) => new Map([...positions, ...atEnd(this.phase, exit.main)]));
    return new Unproved(arrived.flatMap((positions) => this.doubt(positions, exit.label).suspects));
  }
}

function traceTo(phase: Phase, route: Entry['route'], positions: Positions): string[] {
  const before = unlink(route).flatMap(([from, exit, at]) => [...movesTo(from, at), exit.label]);
  return [...before, ...movesTo(phase, positions)];
}
