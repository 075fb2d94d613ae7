// A search that takes the marking nearest to its aim first, and fires only a stubborn set in each.
import type { Budget } from '../../base/search/budget.js';
import { BucketQueue } from '../../base/util/bucket-queue.js';
import { IntList } from '../../base/util/int-list.js';
import {
  countersIn,
  cutCondition,
  holds,
  isConstant,
  junction,
  type Condition,
} from '../markings/conditions.js';
import { MarkingStore } from '../markings/marking-store.js';
import type { Memory } from '../markings/memory.js';
import type { Rules } from '../markings/rules.js';
import type { Aim } from './aim.js';
import { Gauge } from './gauge.js';
import { canPrune, StubbornSets, visibleRules } from './stubborn.js';

const CREDIT = 16;
const MOST_CREDIT = 64 * CREDIT;

export class BestFirst {
  /** Whether a bound holds a step back in some reachable marking, in which case a full search proves nothing. */
  isCut = false;
  readonly store: MarkingStore;
  private readonly gauge: Gauge;
  private readonly sets: StubbornSets | undefined;
  private readonly waiting = new BucketQueue();
  private readonly parents = new IntList();
  private readonly arrivals = new IntList();
  private readonly expanded = new IntList();
  /** Absent if the aim asks whether a marking is dead, which any rule can change. */
  private readonly visible: Uint8Array | undefined;
  /** To look for a set of unseen rules takes time, so it is tried less often while it fails. */
  private credit = MOST_CREDIT;
  private readonly cut: Condition;
  private readonly aimOrCut: Condition;

  constructor(
    private readonly rules: Rules,
    private readonly aim: Aim,
    memory: Memory,
  ) {
    this.store = new MarkingStore(rules, memory);
    const { live } = this.store;
    this.gauge = new Gauge([aim.condition], live);
    this.sets = canPrune(live) ? new StubbornSets(live) : undefined;
    this.cut = cutCondition(rules);
    this.aimOrCut = junction('or', [aim.condition, this.cut]);
    this.waiting.push(0, 0);
    const counters = countersIn(this.aimOrCut);
    this.visible = counters && visibleRules(rules, counters);
    this.expanded.push(0);
    this.parents.push(0);
    this.arrivals.push(0);
  }

  /** Goes on until the budget runs out, or it has its answer, or it has seen all that could matter. */
  search(budget: Budget): 'exhausted' | undefined {
    const { store, gauge, aim, sets, rules, waiting } = this;
    const [root] = gauge.roots;
    while (!aim.inquiry.isClosed) {
      const state = waiting.pop();
      if (state === undefined) return 'exhausted';
      const live = store.load(state);
      gauge.settle();
      gauge.lowered.length = 0;
      if (gauge.distances[root] <= aim.within)
        aim.report(gauge.distances[root], () => this.pathTo(state), 'reduced-search');
      if (aim.inquiry.isClosed) break;
      this.isCut ||= !isConstant(this.cut, false) && holds(this.cut, live.counts, false);
      this.expanded.set(state, 1);
      let chosen: ArrayLike<number> & Iterable<number> =
        sets && live.size > 1 ? sets.towards(this.isCut ? aim.condition : this.aimOrCut) : live.firable();
      const unseen =
        this.visible && this.credit++ >= 0 ? sets?.unseen(this.visible, chosen.length) : undefined;
      // Unseen steps alone may be taken only while they lead on, or the rest could be put off for ever.
      const leadsOn = unseen
        ?.map((rule) => this.take(state, rule))
        .every((next) => this.expanded.get(next) === 0);
      this.credit = Math.min(MOST_CREDIT, this.credit + (leadsOn ? CREDIT : this.credit > 0 ? -CREDIT : 0));
      if (unseen && leadsOn) chosen = unseen;
      else for (const rule of chosen) if (rules.roles[rule] === 'step') this.take(state, rule);
      const work =
        4 +
        chosen.length * (4 + (store.words >> 3)) +
        ((live.work + 2 * gauge.work + 2 * (sets?.work ?? 0)) >> 3);
      live.work = gauge.work = 0;
      if (sets) sets.work = 0;
      budget.spend(work);
    }
    return undefined;
  }

  private take(state: number, rule: number): number {
    const { store, gauge } = this;
    const fresh = store.size;
    const next = store.successor(rule);
    if (next < fresh) return next;
    this.parents.push(state);
    this.arrivals.push(rule);
    this.expanded.push(0);
    this.waiting.push(next, gauge.after(gauge.roots[0], rule));
    return next;
  }

  private pathTo(state: number): number[] {
    const path: number[] = [];
    for (let at = state; at > 0; at = this.parents.get(at)) path.push(this.arrivals.get(at));
    return path.reverse();
  }
}
