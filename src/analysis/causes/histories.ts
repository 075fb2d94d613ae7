import { START, type OccurrenceNet } from './occurrence-net.js';

/** Lists the history of an event, which is itself and its causes, and works out what histories do to the marking. */
export class Histories {
  private seen = new Int32Array(0);
  private round = 0;
  /** For each place. All zero between calls. */
  private readonly changes: number[] = [];

  constructor(private readonly net: OccurrenceNet) {}

  /** In no order, but for the event itself, which is first. */
  of(event: number): number[] {
    if (event === START) return [];
    const { parents, eventCount } = this.net;
    if (this.seen.length < eventCount) this.seen = new Int32Array(2 * eventCount);
    const [seen, round, history] = [this.seen, ++this.round, [event]];
    for (let next = 0; next < history.length; next++) {
      const end = parents.first.get(history[next] + 1);
      for (let at = parents.first.get(history[next]); at < end; at++) {
        const parent = parents.items.get(at);
        if (seen[parent] === round) continue;
        seen[parent] = round;
        history.push(parent);
      }
    }
    return history;
  }

  /** Each place whose count these events change, in order, and after it the change. */
  changeOf(events: readonly number[]): number[] {
    const { takes, firstOutput, place } = this.net;
    const { changes } = this;
    const touched: number[] = [];
    for (const event of events) {
      for (let at = firstOutput.get(event), end = firstOutput.get(event + 1); at < end; at++)
        if (this.add(place.get(at), 1) === 1) touched.push(place.get(at));
      for (let at = takes.first.get(event), end = takes.first.get(event + 1); at < end; at++)
        if (this.add(place.get(takes.items.get(at)), -1) === -1) touched.push(place.get(takes.items.get(at)));
    }
    const change: number[] = [];
    for (const changed of new Int32Array(touched.filter((one) => changes[one] !== 0)).sort()) {
      if (changes[changed] !== 0) change.push(changed, changes[changed]);
      changes[changed] = 0;
    }
    return change;
  }

  /** The place of each token that is there after a history. */
  tokensAfter(history: readonly number[]): number[] {
    const { net } = this;
    const taken = new Set(history.flatMap((event) => [...net.takes.of(event)]));
    return [START, ...history.toSorted((one, other) => one - other)]
      .flatMap((event) => net.outputsOf(event))
      .flatMap((condition) => (taken.has(condition) ? [] : net.place.get(condition)));
  }

  /** A place that some last stretch of this event's history fills, while it empties none. That stretch can repeat for ever. */
  pumpedPlace(event: number): number | undefined {
    const { takes, place } = this.net;
    const change = new Map<number, number>();
    let [short, total] = [0, 0];
    const add = (condition: number, tokens: number): void => {
      const before = change.get(place.get(condition)) ?? 0;
      change.set(place.get(condition), before + tokens);
      short += Number(before + tokens < 0) - Number(before < 0);
      total += tokens;
    };
    for (const later of this.of(event).sort((one, other) => other - one)) {
      for (const condition of this.net.outputsOf(later)) add(condition, 1);
      for (const condition of takes.of(later)) add(condition, -1);
      if (short === 0 && total > 0) return [...change].find(([, tokens]) => tokens > 0)?.[0];
    }
    return undefined;
  }

  private add(place: number, tokens: number): number {
    while (this.changes.length <= place) this.changes.push(0);
    return (this.changes[place] += tokens);
  }
}
