/** A token's move or a marriage, in a net; in a process, a step that the environment cannot see, or can. */
export type StepKind = 'move' | 'marriage' | 'silent' | 'visible';

/** One labelled edge. The target is made on demand, so that a single run pays only for the steps it takes. */
export interface Step<State> {
  readonly label: string;
  readonly kind?: StepKind;
  /** For a `visible` step: what the environment sees of it. */
  readonly visible?: string;
  /** Each `x` for which this step makes the atom `enabled(x)` hold. */
  readonly actions?: readonly string[];
  /** The threads, cells or agents that take the step. */
  readonly actors?: readonly string[];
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
  /** The parts of a state in the user's terms: marked places, molecules or waiting threads. */
  show?(state: State): string[];
  /** The value of the atom `count(name)`. */
  count?(state: State, name: string): number;
}

/** The state that these steps lead to, where no two steps of a state share a label. */
export function stateAfter<State>(
  system: TransitionSystem<State>,
  trace: readonly string[],
): State | undefined {
  return trace.reduce<State | undefined>(
    (state, label) =>
      state === undefined
        ? undefined
        : system
            .expand(state)
            .steps.find((step) => step.label === label)
            ?.next(),
    system.initial,
  );
}

/** A state is dead if it has no step and is neither cut nor vicious. */
export function isDead({ steps, cut, vicious }: Expansion<unknown>): boolean {
  return steps.length === 0 && !cut && !vicious;
}
