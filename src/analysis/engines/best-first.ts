// Reachability and bounds by a guided search with stubborn sets, one for each question.
import { aimOf, hasAim } from '../guided/aim.js';
import { BestFirst } from '../guided/best-first.js';
import type { Engine } from './engine.js';
import { inTurns } from './turns.js';

const MOST_STATES = 20_000_000;

export const searchBestFirst: Engine = {
  on: 'petri',
  families: [],
  share: 2,
  isEndless: true,
  isSeparate: true,
  accepts: hasAim,
  start: (net, { memory, monitor }) =>
    inTurns((inquiry) => {
      const aim = aimOf(inquiry, net);
      const search = new BestFirst(net.rules, aim, memory);
      return {
        work(budget) {
          // The rest of the memory is left to the engines that serve all the questions.
          if (memory.isHalfSpent || search.store.size > MOST_STATES) return 'done';
          if (!search.search(budget)) return undefined;
          if (!search.isCut) aim.exhaust('reduced-search');
          return 'done';
        },
        release: () => search.store.release(),
      };
    }, monitor),
};
