// What tells two states apart: a play of the bisimulation game, or a trace. Also simulation, as a game on pairs.
import type { Budget } from '../../base/search/budget.js';
import { unlink, type Links } from '../../base/parsing/links.js';
import { obtain } from '../../base/util/maps.js';
import { actionsFrom, successors, TAU, type ActionGraph } from './action-graph.js';
import { formulaOf } from './formulas.js';
import type { Refinement } from './refinement.js';

/** One side's move to a state, and the other's answers. */
export interface Exchange {
  readonly side: number;
  readonly action: number;
  readonly to: number;
  readonly answers: number;
  /** The state after the answer that holds out longest, where the play follows just one. */
  readonly best?: number;
  readonly stays?: boolean;
}

/** A move to a state that all the answers were split from in an earlier round. So a play of such moves ends. */
function attackOn(
  graph: ActionGraph,
  refinement: Refinement,
  weak: boolean,
  pair: readonly number[],
): { side: number; action: number; to: number; answers: number[] } {
  const rounds = refinement.roundsTogether(pair[0], pair[1]);
  for (const side of [0, 1]) {
    const [mine, theirs] = [pair[side], pair[1 - side]];
    for (const action of actionsFrom(graph, weak ? successors(graph, [mine], TAU, true) : [mine])) {
      const answers = [...successors(graph, [theirs], action, weak)];
      for (const to of successors(graph, [mine], action, weak))
        if (answers.every((answer) => refinement.roundsTogether(to, answer) < rounds))
          return { side, action, to, answers };
    }
  }
  throw new Error('Two states were split with no step to tell them apart.');
}

export function distinguishingPlay(graph: ActionGraph, refinement: Refinement, weak: boolean): Exchange[] {
  const play: Exchange[] = [];
  for (let pair = graph.roots; ;) {
    const { side, action, to, answers } = attackOn(graph, refinement, weak, pair);
    const best = answers
      .toSorted((one, other) => refinement.roundsTogether(to, other) - refinement.roundsTogether(to, one))
      .at(0);
    play.push({
      side,
      action,
      to,
      answers: answers.length,
      best,
      stays: weak && action === TAU && best === pair[1 - side],
    });
    if (best === undefined) return play;
    pair = side === 0 ? [to, best] : [best, to];
  }
}

export function distinguishingFormula(
  graph: ActionGraph,
  refinement: Refinement,
  weak: boolean,
): string | undefined {
  // Bisimilar states have the same formulas, so one pair stands for all of its two blocks.
  const pairs = new Map<string, readonly number[]>();
  const pairOf = (...pair: number[]): readonly number[] =>
    obtain(pairs, pair.map((state) => refinement.blocks[state]).join(), () => pair);
  return formulaOf(graph.roots, weak, (pair) => {
    const { side, action, to, answers } = attackOn(graph, refinement, weak, pair);
    return {
      side,
      action: graph.actions[action],
      next: answers.map((answer) => (side === 0 ? pairOf(to, answer) : pairOf(answer, to))),
    };
  });
}

/** A shortest trace that one root has and the other surely lacks, or null. It follows the other by sets of states. */
export function missingTrace(
  graph: ActionGraph,
  side: number,
  weak: boolean,
  budget: Budget,
): Exchange[] | null {
  const start = (root: number): Set<number> =>
    weak ? successors(graph, [root], TAU, true) : new Set([root]);
  const seen = new Map<string, { mine: number; theirs: Set<number>; trace: Links<Exchange> }>();
  const reach = (mine: number, theirs: Set<number>, trace: Links<Exchange>): void => {
    budget.spend(1 + theirs.size);
    // Nothing can be told where the other side is cut, or has the very same state.
    if (theirs.has(mine) || (graph.open.size > 0 && [...theirs].some((state) => graph.open.has(state))))
      return;
    obtain(seen, `${mine} ${Int32Array.from(theirs).sort().join()}`, () => ({ mine, theirs, trace }));
  };
  for (const mine of start(graph.roots[side])) reach(mine, start(graph.roots[1 - side]), null);
  for (const { mine, theirs, trace: before } of seen.values()) {
    for (const action of actionsFrom(graph, [mine])) {
      if (weak && action === TAU) continue;
      const answers = successors(graph, theirs, action, weak);
      for (const to of successors(graph, [mine], action, weak)) {
        const trace = { before, item: { side, action, to, answers: answers.size } };
        if (answers.size === 0) return unlink(trace);
        reach(to, answers, trace);
      }
    }
  }
  return null;
}

/** Whether the root of the other side can answer, for ever, all that this side does. A greatest fixed point. */
export function isSimulated(graph: ActionGraph, side: number, weak: boolean, budget: Budget): boolean {
  interface Pair {
    readonly mine: number;
    readonly theirs: number;
    /** The attacks that this pair is an answer to, with how many answers each has left. */
    readonly answers: { readonly from: Pair; left: number }[];
  }
  const pairs = new Map<number, Pair>();
  const pairOf = (mine: number, theirs: number): Pair =>
    obtain(pairs, mine * graph.first.length + theirs, () => ({ mine, theirs, answers: [] }));
  const start = pairOf(graph.roots[side], graph.roots[1 - side]);
  const lost = new Set<Pair>();
  for (const from of pairs.values()) {
    for (
      let edge = graph.first[from.mine];
      from.mine !== from.theirs && edge < graph.first[from.mine + 1];
      edge++
    ) {
      const answers = successors(graph, [from.theirs], graph.action[edge], weak);
      budget.spend(1 + answers.size);
      const attack = { from, left: answers.size };
      if (answers.size === 0) lost.add(from);
      for (const answer of answers) pairOf(graph.target[edge], answer).answers.push(attack);
    }
  }
  for (const { answers } of lost)
    for (const attack of answers) if (--attack.left === 0) lost.add(attack.from);
  return !lost.has(start);
}
