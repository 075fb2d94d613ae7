// Formulas of LTL in negation normal form, each made once. A part with no temporal operator is one proposition.
import { LimitError } from '../../base/errors/errors.js';
import { obtain } from '../../base/util/maps.js';
import { hasPart, outlineOf, type Formula, type PathFormula } from '../../core/formula.js';

/** What is true or false of a state, or of the step that is taken from it. */
export type Proposition = Formula | (PathFormula & { readonly kind: 'does' });

export interface Term {
  readonly id: number;
  /** `true` is an `and` of nothing. `F f` is `true U f`, and `G f` is `false R f`. */
  readonly kind: 'is' | 'is-not' | 'and' | 'or' | 'X' | 'U' | 'R';
  readonly operands: readonly Term[];
  /** For a literal, the bit of its proposition. */
  readonly bit: number;
  /** Whether it stays true when steps are put before a run, and when they are taken off (Etessami and Holzmann, 2000). */
  readonly eventual: boolean;
  readonly universal: boolean;
}

/** Sets of propositions, and of untils, are the bits of one integer. */
export const MAX_BITS = 30;

export class Terms {
  readonly propositions: Proposition[] = [];
  private readonly made = new Map<string, Term>();
  private readonly bits = new Map<string, number>();
  readonly true = this.make('and', []);
  readonly false = this.make('or', []);

  of(formula: PathFormula, truth = true): Term {
    const of = (operand: PathFormula): Term => this.of(operand, truth);
    const [until, release] = truth ? (['U', 'R'] as const) : (['R', 'U'] as const);
    const [top, bottom] = truth ? [this.true, this.false] : [this.false, this.true];
    switch (formula.kind) {
      case 'not':
        return this.of(formula.operand, !truth);
      case 'and':
      case 'or': {
        const still = formula.operands.filter((operand) => !outlineOf(operand).linear);
        const parts = formula.operands.filter((operand) => outlineOf(operand).linear).map(of);
        if (still.length > 1)
          parts.push(this.literal({ kind: formula.kind, operands: still as Formula[] }, truth));
        else parts.push(...still.map(of));
        return this.junction((formula.kind === 'and') === truth ? 'and' : 'or', parts);
      }
      case 'X': {
        const operand = of(formula.operand);
        return operand.eventual && operand.universal ? operand : this.make('X', [operand]);
      }
      case 'F':
        return this.binary(until, top, of(formula.operand));
      case 'G':
        return this.binary(release, bottom, of(formula.operand));
      case 'U':
      case 'R':
        return this.binary(formula.kind === 'U' ? until : release, of(formula.hold), of(formula.goal));
      case 'W': {
        const [hold, goal] = [of(formula.hold), of(formula.goal)];
        return this.binary(release, goal, this.junction(truth ? 'or' : 'and', [hold, goal]));
      }
      default:
        return this.literal(formula, truth);
    }
  }

  junction(kind: 'and' | 'or', parts: readonly Term[]): Term {
    const operands = [...new Set(parts.flatMap((part) => (part.kind === kind ? part.operands : part)))];
    const zero = kind === 'and' ? this.false : this.true;
    const bitsOf = (sort: Term['kind']): number =>
      operands.reduce((bits, it) => (it.kind === sort ? bits | it.bit : bits), 0);
    if (operands.includes(zero) || bitsOf('is') & bitsOf('is-not')) return zero;
    return operands.length === 1
      ? operands[0]
      : this.make(
          kind,
          operands.sort((one, other) => one.id - other.id),
        );
  }

  private binary(kind: 'U' | 'R', hold: Term, goal: Term): Term {
    const [idle, strongest] = kind === 'U' ? [this.false, this.true] : [this.true, this.false];
    if (hold === idle || hold === goal || (kind === 'U' ? goal.eventual : goal.universal)) return goal;
    if (goal.kind === kind && (hold === strongest || hold === goal.operands[0]))
      return this.binary(kind, hold, goal.operands[1]);
    return this.make(kind, [hold, goal]);
  }

  private literal(proposition: Proposition, truth: boolean): Term {
    const key = JSON.stringify(proposition, (field, value: unknown) =>
      field === 'name' || field === 'names' ? textsOf(value) : value,
    );
    const bit = obtain(this.bits, key, () => {
      if (this.propositions.length === MAX_BITS) throw tooLarge('different conditions');
      return 1 << (this.propositions.push(proposition) - 1);
    });
    return this.make(truth ? 'is' : 'is-not', [], bit);
  }

  private make(kind: Term['kind'], operands: readonly Term[], bit = 0): Term {
    return obtain(this.made, `${kind} ${bit} ${operands.map(({ id }) => id).join()}`, () => {
      const inherits = (trait: 'eventual' | 'universal'): boolean =>
        bit === 0 && operands.every((it) => it[trait]);
      const isUnary =
        (kind === 'U' && operands[0] === this.true) || (kind === 'R' && operands[0] === this.false);
      return {
        id: this.made.size,
        kind,
        operands,
        bit,
        eventual: (isUnary && kind === 'U') || inherits('eventual'),
        universal: (isUnary && kind === 'R') || inherits('universal'),
      };
    });
  }

  /** Whether a proposition asks which steps are possible, which a cut state does not tell. */
  get asksEnabled(): boolean {
    return this.propositions.some((proposition) => hasPart(proposition, ({ kind }) => kind === 'enabled'));
  }
}

function textsOf(names: unknown): string[] {
  return ([names].flat() as { text: string }[]).map(({ text }) => text);
}

export function tooLarge(what: string): LimitError {
  return new LimitError({
    code: 'formula-too-large',
    message: `This formula of LTL has more than the limit of ${MAX_BITS} ${what}.`,
    hint: 'Split it. Each part of an outermost `and` or `forall` has the limit to itself.',
  });
}
