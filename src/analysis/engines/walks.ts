// Random walks prove nothing about all states, but where some state of a kind can be reached they often reach one first.
import { Budget } from '../../base/search/budget.js';
import { Walker } from '../markings/walker.js';
import type { Engine } from './engine.js';

export const walk: Engine = {
  on: 'petri',
  families: ['symbolic'],
  share: 1,
  isEndless: true,
  accepts: ({ target }) => target !== undefined,
  start(net, { monitor }) {
    const walker = new Walker(net);
    let done = 0;
    return (open, work) => {
      const goals = new Map(open.flatMap((one) => (one.target ? [[one, one.target.goal] as const] : [])));
      const budget: Budget = new Budget(work / 2, {
        monitor,
        reportEvery: 10_000,
        progress: () => ({ unit: 'tests on random walks', done: done + budget.spent }),
      });
      budget.attempt(() =>
        walker.search(goals, budget, (inquiry, trace) =>
          inquiry.settle(inquiry.target?.answer ?? 'unknown', 'random-walk', () => ({ trace })),
        ),
      );
      done += budget.spent;
      return undefined;
    };
  },
};
