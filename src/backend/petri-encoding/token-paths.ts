import type { CopyPort } from '../../core/machine/marriage.js';
import { move, overflows, startOf, type Move, type Position } from '../../core/machine/moves.js';
import type { Net } from '../../core/net/net.js';
import { WORK_PER_ITEM_KEPT, type EncodingBudgets } from './limits.js';
import { CauseSearch } from './causes.js';
import { Assumptions, withEvent, type Fact, type Facts, type Question, type Questions } from './facts.js';

/** One attempt of a token to cross a cell, under one set of assumptions about the statuses. */
export interface Turn {
  readonly from: Position;
  readonly result: Move;
  /** The questions that this one move asks, and their answers. */
  readonly asked: ReadonlyMap<Question, Fact>;
}

/** Follows the token of a port move by move, branching on each marriage that it may meet. A turn may come twice. */
export function* turnsOf(
  net: Net,
  stack: number,
  questions: Questions,
  origin: CopyPort,
  budgets: EncodingBudgets,
): Generator<Turn> {
  const pending: [Position, Facts][] = [];
  const follow = (position: Position, facts: Facts | undefined): void => {
    const search = new CauseSearch();
    if (facts && search.possible(facts)) pending.push([position, facts]);
    budgets.work.spend(search.steps);
  };

  follow(startOf(net, origin), questions.tokenFacts(origin));
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [from, facts] = next;
    const asked = new Map<Question, Fact>();
    const assumptions = new Assumptions(questions, facts, (question, known, before) => {
      asked.set(question, known ?? question);
      if (!known) for (const event of question.answers) follow(from, withEvent(before, event, question));
    });
    const result = move(net, assumptions, from);
    budgets.work.spend(WORK_PER_ITEM_KEPT);
    budgets.work.spend(from.s.length + from.t.length);
    yield { from, result, asked };
    if (result.kind === 'moves' && !overflows(result.to, stack)) pending.push([result.to, assumptions.facts]);
  }
}
