import type { RuleIndex } from './rule-index.js';
import type { Match } from './match.js';
import type { Reaction } from './reactions.js';
import type { Watcher, Bucket, Entry } from './molecule-index.js';
import { isMembrane, type Membrane, type Substance } from './substances.js';

/** A reaction that the solution at hand allows, or would but for a bound. */
export interface Activation extends Reaction {
  readonly match: Match;
  /** The membranes among its reactants. */
  readonly membranes: readonly Membrane[];
  /** The membranes that it happens in, the outermost first, if it is not in the open. */
  readonly within: readonly Membrane[] | undefined;
}

/** Completes matches from the open solution, and notes the buckets that it reads. */
export class MatchSearch {
  readonly activations: Activation[] = [];
  readonly read: Bucket[] = [];
  /** The entries that the match at hand has taken from, and how many of each. */
  private readonly taken: Entry[] = [];
  private readonly counts: number[] = [];

  extend(match: Match, within?: readonly Membrane[]): void {
    const { wanted } = match;
    if (!wanted) {
      const membranes: Membrane[] = [];
      for (const { substance } of this.taken) if (isMembrane(substance)) membranes.push(substance);
      for (const { label, effect, fault } of match.reactions)
        this.activations.push({ match, label, effect, fault, membranes, within });
      return;
    }
    this.read.push(match.bucket);
    for (const entry of match.bucket.entries) {
      for (const longer of match.given(entry.substance)) this.take(entry, wanted.count, longer, within);
    }
  }

  /** Extends a match whose last pattern takes `count` of the entry, if there are that many left. */
  take(entry: Entry, count: number, match: Match, within?: readonly Membrane[]): void {
    let left = entry.count;
    for (let i = 0; i < this.taken.length; i++) if (this.taken[i] === entry) left -= this.counts[i];
    if (left < count) return;
    this.taken.push(entry);
    this.counts.push(count);
    this.extend(match, within);
    this.taken.pop();
    this.counts.pop();
  }
}

/** An entry in its buckets, with the reactions that start at it or happen inside it. */
export class Occurrence implements Entry, Watcher {
  private readonly buckets: readonly Bucket[];
  private found: readonly Activation[] | undefined;
  private watched: readonly Bucket[] = [];

  constructor(
    readonly substance: Substance,
    readonly count: number,
    private readonly ruleIndex: RuleIndex,
  ) {
    this.buckets = ruleIndex.bucketsOf(substance);
    for (const bucket of this.buckets) bucket.put(this);
  }

  leave(): void {
    this.invalidate();
    for (const bucket of this.buckets) bucket.remove(this);
  }

  activations(): readonly Activation[] {
    return (this.found ??= this.search());
  }

  invalidate(): void {
    if (!this.found) return;
    this.found = undefined;
    for (const bucket of this.watched) bucket.unwatch(this);
  }

  private search(): Activation[] {
    const { substance, ruleIndex } = this;
    const search = new MatchSearch();
    for (const match of ruleIndex.startedBy(substance, this.buckets)) {
      search.take(this, match.rule.reactants[0].count, match);
    }
    if (isMembrane(substance)) ruleIndex.inside([substance], (match, within) => search.extend(match, within));
    this.watched = search.read;
    for (const bucket of this.watched) bucket.watch(this);
    return search.activations;
  }
}
