// Rewrites a formula once some of its parts are known to hold in every reachable state, or in none.
import { FALSE, not, operandsOf, TRUE, type MixedFormula } from '../../core/formula.js';

/** For a formula about one state. */
export interface Knowledge {
  always(part: MixedFormula): boolean | undefined;
  atFirst(part: MixedFormula): boolean;
}

const ABOUT_ONE_STATE = new Set(['and', 'or', 'not', 'at-most', 'enabled', 'dead', 'deadlock']);

export function isAboutOneState(formula: MixedFormula): boolean {
  return ABOUT_ONE_STATE.has(formula.kind) && operandsOf(formula).every(isAboutOneState);
}

/** Its parts that are about one state, the smallest first. */
export function statePartsOf(formula: MixedFormula): MixedFormula[] {
  const inner = operandsOf(formula).flatMap(statePartsOf);
  return formula.kind !== 'not' && truthOf(formula) === undefined && isAboutOneState(formula)
    ? [...inner, formula]
    : inner;
}

export function truthOf(formula: MixedFormula): boolean | undefined {
  return 'operands' in formula && formula.operands.length === 0 ? formula.kind === 'and' : undefined;
}

/** A formula of LTL, or of CTL with only EX, EU and EG, that has the same answer in the initial state. */
export function simplified(formula: MixedFormula, knowledge: Knowledge): MixedFormula {
  return inFirstState(everywhere(formula, knowledge), knowledge);
}

function everywhere(formula: MixedFormula, knowledge: Knowledge): MixedFormula {
  const known = knowledge.always(formula);
  if (known !== undefined) return constant(known);
  const operands = operandsOf(formula).map((operand) => everywhere(operand, knowledge));
  const [first, second] = operands;
  switch (formula.kind) {
    case 'and':
    case 'or':
      return junction(formula.kind, operands);
    case 'not':
      return negation(first);
    case 'EX':
      return truthOf(first) === false ? FALSE : { kind: 'EX', operand: first };
    case 'EG':
    case 'X':
    case 'F':
    case 'G':
      return unary(formula.kind, first);
    case 'EU':
      if (truthOf(second) !== undefined || truthOf(first) === false) return second;
      return { kind: 'EU', hold: first, goal: truthOf(first) ? eventual(second) : second };
    case 'U':
      if (truthOf(second) !== undefined || truthOf(first) === false) return second;
      return truthOf(first) ? unary('F', second) : { kind: 'U', hold: first, goal: second };
    case 'W':
      if (truthOf(first) || truthOf(second)) return TRUE;
      return truthOf(first) === false
        ? second
        : truthOf(second) === false
          ? unary('G', first)
          : { kind: 'W', hold: first, goal: second };
    case 'R':
      if (truthOf(second) !== undefined || truthOf(first)) return second;
      return truthOf(first) === false ? unary('G', second) : { kind: 'R', hold: first, goal: second };
    default:
      return formula;
  }
}

function unary(kind: 'EG' | 'X' | 'F' | 'G', operand: MixedFormula): MixedFormula {
  if (truthOf(operand) !== undefined || (kind !== 'X' && operand.kind === kind)) return operand;
  // What happens in the end does not depend on where one starts to look, and without X more can be pruned.
  if (isAboutTheEnd(operand)) return operand;
  const whole = { kind, operand };
  if (!isAboutTheEnd(whole)) return whole;
  let inner = operandsOf(operand)[0];
  while (inner.kind === 'X') inner = inner.operand;
  return { kind, operand: { kind: operand.kind as 'F' | 'G', operand: inner } };
}

function isAboutTheEnd(formula: MixedFormula): boolean {
  if (formula.kind === 'not') return isAboutTheEnd(formula.operand);
  return (
    (formula.kind === 'F' && formula.operand.kind === 'G') ||
    (formula.kind === 'G' && formula.operand.kind === 'F')
  );
}

/** Under `EF`, it is enough to reach the goal of an inner `EU`. */
function eventual(goal: MixedFormula): MixedFormula {
  if (goal.kind === 'EU') return eventual(goal.goal);
  return goal.kind === 'or' ? junction('or', goal.operands.map(eventual)) : goal;
}

function inFirstState(formula: MixedFormula, knowledge: Knowledge): MixedFormula {
  if (isAboutOneState(formula)) return constant(knowledge.atFirst(formula));
  const now = (operand: MixedFormula): MixedFormula => inFirstState(operand, knowledge);
  switch (formula.kind) {
    case 'and':
    case 'or':
      return junction(formula.kind, formula.operands.map(now));
    case 'not':
      return negation(now(formula.operand));
    case 'EG':
    case 'G':
      return truthOf(now(formula.operand)) === false ? FALSE : formula;
    case 'F':
      return truthOf(now(formula.operand)) ? TRUE : formula;
    case 'EU':
    case 'U':
    case 'W':
      return truthOf(now(formula.goal)) || truthOf(now(formula.hold)) === false ? now(formula.goal) : formula;
    default:
      return formula;
  }
}

function junction(kind: 'and' | 'or', given: readonly MixedFormula[]): MixedFormula {
  const operands = given.flatMap((operand) => (operand.kind === kind ? operand.operands : operand));
  if (operands.some((operand) => truthOf(operand) === (kind === 'or'))) return constant(kind === 'or');
  return operands.length === 1 ? operands[0] : { kind, operands };
}

function negation(operand: MixedFormula): MixedFormula {
  const truth = truthOf(operand);
  return truth === undefined ? not(operand) : constant(!truth);
}

function constant(truth: boolean): MixedFormula {
  return truth ? TRUE : FALSE;
}
