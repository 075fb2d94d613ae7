// A run of a process, thread by thread. The `process` semantics forgets which thread is which, so a run of it is
// played again here on threads that keep their identity and their own fresh names.
import { obtain, stored, tally } from '../../base/util/maps.js';
import { canonicalKey, tiedGroups } from './canonical.js';
import type { Reaction } from './clusters.js';
import type { Offer } from './offers.js';
import { fire, stateOf } from './process-state.js';
import type { ProcessSystem } from './process-system.js';
import type { Program } from './program.js';
import type { Sum } from './sums.js';
import type { SumTerm, Term } from './syntax.js';
import { keyOf, type Scope, type Value } from './values.js';

/** A thread where it waits. One object stands for it until it moves. */
export interface Thread {
  readonly term: SumTerm;
  readonly scope: Scope;
  readonly offers: readonly Offer[];
  name(show?: (value: Value) => string): string;
}

/** One thread's part in a step: the offer that it takes, and the threads that take its place. */
export interface Move {
  readonly thread: Thread;
  readonly offer: Offer;
  readonly next: readonly Thread[];
}

export interface ThreadRun {
  readonly initial: readonly Thread[];
  /** For each step that is not administrative: one move, or a sender's and then its receiver's. */
  readonly steps: readonly (readonly Move[])[];
  /** The threads that are left, each in the place of the one that it comes from. */
  readonly last: readonly Thread[];
}

/** The run that these moves make. */
export function runOf(initial: readonly Thread[], steps: ThreadRun['steps']): ThreadRun {
  const successors = new Map(steps.flat().map(({ thread, next }) => [thread, next]));
  const [waiting, last] = [initial.toReversed(), [] as Thread[]];
  for (let thread; (thread = waiting.pop());) {
    const next = successors.get(thread);
    if (next) for (const one of next.toReversed()) waiting.push(one);
    else last.push(thread);
  }
  return { initial, steps, last };
}

/** Which of the threads that follow a step carries on the one that took it: for choice, one of the same recursion. */
export function heirOf<Next extends { readonly term: Term }>(
  { sums, groups }: Program,
  term: Term,
  next: readonly Next[],
): Next | undefined {
  const groupOf = (one: Term): unknown => groups.get(stored(sums, one).definition);
  const related = next.filter((one) => groupOf(one.term) === groupOf(term));
  return related.find((one) => stored(sums, one.term).recurs) ?? related.at(0) ?? next.at(0);
}

type Folded = Thread & Sum;

/** The threads that are alive, indexed so that a step need not look at them all. */
class Living {
  readonly withFreshNames = new Set<Folded>();
  private readonly byShape = new Map<Sum['shape'], Set<Folded>>();

  withShape(shape: Sum['shape']): Set<Folded> {
    return obtain(this.byShape, shape, () => new Set());
  }

  add(thread: Folded): void {
    this.withShape(thread.shape).add(thread);
    if (thread.fresh.length > 0) this.withFreshNames.add(thread);
  }

  delete(thread: Folded): void {
    this.withShape(thread.shape).delete(thread);
    this.withFreshNames.delete(thread);
  }
}

/** The threads that take the steps with these labels, which must be a run. Of equal threads, the oldest moves. */
export function followThreads(system: ProcessSystem, trace: readonly string[]): ThreadRun {
  const { clusters, names } = system;
  const named = (sum: Sum): Folded => ({ ...sum, name: (show) => names.threadOf(sum, show) });
  const initial = clusters.initial.flatMap(({ sums }) => clusters.sums.renamed(sums)).map(named);
  const [living, counts] = [new Living(), tally(clusters.initial)];
  for (const thread of initial) living.add(thread);
  const steps = trace.map((label) => {
    const reaction =
      names.reactionWith(label) ??
      system.reactionsIn(stateOf(counts)).find((one) => names.labelOf(one) === label);
    for (const parties of reaction && fire(counts, reaction) ? partiesFor(reaction, living) : []) {
      const moves = parties.map(({ thread, offer }) => ({
        thread,
        offer,
        next: clusters.sums.after(thread, offer, parties[0].offer.sent).map(named),
      }));
      if (!isReaction(reaction as Reaction, living, moves)) continue;
      for (const { thread, next } of moves) {
        living.delete(thread);
        for (const one of next) living.add(one);
      }
      return moves;
    }
    throw new Error(`No threads can take the step "${label}".`);
  });
  return runOf(initial, steps);
}

function threadsAfter(threads: readonly Thread[], moves: readonly Move[]): readonly Thread[] {
  return threads.flatMap((thread) => moves.find((move) => move.thread === thread)?.next ?? thread);
}

/** The ways to choose threads as the parties of a reaction, by their shapes and channels alone. */
function* partiesFor({ parties }: Reaction, living: Living): Generator<{ thread: Folded; offer: Offer }[]> {
  const [firsts, seconds] = parties.map(({ sum, offer }) =>
    Array.from(living.withShape(sum.shape), (thread) => ({
      thread,
      offer: thread.offers[sum.offers.indexOf(offer)],
    })),
  );
  const channelOf = ({ offer: { channel } }: { offer: Offer }): unknown => channel && keyOf(channel);
  for (const first of firsts) {
    if (parties.length === 1) yield [first];
    else {
      for (const second of seconds)
        if (second.thread !== first.thread && channelOf(second) === channelOf(first)) yield [first, second];
    }
  }
}

/** Whether the moves consume and make the clusters that the reaction does. Shapes leave open who shares a name. */
function isReaction({ inputs, outputs }: Reaction, living: Living, moves: readonly Move[]): boolean {
  const movers = moves.map(({ thread }) => thread as Folded);
  const related = movers.some(({ fresh }) => fresh.length > 0) ? living.withFreshNames : [];
  const involved = tiedGroups([...new Set([...movers, ...related])]).filter((group) =>
    movers.some((thread) => group.includes(thread)),
  );
  const made = tiedGroups(threadsAfter(involved.flat() as Folded[], moves) as Folded[]);
  const keysOf = (groups: readonly (readonly Sum[])[]): string =>
    groups
      .map((group) => canonicalKey(group))
      .sort()
      .join(' ');
  return (
    keysOf(involved) === keysOf(inputs.map(({ sums }) => sums)) &&
    keysOf(made) === keysOf(outputs.map(({ sums }) => sums))
  );
}
