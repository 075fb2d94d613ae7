// The structural semantics of the π-calculus, after Meyer ("A theory of structural stationarity in the π-calculus",
// 2009). A state is a multiset of clusters, and a step is a reaction of a few of them. Each is worked out once.
import { LimitError } from '../../base/errors/errors.js';
import { reportOrThrow, type Monitor } from '../../base/search/monitor.js';
import { grouped } from '../../base/util/count.js';
import { obtain, stored } from '../../base/util/maps.js';
import { canonicalKey, tiedGroups } from './canonical.js';
import { touchesCells, type Effect } from './effects.js';
import { ListTooLong } from './evaluate.js';
import { isFresh, isHolding, isSum, type Holding, type Member } from './members.js';
import { checkArity, isOpen } from './offers.js';
import { settle } from './probes.js';
import type { Program } from './program.js';
import {
  byId,
  type Cluster,
  type Hold,
  type Party,
  type Port,
  type Probe,
  type Reaction,
} from './reaction.js';
import { Sums } from './sums.js';
import { keyOf } from './values.js';
import { spellVisibly } from './wording.js';

export interface ClusterLimits {
  /** The most sums that a step may tie together. */
  readonly cluster: number;
  /** The most different clusters. By default it grows with the initial state. */
  readonly maxClusters?: number;
  /** Hears of all the work on terms and reactions. */
  readonly monitor?: Monitor;
}

export const DEFAULT_CLUSTER = 12;
const BASE_CLUSTERS = 100_000;
/** The most different sums at the start. To fold that many takes about a gigabyte. */
const FIRST_SUMS = 50_000;
const CLUSTERS_PER_THREAD = 30;
/** A reaction takes about a kilobyte. */
const REACTIONS_PER_CLUSTER = 6;
/** The values of a variable multiply the states of all else, so each variable gets only this share of the clusters. */
const VARIABLE_SHARE = 1 / 20;
const WORK_PER_REPORT = 2048;

export class Clusters {
  /** By id. */
  readonly all: Cluster[] = [];
  readonly initial: readonly Cluster[];
  readonly sums: Sums;
  readonly maxClusters: number = Infinity;
  /** How many different values each cell has held. */
  readonly values = new Map<string, Set<number>>();
  monitor: Monitor | undefined;
  private readonly byKey = new Map<string, Cluster>();
  private readonly numbers = new Map<string, number>();
  private readonly inner: Reaction[][] = [];
  private reactions = 0;
  private work = 0;

  constructor(
    readonly program: Program,
    readonly limits: ClusterLimits,
  ) {
    this.monitor = limits.monitor;
    this.sums = new Sums(program, () => this.report());
    // No step has made the first clusters, so they may be of any size. A large one is not worth a key: it has no step.
    this.initial = tiedGroups(this.sums.start(Math.max(FIRST_SUMS, limits.maxClusters ?? 0)))
      .map((group) =>
        group.filter(isSum).length > 4 * limits.cluster ? this.add(group) : (this.intern(group) as Cluster),
      )
      .sort(byId);
    this.maxClusters = limits.maxClusters ?? BASE_CLUSTERS + CLUSTERS_PER_THREAD * this.all.length;
  }

  /** Only a long stretch of work is reported, so that a run can still be followed once the monitor has said stop. */
  beginStretch(): void {
    this.work = 0;
  }

  /** Throws a `LimitError` if there is no room for so many reactions. */
  checkRoom(reactions: number): void {
    const most = REACTIONS_PER_CLUSTER * Math.max(BASE_CLUSTERS, this.maxClusters);
    if (reactions <= most) return;
    throw new LimitError({
      code: 'process-too-large',
      message: `The threads of this process can meet in more than the limit of ${grouped(most)} different ways.`,
      hint: 'Drop the arguments that only tell threads apart, take a smaller instance with `parameters`, or raise `maxClusters`.',
      settings: ['parameters', 'maxClusters'],
    });
  }

  /** The reactions that a cluster has by itself, with no variable and no queue. */
  reactionsOf(cluster: Cluster): readonly Reaction[] {
    return (this.inner[cluster.id] ??= this.findInner(cluster));
  }

  /** The reaction of two clusters, or of two copies of one. */
  meet(send: Port, receive: Port): Reaction {
    let reaction = send.met.get(receive);
    if (!reaction) {
      const [mine, theirs] = [send.cluster, receive.cluster];
      const others = mine === theirs ? this.sums.renamed(theirs.members) : theirs.members;
      const [sender, receiver] = [mine.sums[send.sum], others.filter(isSum)[receive.sum]];
      // Two copies of a sum with no fresh name are one object.
      const partner = sender === receiver ? { ...receiver } : receiver;
      const parties = [
        { sum: sender, offer: sender.offers[send.offer] },
        { sum: partner, offer: partner.offers[receive.offer] },
      ];
      reaction = this.react(
        [mine, theirs],
        [...mine.members, ...others.map((it) => (it === receiver ? partner : it))],
        parties,
      );
      send.met.set(receive, reaction);
    }
    return reaction;
  }

  /** The number of the cell that a probe must read next, unless it has read enough. */
  needOf(probe: Probe): number | undefined {
    if (probe.needs !== undefined || probe.outcome) return probe.needs;
    this.report();
    const cell = settle(this.program, probe);
    return cell === undefined ? undefined : (probe.needs = this.numberOf(cell));
  }

  /** The reactions of a probe that has read enough. */
  reactionsAt(probe: Probe): readonly Reaction[] {
    if (probe.reactions) return probe.reactions;
    const { inputs, party } = probe;
    const { effects, seen, fault } = probe.outcome as NonNullable<Probe['outcome']>;
    if (fault)
      return (probe.reactions = [
        { inputs, outputs: [], parties: [party], bystanders: [], seen, held: holdFor(fault, party) },
      ]);
    const members = inputs.flatMap((cluster) => cluster.members);
    return (probe.reactions = effects.map((effect) => this.react(inputs, members, [party], effect, seen)));
  }

  private findInner(cluster: Cluster): Reaction[] {
    const { sums } = cluster;
    const moves = sums.flatMap((sum) =>
      sum.offers.flatMap((offer) => (touchesCells(offer) ? [] : { sum, offer })),
    );
    const found = new Map<string, Reaction>();
    const add = (...parties: Party[]): void => {
      const reaction = this.react([cluster], cluster.members, parties);
      // Equal sums of one cluster take one step between them.
      const key = `${parties.map(({ sum, offer }) => `${sum.id}.${sum.offers.indexOf(offer)}`).join()} ${reaction.outputs.map(({ id }) => id).join()}`;
      if (!found.has(key)) found.set(key, reaction);
    };
    for (const move of moves) {
      const { offer } = move;
      if (!offer.channel || isOpen(this.program, offer)) add(move);
      if (!offer.channel || offer.action.kind !== 'send' || sums.length === 1) continue;
      const channel = keyOf(offer.channel);
      for (const other of moves) {
        const { action, channel: theirs } = other.offer;
        if (other.sum !== move.sum && action.kind === 'receive' && theirs && keyOf(theirs) === channel)
          add(move, other);
      }
    }
    return [...found.values()];
  }

  private react(
    inputs: readonly Cluster[],
    members: readonly Member[],
    parties: readonly Party[],
    effect?: Effect,
    seen?: readonly Holding[],
  ): Reaction {
    this.checkRoom(++this.reactions);
    const [first, second] = parties.map(({ offer }) => offer);
    if (second) checkArity(this.program, second, first);
    const others = members.filter((member) => parties.every(({ sum }) => sum !== member));
    const visible = !second && !effect && first.channel ? spellVisibly(first) : undefined;
    const reaction = (outputs: readonly Cluster[], held?: Hold): Reaction => ({
      inputs,
      outputs,
      parties,
      bystanders: others.filter(isSum),
      seen,
      effect,
      visible,
      held,
      label: undefined,
      actions: undefined,
      actors: undefined,
    });
    const next = others.map((member) =>
      isHolding(member) && effect?.writes.has(member.cell)
        ? this.sums.holding(member.cell, member.store, stored(effect.writes, member.cell))
        : member,
    );
    for (const party of parties) {
      try {
        for (const member of this.sums.after(party.sum, party.offer, effect?.received ?? first.sent))
          next.push(member);
      } catch (error) {
        return reaction([], holdFor(error, party));
      }
    }
    const groups = tiedGroups(next);
    const large = groups.find((group) => group.filter(isSum).length > this.limits.cluster);
    if (large) return reaction([], { by: 'cluster', members: large });
    const outputs = groups.map((group) => this.intern(group));
    if (outputs.includes(undefined))
      return reaction([], { by: 'maxClusters', members: groups[outputs.indexOf(undefined)] });
    return reaction((outputs as Cluster[]).sort(byId));
  }

  private intern(group: readonly Member[]): Cluster | undefined {
    const key = canonicalKey(group);
    const overflows = ({ cell, store, id }: Holding): boolean => {
      const values = obtain(this.values, cell, () => new Set<number>());
      return (
        store.capacity === undefined && !values.has(id) && values.size >= VARIABLE_SHARE * this.maxClusters
      );
    };
    if (this.all.length >= this.maxClusters || group.filter(isHolding).some(overflows))
      return this.byKey.get(key);
    return obtain(this.byKey, key, () => this.add(group));
  }

  private add(group: readonly Member[]): Cluster {
    const members = this.sums.renamed(group);
    const holdings = members.filter(isHolding);
    const [ports, probes] = [{ send: [] as Port[], receive: [] as Port[] }, [] as Probe[]];
    const cluster = {
      id: this.all.length,
      members,
      sums: members.filter(isSum),
      cells: holdings.map(({ cell }) => this.numberOf(cell)),
      sends: ports.send,
      receives: ports.receive,
      probes,
    };
    for (const { cell, id } of holdings) obtain(this.values, cell, () => new Set<number>()).add(id);
    cluster.sums.forEach((own, sum) =>
      own.offers.forEach((one, offer) => {
        const { action, channel: name } = one;
        if (touchesCells(one)) probes.push({ party: { sum: own, offer: one }, inputs: [cluster] });
        else if (action.kind !== 'tau' && name && !isFresh(name))
          ports[action.kind].push({
            cluster,
            channel: this.numberOf(keyOf(name)),
            sum,
            offer,
            met: new Map(),
          });
      }),
    );
    this.all.push(cluster);
    return cluster;
  }

  /** For a channel or a cell. */
  private numberOf(key: string): number {
    return obtain(this.numbers, key, () => this.numbers.size);
  }

  private report(): void {
    if (++this.work % WORK_PER_REPORT === 0)
      reportOrThrow(this.monitor, { unit: 'clusters', done: this.all.length });
  }
}

/** A list that grows too long only holds its step back. Any other error stands. */
function holdFor(error: unknown, party: Party): Hold {
  if (error instanceof ListTooLong) return { by: 'list', diagnostic: error.diagnostics[0], party };
  throw error;
}
