// CTL on the fly (Vergauwen and Lewi, 1993): a subformula is decided only in the markings where it is needed, by a
// depth-first search that ends at the first goal or cycle. It can go far deeper than a search that lists by distance.
import type { Budget } from '../../base/search/budget.js';
import { seededRandom } from '../../base/search/random.js';
import { obtain } from '../../base/util/maps.js';
import { labelOf } from '../../core/petri-net.js';
import { conditionOf, holds, type Condition } from '../markings/conditions.js';
import { MarkingStore } from '../markings/marking-store.js';
import type { Memory } from '../markings/memory.js';
import type { RuleAtoms } from '../markings/rule-atoms.js';
import { isTemporal, type Existential, type Temporal } from '../questions/existential.js';
import type { Evidence, Shown } from '../questions/witness.js';

const [UNKNOWN, FALSE, TRUE, ON_PATH, VISITED] = [0, 1, 2, 3, 4];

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

/** For a net with no cut or vicious rule. A search that its budget ends leaves only what it has decided. */
export class LocalChecker implements Evidence<number> {
  readonly initial = 0;
  readonly store: MarkingStore;
  budget: Budget | undefined;
  private readonly known = new Map<Existential, Marks>();
  private readonly conditions = new Map<Existential, Condition | undefined>();
  private readonly random = seededRandom(1);

  constructor(
    private readonly net: RuleAtoms,
    memory: Memory,
  ) {
    this.store = new MarkingStore(net.rules, memory);
  }

  is(formula: Existential, truth: boolean, state: number): boolean {
    return this.holds(formula, state) === truth;
  }

  holds(formula: Existential, state: number): boolean {
    const condition = obtain(this.conditions, formula, () =>
      isTemporal(formula) ? undefined : conditionOf(formula, this.net, 'must'),
    );
    if (condition) {
      const { counts, size } = this.store.load(state);
      return holds(condition, counts, size === 0);
    }
    if (formula.kind === 'not') return !this.holds(formula.operand, state);
    if (formula.kind === 'and') return formula.operands.every((operand) => this.holds(operand, state));
    if (formula.kind === 'or') return formula.operands.some((operand) => this.holds(operand, state));
    const temporal = formula as Temporal;
    const marks = obtain(this.known, formula, () => new Marks());
    if (marks.get(state) === UNKNOWN) {
      if (temporal.kind === 'EX') this.lookAhead(temporal.operand, state, marks);
      else this.search(temporal, state, marks);
    }
    return marks.get(state) === TRUE;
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

  private lookAhead(operand: Existential, state: number, marks: Marks): void {
    const rule = this.rulesIn(state).find((rule) => this.holds(operand, this.successor(state, rule)));
    if (rule !== undefined) marks.reasons.set(state, rule);
    marks.set(state, rule === undefined ? FALSE : TRUE);
  }

  /** A marking that the search has left is false for `EG`. For `EU` it may lead back to the path, so it waits for the end. */
  private search(formula: Temporal & { kind: 'EU' | 'EG' | 'EX' }, from: number, marks: Marks): void {
    const isUntil = formula.kind === 'EU';
    const path: { state: number; rules: number[]; rule: number }[] = [];
    const left: number[] = [];
    /** Whether the marking settles the search. */
    const enter = (state: number): boolean => {
      const mark = marks.get(state);
      if (mark !== UNKNOWN) return mark === TRUE || (mark === ON_PATH && !isUntil);
      const isGoal = formula.kind === 'EU' && this.holds(formula.goal, state);
      const isInside = !isGoal && this.holds(formula.kind === 'EU' ? formula.hold : formula.operand, state);
      const rules = isInside ? this.rulesIn(state) : [];
      const isEnd = isGoal || (isInside && !isUntil && rules.length === 0);
      marks.set(state, isEnd ? TRUE : isInside ? ON_PATH : FALSE);
      if (isInside && !isEnd) path.push({ state, rules, rule: 0 });
      return isEnd;
    };
    let leftAre = UNKNOWN;
    try {
      let isFound = enter(from);
      while (!isFound && path.length > 0) {
        const top = path[path.length - 1];
        const rule = top.rules.pop();
        if (rule !== undefined) isFound = enter(this.successor(top.state, (top.rule = rule)));
        else {
          path.pop();
          marks.set(top.state, isUntil ? VISITED : FALSE);
          if (isUntil) left.push(top.state);
        }
      }
      if (!isFound) leftAre = FALSE;
      for (const { state, rule } of path.splice(0)) {
        marks.set(state, TRUE);
        marks.reasons.set(state, rule);
      }
    } finally {
      for (const { state } of path) marks.set(state, UNKNOWN);
      for (const state of left) marks.set(state, leftAre);
    }
  }

  /** In a random order, so that a search that starts again goes elsewhere. */
  private rulesIn(state: number): number[] {
    const rules = Array.from(this.store.load(state).firable());
    for (let at = rules.length - 1; at > 0; at--) {
      const other = this.random(at + 1);
      [rules[at], rules[other]] = [rules[other], rules[at]];
    }
    this.budget?.spend(rules.length);
    return rules;
  }

  private successor(state: number, rule: number): number {
    const live = this.store.load(state);
    const work = 16 + (this.store.words >> 2) + (live.work >> 3);
    live.work = 0;
    this.budget?.spend(work);
    return this.store.successor(rule);
  }
}
