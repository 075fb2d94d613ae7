// The structural semantics of the π-calculus, after Meyer ("A theory of structural stationarity in the π-calculus",
// 2009). A state is a multiset of clusters, and a step is a reaction of one cluster or two. Each is worked out once.
import { obtain } from '../../base/util/maps.js';
import { canonicalKey, tiedGroups } from './canonical.js';
import { checkArity, isOpen, type Offer } from './offers.js';
import type { Program } from './program.js';
import { isFresh, Sums, type Sum } from './sums.js';
import { keyOf } from './values.js';
import { spellVisibly } from './wording.js';

/** Sums that fresh names tie together, up to renaming those. */
export interface Cluster {
  readonly id: number;
  readonly sums: readonly Sum[];
  /** Its offers on the channels that other clusters can know. */
  readonly sends: readonly Port[];
  readonly receives: readonly Port[];
}

/** An offer of a cluster. */
export interface Port {
  readonly cluster: Cluster;
  /** A number for the channel. */
  readonly channel: number;
  /** Which of the cluster's sums, and which of that sum's offers. */
  readonly sum: number;
  readonly offer: number;
  /** For a send: its reaction with each receive that it has met. */
  readonly met: Map<Port, Reaction>;
}

/** A sum, and the offer by which it takes a step. */
export interface Party {
  readonly sum: Sum;
  readonly offer: Offer;
}

export interface Reaction {
  readonly inputs: readonly Cluster[];
  /** In the order of their ids. If the reaction is held back, there are none. */
  readonly outputs: readonly Cluster[];
  /** One prefix alone, or a sender and its receiver. */
  readonly parties: readonly Party[];
  /** The other sums of the inputs. */
  readonly bystanders: readonly Sum[];
  /** What the environment sees of it, if it takes part. */
  readonly visible?: string;
  /** The limit that holds it back, and the sums that would pass that. */
  readonly held?: { readonly by: keyof ClusterLimits; readonly sums: readonly Sum[] };
}

export interface ClusterLimits {
  /** The most sums that a step may tie together. */
  readonly cluster: number;
  /** The most different clusters. By default it grows with the initial state. */
  readonly maxClusters?: number;
}

export const DEFAULT_CLUSTER = 12;
const BASE_CLUSTERS = 100_000;
/** The most different sums at the start. To fold that many takes about a gigabyte. */
const FIRST_SUMS = 50_000;
const CLUSTERS_PER_THREAD = 30;

export class Clusters {
  /** By id. */
  readonly all: Cluster[] = [];
  readonly initial: readonly Cluster[];
  readonly sums: Sums;
  readonly maxClusters: number = Infinity;
  private readonly byKey = new Map<string, Cluster>();
  private readonly channels = new Map<string, number>();
  private readonly inner: Reaction[][] = [];

  constructor(
    readonly program: Program,
    readonly limits: ClusterLimits,
  ) {
    this.sums = new Sums(program);
    // No step has made the first clusters, so they may be of any size. A large one is not worth a key: it has no step.
    this.initial = tiedGroups(this.sums.start(Math.max(FIRST_SUMS, limits.maxClusters ?? 0)))
      .map((group) => (group.length > 4 * limits.cluster ? this.add(group) : (this.intern(group) as Cluster)))
      .sort(byId);
    this.maxClusters = limits.maxClusters ?? BASE_CLUSTERS + CLUSTERS_PER_THREAD * this.all.length;
  }

  /** The reactions that a cluster has by itself. */
  reactionsOf(cluster: Cluster): readonly Reaction[] {
    return (this.inner[cluster.id] ??= this.findInner(cluster));
  }

  /** The reaction of two clusters, or of two copies of one. */
  meet(send: Port, receive: Port): Reaction {
    let reaction = send.met.get(receive);
    if (!reaction) {
      const [mine, theirs] = [
        send.cluster.sums,
        send.cluster === receive.cluster ? this.sums.renamed(receive.cluster.sums) : receive.cluster.sums,
      ];
      const sums = [...mine, ...theirs];
      reaction = this.react([send.cluster, receive.cluster], sums, [
        [send.sum, send.offer],
        [mine.length + receive.sum, receive.offer],
      ]);
      send.met.set(receive, reaction);
    }
    return reaction;
  }

  private findInner(cluster: Cluster): Reaction[] {
    const { sums } = cluster;
    const moves = sums.flatMap(({ offers }, at) =>
      offers.map((offer, index) => ({ offer, move: [at, index] as const })),
    );
    const found = new Map<string, Reaction>();
    const add = (...parties: (readonly [number, number])[]): void => {
      const reaction = this.react([cluster], sums, parties);
      // Equal sums of one cluster take one step between them.
      const key = `${parties.map(([at, index]) => `${sums[at].shape.id}.${index}`).join()} ${reaction.outputs.map(({ id }) => id).join()}`;
      if (!found.has(key)) found.set(key, reaction);
    };
    for (const { offer, move } of moves) {
      if (!offer.channel || isOpen(this.program, offer)) add(move);
      if (!offer.channel || offer.action.kind !== 'send' || sums.length === 1) continue;
      const channel = keyOf(offer.channel);
      for (const other of moves) {
        const { action, channel: theirs } = other.offer;
        if (other.move[0] !== move[0] && action.kind === 'receive' && theirs && keyOf(theirs) === channel)
          add(move, other.move);
      }
    }
    return [...found.values()];
  }

  private react(
    inputs: readonly Cluster[],
    sums: readonly Sum[],
    moves: readonly (readonly [sum: number, offer: number])[],
  ): Reaction {
    const parties = moves.map(([at, index]) => ({ sum: sums[at], offer: sums[at].offers[index] }));
    const [first, second] = parties.map(({ offer }) => offer);
    if (second) checkArity(this.program, second, first);
    const bystanders = sums.filter((_, at) => moves.every(([moved]) => moved !== at));
    const groups = tiedGroups(
      bystanders.concat(parties.flatMap(({ sum, offer }) => this.sums.after(sum, offer, first.sent))),
    );
    const step = {
      inputs,
      parties,
      bystanders,
      visible: !second && first.channel ? spellVisibly(first) : undefined,
    };
    const hold = (by: keyof ClusterLimits, group: readonly Sum[]): Reaction => ({
      ...step,
      outputs: [],
      held: { by, sums: group },
    });
    const large = groups.find(({ length }) => length > this.limits.cluster);
    if (large) return hold('cluster', large);
    const outputs = groups.map((group) => this.intern(group));
    if (outputs.includes(undefined)) return hold('maxClusters', groups[outputs.indexOf(undefined)]);
    return { ...step, outputs: (outputs as Cluster[]).sort(byId) };
  }

  private intern(group: readonly Sum[]): Cluster | undefined {
    const key = canonicalKey(group);
    if (this.all.length >= this.maxClusters) return this.byKey.get(key);
    return obtain(this.byKey, key, () => this.add(group));
  }

  private add(group: readonly Sum[]): Cluster {
    const ports: Record<'send' | 'receive', Port[]> = { send: [], receive: [] };
    const cluster = {
      id: this.all.length,
      sums: this.sums.renamed(group),
      sends: ports.send,
      receives: ports.receive,
    };
    cluster.sums.forEach(({ offers }, sum) =>
      offers.forEach(({ action: { kind }, channel: name }, offer) => {
        if (kind === 'tau' || !name || isFresh(name)) return;
        const channel = obtain(this.channels, keyOf(name), () => this.channels.size);
        ports[kind].push({ cluster, channel, sum, offer, met: new Map() });
      }),
    );
    this.all.push(cluster);
    return cluster;
  }
}

export function byId(one: Cluster, other: Cluster): number {
  return one.id - other.id;
}
