/** One labelled edge. The target is made on demand, so that a single run pays only for the steps it takes. */
export interface Step<State> {
  readonly label: string;
  next(): State;
}

/** Everything that can happen in one state. */
export interface Expansion<State> {
  /** The steps that no bound holds back. */
  readonly steps: readonly Step<State>[];
  /** Whether a bound holds a step back. */
  readonly cut: boolean;
  /** Whether the state has a vicious circle. */
  readonly vicious: boolean;
}

/** What every semantics implements. States are immutable. */
export interface TransitionSystem<State> {
  readonly initial: State;
  /** Equal exactly for equal states. */
  key(state: State): string;
  expand(state: State): Expansion<State>;
}

/** A state is dead if it has no step and is neither cut nor vicious. */
export function isDead({ steps, cut, vicious }: Expansion<unknown>): boolean {
  return steps.length === 0 && !cut && !vicious;
}
