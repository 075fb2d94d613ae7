// History-preserving bisimilarity: matched events have matched causes. The game is solved on the fly: each attack keeps one
// answer until that is seen to lose. What lies past a bound counts for the defender, so a `no` holds without the bound too.
import type { Verdict } from '../../base/search/exploration.js';
import { obtain } from '../../base/util/maps.js';
import { formulaOf } from './formulas.js';
import type { Event, OrderedMarking, OrderedMarkings } from './ordered-markings.js';
import type { Round } from './play.js';

interface Position {
  readonly marking: OrderedMarking;
  /** The attacks whose present answer leads here. */
  readonly relying: Attack[];
  opened?: true;
  /** When it was found to be lost. Some attack in it has only answers that were lost before. */
  lostAt?: number;
}

interface Attack {
  readonly from: Position;
  readonly answers: Iterator<OrderedMarking | undefined>;
}

interface Win {
  readonly event: Event;
  readonly answers: readonly OrderedMarking[];
}

export class HistoryGame {
  private readonly positions = new Map<string, Position>();
  private readonly waiting: Position[] = [];
  private losses = 0;
  private metBound = false;

  /** Both sides attack in a bisimulation, and in a simulation the side that is simulated. */
  constructor(
    private readonly markings: OrderedMarkings,
    private readonly attackers: readonly number[],
  ) {}

  solve(): Verdict {
    const start = this.positionOf(this.markings.initial);
    this.open(start);
    for (const position of this.waiting) {
      if (start.lostAt) break;
      if (!position.opened && position.relying.some(({ from }) => !from.lostAt)) this.open(position);
    }
    return start.lostAt ? 'no' : this.metBound ? 'unknown' : 'yes';
  }

  /** After a `no`: the attacker's moves against the answers that hold out longest. */
  play(): Round[] {
    const play: Round[] = [];
    for (let marking: OrderedMarking | undefined = this.markings.initial; marking;) {
      const { event, answers }: Win = this.winAt(marking);
      const attack = event.seen ? { label: spell(event, marking) } : { label: 'tau', name: event.label };
      const answer = answers.length > 0 && { answer: event.seen ? [attack] : [] };
      play.push({
        attacker: event.side === 0 ? 'left' : 'right',
        attack,
        answers: answers.length,
        ...answer,
      });
      marking = answers.toSorted((one, other) => this.lostAt(other) - this.lostAt(one)).at(0);
    }
    return play;
  }

  /** After a `no`: a formula that holds of the first side and not of the second. */
  formula(weak: boolean): string | undefined {
    return formulaOf(this.markings.initial, weak, (marking) => {
      const { event, answers } = this.winAt(marking);
      return { side: event.side, action: event.seen ? spell(event, marking) : 'tau', next: answers };
    });
  }

  private open(from: Position): void {
    from.opened = true;
    const unanswered: Attack[] = [];
    for (const side of this.attackers) {
      const events = this.markings.eventsOf(from.marking, side);
      this.metBound ||= !events;
      for (const event of events ?? [])
        unanswered.push({ from, answers: this.markings.answersTo(from.marking, event) });
    }
    for (let attack; (attack = unanswered.pop());) {
      if (attack.from.lostAt || this.answer(attack)) continue;
      attack.from.lostAt = ++this.losses;
      for (const earlier of attack.from.relying) unanswered.push(earlier);
    }
  }

  /** Gives the attack its next answer that is not known to lose, if there is one. */
  private answer(attack: Attack): boolean {
    for (let next = attack.answers.next(); !next.done; next = attack.answers.next()) {
      if (!next.value) return (this.metBound = true);
      const position = this.positionOf(next.value);
      if (position.lostAt) continue;
      position.relying.push(attack);
      if (!position.opened) this.waiting.push(position);
      return true;
    }
    return false;
  }

  private positionOf(marking: OrderedMarking): Position {
    return obtain(this.positions, marking.key, () => ({ marking, relying: [] }));
  }

  private lostAt(marking: OrderedMarking | undefined): number {
    return (marking && this.positions.get(marking.key)?.lostAt) ?? Infinity;
  }

  /** The attack that wins soonest. It is worked out on the marking given, whose events have the numbers of the way there. */
  private winAt(marking: OrderedMarking): Win {
    let [best, soonest]: [Win | undefined, number] = [undefined, this.lostAt(marking)];
    for (const event of this.attackers.flatMap((side) => this.markings.eventsOf(marking, side) ?? [])) {
      const answers: OrderedMarking[] = [];
      let latest = 0;
      for (const answer of this.markings.answersTo(marking, event)) {
        if ((latest = Math.max(latest, this.lostAt(answer))) >= soonest) break;
        answers.push(answer as OrderedMarking);
      }
      if (latest < soonest) [best, soonest] = [{ event, answers }, latest];
    }
    if (!best) throw new Error('A lost position has no winning attack.');
    return best;
  }
}

/** `e3: b after e1`: an event, with all its causes among those before it. */
function spell({ action, causes }: Event, { matched }: OrderedMarking): string {
  const earlier = Array.from({ length: matched }, (_, event) =>
    (causes >> BigInt(event)) & 1n ? `e${event + 1}` : [],
  );
  const after = earlier.flat().join(' ') || 'none';
  return `e${matched + 1}: ${action}${matched > 0 ? ` after ${after}` : ''}`;
}
