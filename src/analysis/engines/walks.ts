// Random walks prove nothing about all states, but where some state of a kind can be reached they often reach one first.
import { Budget } from '../../base/search/budget.js';
import { seededRandom } from '../../base/search/random.js';
import { isDead, type Expansion } from '../../base/search/transition-system.js';
import { excessOf } from '../../core/formula.js';
import { aimOf, hasAim } from '../guided/aim.js';
import { Walker } from '../guided/walker.js';
import { contentsOf, type Goal } from '../questions/goal.js';
import type { Existential } from '../questions/existential.js';
import type { Engine } from './engine.js';

export const walk: Engine = {
  on: 'petri',
  families: ['symbolic'],
  share: 3,
  isEndless: true,
  accepts: hasAim,
  start(net, { monitor }) {
    const walker = new Walker(net.rules);
    let aimedAt = new Set<Goal>();
    let done = 0;
    return (open, work) => {
      // An aim that is met costs time until the walker is given new ones.
      if (open.length < 0.7 * aimedAt.size || open.some(({ goal }) => !aimedAt.has(goal))) {
        aimedAt = new Set(open.map(({ goal }) => goal));
        walker.aimAt(open.map((inquiry) => aimOf(inquiry, net)));
      }
      const budget: Budget = new Budget(work, {
        monitor,
        reportEvery: 10_000,
        progress: () => ({ unit: 'tests on random walks', done: done + budget.spent }),
      });
      budget.attempt(() => walker.wander(budget));
      done += budget.spent;
      return undefined;
    };
  },
};

/** The work of one step of a semantics, and of each step that is possible beside it. */
const COST = { step: 100, other: 20 };
const UNIT_LENGTH = 24;

/** For a model whose Petri net costs more than its shallow bug. Short walks are the most, so that a witness is short. */
export const walkStates: Engine = {
  on: 'early',
  families: [],
  share: 1,
  isEndless: true,
  accepts: ({ target, goal, verdict }) =>
    target !== undefined && !verdict && !contentsOf(goal).kinds.has('deadlock'),
  start({ problem, monitor }) {
    const system = problem.observedSystem();
    const random = seededRandom(1);
    let walks = 0;
    const holds = (formula: Existential, state: unknown, expansion: Expansion<unknown>): boolean => {
      const test = (operand: Existential): boolean => holds(operand, state, expansion);
      if (formula.kind === 'not') return !test(formula.operand);
      if ('operands' in formula)
        return formula.kind === 'and' ? formula.operands.every(test) : formula.operands.some(test);
      if (formula.kind === 'enabled')
        return expansion.steps.some(({ actions }) =>
          formula.names.some(({ text }) => actions?.includes(text)),
        );
      if (formula.kind !== 'at-most') return isDead(expansion);
      const { constant, terms } = excessOf(formula);
      return (
        terms.reduce(
          (sum, { name, weight }) => sum + weight * (system.count?.(state, name.text) ?? 0),
          constant,
        ) <= 0
      );
    };
    return (open, work) => {
      const budget = new Budget(Infinity, {
        monitor,
        reportEvery: 10_000,
        progress: () => ({ unit: 'random walks', done: walks }),
      });
      while (budget.spent < work && open.some(({ isClosed }) => !isClosed)) {
        walks++;
        const trace: string[] = [];
        // Some walks favour the steps that come first, which keeps to one thread as a depth-first search does.
        const bias = walks % 3;
        for (
          let state = system.initial;
          trace.length <= UNIT_LENGTH * (walks & -walks) && budget.spent < 2 * work;
        ) {
          const expansion = system.expand(state);
          const { steps, cut } = expansion;
          budget.spend(COST.step + COST.other * steps.length);
          // Where a bound holds a step back, it is not known what is enabled.
          for (const inquiry of cut ? [] : open) {
            const { target, isClosed } = inquiry;
            if (target && !isClosed && holds(target.goal, state, expansion))
              inquiry.settle(target.answer, 'random-walk', () => ({ trace: [...trace] }));
          }
          if (steps.length === 0) break;
          const draws = Array.from({ length: bias > 0 ? 2 : 1 }, () => random(steps.length));
          const step = steps[bias === 1 ? Math.min(...draws) : Math.max(...draws)];
          trace.push(step.label);
          state = step.next();
        }
      }
      return undefined;
    };
  },
};
