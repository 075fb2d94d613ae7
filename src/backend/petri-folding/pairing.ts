import { addTo } from '../../base/util/maps.js';
import type { Clusters } from '../../core/process/clusters.js';
import { extend } from '../../core/process/probes.js';
import type { Cluster, Port, Probe, Reaction } from '../../core/process/reaction.js';

/** A reaction that is known by its inputs, and not yet worked out. */
export interface Candidate {
  readonly inputs: readonly Cluster[];
  /** Its reactions, if they have been worked out or it is known to have none. */
  readonly known?: readonly Reaction[];
  reactions(): readonly Reaction[];
}

/** Among the clusters that it has been given, pairs every send with every receive on its channel, and every reader of a cell with every value. */
export class Pairing {
  private readonly known = new Set<Cluster>();
  private readonly senders = new Map<number, Port[]>();
  private readonly receivers = new Map<number, Port[]>();
  private readonly holders = new Map<number, Cluster[]>();
  private readonly readers = new Map<number, Probe[]>();

  constructor(private readonly clusters: Clusters) {}

  /** The candidates that these clusters add. */
  *add(added: readonly Cluster[]): Generator<Candidate> {
    const { clusters, senders, receivers } = this;
    const meeting = (send: Port, receive: Port): Candidate => ({
      inputs: [send.cluster, receive.cluster],
      reactions: () => [clusters.meet(send, receive)],
    });
    for (const cluster of added) {
      if (this.known.has(cluster)) continue;
      this.known.add(cluster);
      yield { inputs: [cluster], reactions: () => clusters.reactionsOf(cluster) };
      for (const cell of cluster.cells) {
        addTo(this.holders, cell, cluster);
        for (const probe of this.readers.get(cell)?.slice() ?? []) yield* this.reading(probe, cluster);
      }
      for (const probe of cluster.probes) yield* this.probing(probe);
      for (const send of cluster.sends) {
        addTo(senders, send.channel, send);
        for (const receive of receivers.get(send.channel) ?? []) yield meeting(send, receive);
      }
      for (const receive of cluster.receives) {
        addTo(receivers, receive.channel, receive);
        for (const send of senders.get(receive.channel) ?? []) yield meeting(send, receive);
      }
    }
  }

  private *probing(probe: Probe): Generator<Candidate> {
    const cell = this.clusters.needOf(probe);
    if (cell !== undefined) {
      addTo(this.readers, cell, probe);
      for (const holder of this.holders.get(cell) ?? []) yield* this.reading(probe, holder);
    } else
      yield {
        inputs: probe.inputs,
        reactions: () => this.clusters.reactionsAt(probe),
        known: !probe.outcome?.fault && probe.outcome?.effects.length === 0 ? [] : probe.reactions,
      };
  }

  /** No state has two clusters that hold one cell. */
  private *reading(probe: Probe, holder: Cluster): Generator<Candidate> {
    if (!probe.inputs.some(({ cells }) => cells.some((cell) => holder.cells.includes(cell))))
      yield* this.probing(extend(probe, holder));
  }
}
