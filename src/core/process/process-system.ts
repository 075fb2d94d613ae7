// The `process` semantics. Threads have no identity, so its states repeat.
import type { Expansion, TransitionSystem } from '../../base/search/transition-system.js';
import { stateAfter } from '../../base/search/transition-system.js';
import { stored, tally } from '../../base/util/maps.js';
import type { Ending } from '../ending.js';
import { ClusterNames } from './cluster-names.js';
import { Clusters, type Cluster, type ClusterLimits, type Port, type Reaction } from './clusters.js';
import { DeadlockRule, type Part } from './deadlock.js';
import type { Program } from './program.js';
import type { Sum } from './sums.js';
import { fire, ProcessStep, stateOf, type ProcessState } from './process-state.js';

export interface ProcessSettings extends ClusterLimits {
  /** Whether every part that waits in a dead state is a deadlock, server or not. */
  readonly strict: boolean;
}

export class ProcessSystem implements TransitionSystem<ProcessState> {
  readonly initial: ProcessState;
  readonly clusters: Clusters;
  readonly names: ClusterNames;
  /** The first step that a limit has held back in a state that was expanded. */
  held: Reaction['held'];
  private madeRule: DeadlockRule | undefined;
  /** For each channel, those who listen in the state at hand. Empty between calls. */
  private readonly listeners: (Port[] | undefined)[] = [];

  constructor(
    readonly program: Program,
    private readonly settings: ProcessSettings,
  ) {
    this.clusters = new Clusters(program, settings);
    this.names = new ClusterNames(program);
    this.initial = stateOf(tally(this.clusters.initial));
  }

  /** Parts that cannot take one step between them wait for each other, not for more work. */
  get rule(): DeadlockRule {
    return (this.madeRule ??= new DeadlockRule(
      this.program,
      this.settings.strict || this.reactionsIn(this.initial).length === 0,
    ));
  }

  key({ clusters, counts }: ProcessState): string {
    const codes: number[] = [];
    for (let at = 0; at < clusters.length; at++) {
      // The usual entry is one character. Any other is a mark and four.
      const { id } = clusters[at];
      if (counts[at] === 1 && id < 0xffff) codes.push(id);
      else codes.push(0xffff, id >>> 16, id & 0xffff, counts[at] >>> 16, counts[at] & 0xffff);
    }
    return codes.length < 10_000 ? String.fromCharCode(...codes) : codes.join();
  }

  expand(
    state: ProcessState,
  ): Omit<Expansion<ProcessState>, 'steps'> & { readonly steps: readonly ProcessStep[] } {
    const steps: ProcessStep[] = [];
    let cut = false;
    for (const reaction of this.reactionsIn(state)) {
      if (reaction.held) [cut, this.held] = [true, this.held ?? reaction.held];
      else steps.push(new ProcessStep(reaction, state, this.names));
    }
    return { steps, cut, vicious: false };
  }

  /** Those that a limit holds back too. */
  reactionsIn({ clusters, counts }: ProcessState): Reaction[] {
    const { listeners } = this;
    const reactions: Reaction[] = [];
    try {
      for (const { receives } of clusters)
        for (const port of receives) (listeners[port.channel] ??= []).push(port);
      clusters.forEach((cluster, at) => {
        for (const reaction of this.clusters.reactionsOf(cluster)) reactions.push(reaction);
        for (const send of cluster.sends) {
          for (const receive of listeners[send.channel] ?? []) {
            if (receive.cluster !== cluster || counts[at] > 1)
              reactions.push(this.clusters.meet(send, receive));
          }
        }
      });
    } finally {
      for (const { receives } of clusters) for (const { channel } of receives) listeners[channel] = undefined;
    }
    return reactions;
  }

  show({ clusters, counts }: ProcessState): string[] {
    return clusters.map(
      (cluster, at) => (counts[at] > 1 ? `${counts[at]} × ` : '') + this.names.nameOf(cluster),
    );
  }

  count({ clusters, counts }: ProcessState, name: string): number {
    return clusters.reduce(
      (total, cluster, at) => total + counts[at] * (this.countsOf(cluster).get(name) ?? 0),
      0,
    );
  }

  /** How many of a cluster's sums each definition has. */
  countsOf({ sums }: Cluster): Map<string, number> {
    return tally(sums.map(({ term }) => stored(this.program.sums, term).definition.word.text));
  }

  /** The state after the steps with these labels. */
  after(trace: readonly string[]): ProcessState | undefined {
    const counts = tally(this.clusters.initial);
    for (const label of trace) {
      const reaction = this.names.reactionWith(label);
      if (!reaction) return stateAfter(this, trace);
      if (!fire(counts, reaction)) return undefined;
    }
    return stateOf(counts);
  }

  /** How things stand in a dead state. */
  ending({ clusters, counts }: ProcessState): Ending {
    const copies = clusters.flatMap(({ sums }, at) =>
      Array.from({ length: counts[at] }, () => this.clusters.sums.renamed(sums)),
    );
    return this.rule.ending(copies.flat().map((sum) => this.partOf(sum)));
  }

  partOf(sum: Sum): Part {
    return { term: sum.term, offers: sum.offers, home: sum.shape.home, name: () => this.names.threadOf(sum) };
  }
}
