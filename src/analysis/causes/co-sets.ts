// Finds the conditions that can be there after an event's history. No relation on pairs is stored, and there are two ways.
//
// Forwards, it visits every event that is concurrent with this one. That suits a model with few parts and much conflict.
// Backwards, it tries the conditions of one place, and walks their causes. That suits a wide model. They form a forest, each
// under one that its maker's history has made, so a conflict rules out a whole subtree.
//
// It keeps to the way that has lately been cheaper, and spends a small share of its work on trying the other.
import type { Configuration } from './configuration.js';
import { START, type OccurrenceNet } from './occurrence-net.js';
import { Forest, NONE, Sweep } from './sweep.js';

const TRIAL_SHARE = 0.03;

/** What is known of one place, after the event at hand. */
interface Found {
  round: number;
  conditions: number[];
  /** The last condition of the place that the history has made, before that event. */
  latest: number;
}

export class CoSets {
  /** False once two tokens have been seen on one place together. */
  safe = true;
  /** Condition `c` has its children under `2c + 1`, and the roots of place `p` are under `2p`. */
  private readonly conditions = new Forest();
  /** Over the events that have been taken up. */
  private readonly sweep: Sweep;
  private readonly found: Found[] = [];
  private round = 0;
  private readonly ways = [0, 1].map(() => ({ total: 0, recent: 0 }));
  private way = this.ways[0];
  private cost = 0;

  constructor(
    private readonly net: OccurrenceNet,
    private readonly configuration: Configuration,
  ) {
    this.sweep = new Sweep(net, configuration);
  }

  /** Starts on the event whose history is loaded. `wanted` must name each place that will be asked for. */
  begin(event: number, wanted: (want: (place: number) => void) => void): void {
    const { way, ways } = this;
    way.total += this.cost;
    way.recent += (this.cost - way.recent) / 4;
    const [better, worse] = ways[0].recent <= ways[1].recent ? ways : ways.toReversed();
    this.way = worse.total < TRIAL_SHARE * better.total ? worse : better;
    this.cost = 0;
    this.round++;
    // The initial conditions are still to be added, so at the start there is nothing to sweep.
    if (this.way === ways[1] && event !== START) {
      wanted((place) => this.found[place]?.round === this.round || this.blank(place));
      this.measured(() => this.searchForwards());
    }
    if (event !== START) this.sweep.add(event);
  }

  at(place: number): readonly number[] {
    return this.foundAt(place).conditions;
  }

  /** Makes available a condition that the event at hand has made. */
  add(condition: number): void {
    const place = this.net.place.get(condition);
    const { conditions, latest } = this.foundAt(place);
    this.safe &&= conditions.length === 0;
    this.conditions.add(latest === NONE ? 2 * place : 2 * latest + 1, condition);
    conditions.push(condition);
  }

  private foundAt(place: number): Found {
    const known = this.found[place];
    if (known?.round === this.round) return known;
    const found = this.blank(place);
    this.measured(() => this.searchBackwards(place, found));
    return found;
  }

  private blank(place: number): Found {
    while (this.found.length <= place) this.found.push({ round: 0, conditions: [], latest: NONE });
    const found = this.found[place];
    found.round = this.round;
    found.latest = NONE;
    if (found.conditions.length > 0) found.conditions = [];
    return found;
  }

  private measured(search: () => void): void {
    const before = this.configuration.steps;
    search();
    this.cost += this.configuration.steps - before;
  }

  private searchForwards(): void {
    const { configuration, found, round } = this;
    const { firstOutput, place } = this.net;
    this.sweep.run((maker) => {
      const end = firstOutput.get(maker + 1);
      for (let condition = maker === START ? 0 : firstOutput.get(maker); condition < end; condition++) {
        const own = place.get(condition);
        if (own >= found.length || found[own].round !== round) continue;
        if (configuration.has(maker)) found[own].latest = condition;
        if (!configuration.isTaken(condition)) found[own].conditions.push(condition);
      }
      configuration.steps += maker === START ? end >> 2 : 1;
    });
  }

  private searchBackwards(place: number, found: Found): void {
    const { configuration, conditions } = this;
    const { maker } = this.net;
    for (const rows = [conditions.first(2 * place)]; rows.length > 0;) {
      const first = rows.pop() as number;
      let made = first;
      for (; made !== NONE && !configuration.has(maker.get(made)); made = conditions.next(made))
        configuration.steps++;
      if (made !== NONE) found.latest = made;
      // In a safe net the siblings of a condition that has been made are all in conflict with it.
      const alone = this.safe && made !== NONE;
      for (let one = alone ? made : first; one !== NONE; one = alone ? NONE : conditions.next(one)) {
        configuration.steps++;
        if (!configuration.admits(maker.get(one))) continue;
        if (!configuration.isTaken(one)) found.conditions.push(one);
        if (conditions.first(2 * one + 1) !== NONE) rows.push(conditions.first(2 * one + 1));
      }
    }
  }
}
