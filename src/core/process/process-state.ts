import type { Step, StepKind } from '../../base/search/transition-system.js';
import { stored } from '../../base/util/maps.js';
import type { ClusterNames } from './cluster-names.js';
import { actionsIn, byId, type Cluster, type Reaction } from './reaction.js';

/** A multiset of clusters, in the order of their ids. */
export interface ProcessState {
  readonly clusters: readonly Cluster[];
  readonly counts: readonly number[];
}

export class ProcessStep implements Step<ProcessState> {
  constructor(
    readonly reaction: Reaction,
    private readonly from: ProcessState,
    private readonly names: ClusterNames,
  ) {}

  get label(): string {
    return this.names.labelOf(this.reaction);
  }

  get kind(): StepKind {
    return this.visible === undefined ? 'silent' : 'visible';
  }

  get visible(): string | undefined {
    return this.reaction.visible;
  }

  get actions(): readonly string[] {
    return actionsIn(this.reaction);
  }

  get actors(): readonly string[] {
    return this.names.actorsOf(this.reaction);
  }

  next(): ProcessState {
    const { inputs, outputs } = this.reaction;
    const next = { clusters: [] as Cluster[], counts: [] as number[] };
    const { clusters, counts } = this.from;
    for (let at = 0, made = 0; at < clusters.length || made < outputs.length;) {
      const cluster =
        made === outputs.length || clusters[at]?.id < outputs[made].id ? clusters[at] : outputs[made];
      let count = clusters[at] === cluster ? counts[at++] : 0;
      for (; outputs[made] === cluster; made++) count++;
      for (let taken = 0; taken < inputs.length; taken++) if (inputs[taken] === cluster) count--;
      if (count === 0) continue;
      next.clusters.push(cluster);
      next.counts.push(count);
    }
    return next;
  }
}

export function stateOf(counts: ReadonlyMap<Cluster, number>): ProcessState {
  const clusters = [...counts.keys()].filter((cluster) => counts.get(cluster)).sort(byId);
  return { clusters, counts: clusters.map((cluster) => stored(counts, cluster)) };
}

/** Takes the step in place, if it is possible. */
export function fire(counts: Map<Cluster, number>, { inputs, outputs, held }: Reaction): boolean {
  const needed = inputs[0] === inputs[1] ? 2 : 1;
  if (held || inputs.some((cluster) => (counts.get(cluster) ?? 0) < needed)) return false;
  for (const cluster of inputs) counts.set(cluster, stored(counts, cluster) - 1);
  for (const cluster of outputs) counts.set(cluster, (counts.get(cluster) ?? 0) + 1);
  return true;
}
