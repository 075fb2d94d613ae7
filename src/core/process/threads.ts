// A run of a process, thread by thread. The `process` semantics forgets which thread is which, so a run of it is
// played again here on threads that keep their identity and their own fresh names.
import { obtain, stored, tally } from '../../base/util/maps.js';
import { canonicalKey, tiedGroups } from './canonical.js';
import { effectsOf, touchesCells, type Effect } from './effects.js';
import { isHolding, isSum, type Holding, type Member, type Sum } from './members.js';
import type { Offer } from './offers.js';
import type { ProcessSystem } from './process-system.js';
import type { Program } from './program.js';
import type { Reaction } from './reaction.js';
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
  /** For a step on variables or a queue: what it does, and the cells that it has written. */
  readonly effect?: Effect;
  readonly written?: readonly Holding[];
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
  readonly withFreshNames = new Set<Member>();
  readonly looping = new Set<Thread>();
  readonly cells = new Map<string, Holding>();
  private readonly byShape = new Map<Sum['id'], Set<Folded>>();

  withShape(id: Sum['id']): Set<Folded> {
    return obtain(this.byShape, id, () => new Set());
  }

  add(member: Member): void {
    if (isSum(member)) this.withShape(member.id).add(member as Folded);
    else if (isHolding(member)) {
      this.withFreshNames.delete(this.cells.get(member.cell) as Holding);
      this.cells.set(member.cell, member);
    }
    if (member.fresh.length > 0) this.withFreshNames.add(member);
  }

  delete(thread: Folded): void {
    this.withShape(thread.id).delete(thread);
    this.withFreshNames.delete(thread);
  }
}

/**
 * The threads that take the steps with these labels, which must be a run. Of equal threads, the oldest moves; but from
 * `loopStart` on, one that is in the loop already, so that each round is taken by the same threads.
 */
export function followThreads(
  system: ProcessSystem,
  trace: readonly string[],
  loopStart = Infinity,
): ThreadRun {
  const { clusters, names } = system;
  const named = (sum: Sum): Folded => ({ ...sum, name: (show) => names.threadOf(sum, show) });
  const start = clusters.initial.flatMap(({ members }) => clusters.sums.renamed(members));
  const initial = start.filter(isSum).map(named);
  const [living, counts] = [new Living(), tally(clusters.initial)];
  for (const member of [...initial, ...start.filter(isHolding)]) living.add(member);
  const steps = trace.map((label, at) => {
    const reaction = system.take(counts, label);
    for (const parties of reaction ? partiesFor(reaction, living) : []) {
      const [{ offer: first }] = parties;
      const effect = touchesCells(first)
        ? effectsOf(system.program, first, (cell) => stored(living.cells, cell).value).find(
            ({ lost }) => lost === reaction?.effect?.lost,
          )
        : undefined;
      if (touchesCells(first) && !effect) continue;
      const written = Array.from(effect?.writes ?? [], ([cell, value]) =>
        clusters.sums.holding(cell, stored(living.cells, cell).store, value),
      );
      const moves = parties.map(({ thread, offer }) => ({
        thread,
        offer,
        next: clusters.sums
          .after(thread, offer, effect?.received ?? first.sent)
          .filter(isSum)
          .map(named),
        ...(effect && { effect, written }),
      }));
      if (!isReaction(reaction as Reaction, living, moves)) continue;
      for (const { thread } of moves) living.delete(thread);
      for (const member of [...moves.flatMap(({ next }) => next), ...written]) living.add(member);
      if (at >= loopStart) for (const thread of moves.flatMap(({ next }) => next)) living.looping.add(thread);
      return moves;
    }
    throw new Error(`No threads can take the step "${label}".`);
  });
  return runOf(initial, steps);
}

/** The ways to choose threads as the parties of a reaction, by their shapes and channels alone. */
function* partiesFor({ parties }: Reaction, living: Living): Generator<{ thread: Folded; offer: Offer }[]> {
  const [firsts, seconds] = parties.map(({ sum, offer }) =>
    Array.from(living.withShape(sum.id), (thread) => ({
      thread,
      offer: thread.offers[sum.offers.indexOf(offer)],
    })).sort(
      (one, other) => Number(living.looping.has(other.thread)) - Number(living.looping.has(one.thread)),
    ),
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
function isReaction(
  { inputs, outputs, seen = [] }: Reaction,
  living: Living,
  moves: readonly Move[],
): boolean {
  const movers: Member[] = [
    ...moves.map(({ thread }) => thread as Folded),
    ...seen.map(({ cell }) => stored(living.cells, cell)),
  ];
  const related = movers.some(({ fresh }) => fresh.length > 0) ? living.withFreshNames : [];
  const involved = tiedGroups([...new Set([...movers, ...related])]).filter((group) =>
    movers.some((member) => group.includes(member)),
  );
  const successorsOf = (member: Member): readonly Member[] =>
    isHolding(member)
      ? [moves[0].written?.find(({ cell }) => cell === member.cell) ?? member]
      : ((moves.find(({ thread }) => thread === (member as Folded))?.next as Folded[] | undefined) ?? [
          member,
        ]);
  const keysOf = (groups: readonly (readonly Member[])[]): string =>
    groups
      .flatMap((group) => (group[0].kind === 'stopped' ? [] : canonicalKey(group)))
      .sort()
      .join(' ');
  return (
    keysOf(involved) === keysOf(inputs.map(({ members }) => members)) &&
    keysOf(tiedGroups(involved.flat().flatMap(successorsOf))) ===
      keysOf(outputs.map(({ members }) => members))
  );
}
