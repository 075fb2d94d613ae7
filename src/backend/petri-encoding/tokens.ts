import { childAddresses, marriageLabel, marriedPorts, nameOf, portKey } from '../../core/machine/marriage.js';
import type { CopyPort, Key, Marriage } from '../../core/machine/marriage.js';
import { overflows, startOf } from '../../core/machine/moves.js';
import { moveLabel } from '../../core/net/labels.js';
import type { Model } from '../../core/model.js';
import type { Arc, PetriNet } from '../../core/petri-net.js';
import type { SymmetricNet } from '../../core/symmetric-net.js';
import { colourTokens, type OpenMarriage } from './coloured-tokens.js';
import type { EncodingBudgets } from './limits.js';
import { Draft, type Effect } from './draft.js';
import { Event, type Question } from './facts.js';
import { impasseLabel } from './marriages.js';
import type { Possibilities } from './saturation.js';
import { turnsOf, type Turn } from './token-paths.js';
import { TokenPlaces } from './token-places.js';

/** The places where the token of one port may be. */
interface Whereabouts {
  readonly anywhere: Set<Arc>;
  /** Those from which it can marry, keyed by what it faces there: `γ`, or the name of a δ's port. */
  readonly facing: Map<string, Set<Arc>>;
}

/** The state of one port when its copy marries: `place` holds its token if it is `live`, and else its erasure. */
interface Choice {
  readonly port: CopyPort;
  readonly place: Arc;
  readonly live: boolean;
}

/** The paper's encoding: a place for each token, and a transition for each move and each tuple of siblings. */
export function encodeTokens(
  model: Model,
  found: Possibilities,
  budgets: EncodingBudgets,
): Pick<PetriNet, 'places' | 'transitions'> {
  const { places, transitions } = new TokenEncoder(model, found, budgets).encode();
  return { places, transitions };
}

/** The same marking graph, from a place for each port and a transition for each move and each marriage. */
export function encodeColouredTokens(
  model: Model,
  found: Possibilities,
  budgets: EncodingBudgets,
): Pick<SymmetricNet, 'places' | 'transitions'> {
  return new TokenEncoder(model, found, budgets).encodeColoured();
}

class TokenEncoder {
  private readonly draft: Draft;
  private readonly places: TokenPlaces;
  private readonly whereabouts = new Map<Key, Whereabouts>();
  private readonly written = new Set<string>();

  constructor(
    private readonly model: Model,
    private readonly found: Possibilities,
    private readonly budgets: EncodingBudgets,
  ) {
    this.draft = new Draft();
    this.places = new TokenPlaces(model.net, this.draft);
  }

  encode(): Draft {
    const marriages = this.encodeMoves();
    const size = (marriage: Marriage): number =>
      this.choicesFor(marriage).reduce((product, choices) => product * choices.length, 1);
    this.budgets.transitions.spend(marriages.reduce((sum, marriage) => sum + size(marriage), 0));
    for (const marriage of marriages) {
      for (const tuple of tuplesOf(this.choicesFor(marriage))) {
        const { label, takes, ...effect } = this.effectOf(marriage, tuple);
        const tokens = tuple.filter(({ live }) => live).map(({ place }) => place);
        this.draft.addTransition(label, { takes: [...tokens, ...takes], ...effect });
      }
    }
    return this.draft;
  }

  encodeColoured(): Pick<SymmetricNet, 'places' | 'transitions'> {
    const marriages: OpenMarriage[] = [];
    for (const marriage of this.encodeMoves()) {
      // A port is either live, wherever its token is, or erased in one way.
      const cases = this.choicesFor(marriage).map((choices) =>
        [
          choices.filter(({ live }) => live),
          ...choices.filter(({ live }) => !live).map((one) => [one]),
        ].filter(({ length }) => length > 0),
      );
      for (const tuple of tuplesOf(cases)) {
        this.budgets.transitions.spend(1);
        const oneOfEach = tuple
          .filter(([{ live }]) => live)
          .map((choices) => choices.map(({ place }) => place));
        marriages.push({
          ...this.effectOf(
            marriage,
            tuple.map(([first]) => first),
          ),
          oneOfEach,
        });
      }
    }
    return colourTokens(this.draft, this.places.positions, marriages);
  }

  /** Gives the marriages that are still to be encoded. */
  private encodeMoves(): Marriage[] {
    const { questions, events } = this.found;
    for (const copy of questions.all.filter((question) => question.index === undefined)) {
      for (const origin of this.portsOf(copy)) this.encodeToken(origin);
    }
    return events.map((event) => event.marriage).filter((marriage) => marriage.kind !== 'erase');
  }

  private encodeToken(origin: CopyPort): void {
    const { net, settings } = this.model;
    const whereabouts: Whereabouts = { anywhere: new Set(), facing: new Map() };
    this.whereabouts.set(portKey(net, origin), whereabouts);
    this.written.clear();
    const faces = (spouse: string, here: Arc): void => {
      whereabouts.facing.set(spouse, (whereabouts.facing.get(spouse) ?? new Set<Arc>()).add(here));
    };
    const cut = (bound: 'depth' | 'stack'): string =>
      impasseLabel(net, { origin, outcome: { kind: 'cut', bound } });

    for (const turn of turnsOf(net, settings.stack, this.found.questions, origin, this.budgets)) {
      const { result } = turn;
      const single = this.places.single(origin);
      const here = this.places.token(origin, turn.from);
      whereabouts.anywhere.add(here);
      if (result.kind === 'faces-delta') faces(nameOf(net, result.port), here);
      else if (result.kind === 'faces-gamma' && origin.address.length < settings.depth) faces('γ', here);
      else if (result.kind === 'faces-gamma') this.encodeTurn(cut('depth'), turn, { tests: [here] });
      else if (result.kind === 'faces-eps' && settings.epsilon) {
        const label = marriageLabel(net, { kind: 'erase', port: origin });
        this.encodeTurn(label, turn, {
          takes: [here, single],
          gives: [this.places.married(origin, 'erase')],
        });
      } else if (result.kind === 'moves' && overflows(result.to, settings.stack)) {
        this.encodeTurn(cut('stack'), turn, { tests: [here] });
      } else if (result.kind === 'moves') {
        const gives = [this.places.token(origin, result.to)];
        this.encodeTurn(moveLabel(nameOf(net, origin)), turn, { takes: [here], gives });
      }
    }
  }

  /** A move depends on the statuses that it reads. Adds one transition for each set of status places that allows it. */
  private encodeTurn(label: string, turn: Turn, { takes = [], tests = [], gives }: Effect): void {
    const options = [...turn.asked.keys()].map((question) => this.statusesAnswering(question, turn));
    for (const statuses of tuplesOf(options.filter((places) => places.length > 0))) {
      const tested = [...new Set([...tests, ...statuses])].filter((arc) => !takes.includes(arc));
      const key = [label, ...[...takes, ...tested].map((arc) => arc.place).sort()].join();
      if (this.written.has(key)) continue;
      this.written.add(key);
      this.budgets.transitions.spend(1);
      this.draft.addTransition(label, { takes, tests: tested, gives });
    }
  }

  /** The status places that show the answer that the move relied on. Any one will do; with none, no test is needed. */
  private statusesAnswering(question: Question, { asked }: Turn): Arc[] {
    const statusFrom = (event: Event, about: Question): Arc =>
      this.places.married(event.portAt(about), event.marriage.kind);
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

  /** For each port of the copies that marry, the states that it may be in. Each tuple of them is a transition. */
  private choicesFor(marriage: Marriage): Choice[][] {
    const { net } = this.model;
    const married = marriedPorts(marriage);
    return married.flatMap((own, side) =>
      this.portsOf(own).map((port) => {
        const { anywhere, facing } = this.whereabouts.get(portKey(net, port)) as Whereabouts;
        const tokens = (places: Iterable<Arc> = []): Choice[] =>
          Array.from(places, (place) => ({ port, place, live: true }));
        if (port.index !== own.index) return [...tokens(anywhere), ...this.erasuresOf(port)];
        return tokens(facing.get(marriage.kind === 'join' ? nameOf(net, married[1 - side]) : 'γ'));
      }),
    );
  }

  private erasuresOf(port: CopyPort): Choice[] {
    if (!this.model.settings.epsilon) return [];
    const addresses = Array.from({ length: port.address.length + 1 }, (_, from) => port.address.slice(from));
    return addresses
      .flatMap((address) => this.found.questions.port(port.cell, address, port.index).answers)
      .map((event) => ({ port, place: this.places.married(event.marriage.port, 'erase'), live: false }));
  }

  /** All that a marriage does, but for taking the tokens of its live ports. */
  private effectOf(marriage: Marriage, tuple: readonly Choice[]): Required<Effect> & { label: string } {
    const { net } = this.model;
    const { places } = this;
    const live = tuple.filter((choice) => choice.live);
    const married = marriedPorts(marriage);
    const addresses = marriage.kind === 'split' ? childAddresses(marriage.port.address) : [];
    const born = addresses.flatMap((address) => live.map(({ port }) => ({ ...port, address })));
    this.budgets.work.spend(tuple.length);
    return {
      label: marriageLabel(net, marriage),
      takes: married.map((port) => places.single(port)),
      // Two copies of one cell may both test an erasure at their common ancestor, and a place gets one arc.
      tests: [...new Set(tuple.filter((choice) => !choice.live).map((choice) => choice.place))],
      gives: [
        ...married.map((port) => places.married(port, marriage.kind)),
        ...born.flatMap((port) => [places.single(port), places.token(port, startOf(net, port))]),
      ],
    };
  }

  private portsOf({ cell, address }: Pick<CopyPort, 'cell' | 'address'>): CopyPort[] {
    return Array.from({ length: this.model.net.arity(cell) }, (_, index) => ({ cell, address, index }));
  }
}

/** Every way to take one item from each list. */
function* tuplesOf<Item>(lists: readonly (readonly Item[])[]): Generator<Item[]> {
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
