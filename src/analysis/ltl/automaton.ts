// From LTL to a generalised Büchi automaton with acceptance on its edges, by the tableau of Couvreur (1999), with the
// pruning of Gastin and Oddoux (2001). A state is the conjunction that the rest of the run must satisfy. States and
// edges are made on demand, and a search asks only for the edges of one letter, so it never lists the alphabet.
import type { Budget } from '../../base/search/budget.js';
import { obtain } from '../../base/util/maps.js';
import { not, type PathFormula } from '../../core/formula.js';
import { MAX_BITS, Terms, tooLarge, type Term } from './terms.js';

export interface Edge {
  /** The propositions that must be true, and those that must be false. */
  readonly needs: number;
  readonly forbids: number;
  /** The untils that it puts off. A run is accepted if it puts none off at every edge from some point on. */
  readonly delays: number;
  readonly target: number;
}

/** One way to satisfy a term: now, and from the next state on. */
interface Way extends Omit<Edge, 'target'> {
  readonly next: readonly Term[];
}

const FREE: Way = { needs: 0, forbids: 0, delays: 0, next: [] };

export class Automaton {
  readonly terms = new Terms();
  /** The first is the initial one. */
  readonly states: Term[] = [];
  private readonly numbers = new Map<Term, number>();
  private readonly untils = new Map<Term, number>();
  private readonly byLetter: Map<number | undefined, readonly Edge[]>[] = [];

  /** It accepts the runs that satisfy the formula. The budget hears of the work on edges. */
  constructor(
    formula: PathFormula,
    public budget?: Budget,
  ) {
    this.numberOf(this.terms.of(formula));
  }

  /** Whether every run is accepted from this state. */
  acceptsAll(state: number): boolean {
    return this.states[state] === this.terms.true;
  }

  /** Whether a run is accepted from this state that has the same letter for ever. */
  acceptsStaying(state: number, letter: number): boolean {
    return onConstantRun(
      this.states[state],
      (bit, truth) => ((letter & bit) !== 0) === truth,
      (kind, parts) => (kind === 'and' ? !parts.includes(false) : parts.includes(true)),
    );
  }

  /** The edges that a letter, a set of propositions, can take. With no letter, all. */
  edgesOf(state: number, letter?: number): readonly Edge[] {
    let edges = this.byLetter[state].get(letter);
    if (!edges) {
      const ways = this.waysOf(this.states[state], letter, new Map());
      edges = leastOf(ways.map((way) => ({ ...way, next: withoutImplied(way.next) })))
        .sort((one, other) => one.next.length - other.next.length)
        .map(({ next, ...edge }) => ({ ...edge, next: this.terms.junction('and', next) }))
        .flatMap(({ next, ...edge }) =>
          next === this.terms.false ? [] : { ...edge, target: this.numberOf(next) },
        );
      this.byLetter[state].set(letter, edges);
    }
    return edges;
  }

  /** Makes every state, and gives the edges of each. */
  whole(): (readonly Edge[])[] {
    const edges: (readonly Edge[])[] = [];
    while (edges.length < this.states.length) edges.push(this.edgesOf(edges.length));
    return edges;
  }

  private waysOf(term: Term, letter: number | undefined, known: Map<Term, readonly Way[]>): readonly Way[] {
    return obtain(known, term, () => {
      const of = (operand: Term): readonly Way[] => this.waysOf(operand, letter, known);
      const { kind, operands, bit } = term;
      switch (kind) {
        case 'is':
        case 'is-not':
          if (letter === undefined) return [{ ...FREE, [kind === 'is' ? 'needs' : 'forbids']: bit }];
          return ((letter & bit) !== 0) === (kind === 'is') ? [FREE] : [];
        case 'and':
          return operands.reduce<readonly Way[]>((ways, operand) => this.both(ways, of(operand)), [FREE]);
        case 'or':
          return leastOf(operands.flatMap(of));
        case 'X':
          return [{ ...FREE, next: operands[0].kind === 'and' ? operands[0].operands : operands }];
        case 'U':
          return leastOf([
            ...of(operands[1]),
            ...this.both(of(operands[0]), [{ ...FREE, delays: this.bitOf(term), next: [term] }]),
          ]);
        case 'R':
          return this.both(of(operands[1]), [...of(operands[0]), { ...FREE, next: [term] }]);
      }
    });
  }

  private both(some: readonly Way[], others: readonly Way[]): Way[] {
    this.budget?.spend(1 + (some.length * others.length) ** 2 / 8);
    const ways = some.flatMap((one) =>
      others.map((other) => ({
        needs: one.needs | other.needs,
        forbids: one.forbids | other.forbids,
        delays: one.delays | other.delays,
        next: [...new Set([...one.next, ...other.next])],
      })),
    );
    return leastOf(ways.filter(({ needs, forbids }) => (needs & forbids) === 0));
  }

  private bitOf(until: Term): number {
    return obtain(this.untils, until, () => {
      if (this.untils.size === MAX_BITS) throw tooLarge('operators that wait for something');
      return 1 << this.untils.size;
    });
  }

  private numberOf(state: Term): number {
    return obtain(this.numbers, state, () => {
      this.byLetter.push(new Map());
      return this.states.push(state) - 1;
    });
  }
}

/** Automata that between them accept the runs which break a formula: one for each part of its outermost `and`. */
export function refuters(formula: PathFormula): Automaton[] {
  const partsOf = (whole: PathFormula): PathFormula[] => {
    if (whole.kind === 'and') return whole.operands.flatMap(partsOf);
    if (whole.kind !== 'G' || whole.operand.kind !== 'and') return [whole];
    return whole.operand.operands.flatMap((operand) => partsOf({ kind: 'G', operand }));
  };
  return partsOf(formula).map((part) => new Automaton(not(part)));
}

/** The value of a term on a run in which nothing ever changes, where each temporal operator comes to its last operand. */
export function onConstantRun<Truth>(
  term: Term,
  literal: (bit: number, truth: boolean) => Truth,
  join: (kind: 'and' | 'or', parts: Truth[]) => Truth,
): Truth {
  const { kind, operands, bit } = term;
  if (bit !== 0) return literal(bit, kind === 'is');
  const of = (operand: Term): Truth => onConstantRun(operand, literal, join);
  return kind === 'and' || kind === 'or' ? join(kind, operands.map(of)) : of(operands[operands.length - 1]);
}

/** A release asks for its goal at once, so that need not be listed beside it. */
function withoutImplied(terms: readonly Term[]): Term[] {
  const implied = new Set(
    terms.flatMap(({ kind, operands: [, goal] }) =>
      kind !== 'R' ? [] : goal.kind === 'and' ? goal.operands : goal,
    ),
  );
  return terms.filter((term) => !implied.has(term));
}

/** Leaves out each way that asks for all that another does. */
function leastOf(ways: readonly Way[]): Way[] {
  const asksNoMore = (one: Way, other: Way): boolean =>
    ((one.needs & ~other.needs) | (one.forbids & ~other.forbids) | (one.delays & ~other.delays)) === 0 &&
    one.next.every((term) => other.next.includes(term));
  return ways.reduce<Way[]>(
    (kept, way) =>
      kept.some((other) => asksNoMore(other, way))
        ? kept
        : [...kept.filter((other) => !asksNoMore(way, other)), way],
    [],
  );
}
