// Walks each token with every question answered "no", parks it at each, and resumes it when a marriage turns up that
// answers otherwise. Two leaves of one token's tree differ in some answer, so no step is enabled twice. Answers can
// contradict each other through their causes, so a branch with no history waits until one of its marriages gains a way.
import { Journey, type Outcome } from '../../core/machine/journey.js';
import { childAddresses, samePort, type CopyPort, type Marriage } from '../../core/machine/marriage.js';
import { addTo } from '../../base/util/maps.js';
import type { Net } from '../../core/net/net.js';
import type { Settings } from '../../core/net/settings.js';
import { WORK_PER_ITEM_KEPT, type EncodingBudgets } from './limits.js';
import { CauseSearch } from './causes.js';
import { Assumptions, Event, Questions, withEvent, type Fact, type Facts, type Question } from './facts.js';

/** Everything that may happen in a net, each with the facts under which it does. */
export interface Possibilities {
  readonly questions: Questions;
  readonly events: readonly Event[];
  readonly impasses: readonly Impasse[];
}

/** A token that a bound holds back, or that never stops. */
export interface Impasse {
  readonly origin: CopyPort;
  readonly outcome: Extract<Outcome, { kind: 'cut' | 'vicious' }>;
  readonly facts: Facts;
}

/** A journey parked at a question, to be resumed with each marriage that turns up as an answer. */
interface Parked {
  readonly question: Question;
  readonly journey: Journey;
  readonly facts: Facts;
  next: Parked | undefined;
}

/** Work whose facts have no history yet. */
interface Postponed {
  readonly facts: Facts;
  readonly work: () => void;
  waiting: boolean;
}

/**
 * Finds every way that a marriage can come about, without visiting a state. Each token's journey is a decision
 * tree over the questions that it asks. The trees grow together, until no new answer turns up.
 */
export function saturate(net: Net, settings: Settings, budgets: EncodingBudgets): Possibilities {
  return new Saturation(net, settings, budgets).run();
}

/** What it costs to resume a parked journey. */
const WORK_PER_RESUME = 10;

/** Under a depth bound that no budget could reach, a net whose copies go this deep is taken to be endless. */
const UNREACHABLE_DEPTH = 1000;
const ENDLESS_DEPTH = 64;

class Saturation {
  private readonly questions: Questions;
  private readonly events: Event[] = [];
  private readonly impasses: Impasse[] = [];
  private readonly parked = new Map<Question, Parked>();
  private readonly postponed = new Map<Fact, Postponed[]>();
  private readonly agenda: (() => void)[] = [];
  private readonly woken: Postponed[] = [];

  constructor(
    private readonly net: Net,
    private readonly settings: Settings,
    private readonly budgets: EncodingBudgets,
  ) {
    this.questions = new Questions(net, settings.epsilon);
  }

  run(): Possibilities {
    this.refuseWideRaces();
    for (const cell of this.net.cells('delta')) {
      this.sendTokens(cell, '');
      // Working off the agenda cell by cell keeps it short, however large the net.
      this.workOff();
    }
    // Second tries are costly, so they wait until all the new ways are in.
    while (this.woken.length > 0) {
      for (const { facts, work } of this.woken.splice(0)) this.oncePossible(facts, work);
      this.workOff();
    }
    return { questions: this.questions, events: this.events, impasses: this.impasses };
  }

  /** Each of a δ's k partners is resumed with each of its k joins. Where that alone is past the budget, it says so now. */
  private refuseWideRaces(): void {
    const { net, budgets } = this;
    for (const cell of net.cells('delta')) {
      let partners = 0;
      for (let index = 0; index < net.arity(cell); index++) {
        const mate = net.mate(net.firstPort(cell) + index);
        const other = net.cellOf(mate);
        if (net.roleOf(mate) === 'principal' && other !== cell && net.kind(other) === 'delta') partners++;
      }
      if (WORK_PER_RESUME * partners ** 2 > budgets.work.limit) budgets.work.spend(Infinity);
    }
  }

  private workOff(): void {
    while (this.agenda.length > 0) for (const work of this.agenda.splice(0)) work();
  }

  private sendTokens(cell: number, address: string): void {
    if (address.length > ENDLESS_DEPTH && this.settings.depth > UNREACHABLE_DEPTH)
      this.budgets.work.spend(Infinity);
    for (let index = 0; index < this.net.arity(cell); index++) {
      const origin = { cell, address, index };
      this.travel(Journey.from(this.net, origin), this.questions.tokenFacts(origin));
    }
  }

  /** Follows the branch on which every new answer is no, and parks a copy of the journey at each fork. */
  private travel(journey: Journey, facts: Facts): void {
    const forks: Parked[] = [];
    const assumptions = new Assumptions(this.questions, facts, (question, known, before) => {
      this.budgets.work.spend(1);
      if (!known) forks.push({ question, journey: journey.copy(), facts: before, next: undefined });
    });
    const outcome = journey.finish(this.net, assumptions, this.settings);
    if (forks.length > 0) this.oncePossible(facts, () => forks.forEach((fork) => this.park(fork)));
    if (outcome.kind === 'waits') return;
    this.oncePossible(assumptions.facts, () => this.record(journey.origin, outcome, assumptions.facts));
  }

  private park(fork: Parked): void {
    this.budgets.work.spend(WORK_PER_ITEM_KEPT);
    fork.next = this.parked.get(fork.question);
    this.parked.set(fork.question, fork);
    for (const event of fork.question.answers) this.resume(fork, event);
  }

  private resume(fork: Parked, event: Event): void {
    this.budgets.work.spend(WORK_PER_RESUME);
    const facts = withEvent(fork.facts, event, fork.question);
    if (facts) this.agenda.push(() => this.travel(fork.journey.copy(), facts));
  }

  private record(origin: CopyPort, outcome: Exclude<Outcome, { kind: 'waits' }>, facts: Facts): void {
    this.budgets.transitions.spend(1);
    if (outcome.kind === 'cut' || outcome.kind === 'vicious') {
      this.impasses.push({ origin, outcome, facts });
      return;
    }
    const event = this.eventFor(outcome);
    event.ways = event.ways.concat(facts);
    this.wake(event);
  }

  private eventFor(marriage: Marriage): Event {
    const { cell, address, index } = marriage.port;
    const { questions } = this;
    const question =
      marriage.kind === 'erase' ? questions.port(cell, address, index) : questions.copy(cell, address);
    const known = question.answers.find((event) => sameMarriage(event.marriage, marriage));
    if (known) return known;

    if (marriage.kind === 'split' && !question.answers.some((event) => event.marriage.kind === 'split')) {
      for (const child of childAddresses(address)) this.agenda.push(() => this.sendTokens(cell, child));
    }
    const partner =
      marriage.kind === 'join' ? questions.copy(marriage.partner.cell, marriage.partner.address) : undefined;
    const event = new Event(this.events.length, marriage, question, partner);
    this.events.push(event);
    for (const answered of partner ? [question, partner] : [question]) {
      // Unlike push, concat leaves no spare room, and most of these millions of lists have one or two items.
      answered.answers = answered.answers.concat(event);
      for (let fork = this.parked.get(answered); fork; fork = fork.next) this.resume(fork, event);
      this.wake(answered);
    }
    return event;
  }

  private oncePossible(facts: Facts, work: () => void): void {
    const search = new CauseSearch();
    const possible = search.possible(facts);
    this.budgets.work.spend(search.steps);
    if (possible) return work();
    const postponed = { facts, work, waiting: true };
    this.budgets.work.spend(WORK_PER_ITEM_KEPT);
    for (const subject of search.exhausted) addTo(this.postponed, subject, postponed);
  }

  private wake(subject: Fact): void {
    for (const postponed of this.postponed.get(subject) ?? []) {
      if (postponed.waiting) this.woken.push(postponed);
      postponed.waiting = false;
    }
    this.postponed.delete(subject);
  }
}

function sameMarriage(one: Marriage, other: Marriage): boolean {
  if (one.kind !== other.kind || !samePort(one.port, other.port)) return false;
  return one.kind !== 'join' || other.kind !== 'join' || samePort(one.partner, other.partner);
}
