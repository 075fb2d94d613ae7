// Bisimilarity by partition refinement with signatures (Blom and Orzan). A state's signature is the set of pairs of an
// action and a block that it can reach, and each round splits the blocks by it. For weak bisimilarity the signatures
// are gathered along the silent steps, so the graph is never saturated.
import { reportOrThrow, type Monitor } from '../../base/search/monitor.js';
import { obtain } from '../../base/util/maps.js';
import { TAU, type ActionGraph } from './action-graph.js';

/** The blocks after each round. With `weak`, the graph's silent steps must all lead to lower numbers. */
export class Refinement {
  /** The block of each state. */
  blocks: Int32Array;
  /** For each round, the block that each of its blocks was split from. */
  private readonly parents: number[][] = [];

  constructor(
    private readonly graph: ActionGraph,
    private readonly weak: boolean,
  ) {
    this.blocks = new Int32Array(graph.first.length - 1);
  }

  /** Refines until no block splits. */
  run(monitor?: Monitor): void {
    for (let size = 1; ;) {
      const numbers = new Map<string, number>();
      const parents: number[] = [];
      const signatures = this.signatures();
      const blocks = this.blocks.map((block, state) =>
        obtain(numbers, `${block} ${signatures[state].join()}`, () => parents.push(block) - 1),
      );
      if (parents.length === size) return;
      [this.blocks, size] = [blocks, parents.length];
      this.parents.push(parents);
      reportOrThrow(monitor, { unit: 'classes', done: size });
    }
  }

  /** The number of rounds after which the two were still in one block. Infinity if they are bisimilar. */
  roundsTogether(one: number, other: number): number {
    let [mine, theirs, round] = [this.blocks[one], this.blocks[other], this.parents.length];
    if (mine === theirs) return Infinity;
    while (mine !== theirs) [mine, theirs] = [this.parents[--round][mine], this.parents[round][theirs]];
    return round;
  }

  /** A pair is coded as its block times the number of actions, plus its action. */
  private signatures(): (readonly number[])[] {
    const { first, target, action, actions } = this.graph;
    const { blocks, weak } = this;
    const gather = (
      start: (state: number) => readonly number[],
      add: (edge: number, done: (readonly number[])[]) => readonly number[],
    ): (readonly number[])[] => {
      const done: (readonly number[])[] = [];
      for (let state = 0; state < blocks.length; state++) {
        let codes = start(state);
        for (let edge = first[state]; edge < first[state + 1]; edge++) codes = union(codes, add(edge, done));
        done.push(codes);
      }
      return done;
    };
    if (!weak)
      return gather(
        () => NONE,
        (edge) => [blocks[target[edge]] * actions.length + action[edge]],
      );
    const silent = gather(
      (state) => [blocks[state] * actions.length],
      (edge, done) => (action[edge] === TAU ? done[target[edge]] : NONE),
    );
    return gather(
      (state) => silent[state],
      (edge, done) =>
        action[edge] === TAU ? done[target[edge]] : silent[target[edge]].map((code) => code + action[edge]),
    );
  }
}

const NONE: readonly number[] = [];

/** Of two sorted lists. If one holds the other, that one is shared. */
function union(one: readonly number[], other: readonly number[]): readonly number[] {
  if (one.length === 0 || other.length === 0 || one === other) return one.length === 0 ? other : one;
  const both: number[] = [];
  for (let mine = 0, theirs = 0; mine < one.length || theirs < other.length;) {
    const least =
      theirs === other.length || (mine < one.length && one[mine] < other[theirs]) ? one[mine] : other[theirs];
    if (one[mine] === least) mine++;
    if (other[theirs] === least) theirs++;
    both.push(least);
  }
  return both.length === one.length ? one : both.length === other.length ? other : both;
}
