// Reachability and bounds by the state equation. Where it has no solution that is a proof, and where it has one, a walk
// tries to fire it.
import { Budget } from '../../base/search/budget.js';
import type { Monitor } from '../../base/search/monitor.js';
import { aimOf, boundForm, hasAim, type Aim } from '../guided/aim.js';
import { Walker } from '../guided/walker.js';
import {
  atLeast,
  conditionOf,
  cutCondition,
  isConstant,
  valueOf,
  type Condition,
} from '../markings/conditions.js';
import type { RuleAtoms } from '../markings/rule-atoms.js';
import { initialCounts } from '../markings/rules.js';
import type { Inquiry } from '../questions/inquiry.js';
import type { Contradiction } from '../structure/linear-program.js';
import { proofText } from '../structure/proof-text.js';
import type { Solver } from '../structure/solver.js';
import { hasStateEquation, stateEquationOf, type StateEquation } from '../structure/state-equation.js';
import type { Engine } from './engine.js';
import { inTurns, taskOf } from './turns.js';

/** The most linear programs for one question, and for one guess at a bound. */
const SOLVES = { question: 20_000, guess: 30 };
/** The work of the walks for one solution, beyond that for each firing. */
const WALK_WORK = { base: 50_000, perFiring: 200, most: 20_000_000 };
/** A sum that can pass its first value by this much is taken to have no bound. */
const LARGEST_GAIN = 2 ** 36;

type Proof = readonly Contradiction[] | undefined;

export const solveStateEquation: Engine = {
  on: 'petri',
  families: [],
  share: 3,
  isLate: true,
  needsSolver: true,
  isEndless: true,
  accepts: hasAim,
  start(net, { solver, monitor }) {
    if (!hasStateEquation(net.rules)) return () => 'done';
    const equation = stateEquationOf(net.rules, solver as Solver);
    return inTurns(
      (inquiry) => taskOf(new Attempt(inquiry, net, equation, monitor).run()),
      monitor,
      'steps of the solver',
    );
  },
};

class Attempt {
  private readonly aim: Aim;
  private walker: Walker | undefined;

  constructor(
    private readonly inquiry: Inquiry,
    private readonly net: RuleAtoms,
    private readonly equation: StateEquation,
    private readonly monitor: Monitor,
  ) {
    this.aim = aimOf(inquiry, net);
  }

  *run(): Generator<number> {
    const { inquiry, net } = this;
    const { goal, target } = inquiry;
    // The equation knows nothing of what lies past a cut.
    const cut = cutCondition(net.rules);
    if (!isConstant(cut, false) && !(yield* this.refute(cut, SOLVES.question, false))) return;
    if (goal.kind === 'bound') return yield* this.bound(boundForm(goal.sum, net));
    if (!target) return;
    const proof = yield* this.refute(conditionOf(target.goal, net, 'must'), SOLVES.question, true);
    if (proof) inquiry.prove(target.answer === 'yes' ? 'no' : 'yes', 'state-equation', this.textOf(proof));
  }

  /** First the least value that is ruled out at once, by bisection. Then one less each time, with every refinement. */
  private *bound({ constant, form }: ReturnType<typeof boundForm>): Generator<number> {
    const { inquiry } = this;
    const passes = (value: number): Condition => atLeast(form, value + 1 - constant);
    inquiry.reach(constant + valueOf(form, initialCounts(this.net.rules)), 'state-equation', () => ({
      trace: [],
    }));
    for (let open = inquiry.range.least - 1, gain = 1; gain < LARGEST_GAIN; gain *= 4) {
      const { least, most } = inquiry.range;
      open = Math.max(open, least - 1);
      if (open + 1 >= most) break;
      const guess = most === Infinity ? open + gain : Math.floor((open + most) / 2);
      const proof = yield* this.refute(passes(guess), SOLVES.guess, false);
      if (proof) inquiry.limit(guess, 'state-equation', this.textOf(proof));
      else open = guess;
      if (most < Infinity) gain = 1;
    }
    while (!inquiry.isClosed) {
      const { least, most } = inquiry.range;
      const guess = most === Infinity ? least : most - 1;
      const proof = yield* this.refute(passes(guess), SOLVES.question, true);
      if (proof) inquiry.limit(guess, 'state-equation', this.textOf(proof));
      else if (inquiry.range.least === least || most === Infinity) return;
    }
  }

  private *refute(condition: Condition, solves: number, tries: boolean): Generator<number, Proof> {
    const refutation = this.equation.refute(condition, solves);
    for (;;) {
      const { done, value } = refutation.next();
      if (done) return value;
      if (typeof value === 'number') yield value;
      else if (tries) yield this.tryToFire(value);
      else return undefined;
    }
  }

  private tryToFire(firings: Float64Array): number {
    if (!this.walker) (this.walker = new Walker(this.net.rules)).aimAt([this.aim]);
    const work = WALK_WORK.base + WALK_WORK.perFiring * firings.reduce((sum, times) => sum + times, 0);
    const budget = new Budget(Math.min(work, WALK_WORK.most), { monitor: this.monitor, reportEvery: 50_000 });
    budget.attempt(() => this.walker?.follow(firings, budget));
    return budget.spent;
  }

  /** What holds in a reduced net need not hold in the user's. */
  private textOf(proof: readonly Contradiction[]): string {
    return this.inquiry.isStandIn
      ? 'The state equation of a smaller net with the same answer rules out anything else.'
      : proofText(proof, this.net.rules);
  }
}
