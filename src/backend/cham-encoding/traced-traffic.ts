// Finds the ways that tokens really take, without visiting a state. Saturation (petri-encoding/saturation.ts) lists
// the marriages that may happen; each token's journey is then followed under every history of them that it can meet.
//
// Journeys jump from a joined copy to its partner. A token that moves retraces the journey that made the join, which
// is followed here too, so a jump adds only the way into the one copy and the way out of the other. Likewise a token
// that a split copy forwards goes on along the journey that split it.
import { LimitError } from '../../base/errors/errors.js';
import type { Budget } from '../../base/search/budget.js';
import { arrive } from '../../core/machine/arrival.js';
import { Journey } from '../../core/machine/journey.js';
import { move } from '../../core/machine/moves.js';
import type { Statuses } from '../../core/machine/statuses.js';
import type { Net } from '../../core/net/net.js';
import type { Settings } from '../../core/net/settings.js';
import { CauseSearch } from '../petri-encoding/causes.js';
import { Assumptions, withEvent, type Facts } from '../petri-encoding/facts.js';
import { encodingBudgets } from '../petri-encoding/limits.js';
import { saturate, type Possibilities } from '../petri-encoding/saturation.js';
import type { Crossing } from './crossings.js';
import type { Stop, Traffic } from './traffic.js';

/** A net whose copies go deeper than this is taken to split for ever. The user's bounds play no part. */
const DEPTH = 24;
/** The effort allowed, in transitions of the `marriages` encoding: this many, and one for each port. */
const BASE_EFFORT = 300;
/** A larger net is not traced, so that its file can be streamed in little memory. */
const MOST_PORTS = 100_000;

export class TracedTraffic implements Traffic {
  readonly joins: boolean;
  private readonly splitCells = new Set<number>();
  private readonly reached = new Set<number>();
  private readonly ways = new Set<string>();

  /** Undefined if the net may split without end, or is too large or too tangled to trace. */
  static of(net: Net, epsilon: boolean): TracedTraffic | undefined {
    if (net.portCount > MOST_PORTS) return undefined;
    const settings = { epsilon, depth: DEPTH, stack: Infinity };
    const budgets = encodingBudgets(net, 'marriages', { maxTransitions: BASE_EFFORT + net.portCount });
    try {
      const found = saturate(net, settings, budgets);
      if (found.impasses.some(({ outcome }) => outcome.kind === 'cut')) return undefined;
      return new TracedTraffic(net, settings, found, budgets.work);
    } catch (error) {
      if (error instanceof LimitError) return undefined;
      throw error;
    }
  }

  private constructor(
    private readonly net: Net,
    settings: Settings,
    { questions, events }: Possibilities,
    work: Budget,
  ) {
    this.joins = events.some(({ marriage }) => marriage.kind === 'join');
    for (const { marriage } of events) if (marriage.kind === 'split') this.splitCells.add(marriage.port.cell);

    const pending: [Journey, Facts][] = [];
    const follow = (journey: Journey, facts: Facts | undefined): void => {
      const search = new CauseSearch();
      if (facts && search.possible(facts)) pending.push([journey.copy(), facts]);
      work.spend(search.steps);
    };
    for (const { cell, address } of questions.all.filter(({ index }) => index === undefined)) {
      for (let index = 0; index < net.arity(cell); index++) {
        const origin = { cell, address, index };
        follow(Journey.from(net, origin), questions.tokenFacts(origin));
      }
      for (let next; (next = pending.pop());) {
        const [journey, facts] = next;
        const assumptions = new Assumptions(questions, facts, (question, known, before) => {
          if (!known)
            for (const event of question.answers) follow(journey, withEvent(before, event, question));
        });
        journey.finish(net, assumptions, settings, (entry, s) => {
          work.spend(1);
          this.note(assumptions, entry, s);
        });
      }
    }
  }

  splits(cell: number): boolean {
    return this.splitCells.has(cell);
  }

  reaches(port: number): boolean {
    return this.reached.has(port);
  }

  takes(entry: number, { exit, forwards }: Pick<Crossing, 'exit' | 'forwards'>): boolean {
    return this.ways.has(`${entry} ${exit} ${forwards ?? false}`);
  }

  endsAt(entry: number, stop: Stop): boolean {
    return this.ways.has(`${entry} ${stop}`);
  }

  /** Records what a token does that faces this port with this γ-stack. */
  private note(statuses: Statuses, entry: number, s: string): void {
    const { net } = this;
    this.reached.add(entry);
    const result = move(net, statuses, { port: net.mate(entry), s, t: [] });
    if (result.kind === 'faces-gamma') this.ways.add(`${entry} gamma`);
    if (result.kind !== 'moves' && result.kind !== 'faces-eps') return;
    const arrival = net.kind(net.cellOf(entry)) === 'delta' ? arrive(net, statuses, entry, s) : undefined;
    if (result.kind === 'faces-eps')
      return void this.ways.add(`${entry} ${arrival?.live ? 'losing branch' : 'dead port'}`);

    const fate = arrival?.fate;
    this.ways.add(`${entry} ${result.to.port} ${fate?.kind === 'split'}`);
    if (!fate?.partner || result.to.t.length === 0) return;
    const { cell, index } = fate.partner;
    const exit = result.to.t[0] === 'p' ? net.port(cell, 'branch', index) : net.port(cell, 'result');
    this.ways.add(`${net.port(cell, 'principal', index)} ${exit} false`);
  }
}
