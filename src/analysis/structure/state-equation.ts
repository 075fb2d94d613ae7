// Shows that no reachable marking satisfies a condition, without visiting one. The state equation is solved again and
// again, and a solution that cannot be real is cut off: by a case of the condition, a trap (Esparza and Melzer, 2000),
// the order of firings (Thierry-Mieg, 2020), or a fraction of a token.
import { atMost, concession, formOf, junction, negationOf, valueOf } from '../markings/conditions.js';
import type { Condition, Form, Inequality, Junction } from '../markings/conditions.js';
import { initialCounts, type Counts, type Rules } from '../markings/rules.js';
import { placeBounds } from './flows.js';
import { LinearProgram, type Contradiction, type Limit, type Solution } from './linear-program.js';
import type { Solver } from './solver.js';
import { Closures } from './traps.js';

const EPSILON = 1e-6;
/** The most nested choices, fractions among them, and solutions that are offered to a walk. */
const MOST = { levels: 400, fractions: 12, solutions: 12 };

/** Yields its work, or the firing counts of a solution that may be real. It gives the proof, if there is one. */
export type Refutation = Generator<number | Float64Array, readonly Contradiction[] | undefined>;

/** What one branch of the search assumes. Each choice is still to be made. */
interface Branch {
  readonly limits: readonly Limit[];
  readonly choices: readonly { readonly or: Junction; readonly level: number }[];
  readonly level: number;
  readonly fractions: number;
}

interface Attempt {
  solvesLeft: number;
  solutionsLeft: number;
  readonly proof: Contradiction[];
}

/** The levels whose choices a contradiction rests on. Undefined if the branch was not refuted. */
type Blame = Set<number> | undefined;

/** Inhibitor arcs and priorities only forbid firings, so it holds for them too. Reset arcs break it. */
export function hasStateEquation({ extensions, transitions, places }: Rules): boolean {
  return !extensions?.resets.counter.length && transitions.length > 0 && places.length > 0;
}

const equations = new WeakMap<Rules, StateEquation>();

/** One for each net, so that the traps that one question finds serve the next. */
export function stateEquationOf(rules: Rules, solver: Solver): StateEquation {
  if (!equations.has(rules)) equations.set(rules, new StateEquation(rules, solver));
  return equations.get(rules) as StateEquation;
}

export class StateEquation {
  private readonly program: LinearProgram;
  private readonly traps: Closures;
  private readonly initial: Counts;
  private bounds: Float64Array | undefined;

  constructor(
    private readonly rules: Rules,
    solver: Solver,
  ) {
    this.program = new LinearProgram(rules, solver);
    this.traps = Closures.traps(rules);
    this.initial = initialCounts(rules);
  }

  *refute(condition: Condition, solves: number): Refutation {
    const attempt = { solvesLeft: solves, solutionsLeft: MOST.solutions, proof: [] };
    const root = this.assuming({ limits: [], choices: [], level: 0, fractions: 0 }, condition);
    return (yield* this.search(root, attempt)) && attempt.proof;
  }

  private *search(given: Branch, attempt: Attempt): Generator<number | Float64Array, Blame> {
    for (let branch = given; attempt.solvesLeft-- > 0 && branch.level < MOST.levels;) {
      const outcome = yield* this.program.solve(branch.limits);
      if (!outcome) return undefined;
      if ('used' in outcome) {
        attempt.proof.push(outcome);
        return new Set(outcome.used.map(({ level }) => level));
      }
      const failing = branch.choices.filter(({ or }) => !fits(or, outcome.marking));
      yield 4 * branch.choices.length + this.rules.inputs.counter.length;
      const cuts = failing.flatMap(({ or, level }) => this.cutFor(or, outcome.marking, level));
      if (cuts.length > 0) branch = { ...branch, limits: [...branch.limits, ...cuts] };
      else if (failing.length > 0) {
        const choice = failing.reduce((best, other) =>
          other.or.parts.length < best.or.parts.length ? other : best,
        );
        const rest = {
          ...branch,
          choices: branch.choices.filter((other) => other !== choice),
          level: branch.level + 1,
        };
        const blame = yield* this.cases(choice.or.parts, (part) => this.assuming(rest, part), attempt);
        return blame?.add(choice.level);
      } else if (!this.addTrap(outcome.marking)) return yield* this.doubt(branch, outcome, attempt);
    }
    return undefined;
  }

  /** The solution satisfies the condition. It may still fire rules that nothing starts, or split a token. */
  private *doubt(
    branch: Branch,
    { firings, marking }: Solution,
    attempt: Attempt,
  ): Generator<number | Float64Array, Blame> {
    const level = branch.level + 1;
    const either = (limits: Limit[], fractions: number): Generator<number | Float64Array, Blame> =>
      this.cases(
        limits,
        (limit) => ({ ...branch, level, fractions, limits: [...branch.limits, limit] }),
        attempt,
      );
    const idle = this.unstarted(firings);
    if (idle) {
      const started =
        idle.starters.length > 0 ? [{ row: this.program.firingsOf(idle.starters), least: 1, level }] : [];
      return yield* either(
        [{ row: this.program.firingsOf(idle.users), most: 0, level }, ...started],
        branch.fractions,
      );
    }
    const row = marking.findIndex((count) => Math.abs(count - Math.round(count)) > EPSILON);
    if (row < 0 || branch.fractions % 4 === 0) {
      yield firings;
      if (--attempt.solutionsLeft === 0) attempt.solvesLeft = 0;
    }
    if (row < 0 || branch.fractions === MOST.fractions) return undefined;
    const most = Math.floor(marking[row]);
    return yield* either(
      [
        { row, least: most + 1, level },
        { row, most, level },
      ],
      branch.fractions + 1,
    );
  }

  /** Refutes each case. After a failure it goes on, since a later case may have a solution that is real. */
  private *cases<Case>(
    all: readonly Case[],
    branchOf: (one: Case) => Branch,
    attempt: Attempt,
  ): Generator<number | Float64Array, Blame> {
    let blame: Blame = new Set();
    for (const one of all) {
      if (attempt.solvesLeft <= 0) return undefined;
      const branch = branchOf(one);
      const own = yield* this.search(branch, attempt);
      // A contradiction that does not use this case holds for the others too.
      if (own && !own.delete(branch.level)) return own;
      if (!own) blame = undefined;
      for (const level of own ?? []) blame?.add(level);
    }
    return blame;
  }

  private assuming(branch: Branch, condition: Condition): Branch {
    const { level } = branch;
    const [limits, choices] = [[...branch.limits], [...branch.choices]];
    const add = (part: Condition): void => {
      if (part.kind === 'at-most') limits.push(this.limitOf(part, level));
      else if (part.kind === 'and') part.parts.forEach(add);
      else if (part.kind === 'or') choices.push({ or: part, level });
      else if (part.kind === 'dead')
        add(
          junction(
            'and',
            this.rules.roles.map((_, rule) => negationOf(concession(this.rules, rule))),
          ),
        );
    };
    add(condition);
    return { ...branch, limits, choices };
  }

  private limitOf(inequality: Inequality, level: number): Limit {
    const { row, sign } = this.program.rowOf(inequality);
    return sign > 0 ? { row, most: inequality.most, level } : { row, least: -inequality.most, level };
  }

  /**
   * Where each part of a disjunction says that some place is not full, or not empty, their sum says so too, and needs no
   * cases. That is how a transition of a safe net is disabled.
   */
  private cutFor({ parts }: Junction, marking: Counts, level: number): Limit[] {
    this.bounds ??= placeBounds(this.rules);
    const sum = new Map<number, number>();
    let most = -1;
    for (const part of parts) {
      if (part.kind !== 'at-most' || largestOf(part, this.bounds) !== part.most + 1) return [];
      most += part.most + 1;
      part.counters.forEach((counter, at) => sum.set(counter, (sum.get(counter) ?? 0) + part.weights[at]));
    }
    const cut = atMost(formOf(sum), most);
    return cut.kind === 'at-most' && !fits(cut, marking) ? [this.limitOf(cut, level)] : [];
  }

  /** Says whether the marking has emptied a trap that was marked. */
  private addTrap(marking: Counts): boolean {
    const empty = this.traps.largestIn(Uint8Array.from(marking, (count) => Number(count < EPSILON)));
    const seed = this.initial.findIndex((tokens, counter) => tokens > 0 && empty[counter] === 1);
    if (seed >= 0) this.program.addTrap(this.traps.around(seed, empty));
    return seed >= 0;
  }

  /** Rules of the solution that wait for each other's tokens: all that take from those places, and all that could start them. */
  private unstarted(firings: Float64Array): { users: number[]; starters: number[] } | undefined {
    const { inputs, outputs } = this.rules;
    const countersOf = ({ start, counter }: typeof inputs, rule: number): Int32Array =>
      counter.subarray(start[rule], start[rule + 1]);
    const marked = Uint8Array.from(this.initial, (tokens) => Number(tokens > 0));
    const waiting = new Set([...firings.keys()].filter((rule) => firings[rule] > EPSILON));
    for (let before = Infinity; waiting.size < before;) {
      before = waiting.size;
      for (const rule of waiting) {
        if (countersOf(inputs, rule).some((counter) => marked[counter] === 0)) continue;
        waiting.delete(rule);
        for (const counter of countersOf(outputs, rule)) marked[counter] = 1;
      }
    }
    if (waiting.size === 0) return undefined;
    const empty = new Set(
      Array.from(waiting, (rule) => countersOf(inputs, rule).find((counter) => marked[counter] === 0)),
    );
    const touches = (arcs: typeof inputs, rule: number): boolean =>
      countersOf(arcs, rule).some((counter) => empty.has(counter));
    const all = [...firings.keys()];
    return {
      users: all.filter((rule) => touches(inputs, rule)),
      starters: all.filter((rule) => touches(outputs, rule) && !touches(inputs, rule)),
    };
  }
}

function largestOf({ counters, weights }: Form, bounds: Float64Array): number {
  return counters.reduce(
    (sum, counter, at) => (weights[at] > 0 ? sum + weights[at] * bounds[counter] : sum),
    0,
  );
}

/** `dead` has been spelled out if it was assumed, and is not known to hold otherwise. */
function fits(condition: Condition, marking: Counts): boolean {
  if (condition.kind === 'at-most') return valueOf(condition, marking) <= condition.most + EPSILON;
  if (condition.kind === 'and') return condition.parts.every((part) => fits(part, marking));
  return condition.kind === 'or'
    ? condition.parts.some((part) => fits(part, marking))
    : condition.kind === 'alive';
}
