// Exact counts of markings and firings, by sums over the paths of a diagram.
import { obtain } from '../../base/util/maps.js';
import type { Forest } from './forest.js';
import type { Layer } from './layers.js';
import { IDENTITY, NO_RELATION, type Relations } from './relations.js';

export function countMarkings(layers: readonly Layer[]): bigint {
  return layers.slice(1).reduce(sumsOver, [1n]).at(0) ?? 0n;
}

function sumsOver(below: readonly bigint[], { size, starts, children }: Layer): bigint[] {
  const sums: bigint[] = [];
  for (let node = 0; node < size; node++) {
    let sum = below[children[starts[node]]];
    for (let edge = starts[node] + 1; edge < starts[node + 1]; edge++) sum += below[children[edge]];
    sums.push(sum);
  }
  return sums;
}

/**
 * The pairs of a marking and a transition that it enables. `guards` has the transitions by their top level. Going
 * down, it counts the paths to each node: all of them, and for each relation those that have met the guards so far.
 */
export function countFirings(
  forest: Forest,
  layers: readonly Layer[],
  relations: Relations,
  guards: Int32Array,
): bigint {
  let paths = new Map<number, bigint[]>([[NO_RELATION, [1n]]]);
  for (let level = layers.length - 1; level > 0; level--) {
    const { size, starts, locals, children } = layers[level];
    const next = new Map<number, bigint[]>();
    const countsFor = (relation: number): bigint[] =>
      obtain(next, relation, () => new Array<bigint>(layers[level - 1].size).fill(0n));
    const pass = (counts: readonly bigint[], relation: number): void => {
      const acts = relation !== NO_RELATION && relations.levelOf(relation) === level;
      const unchanged = acts ? undefined : countsFor(relation);
      for (let node = 0; node < size; node++) {
        const count = counts[node];
        if (count === 0n) continue;
        for (let edge = starts[node]; edge < starts[node + 1]; edge++) {
          if (unchanged) unchanged[children[edge]] += count;
          else {
            const moves = relations.moves(relation, locals[edge]);
            for (let at = 1; at < moves.length; at += 2) countsFor(moves[at])[children[edge]] += count;
          }
        }
      }
      forest.spend(locals.length);
    };
    for (const [relation, counts] of paths) pass(counts, relation);
    if (guards[level] !== NO_RELATION) pass(paths.get(NO_RELATION) ?? [], guards[level]);
    paths = next;
  }
  return paths.get(IDENTITY)?.[0] ?? 0n;
}
