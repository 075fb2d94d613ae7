// A trap is a set of places that no firing can empty, and a siphon one that no firing can fill once it is empty.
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
}
