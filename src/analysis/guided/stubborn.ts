// Stubborn sets for reachability (Valmari, 1991; Schmidt, 1999; Bønneland, Jensen, Larsen, Muñiz and Srba, 2019).
//
// The set starts with rules of which one must fire before the condition can hold. With a disabled rule it holds all that
// could lift one of its obstacles, and with an enabled rule all that it could disable. So the first member on any path to
// the goal is enabled now, and can be moved to the front: to fire only members loses no goal, and lengthens no path.
import type { Groups } from '../../base/util/groups.js';
import { holds, type Condition } from '../markings/conditions.js';
import type { LiveMarking } from '../markings/live-marking.js';
import { byCounter, type Rules } from '../markings/rules.js';

/** For each counter, the rules round it. */
export interface Neighbours {
  readonly raisers: Groups;
  readonly lowerers: Groups;
  readonly takers: Groups;
  readonly inhibited: Groups | undefined;
}

const neighbours = new WeakMap<Rules, Neighbours>();

export function neighboursOf(rules: Rules): Neighbours {
  const { changes, inputs, extensions } = rules;
  const found = neighbours.get(rules) ?? {
    raisers: byCounter(rules, changes, 1),
    lowerers: byCounter(rules, changes, -1),
    takers: byCounter(rules, inputs),
    inhibited: extensions && byCounter(rules, extensions.ceilings),
  };
  neighbours.set(rules, found);
  return found;
}

/** Firings commute only if none empties a place and none pre-empts another. */
export function canPrune({ rules, hasPriorities }: LiveMarking): boolean {
  return !hasPriorities && !rules.extensions?.resets.counter.length;
}

/** Marks the rules that change one of these counters, or whether one of these rules is enabled. */
export function visibleRules(
  rules: Rules,
  counters: Iterable<number>,
  named: readonly number[] = [],
): Uint8Array {
  const { raisers, lowerers } = neighboursOf(rules);
  const seen = new Set(counters);
  for (const { start, counter } of [rules.inputs, ...(rules.extensions ? [rules.extensions.ceilings] : [])])
    for (const rule of named)
      for (let arc = start[rule]; arc < start[rule + 1]; arc++) seen.add(counter[arc]);
  const visible = new Uint8Array(rules.transitions.length);
  for (const counter of seen)
    for (const groups of [raisers, lowerers]) for (const rule of groups.view(counter)) visible[rule] = 1;
  return visible;
}

const MOST_TRIES = 3;
const [RAISERS, LOWERERS, TAKERS, INHIBITED] = [0, 1, 2, 3];

export class StubbornSets {
  work = 0;
  private readonly groups: readonly (Groups | undefined)[];
  /** A rule is a member, and a group has been added, if its stamp is the present one. */
  private readonly members: Int32Array;
  private readonly added: Int32Array;
  private stamp = 0;
  private readonly queue: Int32Array;
  private length = 0;
  private enabled: number[] = [];

  constructor(private readonly live: LiveMarking) {
    const { rules } = live;
    const { raisers, lowerers, takers, inhibited } = neighboursOf(rules);
    this.groups = [raisers, lowerers, takers, inhibited];
    this.members = new Int32Array(rules.transitions.length);
    this.queue = new Int32Array(rules.transitions.length);
    this.added = new Int32Array(4 * rules.places.length);
  }

  /** The enabled members of a set for a condition that does not hold. */
  towards(goal: Condition): number[] {
    this.begin();
    this.seed(goal);
    return this.close(false);
  }

  /** The enabled members of a set that has no visible one, if it soon finds one with fewer than so many. */
  unseen(visible: Uint8Array, fewerThan: number): number[] | undefined {
    const { enabled, size } = this.live;
    let best: number[] | undefined;
    for (
      let at = size - 1, tries = 0;
      at >= 0 && tries < MOST_TRIES && (best?.length ?? fewerThan) > 1;
      at--
    ) {
      if (visible[enabled[at]] === 1) continue;
      tries++;
      this.begin();
      this.include(enabled[at]);
      const most = best?.length ?? fewerThan;
      const members = this.close(true, most);
      if (members.length < most && members.every((rule) => visible[rule] === 0)) best = members;
    }
    return best;
  }

  /** The enabled members of a set that has every visible rule, and an enabled one that is not, if there is any. */
  withAll(visible: Uint8Array): number[] {
    this.begin();
    this.work += visible.length >> 2;
    for (let rule = visible.indexOf(1); rule >= 0; rule = visible.indexOf(1, rule + 1)) this.include(rule);
    const members = this.close(true);
    const quiet = members.some((rule) => visible[rule] === 0)
      ? undefined
      : this.live.firable().find((rule) => visible[rule] === 0);
    if (quiet === undefined) return members;
    this.include(quiet);
    return this.close(true);
  }

  private begin(): void {
    this.stamp++;
    this.length = 0;
    this.enabled = [];
  }

  private seed(goal: Condition): void {
    const { live } = this;
    if (goal.kind === 'at-most') {
      goal.counters.forEach((counter, at) => this.add(goal.weights[at] > 0 ? LOWERERS : RAISERS, counter));
    } else if (goal.kind === 'or') for (const part of goal.parts) this.seed(part);
    else if (goal.kind === 'and') {
      const failing = goal.parts.find((part) => !holds(part, live.counts, live.size === 0));
      this.work += goal.parts.length;
      if (failing) this.seed(failing);
    } else if (goal.kind === 'dead' && live.size > 0) this.addDisablers(this.hardestToDisable());
  }

  /** Of the first few enabled rules. */
  private hardestToDisable(): number {
    const { enabled, size, rules } = this.live;
    const { start, counter } = rules.inputs;
    let [best, fewest] = [enabled[0], Infinity];
    for (let at = Math.max(0, size - 32); at < size; at++) {
      let rivals = 0;
      for (let arc = start[enabled[at]]; arc < start[enabled[at] + 1]; arc++)
        rivals += this.costOf(LOWERERS, counter[arc]);
      if (rivals <= fewest) [best, fewest] = [enabled[at], rivals];
    }
    return best;
  }

  /** With `keepsEnabled`, no rule outside can disable a member. It gives up at `most` enabled members. */
  private close(keepsEnabled: boolean, most = this.live.size): number[] {
    const { live, queue } = this;
    const { start, counter, amount } = live.rules.changes;
    for (let next = 0; next < this.length && this.enabled.length < most; next++) {
      const rule = queue[next];
      if (!live.isEnabled(rule)) {
        this.addEnablers(rule);
        continue;
      }
      for (let arc = start[rule]; arc < start[rule + 1]; arc++)
        this.add(amount[arc] < 0 ? TAKERS : INHIBITED, counter[arc]);
      if (keepsEnabled) this.addDisablers(rule);
    }
    return this.enabled;
  }

  private addDisablers(rule: number): void {
    const { inputs, extensions } = this.live.rules;
    for (let arc = inputs.start[rule]; arc < inputs.start[rule + 1]; arc++)
      this.add(LOWERERS, inputs.counter[arc]);
    if (!extensions) return;
    const { start, counter } = extensions.ceilings;
    for (let arc = start[rule]; arc < start[rule + 1]; arc++) this.add(RAISERS, counter[arc]);
  }

  /** Of the obstacles to a rule, takes the one that brings in the fewest rules. */
  private addEnablers(rule: number): void {
    const { counts, rules } = this.live;
    const { start, counter, amount } = rules.inputs;
    let kind = RAISERS;
    let scapegoat = 0;
    let fewest = Infinity;
    this.work += start[rule + 1] - start[rule];
    for (let arc = start[rule]; arc < start[rule + 1] && fewest > 0; arc++) {
      const cost = counts[counter[arc]] < amount[arc] ? this.costOf(RAISERS, counter[arc]) : Infinity;
      if (cost >= fewest) continue;
      fewest = cost;
      scapegoat = counter[arc];
    }
    const ceilings = rules.extensions?.ceilings;
    for (let arc = ceilings?.start[rule] ?? 0; ceilings && arc < ceilings.start[rule + 1]; arc++) {
      const at = ceilings.counter[arc];
      const cost = counts[at] >= ceilings.amount[arc] ? this.costOf(LOWERERS, at) : Infinity;
      if (cost < fewest) [kind, scapegoat, fewest] = [LOWERERS, at, cost];
    }
    this.add(kind, scapegoat);
  }

  private costOf(kind: number, counter: number): number {
    return this.added[4 * counter + kind] === this.stamp ? 0 : (this.groups[kind] as Groups).size(counter);
  }

  private add(kind: number, counter: number): void {
    const groups = this.groups[kind];
    if (!groups || this.added[4 * counter + kind] === this.stamp) return;
    this.added[4 * counter + kind] = this.stamp;
    const { starts, items } = groups;
    this.work += 1 + starts[counter + 1] - starts[counter];
    for (let at = starts[counter]; at < starts[counter + 1]; at++) this.include(items[at]);
  }

  private include(rule: number): void {
    if (this.members[rule] === this.stamp) return;
    this.members[rule] = this.stamp;
    this.queue[this.length++] = rule;
    if (this.live.isEnabled(rule)) this.enabled.push(rule);
  }
}
