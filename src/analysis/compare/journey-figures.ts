// Counts the states and edges of the `tokens` graph from its factored form, and finds shortest traces in it.
import type { Exploration } from '../../base/search/exploration.js';
import { atEnd, movesTo, type Exit, type Phase, type Positions } from './journey-graph.js';

/** The figures that a search of every state would give. They are counted exactly, and rounded once. */
export function figuresOf(phases: readonly Phase[]): Exploration {
  let [states, edges, cut, dead] = [0n, 0n, 0n, 0];
  for (const phase of phases) {
    const sizes = phase.moves.map((moves) => BigInt(moves + 1));
    const all = sizes.reduce((product, size) => product * size, 1n);
    states += all;
    for (const size of sizes) if (size > 1n) edges += all - all / size;
    for (const { main } of phase.exits) edges += main.reduce((rest, token) => rest / sizes[token], all);
    cut += all - phase.cut.reduce((rest, token) => rest - rest / sizes[token], all);
    if (endsDead(phase)) dead++;
  }
  const rounded = (n: bigint): number => Math.min(Number(n), Number.MAX_VALUE);
  const counts = { states: rounded(states), edges: rounded(edges), dead, cut: rounded(cut), vicious: 0 };
  return { ...counts, complete: true, witnesses: witnessesOf(phases) };
}

function endsDead({ exits, cut }: Phase): boolean {
  return exits.length === 0 && cut.length === 0;
}

function witnessesOf(phases: readonly Phase[]): Exploration['witnesses'] {
  const routes = new ShortestRoutes(phases);
  const nearest = (states: readonly (readonly [Phase, Positions])[]): string[] =>
    routes.traceTo(
      ...states.reduce((best, state) =>
        routes.lengthTo(...state) < routes.lengthTo(...best) ? state : best,
      ),
    );
  const dead = phases.filter(endsDead).map((phase) => [phase, atEnd(phase)] as const);
  const cut = phases.flatMap((phase) => phase.cut.map((token) => [phase, atEnd(phase, [token])] as const));
  return { ...(dead.length > 0 && { dead: nearest(dead) }), ...(cut.length > 0 && { cut: nearest(cut) }) };
}

/** On a shortest way only the main tokens of each marriage move, until the last phase. */
export class ShortestRoutes {
  private readonly routes: { length: number; from?: Phase; exit?: Exit }[] = [{ length: 0 }];

  constructor(phases: readonly Phase[]) {
    for (const from of phases) {
      for (const exit of from.exits) {
        const length = this.lengthTo(from, atEnd(from, exit.main)) + 1;
        if (length < (this.routes[exit.to.id]?.length ?? Infinity))
          this.routes[exit.to.id] = { length, from, exit };
      }
    }
  }

  lengthTo(phase: Phase, positions: Positions): number {
    return [...positions.values()].reduce((total, moves) => total + moves, this.routes[phase.id].length);
  }

  traceTo(phase: Phase, positions: Positions): string[] {
    const parts = [movesTo(phase, positions)];
    for (let at = this.routes[phase.id]; at.from && at.exit; at = this.routes[at.from.id]) {
      parts.push([...movesTo(at.from, atEnd(at.from, at.exit.main)), at.exit.label]);
    }
    return parts.reverse().flat();
  }
}
