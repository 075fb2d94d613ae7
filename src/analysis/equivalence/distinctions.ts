// What tells two states apart: a play of the bisimulation game, or a trace. Also simulation, as a game on pairs.
import type { Budget } from '../../base/search/budget.js';
import { unlink, type Links } from '../../base/parsing/links.js';
import { obtain } from '../../base/util/maps.js';
import { actionsFrom, successors, TAU, type ActionGraph } from './action-graph.js';
import type { Round } from './play.js';
import type { Refinement } from './refinement.js';

function round(graph: ActionGraph, side: number, action: number, answers: number): Round {
  const attack = { label: graph.actions[action] };
  return {
    attacker: side === 0 ? 'left' : 'right',
    attack,
    answers,
    ...(answers > 0 && { answer: [attack] }),
  };
}

/** Each attack leads to a state that all the answers were split from in an earlier round, so the play ends. */
export function distinguishingPlay(graph: ActionGraph, refinement: Refinement, weak: boolean): Round[] {
  const play: Round[] = [];
  const attack = (pair: readonly number[]): number[] | undefined => {
    const rounds = refinement.roundsTogether(pair[0], pair[1]);
    for (const side of [0, 1]) {
      const [mine, theirs] = [pair[side], pair[1 - side]];
      for (const action of actionsFrom(graph, weak ? successors(graph, [mine], TAU, true) : [mine])) {
        const answers = [...successors(graph, [theirs], action, weak)];
        for (const to of successors(graph, [mine], action, weak)) {
          const lasts = answers.map((answer) => refinement.roundsTogether(to, answer));
          if (lasts.some((last) => last >= rounds)) continue;
          const best = answers[lasts.indexOf(lasts.reduce((most, last) => Math.max(most, last), 0))];
          const stays = weak && action === TAU && best === theirs;
          play.push({ ...round(graph, side, action, answers.length), ...(stays && { answer: [] }) });
          return answers.length === 0 ? undefined : side === 0 ? [to, best] : [best, to];
        }
      }
    }
    throw new Error('Two states were split with no step to tell them apart.');
  };
  for (let pair: readonly number[] | undefined = graph.roots; pair;) pair = attack(pair);
  return play;
}

/** A shortest trace that one root has and the other surely lacks, or null. It follows the other by sets of states. */
export function missingTrace(
  graph: ActionGraph,
  side: number,
  weak: boolean,
  budget: Budget,
): Round[] | null {
  const start = (root: number): Set<number> =>
    weak ? successors(graph, [root], TAU, true) : new Set([root]);
  const seen = new Map<string, { mine: number; theirs: Set<number>; trace: Links<Round> }>();
  const reach = (mine: number, theirs: Set<number>, trace: Links<Round>): void => {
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
      const trace = { before, item: round(graph, side, action, answers.size) };
      if (answers.size === 0) return unlink(trace);
      for (const to of successors(graph, [mine], action, weak)) reach(to, answers, trace);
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
