// For an engine that keeps a task of its own for each inquiry.
import { Budget } from '../../base/search/budget.js';
import type { Monitor } from '../../base/search/monitor.js';
import { OutOfMemory } from '../markings/memory.js';
import type { Goal } from '../questions/goal.js';
import type { Inquiry } from '../questions/inquiry.js';
import type { Means, Turn } from './engine.js';

export interface Task {
  /** Works until the budget runs out, and throws as that does. It gives `done` once it can do no more. */
  work(budget: Budget): 'done' | undefined;
  /** Gives its memory back. */
  release?(): void;
}

/** The least work that is worth going from one task to the next for. */
const LEAST_SHARE = 20_000;

/** The tasks take turns. One starts again if its inquiry is restated. */
export function inTurns(
  taskFor: (inquiry: Inquiry) => Task,
  monitor: Monitor,
  unit = 'steps of search',
): Turn {
  const tasks = new Map<Inquiry, { goal: Goal; task: Task | undefined; turns: number }>();
  let done = 0;
  return (open, work) => {
    const isOpen = new Set(open);
    for (const [inquiry, { goal, task }] of tasks) {
      if (isOpen.has(inquiry) && goal === inquiry.goal) continue;
      task?.release?.();
      tasks.delete(inquiry);
    }
    const turnsOf = (inquiry: Inquiry): number => tasks.get(inquiry)?.turns ?? 0;
    const busy = open
      .filter((inquiry) => turnsOf(inquiry) < Infinity)
      .sort((one, other) => turnsOf(one) - turnsOf(other));
    let left = work;
    for (const inquiry of busy) {
      if (inquiry.isClosed) continue;
      const entry = tasks.get(inquiry) ?? { goal: inquiry.goal, task: undefined, turns: 0 };
      tasks.set(inquiry, entry);
      const budget: Budget = new Budget(Math.max(LEAST_SHARE, work / busy.length), {
        monitor,
        reportEvery: 10_000,
        progress: () => ({ unit, done: Math.round(done + budget.spent) }),
      });
      entry.turns++;
      try {
        if (budget.attempt(() => (entry.task ??= taskFor(inquiry)).work(budget))) entry.turns = Infinity;
      } catch (error) {
        if (!(error instanceof OutOfMemory)) throw error;
        entry.turns = Infinity;
      }
      if (entry.turns === Infinity || inquiry.isClosed) {
        entry.task?.release?.();
        entry.task = undefined;
      }
      done += budget.spent;
      if ((left -= Math.max(budget.spent, LEAST_SHARE / 4)) <= 0) break;
    }
    return busy.length === 0 ? 'idle' : undefined;
  };
}

/** A task that says how much it has done each time that it yields. */
export function taskOf(steps: Generator<number>): Task {
  return {
    work(budget) {
      for (let step = steps.next(); !step.done; step = steps.next()) budget.spend(step.value);
      return 'done';
    },
  };
}

/** Variables and queues tie the parts of a process together, which suits a search better than a diagram. So it starts long. */
export function withHeadStart({ problem }: Means, turn: Turn): Turn {
  let factor = problem.model.data?.stores.size ? 24 : 1;
  return (open, work) => {
    const outcome = turn(open, factor * work);
    factor = 1;
    return outcome;
  };
}
