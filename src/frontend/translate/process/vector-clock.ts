import type { Thread } from './thread.js';

/** That a thread has passed at least `age` prefixes and, where that is certain, how it passed that one. */
export interface Milestone {
  readonly thread: Thread;
  readonly age: number;
  readonly by?: object;
}

/**
 * What must have happened in every run that reaches some point: a vector clock of lower bounds, with one
 * milestone for a thread and the latest first. To forget a milestone is always safe.
 */
export type VectorClock = readonly Milestone[];

/** Keeps the analysis linear in long chains of threads, at the price of some partners that never meet. */
const MAX_MILESTONES = 32;

function lookUp(clock: VectorClock, thread: Thread): Milestone | undefined {
  return clock.find((milestone) => milestone.thread === thread);
}

/** Whether the thread has gone beyond this age. */
export function hasPassed(clock: VectorClock, thread: Thread, age: number): boolean {
  return (lookUp(clock, thread)?.age ?? 0) > age;
}

/** Whether the two clocks have some thread take the same step in different ways. */
export function exclude(one: VectorClock, other: VectorClock): boolean {
  return one.some(({ thread, age, by }) => {
    const rival = by && lookUp(other, thread);
    return rival?.by !== undefined && rival.age === age && rival.by !== by;
  });
}

/** What is known once all of these are. */
export function allOf(clocks: readonly VectorClock[]): VectorClock {
  const latest = new Map<Thread, Milestone>();
  const longest = Math.max(...clocks.map((clock) => clock.length));
  for (let rank = 0; rank < longest; rank++) {
    for (const clock of clocks) {
      const milestone = clock.at(rank);
      if (!milestone) continue;
      const held = latest.get(milestone.thread);
      const better = !held || held.age < milestone.age || (held.age === milestone.age && !held.by);
      if (better) latest.set(milestone.thread, milestone);
    }
  }
  return [...latest.values()].slice(0, MAX_MILESTONES);
}

/** What is known if either may be the case. It is `known` itself if that loses nothing. */
export function eitherOf(known: VectorClock, other: VectorClock): VectorClock {
  const common = known.flatMap((milestone) => {
    const { thread, age, by } = milestone;
    const rival = lookUp(other, thread);
    if (!rival) return [];
    const stands = by ? rival.age === age && rival.by === by : rival.age >= age;
    return stands ? milestone : { thread, age: Math.min(age, rival.age) };
  });
  return known.every((milestone, index) => milestone === common[index]) ? known : common;
}
