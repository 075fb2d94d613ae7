// CTL model checking by fixed points (Clarke, Emerson and Sistla, 1986), written once for both engines. It is
// three-valued, as in Bruns and Godefroid (1999): where part of the state space is unknown, a formula is evaluated twice,
// rounded each way, and a negation swaps the two.
import type { Verdict } from '../../base/search/exploration.js';
import { obtain } from '../../base/util/maps.js';
import { isEventually, type Existential, type Temporal } from './existential.js';
import {
  dual,
  type FairCore,
  type FairRuns,
  type Lasso,
  type Modality,
  type StateSpace,
} from './state-space.js';

export class Checker<Set, State> {
  private readonly known = { must: new Map<Existential, Set>(), may: new Map<Existential, Set>() };
  private readonly isExact: boolean;

  private readonly cores = new Map<Set, FairCore<Set, State>>();

  /** With `fair`, the path quantifiers range over those runs only. */
  constructor(
    readonly space: StateSpace<Set, State>,
    private readonly fair?: FairRuns<Set, State>,
  ) {
    this.isExact = space.isEmpty(space.open);
  }

  verdict(formula: Existential): Verdict {
    if (this.holds(formula, 'must', this.space.initial)) return 'yes';
    return this.isExact || !this.holds(formula, 'may', this.space.initial) ? 'no' : 'unknown';
  }

  /** One state often settles a formula by itself, and then its fixed point is never computed. */
  holds(formula: Existential, modality: Modality, state: State): boolean {
    const { space } = this;
    const holds = (operand: Existential): boolean => this.holds(operand, modality, state);
    const inSet = (): boolean => space.has(this.states(formula, modality), state);
    switch (formula.kind) {
      case 'not':
        return !this.holds(formula.operand, dual(modality), state);
      case 'and':
        return formula.operands.every(holds);
      case 'or':
        return formula.operands.some(holds);
      case 'EX': {
        if (modality === 'may' && space.has(space.open, state)) return true;
        const operand = this.states(formula.operand, modality);
        const stays = space.has(space.vicious, state) && space.has(operand, state);
        return stays || space.stepInto(state, operand) !== undefined;
      }
      case 'EG':
        return holds(formula.operand) && inSet();
      case 'EU':
        if (holds(formula.goal)) return true;
        if (!isEventually(formula) || state !== space.initial) return holds(formula.hold) && inSet();
        // Every state is reachable from the initial one.
        return (modality === 'may' && !this.isExact) || !space.isEmpty(this.states(formula.goal, modality));
      default:
        return !space.isEmpty(space.satisfying(formula, modality, space.only(state)));
    }
  }

  states(formula: Existential, wanted: Modality): Set {
    const modality = this.isExact ? 'must' : wanted;
    return obtain(this.known[modality], formula, () =>
      formula.kind === 'EX' || formula.kind === 'EU' || formula.kind === 'EG'
        ? this.temporal(formula, modality)
        : this.among(this.space.all, formula, modality),
    );
  }

  /** A path that shows `EG`, from a state in which it must hold. */
  lassoFrom(state: State, formula: Temporal & { kind: 'EX' | 'EG' }): Lasso<State> {
    const { space, fair } = this;
    const [inside, ends] = [this.states(formula, 'must'), this.ends('must')];
    if (!fair) return space.lassoInside(state, inside, ends);
    const core = this.coreOf(this.states(formula.operand, 'must'), fair);
    const { labels, end } = space.pathThrough(
      state,
      inside,
      space.union(core.states, space.intersection(inside, ends)),
    );
    const lasso = space.has(ends, end) ? { stem: [], end } : core.lassoFrom(end);
    return { ...lasso, stem: [...labels, ...lasso.stem] };
  }

  /** A step that is held back may bring a duty, so no fair cycle is known to pass through its state. */
  private coreOf(hold: Set, fair: FairRuns<Set, State>): FairCore<Set, State> {
    return obtain(this.cores, hold, () => fair.cyclesIn(this.space.difference(hold, this.space.open)));
  }

  /** The states in which a path may stay, or stop. */
  private ends(modality: Modality): Set {
    const { space } = this;
    const ends = this.fair?.stays ?? space.union(space.dead, space.vicious);
    return modality === 'may' ? space.union(ends, space.open) : ends;
  }

  /** Each operand is asked only about the states that those before it have left undecided. */
  private among(within: Set, formula: Existential, modality: Modality): Set {
    const { space } = this;
    if (space.isEmpty(within)) return within;
    switch (formula.kind) {
      case 'not':
        return space.difference(within, this.among(within, formula.operand, dual(modality)));
      case 'and':
        return formula.operands.reduce((left, operand) => this.among(left, operand, modality), within);
      case 'or': {
        const without = (left: Set, operand: Existential): Set =>
          space.difference(left, this.among(left, operand, modality));
        return space.difference(within, formula.operands.reduce(without, within));
      }
      case 'EX':
      case 'EU':
      case 'EG':
        return space.intersection(within, this.states(formula, modality));
      default:
        return space.satisfying(formula, modality, within);
    }
  }

  private temporal(formula: Temporal, modality: Modality): Set {
    const { space } = this;
    if (formula.kind === 'EU') {
      const goal = this.states(formula.goal, modality);
      if (modality === 'must' && space.isEmpty(goal)) return goal;
      const hold = this.states(formula.hold, modality);
      return space.until(
        hold,
        modality === 'may' ? space.union(goal, space.intersection(hold, space.open)) : goal,
      );
    }
    const operand = this.states(formula.operand, modality);
    if (formula.kind === 'EG' && this.fair) {
      const stops = space.intersection(operand, this.ends(modality));
      return space.until(operand, space.union(stops, this.coreOf(operand, this.fair).states));
    }
    if (formula.kind === 'EG') return space.always(operand, this.ends(modality));
    const known = space.union(space.before(operand, space.all), space.intersection(operand, space.vicious));
    return modality === 'may' ? space.union(known, space.open) : known;
  }
}
