// What a token must know of the statuses on its way, kept symbolically so that no state is ever visited.
import { keyAt, marriedPorts, type CopyPort, type Key, type Marriage } from '../../core/machine/marriage.js';
import { fatesOf, type Fate, type Statuses } from '../../core/machine/statuses.js';
import type { Net } from '../../core/net/net.js';

/** "Is this copy married?" or, with an `index`, "is this port erased at this copy?" */
export class Question {
  /** The marriages that answer yes. They exclude each other. */
  answers: readonly Event[] = NO_EVENTS;

  constructor(
    readonly id: number,
    readonly cell: number,
    readonly address: string,
    readonly index: number | undefined,
    /** For a copy, the one whose split makes it. */
    readonly parent: Question | undefined,
  ) {}
}

const NO_EVENTS: readonly Event[] = [];

/** A marriage that may happen. */
export class Event {
  /** The facts under which a token arrives at it, one list for each way. The ways exclude each other. */
  ways: readonly Facts[] = [];

  constructor(
    readonly id: number,
    readonly marriage: Marriage,
    readonly question: Question,
    /** A join also answers for the partner. */
    readonly partnerQuestion: Question | undefined,
  ) {}

  answers(question: Question): boolean {
    return question === this.question || question === this.partnerQuestion;
  }

  /** The port that it marries at the copy that the question is about. */
  portAt(question: Question): CopyPort {
    return marriedPorts(this.marriage)[question === this.question ? 0 : 1];
  }
}

/** That a marriage has happened, or that the answer to a question is still no. */
export type Fact = Event | Question;

/** A conjunction, newest first. Journeys that fork share what they knew before. */
export interface Facts {
  readonly fact: Fact;
  readonly earlier: Facts | undefined;
}

/** Oldest first. */
export function listFacts(facts: Facts | undefined): Fact[] {
  const list: Fact[] = [];
  for (let at = facts; at; at = at.earlier) list.push(at.fact);
  return list.reverse();
}

/** The fact that settles the question, if there is one. */
export function factOn(facts: Facts | undefined, question: Question): Fact | undefined {
  for (let at = facts; at; at = at.earlier) {
    if (at.fact === question || (at.fact instanceof Event && at.fact.answers(question))) return at.fact;
  }
  return undefined;
}

/** Adds an event that answers an unsettled question, unless the facts rule out its other end. */
export function withEvent(facts: Facts, event: Event, question: Question): Facts | undefined {
  const other = question === event.question ? event.partnerQuestion : event.question;
  return other && factOn(facts, other) ? undefined : { fact: event, earlier: facts };
}

/** The questions asked so far about one net. */
export class Questions {
  readonly all: Question[] = [];
  private readonly copies = new Map<Key, Question>();
  private readonly ports = new Map<Key, Question>();

  constructor(
    private readonly net: Net,
    readonly epsilon: boolean,
  ) {}

  copy(cell: number, address: string): Question {
    const known = this.copies.get(keyAt(cell, address));
    if (known) return known;
    const parent = address === '' ? undefined : this.copy(cell, address.slice(1));
    return this.add(
      this.copies,
      keyAt(cell, address),
      new Question(this.all.length, cell, address, undefined, parent),
    );
  }

  port(cell: number, address: string, index: number): Question {
    const key = keyAt(this.net.firstPort(cell) + index, address);
    return (
      this.ports.get(key) ??
      this.add(this.ports, key, new Question(this.all.length, cell, address, index, undefined))
    );
  }

  /** The facts under which a port has a token: its copy is unmarried, and it is live. */
  tokenFacts({ cell, address, index }: CopyPort): Facts {
    let facts: Facts = { fact: this.copy(cell, address), earlier: undefined };
    for (let from = 0; this.epsilon && from <= address.length; from++) {
      facts = { fact: this.port(cell, address.slice(from), index), earlier: facts };
    }
    return facts;
  }

  private add(table: Map<Key, Question>, key: Key, question: Question): Question {
    table.set(key, question);
    this.all.push(question);
    return question;
  }
}

/** Stands in for a state. It answers from its facts, and where they are silent it answers no and notes that. */
export class Assumptions implements Statuses {
  constructor(
    private readonly questions: Questions,
    public facts: Facts,
    /** Hears each question, with the fact that settles it if there was one already. */
    private readonly listen: (question: Question, known: Fact | undefined, before: Facts) => void,
  ) {}

  fate(cell: number, address: string): Fate | undefined {
    const question = this.questions.copy(cell, address);
    const fact = this.ask(question);
    return fact instanceof Event ? fatesOf(fact.marriage)[question === fact.question ? 0 : 1][1] : undefined;
  }

  get allLive(): boolean {
    return !this.questions.epsilon;
  }

  erased(cell: number, address: string, index: number): boolean {
    return !this.allLive && this.ask(this.questions.port(cell, address, index)) instanceof Event;
  }

  private ask(question: Question): Fact {
    const known = factOn(this.facts, question);
    this.listen(question, known, this.facts);
    if (!known) this.facts = { fact: question, earlier: this.facts };
    return known ?? question;
  }
}
