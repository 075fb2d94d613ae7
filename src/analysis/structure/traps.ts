// A trap is a set of places that no firing can empty, and a siphon one that no firing can fill once it is empty.
import type { Budget } from '../../base/search/budget.js';
import type { Groups } from '../../base/util/groups.js';
import { byCounter, type ArcLists, type Rules } from '../markings/rules.js';

/** Finds traps, or with the arcs turned round siphons. */
export class Closures {
  private readonly touching: Groups;
  private readonly covering: Groups;

  /** A set is closed if each rule with an arc of `from` in it has an arc of `to` in it. */
  private constructor(
    private readonly rules: Rules,
    private readonly from: ArcLists,
    private readonly to: ArcLists,
  ) {
    this.touching = byCounter(rules, from);
    this.covering = byCounter(rules, to);
  }

  static traps(rules: Rules): Closures {
    return new Closures(rules, rules.inputs, rules.outputs);
  }

  static siphons(rules: Rules): Closures {
    return new Closures(rules, rules.outputs, rules.inputs);
  }

  /** The largest closed set inside this one, which it changes. */
  largestIn(inside: Uint8Array): Uint8Array {
    const { from, to, covering } = this;
    const covers = new Int32Array(this.rules.transitions.length);
    const bare: number[] = [];
    covers.forEach((_, rule) => {
      for (let arc = to.start[rule]; arc < to.start[rule + 1]; arc++) covers[rule] += inside[to.counter[arc]];
      if (covers[rule] === 0) bare.push(rule);
    });
    for (const rule of bare) {
      for (let arc = from.start[rule]; arc < from.start[rule + 1]; arc++) {
        const counter = from.counter[arc];
        if (inside[counter] === 0) continue;
        inside[counter] = 0;
        for (const other of covering.view(counter)) if (--covers[other] === 0) bare.push(other);
      }
    }
    return inside;
  }

  /** A small closed set that holds a counter, inside a closed set that does. */
  around(seed: number, inside: Uint8Array): number[] {
    const { to, touching } = this;
    const members = new Set([seed]);
    for (const counter of members) {
      for (const rule of touching.view(counter)) {
        const options = to.counter
          .subarray(to.start[rule], to.start[rule + 1])
          .filter((other) => inside[other] === 1);
        if (!options.some((other) => members.has(other)))
          members.add(
            options.reduce((best, other) => (touching.size(other) < touching.size(best) ? other : best)),
          );
      }
    }
    return [...members].sort((one, other) => one - other);
  }

  /**
   * Every minimal closed set, once. Any other than the one in hand lacks one of its places, so the search divides by the
   * first that it lacks (Cordone, Ferrarini and Piroddi, 2005).
   */
  *minimal(budget: Budget): Generator<number[], undefined> {
    const seen = new Set<string>();
    const everything = new Uint8Array(this.rules.places.length).fill(1);
    const cases = [{ within: everything as Uint8Array, without: -1, holding: [] as number[] }];
    for (let next = cases.pop(); next; next = cases.pop()) {
      const { holding } = next;
      const within = this.largestWithout(next.within, next.without, budget);
      const seed = holding.at(-1) ?? within.indexOf(1);
      if (seed < 0 || holding.some((counter) => within[counter] === 0)) continue;
      const found = this.minimalIn(this.around(seed, within), holding, budget);
      if (!seen.has(found.join())) yield found;
      seen.add(found.join());
      const free = found.filter((counter) => !holding.includes(counter));
      budget.spend(free.length * (free.length + holding.length));
      free.forEach((without, at) =>
        cases.push({ within, without, holding: [...holding, ...free.slice(0, at)] }),
      );
    }
  }

  /** It gives up the `kept` counters last. */
  private minimalIn(closed: readonly number[], kept: readonly number[], budget: Budget): number[] {
    let inside = this.setOf(closed);
    for (const counter of [...closed.filter((one) => !kept.includes(one)), ...kept]) {
      const smaller = inside[counter] === 1 && this.largestWithout(inside, counter, budget);
      if (smaller && smaller.includes(1)) inside = smaller;
    }
    return closed.filter((counter) => inside[counter] === 1);
  }

  setOf(counters: readonly number[]): Uint8Array {
    const inside = new Uint8Array(this.rules.places.length);
    for (const counter of counters) inside[counter] = 1;
    return inside;
  }

  private largestWithout(inside: Uint8Array, counter: number, budget: Budget): Uint8Array {
    budget.spend(inside.length + this.from.counter.length + this.to.counter.length);
    const rest = inside.slice();
    if (counter >= 0) rest[counter] = 0;
    return this.largestIn(rest);
  }
}
