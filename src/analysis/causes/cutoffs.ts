// Where a complete finite prefix stops (Esparza, Römer and Vogler, "An improvement of McMillan's unfolding algorithm",
// 2002): at an event whose history leads to the same marking as a lesser one. Histories are ordered by their size, then
// by the moves in them, and in a safe net then by their Foata normal forms. Only events that reach one marking are ever
// compared, so there is no priority queue.
import type { Budget } from '../../base/search/budget.js';
import { IntList } from '../../base/util/int-list.js';
import { obtain } from '../../base/util/maps.js';
import { keyOfMarking, scramble } from '../../core/causal-net.js';
import type { Configuration } from './configuration.js';
import { Histories } from './histories.js';
import { START, type OccurrenceNet } from './occurrence-net.js';

/** The least events so far that lead to one marking. There are several only where the order ties. */
interface Least {
  events: number[];
  readonly size: number;
  key?: string;
}

export class Cutoffs {
  /** Whether some cut-off leads back to a marking of its own history. */
  loops = false;
  /** Whether a cut-off rests on the net being safe. */
  assumedSafe = false;
  private readonly histories: Histories;
  /** For each event, sums over tokens: of what it changes, and of what its history does. */
  private readonly ownHash = new IntList();
  private readonly hash = new IntList();
  private readonly byHash = new Map<number, Least[]>([[0, [{ events: [START], size: 0 }]]]);

  constructor(
    private readonly net: OccurrenceNet,
    private readonly budget: Budget,
  ) {
    this.histories = new Histories(net);
  }

  /** Notes a new event, given its causes. */
  note(event: number, causes: Configuration): void {
    const { takes, firstOutput, place, net } = this.net;
    const hashOf = (condition: number): number =>
      scramble(net.namingOf?.(place.get(condition)).shape ?? place.get(condition));
    let hash = 0;
    for (let at = firstOutput.get(event); at < firstOutput.get(event + 1); at++)
      hash = (hash + hashOf(at)) | 0;
    for (let at = takes.first.get(event); at < takes.first.get(event + 1); at++)
      hash = (hash - hashOf(takes.items.get(at))) | 0;
    this.ownHash.push(hash);
    for (let at = 0; at < causes.size; at++) hash = (hash + this.ownHash.get(causes.events.get(at))) | 0;
    this.hash.push(hash);
    causes.steps += causes.size >> 3;
  }

  /** Finds the cut-offs among all the events whose histories have one size. */
  judge(events: readonly number[], size: number, safe: boolean): void {
    const { companions } = this.net;
    for (const event of events) {
      const rivals = obtain(this.byHash, this.hash.get(event) >> 1, () => []);
      const history = rivals.length > 0 ? this.histories.of(event) : undefined;
      const key = history && this.keyOf(history);
      const least = rivals.find(
        (rival) => (rival.key ??= this.keyOf(this.histories.of(rival.events[0]))) === key,
      );
      if (!least || !history) {
        rivals.push({ events: [event], size, key });
        continue;
      }
      const [companion] = least.events;
      const order = least.size < size ? 1 : this.compare(history, this.histories.of(companion), safe);
      if (order > 0) companions.set(event, companion);
      else if (order === 0) least.events.push(event);
      else for (const beaten of least.events.splice(0, Infinity, event)) companions.set(beaten, event);
      this.loops ||= companion === START || history.includes(companion);
    }
  }

  private keyOf(history: readonly number[]): string {
    const { net } = this.net;
    this.budget.spend(WORK_PER_EVENT * history.length);
    if (!net.namingOf) return this.histories.changeOf(history).join();
    const tokens = this.histories.tokensAfter(history);
    this.budget.spend(WORK_PER_NAMED_TOKEN * tokens.length);
    return keyOfMarking(net, tokens);
  }

  private compare(one: readonly number[], other: readonly number[], safe: boolean): number {
    const { moves, height, net } = this.net;
    const sorted = (history: readonly number[], valueOf: (event: number) => number): Float64Array =>
      new Float64Array(history.map(valueOf)).sort();
    const by = (valueOf: (event: number) => number): number => {
      const [mine, theirs] = [sorted(one, valueOf), sorted(other, valueOf)];
      this.budget.spend(WORK_PER_EVENT * one.length);
      const at = mine.findIndex((value, index) => value !== theirs[index]);
      return at < 0 ? 0 : mine[at] - theirs[at];
    };
    const byMoves = by((event) => moves[event].rank);
    // Where tokens can change places, a longer history need not keep the order of the Foata forms.
    if (byMoves !== 0 || !safe || net.namingOf) return byMoves;
    this.assumedSafe = true;
    return by((event) => height.get(event) * 2 ** 31 + moves[event].rank);
  }
}

const WORK_PER_EVENT = 3;
const WORK_PER_NAMED_TOKEN = 50;
