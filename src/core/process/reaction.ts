// The places and the transitions of the structural semantics.
import type { Diagnostic } from '../../base/errors/diagnostic.js';
import type { MiccError } from '../../base/errors/errors.js';
import type { Effect } from './effects.js';
import type { Holding, Member, Sum } from './members.js';
import type { Offer } from './offers.js';
import { actionsOf } from './wording.js';

/** Members that fresh names tie together, up to renaming those. */
export interface Cluster {
  readonly id: number;
  readonly members: readonly Member[];
  readonly sums: readonly Sum[];
  /** A number for each cell that it holds. */
  readonly cells: readonly number[];
  /** Its offers on the channels that other clusters can know. */
  readonly sends: readonly Port[];
  readonly receives: readonly Port[];
  /** Its offers on variables and queues. */
  readonly probes: readonly Probe[];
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

/**
 * An offer on variables or a queue, with the clusters whose cells it has read so far. What it has read decides what it
 * reads next, so the probes of one offer make a decision tree, and a step takes only the cells that it needs.
 */
export interface Probe {
  readonly party: Party;
  readonly inputs: readonly Cluster[];
  /** The number of the cell that it needs next, and where each cluster that holds that cell leads. */
  needs?: number;
  further?: Map<Cluster, Probe>;
  /** Once it needs no more. A fault is an error only if a run gets here. */
  outcome?: {
    readonly effects: readonly Effect[];
    readonly seen: readonly Holding[];
    readonly fault?: MiccError;
  };
  reactions?: readonly Reaction[];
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
  /** For a step on variables or a queue: the cells that it has read, and what it does. */
  readonly seen?: readonly Holding[];
  readonly effect?: Effect;
  /** What the environment sees of it, if it takes part. */
  readonly visible?: string;
  readonly held?: Hold;
  /** What it is called, and who takes it. Each is filled in when it is first asked for. */
  label?: string;
  actions?: readonly string[];
  actors?: readonly string[];
}

/** The limit that holds a reaction back, and the members that would pass it. */
export type Hold =
  | { readonly by: 'cluster' | 'maxClusters'; readonly members: readonly Member[] }
  | { readonly by: 'list'; readonly diagnostic: Diagnostic; readonly party: Party };

export function byId(one: Cluster, other: Cluster): number {
  return one.id - other.id;
}

export function actionsIn(reaction: Reaction): readonly string[] {
  return (reaction.actions ??= actionsOf(
    reaction.parties.map(({ offer }) => offer),
    reaction.effect?.lost,
  ));
}

/** The inputs that it only tests: a replicated prefix, or cells that it does not write. */
export function testedBy({ inputs, outputs, parties, effect }: Reaction): Cluster[] {
  const stays = (member: Member): boolean =>
    member.kind === 'holding'
      ? !effect?.writes.has(member.cell)
      : parties.every(({ sum, offer }) => sum.id !== member.id || offer.action.replicated);
  return inputs.filter((cluster) => outputs.includes(cluster) && cluster.members.every(stays));
}
