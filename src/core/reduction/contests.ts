import type { Graph } from './graph.js';
import type { Pending } from './rewriter.js';

/**
 * The smallest set of steps that compete only with each other, now and after any other steps; or all the steps, if no
 * set is so closed. Every run to a normal form takes one of them, and might as well take it first.
 */
export function smallestContest(graph: Graph, pending: readonly Pending[]): Pending[] {
  const stepAt = new Map<number, Pending>();
  for (const step of pending) for (const port of step.ports) stepAt.set(port, step);
  const seen = new Set<Pending>();
  let smallest = pending.filter(({ held }) => !held);
  for (const start of pending) {
    if (seen.has(start)) continue;
    const { rivals, closed } = contestOf(graph, stepAt, start);
    for (const rival of rivals) seen.add(rival);
    const possible = [...rivals].filter(({ held }) => !held);
    if (closed && possible.length > 0 && possible.length < smallest.length) smallest = possible;
  }
  return smallest;
}

/** The steps that are linked to this one by shared cells, and whether no other can ever join them. */
function contestOf(
  graph: Graph,
  stepAt: ReadonlyMap<number, Pending>,
  start: Pending,
): { rivals: Set<Pending>; closed: boolean } {
  const rivals = new Set([start]);
  const cells = new Set<number>();
  let closed = true;
  for (const { ports } of rivals) {
    for (const end of ports) {
      if (cells.has(graph.cellOf(end))) continue;
      cells.add(graph.cellOf(end));
      const { first, live } = graph.cellAt(end);
      for (const index of live) {
        const rival = stepAt.get(first + index);
        if (rival) rivals.add(rival);
        else closed &&= isDeadEnd(graph, graph.mate(first + index));
      }
    }
  }
  return { rivals, closed };
}

/** For the far end of a principal wire with no redex: a free port, an ε without its rules, or the same cell. */
function isDeadEnd(graph: Graph, port: number): boolean {
  const role = graph.roleOf(port);
  return role === 'free' || role === 'principal';
}
