// A part of a process's graph that has every run up to stuttering, found without folding it: the ample sets of Holzmann
// and Peled (1994). Where a thread can only take a `tau`, or use an end of a queue that no other thread ever will, the
// steps of the others can wait.
import type { Expansion, TransitionSystem } from '../../base/search/transition-system.js';
import { footprintOf, rivalsOf, type Footprint } from './footprints.js';
import type { Offer } from './offers.js';
import type { ProcessState, ProcessStep } from './process-state.js';
import type { ProcessSystem } from './process-system.js';
import type { Cluster, Reaction } from './reaction.js';
import { spell } from './values.js';

const footprints = new WeakMap<Cluster, Footprint>();

/** It is for one search, which expands each state once. */
export class AmpleSystem implements TransitionSystem<ProcessState> {
  readonly initial: ProcessState;
  /** How many steps it has met, and how many of those it has kept. */
  readonly tally = { enabled: 0, followed: 0 };
  private readonly expanded = new Set<string>();
  private readonly watchedCells: ReadonlySet<string>;

  /** Steps that may change one of the `counted` names keep their order. */
  constructor(
    private readonly whole: ProcessSystem,
    private readonly counted: readonly string[],
  ) {
    this.initial = whole.initial;
    this.watchedCells = new Set(
      counted.flatMap((name) => whole.program.watch?.readings.get(name)?.cells ?? []),
    );
  }

  key(state: ProcessState): string {
    return this.whole.key(state);
  }

  count(state: ProcessState, name: string): number {
    return this.whole.count(state, name);
  }

  expand(state: ProcessState): Expansion<ProcessState> {
    const expansion = this.whole.expand(state);
    this.expanded.add(this.key(state));
    const steps = (!expansion.cut && this.ampleAmong(expansion.steps, state)) || expansion.steps;
    this.tally.enabled += expansion.steps.length;
    this.tally.followed += steps.length;
    return { ...expansion, steps };
  }

  private ampleAmong(steps: readonly ProcessStep[], state: ProcessState): ProcessStep[] | undefined {
    for (const thread of state.clusters) {
      if (
        thread.members.length > 1 ||
        !thread.sums[0]?.offers.every((offer) => this.isOwn(offer, thread, state))
      )
        continue;
      const own = steps.filter(({ reaction }) => reaction.inputs[0] === thread);
      // Another thread could end the wait of an offer that has no step yet.
      const canTakeAll = thread.sums[0].offers.every((offer) =>
        offer.queue ? own.some(({ reaction }) => reaction.parties[0].offer === offer) : true,
      );
      // So every cycle has a state with all its steps, and none is put off for ever.
      const leadsOn = (step: ProcessStep): boolean => !this.expanded.has(this.key(step.next()));
      if (own.length > 0 && canTakeAll && own.every((step) => !this.isSeen(step.reaction) && leadsOn(step)))
        return own;
    }
    return undefined;
  }

  private isOwn(offer: Offer, thread: Cluster, { clusters, counts }: ProcessState): boolean {
    if (!offer.channel) return !offer.action.access;
    if (!offer.queue || this.watchedCells.has(spell(offer.channel))) return false;
    const rivals = rivalsOf(offer);
    return clusters.every(
      (other, at) =>
        (other === thread && counts[at] === 1) || !rivals.some((end) => this.footprint(other).has(end)),
    );
  }

  private isSeen({ inputs, outputs }: Reaction): boolean {
    const total = (clusters: readonly Cluster[], name: string): number =>
      clusters.reduce((sum, cluster) => sum + (this.whole.observer.countsOf(cluster).get(name) ?? 0), 0);
    return this.counted.some((name) => total(inputs, name) !== total(outputs, name));
  }

  private footprint(cluster: Cluster): Footprint {
    if (!footprints.has(cluster))
      footprints.set(
        cluster,
        footprintOf(
          this.whole.program,
          cluster.sums.flatMap(({ offers }) => offers),
        ),
      );
    return footprints.get(cluster) as Footprint;
  }
}
