// Formulas in the Model Checking Contest's XML, over the places and transitions of one net.
import { InputError, LimitError } from '../../base/errors/errors.js';
import { grouped } from '../../base/util/count.js';
import { excessOf, not, type MixedFormula, type Property } from '../../core/formula.js';
import type { PetriAtoms, PlaceSum } from '../../core/petri-atoms.js';
import type { PetriNet, PlaceLiteral } from '../../core/petri-net.js';
import type { FileIds } from './ids.js';

const MAX_REPEATS = 1_000_000;
const QUANTIFIERS = { E: 'exists-path', A: 'all-paths' };
const PATH_OPERATORS = { X: 'next', F: 'finally', G: 'globally', U: 'until' };

export class FormulaXml {
  constructor(
    private readonly petri: PetriNet,
    private readonly ids: FileIds,
    private readonly atoms: PetriAtoms,
  ) {}

  question({ id, question }: Property): string {
    if (question.kind === 'ltl') {
      const { operand } = question;
      // With only `next` under its quantifier it would be read as CTL, which differs in a dead marking.
      const whole: MixedFormula =
        operand.kind === 'X'
          ? { kind: 'not', operand: { kind: 'X', operand: not(operand.operand) } }
          : operand;
      return element('all-paths', this.formula(whole));
    }
    if (question.kind !== 'max') return this.formula(question);
    const { constant, weights } = this.atoms.weigh(question.sum);
    if (constant === 0 && weights.size > 0 && [...weights.values()].every((weight) => weight > 0)) {
      return element('place-bound', this.places(weights, 1));
    }
    throw new InputError({
      code: 'bound-not-exportable',
      message: `The bound \`${id}\` is not a plain sum of places in this Petri net, and a property file can ask for no other.`,
      hint: 'Ask for it as a formula, such as `AG count(X) <= 3`.',
    });
  }

  private formula(formula: MixedFormula): string {
    switch (formula.kind) {
      case 'dead':
        return '<deadlock/>';
      case 'deadlock':
        return this.deadlock();
      case 'enabled':
        return this.fireable(this.atoms.transitionsOf(formula.names.map(({ text }) => text)));
      case 'at-most':
        return this.atMostZero(this.atoms.weigh(excessOf(formula)));
      case 'not':
        return element('negation', this.formula(formula.operand));
      case 'and':
      case 'or':
        return junction(
          formula.kind,
          formula.operands.map((operand) => this.formula(operand)),
        );
      case 'does':
        throw new InputError({ code: 'bad-property', message: 'A property file cannot say `does`.' });
      case 'W':
        return this.formula({
          kind: 'or',
          operands: [
            { ...formula, kind: 'U' },
            { kind: 'G', operand: formula.hold },
          ],
        });
      case 'R':
        return this.formula(not({ kind: 'U', hold: not(formula.hold), goal: not(formula.goal) }));
      default: {
        const [operator, paths] = [...formula.kind].reverse() as [
          'X' | 'F' | 'G' | 'U',
          'E' | 'A' | undefined,
        ];
        const inside =
          'operand' in formula
            ? this.formula(formula.operand)
            : element('before', this.formula(formula.hold)) + element('reach', this.formula(formula.goal));
        const path = element(PATH_OPERATORS[operator], inside);
        return paths ? element(QUANTIFIERS[paths], path) : path;
      }
    }
  }

  fireable(transitions: readonly number[]): string {
    const rows = transitions.map((transition) => element('transition', this.ids.transition(transition)));
    return rows.length > 0 ? element('is-fireable', rows.join('')) : constant(false);
  }

  deadlock(): string {
    const { unfinished } = this.petri;
    const literal = ({ place, marked, least = 1 }: PlaceLiteral): string =>
      this.atMostZero({ constant: marked ? least : 0, weights: new Map([[place, marked ? -1 : 1]]) });
    const clauses = unfinished?.map((clause) => junction('and', clause.map(literal)));
    return junction('and', ['<deadlock/>', ...(clauses ? [junction('or', clauses)] : [])]);
  }

  /** The format has no negative integer and no product, so each part goes to the side where it is positive. */
  private atMostZero({ constant, weights }: PlaceSum): string {
    const side = (sign: number): string => {
      const places = this.places(weights, sign);
      const number = integer(Math.max(0, sign * constant));
      if (places === '') return number;
      const tokens = element('tokens-count', places);
      return sign * constant > 0 ? element('integer-sum', tokens + number) : tokens;
    };
    return element('integer-le', side(1) + side(-1));
  }

  /** The places with weights of this sign, each as many times as its weight. */
  private places(weights: ReadonlyMap<number, number>, sign: number): string {
    for (const weight of weights.values()) {
      if (Math.abs(weight) <= MAX_REPEATS) continue;
      const message = `A property file would have to name one place ${grouped(Math.abs(weight))} times to weigh it so.`;
      throw new LimitError({
        code: 'formula-too-large',
        message,
        hint: 'Compare each variable with a constant.',
      });
    }
    const rows = Array.from(weights, ([place, weight]) =>
      element('place', this.ids.place(place)).repeat(Math.max(0, sign * weight)),
    );
    return rows.join('');
  }
}

/** The contest's connectives take two operands or more. */
function junction(kind: 'and' | 'or', operands: readonly string[]): string {
  if (operands.length < 2) return operands.at(0) ?? constant(kind === 'and');
  return element(kind === 'and' ? 'conjunction' : 'disjunction', operands.join(''));
}

/** A truth value as a comparison, since `is-fireable` may not be empty and every checker reads comparisons. */
function constant(value: boolean): string {
  return element('integer-le', integer(value ? 0 : 1) + integer(0));
}

function integer(value: number): string {
  return element('integer-constant', String(value));
}

function element(name: string, content: string): string {
  return `<${name}>${content}</${name}>`;
}
