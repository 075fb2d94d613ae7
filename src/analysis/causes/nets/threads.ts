// A process as a token game. Its folded net would move a whole cluster at each step. Here a token is one sum, with the very
// names that it holds, or one variable or queue with its value. So the sums of a cluster act each alone.
import { MiccError } from '../../../base/errors/errors.js';
import { addTo, stored } from '../../../base/util/maps.js';
import { Numbering, type CausalNet, type Move } from '../../../core/causal-net.js';
import { ClusterNames, describeHolding } from '../../../core/process/cluster-names.js';
import { effectsOf, touchesCells, type Effect } from '../../../core/process/effects.js';
import { ListTooLong } from '../../../core/process/evaluate.js';
import { isHolding, isSum, type Holding, type Member, type Sum } from '../../../core/process/members.js';
import { checkArity, isOpen, type Offer } from '../../../core/process/offers.js';
import type { Program } from '../../../core/process/program.js';
import { Sums } from '../../../core/process/sums.js';
import { keyOf, type Value } from '../../../core/process/values.js';
import { describeStep, spellVisibly, withThreads } from '../../../core/process/wording.js';

interface Party {
  readonly sum: Sum;
  readonly offer: Offer;
}

/** An offer on variables or a queue, with the cells that it has read so far. */
interface Probe {
  readonly party: Party;
  readonly seen: readonly Holding[];
}

/** Thrown by a probe that needs another cell. */
const UNREAD = new Error('The cell has not been read.');

export class ThreadGame implements CausalNet {
  readonly initial: readonly number[];
  readonly namingOf: CausalNet['namingOf'];
  private readonly sums: Sums;
  private readonly names: ClusterNames;
  private readonly places = new Numbering<Member>();
  private readonly ranks = new Numbering<null>();
  /** What is known so far, by channel and by cell. */
  private readonly offers = { send: new Map<string, Party[]>(), receive: new Map<string, Party[]>() };
  private readonly holdings = new Map<string, Holding[]>();
  private readonly probes = new Map<string, Probe[]>();

  constructor(private readonly program: Program) {
    [this.sums, this.names] = [new Sums(program, () => {}), new ClusterNames(program)];
    this.initial = this.sums.start().map(this.placeOf);
    const { items } = this.places;
    if (program.fresh.size > 0)
      this.namingOf = (place) => ({ shape: items[place].id, names: items[place].fresh });
  }

  placeName(place: number): string {
    return this.names.describe(this.places.items[place]);
  }

  *discover(place: number): Generator<Move> {
    const member = this.places.items[place];
    if (isSum(member)) for (const offer of member.offers) yield* this.movesOf({ sum: member, offer });
    if (!isHolding(member)) return;
    addTo(this.holdings, member.cell, member);
    for (const { party, seen } of this.probes.get(member.cell) ?? [])
      yield* this.pursue({ party, seen: [...seen, member] });
  }

  private readonly placeOf = (member: Member): number =>
    this.places.numberOf(`${member.id} ${member.fresh.join()}`, member);

  private *movesOf(party: Party): Generator<Move> {
    const { offer } = party;
    const { kind } = offer.action;
    if (touchesCells(offer)) return yield* this.pursue({ party, seen: [] });
    if (!offer.channel || isOpen(this.program, offer)) yield this.moveOf([party]);
    if (!offer.channel || (kind !== 'send' && kind !== 'receive')) return;
    const channel = keyOf(offer.channel);
    addTo(this.offers[kind], channel, party);
    for (const other of this.offers[kind === 'send' ? 'receive' : 'send'].get(channel) ?? [])
      yield this.moveOf(kind === 'send' ? [party, other] : [other, party]);
  }

  /** Goes on with each value of the next cell that a probe reads. A fault is an error only if a run gets there. */
  private *pursue({ party, seen }: Probe): Generator<Move> {
    let needed = '';
    const read = (cell: string): Value => {
      const holding = seen.find((one) => one.cell === cell);
      if (holding) return holding.value;
      needed = cell;
      throw UNREAD;
    };
    try {
      return yield* effectsOf(this.program, party.offer, read).map((effect) =>
        this.moveOf([party], seen, effect),
      );
    } catch (error) {
      const fail = (): never => {
        throw error;
      };
      if (error instanceof MiccError)
        return yield {
          ...this.moveOf([party], seen),
          role: error instanceof ListTooLong ? 'cut' : undefined,
          gives: fail,
        };
      if (error !== UNREAD) throw error;
    }
    addTo(this.probes, needed, { party, seen });
    for (const holding of this.holdings.get(needed) ?? [])
      yield* this.pursue({ party, seen: [...seen, holding] });
  }

  private moveOf(parties: readonly Party[], seen: readonly Holding[] = [], effect?: Effect): Move {
    const { program, sums, names, placeOf } = this;
    const offers = parties.map(({ offer }) => offer);
    const [first, second] = offers;
    const written = seen.filter(({ cell }) => effect?.writes.has(cell));
    // A replicated prefix is read, unless nothing else would be taken.
    const isTurn = written.length === 0 && offers.every(({ action }) => action.replicated);
    const isRead = ({ offer }: Party): boolean => !isTurn && offer.action.replicated === true;
    const shapes = [
      ...parties.map(({ sum, offer }) => `${sum.id}.${sum.offers.indexOf(offer)}`),
      ...seen.map(({ id }) => id),
    ];
    /** Without fresh names, what it gives is the same each time. */
    let settled: number[] | undefined;
    return {
      get label() {
        const step = withThreads(
          parties.map(({ sum }) => names.threadOf(sum)),
          describeStep(program, offers),
        );
        const where =
          seen.length > 0 ? `, where ${seen.map((holding) => describeHolding(holding)).join(', ')}` : '';
        return step + (effect?.lost ? ', is lost' : '') + where;
      },
      visible: !second && !effect && first.channel ? spellVisibly(first) : undefined,
      takes: [...parties.flatMap((party) => (isRead(party) ? [] : party.sum)), ...written].map(placeOf),
      reads: [
        ...parties.filter(isRead).map(({ sum }) => sum),
        ...seen.filter((one) => !written.includes(one)),
      ].map(placeOf),
      rank: this.ranks.numberOf(`${shapes.join()} ${effect?.lost}`, null),
      gives() {
        if (settled) return settled;
        if (second) checkArity(program, second, first);
        const threads = parties.flatMap((party) =>
          sums.after(party.sum, party.offer, effect?.received ?? first.sent).slice(Number(isRead(party))),
        );
        const cells = written.map(({ cell, store }) =>
          sums.holding(cell, store, stored((effect as Effect).writes, cell)),
        );
        const made = [...threads, ...cells].map(placeOf);
        if (program.fresh.size === 0) settled = made;
        return made;
      },
    };
  }
}
