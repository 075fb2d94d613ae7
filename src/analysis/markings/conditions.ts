// A formula with no temporal operator, as inequalities on the counters of one net. Searches measure how far a marking
// is from one, and the state equation shows that none satisfies it.
import { greatestDivisor } from '../../base/util/divisors.js';
import { obtain } from '../../base/util/maps.js';
import { excessOf } from '../../core/formula.js';
import { isCertain, type Existential } from '../questions/existential.js';
import { dual, type Modality } from '../questions/state-space.js';
import type { RuleAtoms } from './rule-atoms.js';
import { CONSTANT, type ArcLists, type Counts, type Rules } from './rules.js';

/** A weighted sum of counters. */
export interface Form {
  readonly counters: readonly number[];
  readonly weights: readonly number[];
}

export interface Inequality extends Form {
  readonly kind: 'at-most';
  readonly most: number;
}

export interface Junction {
  readonly kind: 'and' | 'or';
  readonly parts: readonly Condition[];
}

/** It has no negation. `dead` says that no rule is enabled, and `alive` that some rule is. */
export type Condition = Inequality | Junction | { readonly kind: 'dead' } | { readonly kind: 'alive' };

export const ALWAYS: Condition = { kind: 'and', parts: [] };
export const NEVER: Condition = { kind: 'or', parts: [] };

const made = new WeakMap<Rules, Map<number | string, Condition>>();

/** Formulas name the same rules again and again, and what is shared here is shared in a gauge. */
function shared(rules: Rules, key: number | string, make: () => Condition): Condition {
  const known = made.get(rules) ?? new Map<number | string, Condition>();
  made.set(rules, known);
  return obtain(known, key, make);
}

export function conditionOf(formula: Existential, net: RuleAtoms, modality: Modality): Condition {
  switch (formula.kind) {
    case 'not':
      return negationOf(conditionOf(formula.operand, net, dual(modality)));
    case 'and':
    case 'or':
      return junction(
        formula.kind,
        formula.operands.map((operand) => conditionOf(operand, net, modality)),
      );
    case 'at-most': {
      const { constant, weights } = net.weigh(excessOf(formula));
      return atMost(formOf(weights), -constant);
    }
    case 'enabled': {
      const key = JSON.stringify([modality, ...formula.names.map(({ text }) => text)]);
      return shared(net.rules, key, () =>
        junction(
          'or',
          net.rulesEnabling(formula, modality).map((rule) => firing(net.rules, rule)),
        ),
      );
    }
    case 'dead':
      return { kind: 'dead' };
    case 'deadlock':
      return junction('and', [{ kind: 'dead' }, unfinished(net, isCertain(formula))]);
    default:
      throw new Error('A temporal formula is no condition on one marking.');
  }
}

export function formOf(weights: ReadonlyMap<number, number>): Form {
  const terms = [...weights].filter(([, weight]) => weight !== 0).sort(([one], [other]) => one - other);
  return { counters: terms.map(([counter]) => counter), weights: terms.map(([, weight]) => weight) };
}

/** Counts are natural numbers, which settles some inequalities and tightens others. */
export function atMost({ counters, weights }: Form, most: number): Condition {
  if (most >= 0 && weights.every((weight) => weight <= 0)) return ALWAYS;
  if (most < 0 && weights.every((weight) => weight >= 0)) return NEVER;
  const divisor = weights.reduce((common, weight) => greatestDivisor(common, weight), 0);
  return {
    kind: 'at-most',
    counters,
    weights: weights.map((weight) => weight / divisor),
    most: Math.floor(most / divisor),
  };
}

export function atLeast({ counters, weights }: Form, least: number): Condition {
  return atMost({ counters, weights: weights.map((weight) => -weight) }, 0 - least);
}

export function junction(kind: Junction['kind'], given: readonly Condition[]): Condition {
  const parts = given.flatMap((part) => (part.kind === kind ? part.parts : part));
  const decisive = parts.find((part) => 'parts' in part && part.parts.length === 0);
  return decisive ?? (parts.length === 1 ? parts[0] : { kind, parts });
}

export function isConstant(condition: Condition, truth: boolean): boolean {
  return condition.kind === (truth ? 'and' : 'or') && (condition as Junction).parts.length === 0;
}

const negations = new WeakMap<Condition, Condition>();

export function negationOf(condition: Condition): Condition {
  if (!negations.has(condition)) negations.set(condition, negated(condition));
  return negations.get(condition) as Condition;
}

function negated(condition: Condition): Condition {
  if (condition.kind === 'at-most') return atLeast(condition, condition.most + 1);
  if ('parts' in condition)
    return { kind: condition.kind === 'and' ? 'or' : 'and', parts: condition.parts.map(negationOf) };
  return { kind: condition.kind === 'dead' ? 'alive' : 'dead' };
}

export function valueOf({ counters, weights }: Form, marking: Counts): number {
  let value = 0;
  for (let at = 0; at < counters.length; at++) value += weights[at] * marking[counters[at]];
  return value;
}

export function holds(condition: Condition, marking: Counts, isDead: boolean): boolean {
  if (condition.kind === 'at-most') return valueOf(condition, marking) <= condition.most;
  if (!('parts' in condition)) return isDead === (condition.kind === 'dead');
  const decisive = condition.kind === 'or';
  for (const part of condition.parts) if (holds(part, marking, isDead) === decisive) return decisive;
  return !decisive;
}

/** Nothing if it has `dead` or `alive` in it, which depend on them all. */
export function countersIn(condition: Condition): readonly number[] | undefined {
  const [parts, counters] = [new Set([condition]), new Set<number>()];
  for (const part of parts) {
    if (part.kind === 'at-most') for (const counter of part.counters) counters.add(counter);
    else if ('parts' in part) for (const inner of part.parts) parts.add(inner);
    else return undefined;
  }
  return [...counters];
}

/** That the places allow a rule. One of higher priority may still pre-empt it. */
export function concession(rules: Rules, rule: number): Condition {
  return shared(rules, rule, () => concessionOf(rules, rule));
}

function concessionOf(rules: Rules, rule: number): Condition {
  const { inputs, extensions } = rules;
  const each = (
    { start, counter, amount }: ArcLists,
    test: (form: Form, amount: number) => Condition,
  ): Condition[] =>
    Array.from(counter.subarray(start[rule], start[rule + 1]), (at, arc) =>
      test(only(at), amount[start[rule] + arc]),
    );
  const ceilings = extensions ? each(extensions.ceilings, (form, amount) => atMost(form, amount - 1)) : [];
  const needs = each(inputs, (form, amount) =>
    shared(rules, `${form.counters[0]} ${amount}`, () => atLeast(form, amount)),
  );
  return junction('and', [...needs, ...ceilings]);
}

/** That a bound holds some step back. */
export function cutCondition(rules: Rules): Condition {
  return junction(
    'or',
    rules.roles.flatMap((role, rule) => (role === 'cut' ? firing(rules, rule) : [])),
  );
}

export function only(counter: number): Form {
  return { counters: [counter], weights: [1] };
}

function firing(rules: Rules, rule: number): Condition {
  if (!rules.extensions) return concession(rules, rule);
  const { priorities } = rules.extensions;
  const rivals = [...priorities.keys()].filter((other) => priorities[other] > priorities[rule]);
  return junction('and', [
    concession(rules, rule),
    ...rivals.map((other) => negationOf(concession(rules, other))),
  ]);
}

function unfinished(net: RuleAtoms, certain: boolean): Condition {
  const clauses = net.deadlockClauses(certain)?.map((clause) =>
    clause.map(({ place, marked, least = 1 }) => {
      const counter = net.rules.counterOf[place];
      const isMarked =
        counter !== CONSTANT
          ? atLeast(only(counter), least)
          : net.petri.places[place].tokens >= least
            ? ALWAYS
            : NEVER;
      return marked ? isMarked : negationOf(isMarked);
    }),
  );
  return clauses
    ? junction(
        'or',
        clauses.map((literals) => junction('and', literals)),
      )
    : ALWAYS;
}
