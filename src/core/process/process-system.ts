// The `process` semantics. Threads have no identity, so its states repeat.
import { InputError } from '../../base/errors/errors.js';
import type { Expansion, TransitionSystem } from '../../base/search/transition-system.js';
import { tally } from '../../base/util/maps.js';
import type { Ending } from '../ending.js';
import { ClusterNames } from './cluster-names.js';
import { Clusters, type ClusterLimits } from './clusters.js';
import { DeadlockRule, type Part } from './deadlock.js';
import { withRun } from './faults.js';
import type { Sum } from './members.js';
import { Observer, type Snapshot } from './observer.js';
import { extend } from './probes.js';
import { fire, ProcessStep, stateOf, type ProcessState } from './process-state.js';
import type { Program } from './program.js';
import type { Cluster, Port, Probe, Reaction } from './reaction.js';
import { FAILED } from './watch.js';

export interface ProcessSettings extends ClusterLimits {
  /** Whether every part that waits in a dead state is a deadlock, server or not. */
  readonly strict: boolean;
}

/** A state with no more clusters than this cannot have too many steps. */
const FEW_CLUSTERS = 100;

export class ProcessSystem implements TransitionSystem<ProcessState> {
  readonly initial: ProcessState;
  readonly clusters: Clusters;
  readonly names: ClusterNames;
  readonly observer: Observer;
  /** The first step that a limit has held back in a state that was expanded. */
  held: Reaction['held'];
  private madeRule: DeadlockRule | undefined;
  /** For each channel, those who listen in the state at hand. Empty between calls. */
  private readonly listeners: (Port[] | undefined)[] = [];
  /** For each cell, the cluster that holds it in the state at hand. */
  private readonly holders: Cluster[] = [];

  constructor(
    readonly program: Program,
    private readonly settings: ProcessSettings,
  ) {
    this.clusters = new Clusters(program, settings);
    this.names = new ClusterNames(program);
    this.observer = new Observer(program, this.names);
    this.initial = stateOf(tally(this.clusters.initial));
  }

  /** Parts that cannot take one step between them wait for each other, not for more work. */
  get rule(): DeadlockRule {
    return (this.madeRule ??= new DeadlockRule(
      this.program,
      this.settings.strict || this.countSteps(this.initial) === 0,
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
  reactionsIn(state: ProcessState): Reaction[] {
    return this.explaining(() => this.findReactions(state));
  }

  /** Does some work on steps that can happen. An error in one of them comes with a run that reaches it. */
  explaining<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      throw error instanceof InputError ? withRun(error, this, (state) => this.findReactions(state)) : error;
    }
  }

  /** How many steps a state has. The meetings of two clusters are counted, and not worked out. */
  countSteps(state: ProcessState): number {
    return this.countMeetings(state) + this.explaining(() => this.findReactions(state, false)).length;
  }

  private countMeetings({ clusters, counts }: ProcessState): number {
    const listening = tally(clusters.flatMap(({ receives }) => receives.map(({ channel }) => channel)));
    let meetings = 0;
    clusters.forEach(({ sends, receives }, at) => {
      const own = tally(counts[at] > 1 ? [] : receives.map(({ channel }) => channel));
      for (const { channel } of sends) meetings += (listening.get(channel) ?? 0) - (own.get(channel) ?? 0);
    });
    return meetings;
  }

  private findReactions(state: ProcessState, withMeetings = true): Reaction[] {
    const { listeners, holders } = this;
    const { clusters, counts } = state;
    const reactions: Reaction[] = [];
    this.clusters.beginStretch();
    if (withMeetings && clusters.length > FEW_CLUSTERS) this.clusters.checkRoom(this.countMeetings(state));
    try {
      for (const cluster of clusters) {
        if (withMeetings) for (const port of cluster.receives) (listeners[port.channel] ??= []).push(port);
        for (const cell of cluster.cells) holders[cell] = cluster;
      }
      clusters.forEach((cluster, at) => {
        for (const reaction of this.clusters.reactionsOf(cluster)) reactions.push(reaction);
        for (const probe of cluster.probes)
          for (const reaction of this.follow(probe)) reactions.push(reaction);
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

  private follow(first: Probe): readonly Reaction[] {
    const { clusters, holders } = this;
    let probe = first;
    for (let cell; (cell = clusters.needOf(probe)) !== undefined;) probe = extend(probe, holders[cell]);
    return clusters.reactionsAt(probe);
  }

  show({ clusters, counts }: ProcessState): string[] {
    return clusters.map(
      (cluster, at) => (counts[at] > 1 ? `${counts[at]} × ` : '') + this.names.nameOf(cluster),
    );
  }

  /** The threads, messages, variables and queues of a state, as data. */
  snapshot(state: ProcessState): Snapshot {
    return this.observer.snapshot(state);
  }

  count({ clusters, counts }: ProcessState, name: string): number {
    let total = 0;
    for (let at = 0; at < clusters.length; at++)
      total += counts[at] * (this.observer.countsOf(clusters[at]).get(name) ?? 0);
    return total;
  }

  /** Takes the step with this label in place, if it is possible. */
  take(counts: Map<Cluster, number>, label: string): Reaction | undefined {
    const fires = (reaction: Reaction): boolean => fire(counts, reaction);
    return (
      this.names.reactionsWith(label).find(fires) ??
      this.reactionsIn(stateOf(counts)).find(
        (reaction) => this.names.labelOf(reaction) === label && fires(reaction),
      )
    );
  }

  /** The state after the steps with these labels. */
  after(trace: readonly string[]): ProcessState | undefined {
    const counts = tally(this.clusters.initial);
    return trace.every((label) => this.take(counts, label)) ? stateOf(counts) : undefined;
  }

  /** How things stand in a dead state. */
  ending({ clusters, counts }: ProcessState): Ending {
    const copies = clusters.flatMap(({ sums }, at) =>
      Array.from({ length: counts[at] }, () => this.clusters.sums.renamed(sums)),
    );
    const ending = this.rule.ending(copies.flat().map((sum) => this.partOf(sum)));
    const failures = clusters
      .flatMap(({ members }) => members)
      .flatMap((member) => (member.kind === 'stopped' && member.counted.includes(FAILED) ? member.text : []));
    return failures.length === 0
      ? ending
      : { ...ending, failed: true, waiting: [...failures, ...ending.waiting] };
  }

  partOf(sum: Sum): Part {
    return { term: sum.term, offers: sum.offers, home: sum.shape.home, name: () => this.names.threadOf(sum) };
  }
}
