// The path that shows an answer, built from the sets of the model checker as in Clarke, Grumberg, McMillan and Zhao
// (1995). It follows the existential operators one inside another, for as long as a single path can show them.
import type { Checker } from './checker.js';
import type { Path, StateSpace } from './state-space.js';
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

/** The steps that show one operator: to the state where its operand holds, or for `EG` all of a run. */
export interface Shown<State> extends Path<State>, Pick<Witness, 'loop' | 'ending'> {}

/** What a checker knows, as far as a witness needs it. */
export interface Evidence<State> {
  readonly initial: State;
  /** Whether the formula is surely true, or surely false. */
  is(formula: Existential, truth: boolean, state: State): boolean;
  show(formula: Temporal, state: State): Shown<State>;
}

/** Nothing if the claim is about all paths, or takes more than one to show. It must hold in the initial state. */
export function witnessOf<State>(evidence: Evidence<State>, claim: Claim): Witness | undefined {
  let trace: readonly string[] | undefined;
  let state = evidence.initial;
  for (let open = obligations(evidence, claim, state); open.length === 1;) {
    const [formula] = open;
    const { labels, end, loop, ending } = evidence.show(formula, state);
    trace = [...(trace ?? []), ...labels];
    if (formula.kind === 'EG') return { trace, ...(loop ? { loop } : { ending }) };
    state = end;
    open = obligations(
      evidence,
      { formula: formula.kind === 'EU' ? formula.goal : formula.operand, truth: true },
      state,
    );
  }
  return trace && { trace };
}

export function evidenceIn<Set, State>(checker: Checker<Set, State>): Evidence<State> {
  const { space } = checker;
  const surely = (formula: Existential): Set => checker.states(formula, 'must');
  return {
    initial: space.initial,
    is: (formula, truth, state) => checker.holds(formula, truth ? 'must' : 'may', state) === truth,
    show(formula, state) {
      if (formula.kind === 'EU') return space.pathThrough(state, surely(formula.hold), surely(formula.goal));
      // With no such step, it is the vicious circle that leads back to the same state.
      if (formula.kind === 'EX')
        return space.stepInto(state, surely(formula.operand)) ?? { labels: [], end: state };
      const { stem, loop, end } = checker.lassoFrom(state, formula);
      return { labels: stem, end, loop, ending: endingIn(space, end) };
    },
  };
}

/** Why a run stays in this state. */
export function endingIn<Set, State>(space: StateSpace<Set, State>, state: State): Witness['ending'] {
  return space.has(space.dead, state) ? 'dead' : space.has(space.vicious, state) ? 'vicious' : 'resting';
}

/** The existential operators on which the claim rests in this state. */
function obligations<State>(evidence: Evidence<State>, { formula, truth }: Claim, state: State): Temporal[] {
  if (!isTemporal(formula)) return [];
  if (formula.kind === 'not')
    return obligations(evidence, { formula: formula.operand, truth: !truth }, state);
  if (!('operands' in formula)) return truth ? [formula as Temporal] : [];
  const needed = (operand: Existential): Temporal[] =>
    obligations(evidence, { formula: operand, truth }, state);
  if ((formula.kind === 'and') === truth) return formula.operands.flatMap(needed);
  const reason = formula.operands.find((operand) => evidence.is(operand, truth, state));
  return reason ? needed(reason) : [];
}
