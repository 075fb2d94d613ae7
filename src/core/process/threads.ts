// A run of a process, thread by thread. The `process` semantics forgets which thread is which, so a run of it is
// played again here on threads that keep their identity and their own fresh names.
import { stored } from '../../base/util/maps.js';
import { canonicalKey, tiedGroups } from './canonical.js';
import type { Reaction } from './clusters.js';
import type { Offer } from './offers.js';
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
  return { initial, steps, last: steps.reduce(threadsAfter, initial) };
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

/** The threads that take the steps with these labels, which must be a run. Of equal threads, the first one moves. */
export function followThreads(system: ProcessSystem, trace: readonly string[]): ThreadRun {
  const { clusters, names } = system;
  const named = (sum: Sum): Folded => ({ ...sum, name: (show) => names.threadOf(sum, show) });
  const initial = clusters.initial.flatMap(({ sums }) => clusters.sums.renamed(sums)).map(named);
  let [threads, state] = [initial, system.initial];
  const steps = trace.map((label) => {
    const step = system.expand(state).steps.find((candidate) => candidate.label === label);
    for (const parties of step ? partiesFor(step.reaction, threads) : []) {
      const moves = parties.map(({ thread, offer }) => ({
        thread,
        offer,
        next: clusters.sums.after(thread, offer, parties[0].offer.sent).map(named),
      }));
      if (!step || !isReaction(step.reaction, threads, moves)) continue;
      [threads, state] = [threadsAfter(threads, moves) as Folded[], step.next()];
      return moves;
    }
    throw new Error(`No threads can take the step "${label}".`);
  });
  return { initial, steps, last: threads };
}

function threadsAfter(threads: readonly Thread[], moves: readonly Move[]): readonly Thread[] {
  return threads.flatMap((thread) => moves.find((move) => move.thread === thread)?.next ?? thread);
}

/** The ways to cast threads as the parties of a reaction, by their shapes and channels alone. */
function* partiesFor(
  { parties }: Reaction,
  threads: readonly Folded[],
): Generator<{ thread: Folded; offer: Offer }[]> {
  const [firsts, seconds] = parties.map(({ sum, offer }) =>
    threads
      .filter(({ shape }) => shape === sum.shape)
      .map((thread) => ({ thread, offer: thread.offers[sum.offers.indexOf(offer)] })),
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
function isReaction({ inputs, outputs }: Reaction, threads: Folded[], moves: readonly Move[]): boolean {
  const involved = tiedGroups(threads).filter((group) =>
    moves.some(({ thread }) => group.includes(thread as Folded)),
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
