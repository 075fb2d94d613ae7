import { marriageLabel, marriedPorts, nameOf, portKey } from '../../core/machine/marriage.js';
import type { CopyPort, Key, Marriage } from '../../core/machine/marriage.js';
import { overflows, startOf } from '../../core/machine/moves.js';
import { moveLabel } from '../../core/net/labels.js';
import type { Model } from '../../core/model.js';
import type { Arc, PetriNet } from '../../core/petri-net.js';
import type { EncodingBudgets } from './limits.js';
import { Draft, type Effect } from './draft.js';
import { impasseLabel } from './marriages.js';
import type { Possibilities } from './saturation.js';
import { turnsOf, type Turn } from './token-paths.js';
import { TokenPlaces } from './token-places.js';
import { portsOf, TokenRules, tuplesOf } from './token-rules.js';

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

class TokenEncoder {
  private readonly draft: Draft;
  private readonly places: TokenPlaces;
  private readonly rules: TokenRules;
  private readonly whereabouts = new Map<Key, Whereabouts>();
  private readonly written = new Set<string>();

  constructor(
    private readonly model: Model,
    private readonly found: Possibilities,
    private readonly budgets: EncodingBudgets,
  ) {
    this.draft = new Draft();
    this.places = new TokenPlaces(model.net, this.draft);
    this.rules = new TokenRules(model, found, this.places);
  }

  encode(): Draft {
    for (const origin of this.rules.origins()) this.encodeToken(origin);
    const marriages = this.rules.marriages();
    const size = (marriage: Marriage): number =>
      this.choicesFor(marriage).reduce((product, choices) => product * choices.length, 1);
    this.budgets.transitions.spend(marriages.reduce((sum, marriage) => sum + size(marriage), 0));
    for (const marriage of marriages) {
      for (const tuple of tuplesOf(this.choicesFor(marriage))) this.encodeMarriage(marriage, tuple);
    }
    return this.draft;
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

  /** Adds one transition for each set of status places that allows it. */
  private encodeTurn(label: string, turn: Turn, { takes = [], tests = [], gives }: Effect): void {
    for (const statuses of this.rules.statusesAllowing(turn)) {
      const tested = [...new Set([...tests, ...statuses])].filter((arc) => !takes.includes(arc));
      const key = [label, ...[...takes, ...tested].map((arc) => arc.place).sort()].join();
      if (this.written.has(key)) continue;
      this.written.add(key);
      this.budgets.transitions.spend(1);
      this.draft.addTransition(label, { takes, tests: tested, gives });
    }
  }

  /** For each port of the copies that marry, the states that it may be in. Each tuple of them is a transition. */
  private choicesFor(marriage: Marriage): Choice[][] {
    const { net } = this.model;
    const married = marriedPorts(marriage);
    return married.flatMap((own, side) =>
      portsOf(net, own).map((port) => {
        const { anywhere, facing } = this.whereabouts.get(portKey(net, port)) as Whereabouts;
        const tokens = (places: Iterable<Arc> = []): Choice[] =>
          Array.from(places, (place) => ({ port, place, live: true }));
        if (port.index !== own.index)
          return [
            ...tokens(anywhere),
            ...this.rules.erasuresOf(port).map((place) => ({ port, place, live: false })),
          ];
        return tokens(facing.get(marriage.kind === 'join' ? nameOf(net, married[1 - side]) : 'γ'));
      }),
    );
  }

  private encodeMarriage(marriage: Marriage, tuple: readonly Choice[]): void {
    const { net } = this.model;
    const { places } = this;
    const live = tuple.filter((choice) => choice.live);
    const married = marriedPorts(marriage);
    const born = this.rules.bornOf(
      marriage,
      live.map(({ port }) => port),
    );
    this.budgets.work.spend(tuple.length);
    this.draft.addTransition(marriageLabel(net, marriage), {
      takes: [...live.map((choice) => choice.place), ...married.map((port) => places.single(port))],
      // Two copies of one cell may both test an erasure at their common ancestor, and a place gets one arc.
      tests: [...new Set(tuple.filter((choice) => !choice.live).map((choice) => choice.place))],
      gives: [
        ...married.map((port) => places.married(port, marriage.kind)),
        ...born.flatMap((port) => [places.single(port), places.token(port, startOf(net, port))]),
      ],
    });
  }
}
