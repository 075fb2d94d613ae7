// CCS as a token game, with a token for each parallel part (after Degano, De Nicola and Montanari, "A distributed
// operational semantics for CCS based on condition/event systems", 1988). It shares no stepping code with system.ts.
//
// A part knows the restrictions and relabellings that it stands under. A choice between parallel terms has a token for
// each way to pick one part from every branch, so that a step of one branch takes something that each other one needs.
import { LimitError } from '../../base/errors/errors.js';
import { grouped } from '../../base/util/count.js';
import { addTo, stored } from '../../base/util/maps.js';
import { Numbering, type CausalNet, type Move } from '../causal-net.js';
import { chainOf, Scopes, type Scope } from './scopes.js';
import {
  channelOf,
  complementOf,
  rename,
  spellTerm,
  visibleLabelOf,
  type CcsProgram,
  type CcsTerm,
} from './terms.js';

const MOST_TOKENS_OF_A_CHOICE = 1000;

/** A first action of a term, and the tokens that it takes. */
interface Offer {
  readonly prefix: Extract<CcsTerm, { kind: 'prefix' }>;
  readonly scope: Scope;
  readonly needs: readonly number[];
}

/** A prefix or a choice where it stands: its tokens, numbered from 0, and its offers. */
interface Sum {
  readonly term: CcsTerm;
  readonly scope: Scope;
  readonly tokens: number;
  readonly offers: readonly Offer[];
}

export interface CcsMove extends Move {
  /** As `enabled(x)` knows it. */
  readonly actions: readonly string[];
  readonly actors: readonly string[];
}

export class CcsParts implements CausalNet {
  readonly initial: readonly number[];
  private readonly scopes: Scopes;
  readonly namingOf: CausalNet['namingOf'];
  /** For each place: its sum, whose offers take places, and how many tokens of that sum are still unknown. */
  private readonly places = new Numbering<{
    sum: Sum;
    shape: number;
    names: number[];
    unknown: { count: number };
  }>();
  private readonly numbers = new Numbering<null>();
  /** The offers that reach each scope, by the scope and the action there, with the scope inside that they come from. */
  private readonly waiting = new Map<string, { offer: Offer; from: Scope | undefined }[]>();

  constructor(private readonly program: CcsProgram) {
    this.scopes = new Scopes(program);
    this.initial = this.start(stored(program.agents, program.agent), this.scopes.top);
    this.scopes.endStart();
    if (this.scopes.mayBeFresh()) this.namingOf = (place) => this.places.items[place];
  }

  placeName(place: number): string {
    const { term } = this.places.items[place].sum;
    return `${this.ownerOf(place)} at ${spellTerm(term, 1).replaceAll('.…', '')}`;
  }

  ownerOf(place: number): string {
    const { term } = this.places.items[place].sum;
    return 'owner' in term ? term.owner : this.program.agent;
  }

  *discover(place: number): Generator<CcsMove> {
    const { sum, unknown } = this.places.items[place];
    if (--unknown.count > 0) return;
    for (const offer of sum.offers) {
      let action: string | null = offer.prefix.action;
      let from: Scope | undefined;
      for (const scope of chainOf(offer.scope)) {
        if (action === null || action === 'tau') break;
        if (scope.shared) {
          // Two offers meet in the innermost scope that they share.
          for (const other of this.waiting.get(`${scope.id} ${complementOf(action)}`) ?? []) {
            if (from?.shared && from === other.from) continue;
            yield this.moveOf(
              action.startsWith("'") ? [offer, other.offer] : [other.offer, offer],
              'tau',
              channelOf(action),
            );
          }
          addTo(this.waiting, `${scope.id} ${action}`, { offer, from });
        }
        [action, from] = [rename(scope.renaming, action), scope];
      }
      if (action !== null)
        yield this.moveOf([offer], action, channelOf(action === 'tau' ? offer.prefix.action : action));
    }
  }

  private moveOf(offers: readonly Offer[], action: string, channel: string): CcsMove {
    const actors = offers.map(({ prefix }) => prefix.owner);
    return {
      label: `${actors.join(' → ')}: ${action === 'tau' ? channel : action}`,
      visible: action === 'tau' ? undefined : visibleLabelOf(action),
      actions: [...new Set([channel, channelOf(action)])],
      actors,
      takes: offers.flatMap(({ needs }) => needs),
      reads: [],
      rank: this.numbers.numberOf(
        offers.map(({ prefix, scope }) => `${prefix.id} ${scope.shape}`).join(),
        null,
      ),
      gives: () => offers.flatMap(({ prefix, scope }) => this.start(prefix.body, scope)),
    };
  }

  /** The places of a term's tokens. */
  private start(term: CcsTerm, scope: Scope): number[] {
    return this.sumsOf(term, scope).flatMap(({ offers, ...sum }) => {
      const scopes = new Set([sum, ...offers].flatMap((one) => chainOf(one.scope)));
      const names = [...scopes].flatMap(({ id, fresh }) => (fresh ? id : []));
      const [placed, unknown] = [{ ...sum, offers: [] as Offer[] }, { count: sum.tokens }];
      const places = Array.from({ length: sum.tokens }, (_, token) => {
        const shape = this.numbers.numberOf(
          `${sum.term.id}.${token} ${[...scopes].map((one) => one.shape).join()}`,
          null,
        );
        return this.places.numberOf(`${shape} ${names.join()}`, { sum: placed, shape, names, unknown });
      });
      placed.offers = offers.map((offer) => ({ ...offer, needs: offer.needs.map((token) => places[token]) }));
      return places;
    });
  }

  private sumsOf(term: CcsTerm, outer: Scope): Sum[] {
    const { scopes } = this;
    if (term.kind === 'constant') return this.sumsOf(stored(this.program.agents, term.name), outer);
    if (term.kind === 'parallel') return term.parts.flatMap((part) => this.sumsOf(part, outer));
    const scope = scopes.neededBy(term, outer);
    if (term.kind === 'renaming')
      return this.sumsOf(term.body, scopes.enter(scope, term.renaming, term.body));
    if (term.kind === 'prefix')
      return [{ term, scope, tokens: 1, offers: [{ prefix: term, scope, needs: [0] }] }];

    // The tokens of one choice must not be mixed with those of another like it, so they get a scope of their own.
    const own = scopes.startsSeveral(term) ? scopes.enter(scope, new Map(), term) : scope;
    const branches = term.parts.map((part) => this.sumsOf(part, own)).filter((sums) => sums.length > 0);
    const sizes = branches.map((sums) => sums.reduce((size, { tokens }) => size + tokens, 0));
    const tokens = sizes.reduce((product, size) => product * size, 1);
    if (tokens > MOST_TOKENS_OF_A_CHOICE) {
      const message = `A choice in \`${term.owner}\` between parallel terms needs more than ${grouped(MOST_TOKENS_OF_A_CHOICE)} tokens.`;
      throw new LimitError({ code: 'process-too-large', message, hint: 'Put an action before each branch.' });
    }
    const all = Array.from({ length: tokens }, (_, token) => token);
    const offers: Offer[] = [];
    let stride = 1;
    for (const [branch, sums] of branches.entries()) {
      let first = 0;
      for (const sum of sums) {
        for (const offer of sum.offers) {
          const needs = all.filter((token) =>
            offer.needs.includes((Math.floor(token / stride) % sizes[branch]) - first),
          );
          offers.push({ ...offer, needs });
        }
        first += sum.tokens;
      }
      stride *= sizes[branch];
    }
    return offers.length === 0 ? [] : [{ term, scope: own, tokens, offers }];
  }
}
