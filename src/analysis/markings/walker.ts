// Random walks on a Petri net. They prove nothing about all states, but where some state of a kind can be reached they
// often reach one long before either engine could.
import type { Budget } from '../../base/search/budget.js';
import { seededRandom } from '../../base/search/random.js';
import type { Groups } from '../../base/util/groups.js';
import { excessOf } from '../../core/formula.js';
import { labelOf } from '../../core/petri-net.js';
import { MAX_TOKENS } from './layout.js';
import { applyRule, covers, initialCounts, takersOf, type Counts, type Rules } from './rules.js';
import { isCertain, type Existential } from '../questions/existential.js';
import type { RuleAtoms } from './rule-atoms.js';
import { dual, type Modality } from '../questions/state-space.js';

/** The walks are this long times 1, 2, 1, 4, 1, 2, 1, 8 and so on, so that no length is neglected. */
const UNIT_LENGTH = 256;
const LONGEST = 1 << 16;
const DISABLED = -1;

export class Walker {
  private readonly rules: Rules;
  private readonly takers: Groups;
  private readonly random = seededRandom(1);
  private marking: Counts;
  /** The enabled rules, and where each is in that list. */
  private readonly enabled: number[] = [];
  private readonly positions: Int32Array;
  private path: number[] = [];
  private walks = 0;
  private lengthLeft = 0;
  /** The chance in 8 that a walk takes the rule that was enabled last, which follows one token far. */
  private persistence = 0;

  constructor(private readonly atoms: RuleAtoms) {
    const { transitions } = (this.rules = atoms.rules);
    this.takers = takersOf(this.rules);
    this.marking = initialCounts(this.rules);
    this.positions = new Int32Array(transitions.length).fill(DISABLED);
  }

  /** Walks on until the budget runs out or every goal has been met. No goal may be temporal. */
  search<Key>(
    goals: ReadonlyMap<Key, Existential>,
    budget: Budget,
    onMet: (key: Key, trace: string[]) => void,
  ): void {
    let tests = Array.from(goals, ([key, goal]) => ({ key, holds: this.testOf(goal, 'must') }));
    while (tests.length > 0) {
      budget.spend(1 + tests.length + (this.advance() >> 2));
      if (!tests.some(({ holds }) => holds())) continue;
      const trace = this.path.map((rule) => labelOf(this.rules.transitions[rule]));
      for (const { key, holds } of tests) if (holds()) onMet(key, trace);
      tests = tests.filter(({ holds }) => !holds());
    }
  }

  /** Takes a step, or starts again. It gives the number of rules that it has looked at. */
  private advance(): number {
    const { rules, enabled, takers, marking, random } = this;
    if (enabled.length === 0 || this.lengthLeft-- === 0) return this.restart();
    const rule = enabled[random(8) < this.persistence ? enabled.length - 1 : random(enabled.length)];
    if (rules.roles[rule] !== 'step') return 0;
    applyRule(marking, rules, rule);
    this.path.push(rule);
    const { start, counter } = rules.changes;
    let looked = 0;
    for (let arc = start[rule]; arc < start[rule + 1]; arc++) {
      if (marking[counter[arc]] > MAX_TOKENS) return this.restart();
      for (let at = takers.size(counter[arc]) - 1; at >= 0; at--, looked++)
        this.update(takers.item(counter[arc], at));
    }
    return looked;
  }

  private restart(): number {
    const { rules } = this;
    this.walks++;
    this.lengthLeft = Math.min(UNIT_LENGTH * (this.walks & -this.walks), LONGEST);
    this.persistence = [0, 4, 7][this.walks % 3];
    this.marking = initialCounts(rules);
    this.path = [];
    rules.transitions.forEach((_, rule) => this.update(rule));
    return rules.transitions.length + rules.places.length;
  }

  private update(rule: number): void {
    const { enabled, positions } = this;
    if (covers(this.marking, this.rules.inputs, rule) === (positions[rule] !== DISABLED)) return;
    if (positions[rule] === DISABLED) positions[rule] = enabled.push(rule) - 1;
    else {
      const last = enabled[enabled.length - 1];
      enabled[(positions[last] = positions[rule])] = last;
      enabled.pop();
      positions[rule] = DISABLED;
    }
  }

  private testOf(formula: Existential, modality: Modality): () => boolean {
    switch (formula.kind) {
      case 'not': {
        const test = this.testOf(formula.operand, dual(modality));
        return () => !test();
      }
      case 'and':
      case 'or': {
        const tests = formula.operands.map((operand) => this.testOf(operand, modality));
        return formula.kind === 'and'
          ? () => tests.every((test) => test())
          : () => tests.some((test) => test());
      }
      case 'at-most': {
        const { constant, weights } = this.atoms.weigh(excessOf(formula));
        const terms = [...weights];
        return () => terms.reduce((sum, term) => sum + term[1] * this.marking[term[0]], constant) <= 0;
      }
      case 'enabled': {
        const rules = this.atoms.rulesEnabling(formula, modality);
        return () => rules.some((rule) => this.positions[rule] !== DISABLED);
      }
      case 'dead':
        return () => this.enabled.length === 0;
      case 'deadlock':
        return () => this.enabled.length === 0 && this.atoms.isUnfinished(this.marking, isCertain(formula));
      default:
        throw new Error('A walk cannot test a temporal formula.');
    }
  }
}
