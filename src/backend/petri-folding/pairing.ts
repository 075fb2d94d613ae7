import { addTo } from '../../base/util/maps.js';
import type { Cluster, Clusters, Port, Reaction } from '../../core/process/clusters.js';

/** A reaction that is known by its inputs, and not yet worked out. */
export interface Candidate {
  readonly inputs: readonly Cluster[];
  reactions(): readonly Reaction[];
}

/** Pairs every send with every receive on its channel, among the clusters that it has been given. */
export class Pairing {
  private readonly known = new Set<Cluster>();
  private readonly senders = new Map<number, Port[]>();
  private readonly receivers = new Map<number, Port[]>();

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
}
