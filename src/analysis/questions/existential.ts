// CTL with only the three operators that an engine has to know: EX, EU and EG. The dualities hold over maximal paths.
import { operandsOf, type Atom, type Formula } from '../../core/formula.js';

export type Temporal =
  | { readonly kind: 'EX' | 'EG'; readonly operand: Existential }
  | { readonly kind: 'EU'; readonly hold: Existential; readonly goal: Existential };

export type Existential =
  | Atom
  | Temporal
  | { readonly kind: 'and' | 'or'; readonly operands: readonly Existential[] }
  | { readonly kind: 'not'; readonly operand: Existential };

/** The atom `deadlock` also holds where no rule can tell one from a clean finish. This one does not. */
export const CERTAIN_DEADLOCK = { kind: 'deadlock', certain: true } as Atom;

export function isCertain(atom: Atom): boolean {
  return 'certain' in atom;
}

const ANYWHERE: Existential = { kind: 'and', operands: [] };

export function existential(formula: Formula): Existential {
  const operands = operandsOf(formula).map(existential);
  const [first, second] = operands;
  switch (formula.kind) {
    case 'and':
    case 'or':
      // The cheap operands go first, since they narrow the states that the others are asked about.
      return {
        kind: formula.kind,
        operands: operands.sort((a, b) => Number(isTemporal(a)) - Number(isTemporal(b))),
      };
    case 'not':
      return negated(first);
    case 'EX':
    case 'EG':
      return { kind: formula.kind, operand: first };
    case 'EF':
      return { kind: 'EU', hold: ANYWHERE, goal: first };
    case 'EU':
      return { kind: 'EU', hold: first, goal: second };
    case 'AX':
      return negated({ kind: 'EX', operand: negated(first) });
    case 'AF':
      return negated({ kind: 'EG', operand: negated(first) });
    case 'AG':
      return negated({ kind: 'EU', hold: ANYWHERE, goal: negated(first) });
    case 'AU': {
      const waiting = negated(second);
      const letDown: Existential = { kind: 'and', operands: [negated(first), waiting] };
      return negated({
        kind: 'or',
        operands: [
          { kind: 'EU', hold: waiting, goal: letDown },
          { kind: 'EG', operand: waiting },
        ],
      });
    }
    default:
      return formula;
  }
}

function negated(operand: Existential): Existential {
  return operand.kind === 'not' ? operand.operand : { kind: 'not', operand };
}

/** Whether it has a temporal operator in it. */
export function isTemporal(formula: Existential): boolean {
  if (formula.kind === 'not') return isTemporal(formula.operand);
  if ('operands' in formula) return formula.operands.some(isTemporal);
  return formula.kind === 'EX' || formula.kind === 'EU' || formula.kind === 'EG';
}

/** Whether it is `EF goal`. */
export function isEventually(formula: Existential): formula is Temporal & { kind: 'EU' } {
  return formula.kind === 'EU' && formula.hold.kind === 'and' && formula.hold.operands.length === 0;
}
