// A part of the marking graph that has every run up to stuttering (Valmari, 1992), for LTL without X. In each marking it
// fires either a stubborn set that the formula cannot see, or one that holds all that it can. The first kind leads only
// to markings that are still to be expanded, so every cycle passes one of the second, and nothing is put off for ever.
import { Duties, NO_FAIRNESS } from '../../core/fairness.js';
import { StubbornSets, visibleRules } from '../guided/stubborn.js';
import type { LiveMarking } from '../markings/live-marking.js';
import type { RuleAtoms } from '../markings/rule-atoms.js';
import type { Contents } from '../questions/goal.js';
import { MarkingRuns } from './marking-runs.js';

export class StubbornRuns extends MarkingRuns {
  /** How many enabled rules it has met, and how many of those it has followed. */
  readonly tally = { enabled: 0, followed: 0 };
  private readonly sets = new StubbornSets(this.store.live);
  private readonly visible: Uint8Array;
  private readonly expanded: boolean[] = [];

  constructor(net: RuleAtoms, { counts, actions }: Contents) {
    super(net, new Duties(NO_FAIRNESS));
    const counted = counts.flatMap((text) => [
      ...net.weigh({ constant: 0, terms: [{ name: { text }, weight: 1 }] }).weights.keys(),
    ]);
    this.visible = visibleRules(net.rules, counted, net.rulesOf(actions));
  }

  /** The formula asks about all the steps of a marking, and not just those that are followed. */
  override hasStep(state: number, isSought: (step: number) => boolean): boolean {
    return this.store.load(state).firable().some(isSought);
  }

  protected override listSteps(state: number): number {
    while (this.expanded.length <= state) this.expanded.push(false);
    this.expanded[state] = true;
    return super.listSteps(state);
  }

  protected override choose(live: LiveMarking): Iterable<number> {
    const { sets, visible, store, tally } = this;
    const unseen = sets.unseen(visible, live.size);
    const leadsOn = unseen?.every((rule) => !this.expanded[store.successor(rule)]);
    while (this.size < store.size) this.addState();
    const chosen = unseen && leadsOn ? unseen : sets.withAll(visible);
    tally.enabled += live.size;
    tally.followed += chosen.length;
    return chosen;
  }
}
