// The path that shows an answer, built from the sets of the model checker as in Clarke, Grumberg, McMillan and Zhao
// (1995). It follows the existential operators one inside another, for as long as a single path can show them.
import type { Checker } from './checker.js';
import type { StateSpace } from './state-space.js';
import { isTemporal, type Existential, type Temporal } from './existential.js';

/** A run that shows an answer, as the labels of its steps. */
export interface Witness {
  /** From the initial state. */
  readonly trace: readonly string[];
  /** Steps that come back to the end of the trace, and so can be taken for ever. */
  readonly loop?: readonly string[];
  /** Present if it matters that the run can end there, stay there in a vicious circle, or rest there as only `unfair` steps are possible. */
  readonly ending?: 'dead' | 'vicious' | 'resting';
}

/** That a formula must be true, or must be false. */
interface Claim {
  readonly formula: Existential;
  readonly truth: boolean;
}

/** Nothing if the claim is about all paths, or takes more than one to show. It must hold in the initial state. */
export function witnessOf<Set, State>(checker: Checker<Set, State>, claim: Claim): Witness | undefined {
  const { space } = checker;
  const surely = (formula: Existential): Set => checker.states(formula, 'must');
  let trace: readonly string[] | undefined;
  let state = space.initial;
  for (let open = obligations(checker, claim, state); open.length === 1;) {
    const [formula] = open;
    trace ??= [];
    if (formula.kind === 'EG') {
      const { stem, loop, end } = checker.lassoFrom(state, formula);
      const ending = endingIn(space, end);
      return { trace: [...trace, ...stem], ...(loop ? { loop } : { ending }) };
    }
    const next = formula.kind === 'EU' ? formula.goal : formula.operand;
    const path =
      formula.kind === 'EU'
        ? space.pathThrough(state, surely(formula.hold), surely(next))
        : space.stepInto(state, surely(next));
    // With no such step, it is the vicious circle that leads back to the same state.
    trace = [...trace, ...(path?.labels ?? [])];
    state = path?.end ?? state;
    open = obligations(checker, { formula: next, truth: true }, state);
  }
  return trace && { trace };
}

/** Why a run stays in this state. */
export function endingIn<Set, State>(space: StateSpace<Set, State>, state: State): Witness['ending'] {
  return space.has(space.dead, state) ? 'dead' : space.has(space.vicious, state) ? 'vicious' : 'resting';
}

/** The existential operators on which the claim rests in this state. */
function obligations<Set, State>(
  checker: Checker<Set, State>,
  { formula, truth }: Claim,
  state: State,
): Temporal[] {
  if (!isTemporal(formula)) return [];
  if (formula.kind === 'not') return obligations(checker, { formula: formula.operand, truth: !truth }, state);
  if (!('operands' in formula)) return truth ? [formula as Temporal] : [];
  const needed = (operand: Existential): Temporal[] =>
    obligations(checker, { formula: operand, truth }, state);
  if ((formula.kind === 'and') === truth) return formula.operands.flatMap(needed);
  const reason = formula.operands.find(
    (operand) => checker.holds(operand, truth ? 'must' : 'may', state) === truth,
  );
  return reason ? needed(reason) : [];
}
