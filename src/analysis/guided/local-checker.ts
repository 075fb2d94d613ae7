// CTL on the fly (Vergauwen and Lewi, 1993): a subformula is decided only in the markings where it is needed, by a
// depth-first search that ends at the first goal or cycle. It can go far deeper than a search that lists by distance.
// An inner search gets only a part of the work and may stay undecided, since the outer one often does not need it.
import { Budget } from '../../base/search/budget.js';
import { obtain } from '../../base/util/maps.js';
import { operandsOf, type MixedFormula } from '../../core/formula.js';
import { labelOf } from '../../core/petri-net.js';
import { MarkingStore } from '../markings/marking-store.js';
import type { Memory } from '../markings/memory.js';
import type { RuleAtoms } from '../markings/rule-atoms.js';
import type { Existential, Temporal } from '../questions/existential.js';
import type { Evidence, Shown } from '../questions/witness.js';
import { Compass } from './compass.js';

const [UNKNOWN, FALSE, TRUE, ON_PATH, VISITED] = [0, 1, 2, 3, 4];

/** Enough for a search to look at a few markings. */
const LEAST_WORK = 400;

/** Undefined if it could not be decided with the work at hand. */
type Truth = boolean | undefined;

/** What is known of one temporal formula, for each marking. */
class Marks {
  private marks = new Uint8Array(1024);
  /** Where it is true: the rule that leads on towards the reason. */
  readonly reasons = new Map<number, number>();

  get(state: number): number {
    return state < this.marks.length ? this.marks[state] : UNKNOWN;
  }

  set(state: number, mark: number): void {
    if (state >= this.marks.length) {
      const larger = new Uint8Array(2 * state);
      larger.set(this.marks);
      this.marks = larger;
    }
    this.marks[state] = mark;
  }
}

/** For a net with no cut or vicious rule. What one try has decided stays decided. */
export class LocalChecker implements Evidence<number> {
  readonly initial = 0;
  readonly store: MarkingStore;
  private readonly known = new Map<Existential, Marks>();
  private readonly orders = new Map<Existential, Existential[]>();
  private readonly compass: Compass;
  private budget = new Budget(Infinity);
  private innerPart = 1;

  constructor(
    private readonly net: RuleAtoms,
    private readonly formula: Existential,
    memory: Memory,
  ) {
    this.store = new MarkingStore(net.rules, memory);
    this.compass = new Compass(formula, net, this.store.live);
  }

  /** Each search gives `innerPart` of its work to one that it starts. The budget only hears of the work. */
  attempt(work: number, innerPart: number, budget: Budget): Truth {
    [this.budget, this.innerPart] = [budget, innerPart];
    return this.decide(this.formula, this.initial, work);
  }

  is(formula: Existential, truth: boolean, state: number): boolean {
    return this.decide(formula, state, 0) === truth;
  }

  show(formula: Temporal, from: number): Shown<number> {
    const { reasons } = this.known.get(formula) as Marks;
    const positions = new Map<number, number>();
    const labels: string[] = [];
    let end = from;
    for (
      let rule = reasons.get(end);
      rule !== undefined;
      rule = formula.kind === 'EX' ? undefined : reasons.get(end)
    ) {
      positions.set(end, labels.length);
      labels.push(labelOf(this.net.rules.transitions[rule]));
      end = this.successor(end, rule);
      const start = formula.kind === 'EG' ? positions.get(end) : undefined;
      if (start !== undefined) return { labels: labels.slice(0, start), loop: labels.slice(start), end };
    }
    return { labels, end, ...(formula.kind === 'EG' && { ending: 'dead' as const }) };
  }

  private decide(formula: Existential, state: number, work: number): Truth {
    if (this.compass.watches(formula)) {
      this.store.load(state);
      this.budget.spent += 2;
      return this.compass.holds(formula);
    }
    if (formula.kind === 'not') {
      const truth = this.decide(formula.operand, state, work);
      return truth === undefined ? undefined : !truth;
    }
    if ('operands' in formula) {
      const operands = obtain(this.orders, formula, () =>
        formula.operands.toSorted((one, other) => effortOf(one) - effortOf(other)),
      );
      return this.join(operands, formula.kind === 'or', state, work);
    }
    const temporal = formula as Temporal;
    const marks = obtain(this.known, formula, () => new Marks());
    if (marks.get(state) === UNKNOWN && work > 0) {
      if (temporal.kind === 'EX') this.lookAhead(temporal.operand, state, marks, work);
      else this.search(temporal, state, marks, work);
    }
    return marks.get(state) === UNKNOWN ? undefined : marks.get(state) === TRUE;
  }

  private join(operands: readonly Existential[], decisive: boolean, state: number, work: number): Truth {
    const end = this.budget.spent + work;
    let truth: Truth = !decisive;
    for (let at = 0; at < operands.length; at++) {
      const own = this.decide(
        operands[at],
        state,
        work && Math.max(end - this.budget.spent, LEAST_WORK) / (operands.length - at),
      );
      if (own === decisive) return own;
      if (own === undefined) truth = undefined;
    }
    return truth;
  }

  private lookAhead(operand: Existential, state: number, marks: Marks, work: number): void {
    const rules = this.rulesIn(state);
    const end = this.budget.spent + work;
    const each = Math.max(work * this.innerPart, work / rules.length);
    let mark = FALSE;
    while (rules.length > 0) {
      if (this.budget.spent > end) return;
      const rule = this.compass.takeAny(rules);
      const truth = this.decide(
        operand,
        this.successor(state, rule),
        Math.max(LEAST_WORK, Math.min(each, end - this.budget.spent)),
      );
      if (truth === undefined) mark = UNKNOWN;
      if (!truth) continue;
      marks.reasons.set(state, rule);
      return marks.set(state, TRUE);
    }
    marks.set(state, mark);
  }

  /**
   * A marking that the search has left is false for `EG`, unless something below it was undecided. For `EU` it may lead
   * back to the path, so it waits for the end.
   */
  private search(
    formula: Temporal & { kind: 'EU' | 'EG' | 'EX' },
    from: number,
    marks: Marks,
    work: number,
  ): void {
    const { budget, compass, store } = this;
    const isUntil = formula.kind === 'EU';
    const end = budget.spent + work;
    const course = compass.courseFor(formula);
    const path: { state: number; rules: number[]; rule: number }[] = [];
    const left: number[] = [];
    let isSure = true;
    const inner = (operand: Existential, state: number): Truth =>
      this.decide(operand, state, Math.max(LEAST_WORK, Math.min(work * this.innerPart, end - budget.spent)));
    /** Whether the marking settles the search. */
    const enter = (state: number): boolean => {
      const mark = marks.get(state);
      if (mark !== UNKNOWN) return mark === TRUE || (mark === ON_PATH && !isUntil);
      const isGoal = formula.kind === 'EU' && inner(formula.goal, state);
      const isInside = !isGoal && inner(formula.kind === 'EU' ? formula.hold : formula.operand, state);
      const rules = isInside ? this.rulesIn(state) : [];
      const isEnd = isGoal === true || (isInside === true && !isUntil && rules.length === 0);
      const isOpen = !isEnd && (isGoal === undefined || isInside === undefined);
      isSure &&= !isOpen;
      marks.set(state, isEnd ? TRUE : isInside ? ON_PATH : isOpen ? VISITED : FALSE);
      if (isInside && !isEnd) path.push({ state, rules, rule: -1 });
      else if (isOpen) left.push(state);
      return isEnd;
    };
    let leftAre = UNKNOWN;
    try {
      let isFound = enter(from);
      while (!isFound && path.length > 0) {
        if (budget.spent > end) return;
        const top = path[path.length - 1];
        if (top.rules.length > 0) {
          store.load(top.state);
          top.rule = compass.take(top.rules, course, path.at(-2)?.rule);
          isFound = enter(this.successor(top.state, top.rule));
          continue;
        }
        path.pop();
        marks.set(top.state, isUntil || !isSure ? VISITED : FALSE);
        if (isUntil || !isSure) left.push(top.state);
      }
      if (!isFound && isSure) leftAre = FALSE;
      for (const { state, rule } of path.splice(0)) {
        marks.set(state, TRUE);
        marks.reasons.set(state, rule);
      }
    } finally {
      for (const { state } of path) marks.set(state, UNKNOWN);
      for (const state of left) marks.set(state, leftAre);
    }
  }

  private rulesIn(state: number): number[] {
    const firable = this.store.load(state).firable();
    const rules = new Array<number>(firable.length);
    for (let at = 0; at < rules.length; at++) rules[at] = firable[at];
    this.budget.spent += rules.length >> 2;
    return rules;
  }

  private successor(state: number, rule: number): number {
    const live = this.store.load(state);
    this.budget.spend(16 + (this.store.words >> 2) + ((live.work + this.compass.takeWork()) >> 3));
    live.work = 0;
    return this.store.successor(rule);
  }
}

/** A rough rank, so that the cheap operands are asked first. */
function effortOf(formula: MixedFormula): number {
  const inner = operandsOf(formula).reduce((sum, operand) => sum + effortOf(operand), 0);
  return formula.kind === 'EX'
    ? 1 + 2 * inner
    : formula.kind === 'EU' || formula.kind === 'EG'
      ? 4 + 4 * inner
      : inner;
}
