// What the plain and the coloured `tokens` encodings share: which tokens and marriages there are, and the statuses they need.
import { childAddresses, type CopyPort, type Marriage } from '../../core/machine/marriage.js';
import type { Model } from '../../core/model.js';
import type { Net } from '../../core/net/net.js';
import type { Arc } from '../../core/petri-net.js';
import { Event, type Question } from './facts.js';
import type { Possibilities } from './saturation.js';
import type { Turn } from './token-paths.js';
import type { TokenPlaces } from './token-places.js';

const NO_TESTS: readonly (readonly Arc[])[] = [[]];

export class TokenRules {
  /** For each event, the status of each copy that it marries. */
  private readonly statuses: Arc[] = [];

  constructor(
    private readonly model: Model,
    private readonly found: Possibilities,
    private readonly places: TokenPlaces,
  ) {}

  /** The ports that may have a token. */
  origins(): CopyPort[] {
    return this.found.questions.all.flatMap((question) =>
      question.index === undefined ? portsOf(this.model.net, question) : [],
    );
  }

  /** The joins and the splits. */
  marriages(): Marriage[] {
    return this.found.events.map((event) => event.marriage).filter((marriage) => marriage.kind !== 'erase');
  }

  /** A move depends on the statuses that it reads. Gives each set of status places that allows it. */
  statusesAllowing(turn: Turn): Iterable<readonly Arc[]> {
    if (turn.asked.size === 0) return NO_TESTS;
    const options = [...turn.asked.keys()].map((question) => this.statusesAnswering(question, turn));
    if (options.length === 1 && options[0].length === 1) return options;
    return tuplesOf(options.filter((places) => places.length > 0));
  }

  /** The places that show that a port is erased, at its copy or at an ancestor. */
  erasuresOf(port: CopyPort): Arc[] {
    if (!this.model.settings.epsilon) return [];
    const addresses = Array.from({ length: port.address.length + 1 }, (_, from) => port.address.slice(from));
    return addresses
      .flatMap((address) => this.found.questions.port(port.cell, address, port.index).answers)
      .map((event) => this.places.married(event.marriage.port, 'erase'));
  }

  /** The ports that get a token from a marriage, at which these are live. */
  bornOf(marriage: Marriage, live: readonly CopyPort[]): CopyPort[] {
    const addresses = marriage.kind === 'split' ? childAddresses(marriage.port.address) : [];
    return addresses.flatMap((address) => live.map((port) => ({ ...port, address })));
  }

  /** The status places that show the answer that the move relied on. Any one will do; with none, no test is needed. */
  private statusesAnswering(question: Question, { asked }: Turn): Arc[] {
    const statusFrom = (event: Event, about: Question): Arc =>
      (this.statuses[2 * event.id + Number(about === event.question)] ??= this.places.married(
        event.portAt(about),
        event.marriage.kind,
      ));
    const fact = asked.get(question);
    if (fact instanceof Event) return [statusFrom(fact, question)];
    const { cell, address, index } = question;
    // "Unmarried" needs no test: a token passes an unmarried copy only if all its ports are erased, which is tested.
    // Nor does "not erased", for a port that nothing can erase.
    if (index === undefined || question.answers.length === 0) return [];

    const copy = this.found.questions.copy(cell, address);
    const single = this.places.single({ cell, address, index });
    const fate = asked.get(copy);
    const marries = (event: Event): boolean => event.portAt(copy).index === index;
    if (fate instanceof Event) return marries(fate) ? [] : [single];
    return [single, ...new Set(copy.answers.filter(marries).map((event) => statusFrom(event, copy)))];
  }
}

export function portsOf(net: Net, { cell, address }: Pick<CopyPort, 'cell' | 'address'>): CopyPort[] {
  return Array.from({ length: net.arity(cell) }, (_, index) => ({ cell, address, index }));
}

/** Every way to take one item from each list. */
export function* tuplesOf<Item>(lists: readonly (readonly Item[])[]): Generator<Item[]> {
  if (lists.some((list) => list.length === 0)) return;
  const digits = lists.map(() => 0);
  for (;;) {
    yield lists.map((list, at) => list[digits[at]]);
    const carry = digits.findLastIndex((digit, at) => digit + 1 < lists[at].length);
    if (carry < 0) return;
    digits[carry]++;
    digits.fill(0, carry + 1);
  }
}
