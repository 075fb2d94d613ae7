import type { ActionSet, Label, Located } from './label.js';

/** Something that a step uses up, such as a token. */
export type Claim = string | number;

/** One transition. */
export interface LocativeStep<State, Action> {
  readonly label: Label<Action>;
  /** Says what happens inside, for a reader. */
  readonly name?: string;
  /** Steps that share no claim may be taken as one. A step that lists none claims its whole system. */
  readonly claims?: readonly Claim[];
  /** The step exists, but a bound holds it back: it is never fired, and nothing is known of what follows. */
  readonly held?: boolean;
  /**
   * Takes the step, in the state that offered it or after others that are taken with it. With `more`, still
   * others follow, so what they claim must be left as it is.
   */
  fire(state: State, more?: boolean): State;
}

/** A transition system whose labels are multisets of located actions. States are immutable. */
export interface LocativeSystem<State, Action> {
  readonly actions: ActionSet<Action>;
  readonly locations: readonly string[];
  readonly initial: State;
  /** Equal exactly for equal states. */
  key(state: State): string;
  steps(state: State): readonly LocativeStep<State, Action>[];
  /** For inputs, which every state takes and which are too many to list: the step that plays just this one. */
  accept?(input: Located<Action>): LocativeStep<State, Action> | undefined;
  /**
   * Those of the steps that a composition takes at once, and unseen, wherever the other side accepts them.
   * That keeps it weakly bisimilar if they commute with every other step. They must run out, or be held.
   */
  urgent?(state: State): readonly LocativeStep<State, Action>[];
}

/** A system given by its edges. State 0 is the initial one. */
export function finiteSystem<Action>(
  actions: ActionSet<Action>,
  locations: readonly string[],
  edges: readonly (readonly [from: number, label: Label<Action>, to: number])[],
): LocativeSystem<number, Action> {
  const steps: LocativeStep<number, Action>[][] = [];
  for (const [from, label, to] of edges) (steps[from] ??= []).push({ label, fire: () => to });
  return { actions, locations, initial: 0, key: String, steps: (state) => steps[state] ?? [] };
}

export function claimsOf({ claims }: { readonly claims?: readonly Claim[] }): readonly Claim[] {
  return claims ?? ['all'];
}

/** Several steps taken as one. The label is the union of theirs, unless one is given. */
export function union<State, Action>(
  steps: readonly LocativeStep<State, Action>[],
  label: Label<Action> = steps.flatMap((step) => step.label),
): LocativeStep<State, Action> {
  return {
    label,
    name: steps.every((step) => step.name) ? steps.map((step) => step.name).join('; ') : undefined,
    claims: steps.flatMap(claimsOf),
    held: steps.some((step) => step.held),
    fire: (state, more) =>
      steps.reduce((reached, step, at) => step.fire(reached, more || at < steps.length - 1), state),
  };
}

/** The same system, in which up to `most` steps with no claim in common may be taken as one. */
export function simultaneous<State, Action>(
  system: LocativeSystem<State, Action>,
  most: number,
): LocativeSystem<State, Action> {
  const steps = (state: State): LocativeStep<State, Action>[] => {
    const single = system.steps(state);
    const all = [...single];
    const extend = (taken: LocativeStep<State, Action>[], from: number): void => {
      if (taken.length >= most) return;
      const claimed = new Set(taken.flatMap(claimsOf));
      for (let index = from; index < single.length; index++) {
        if (claimsOf(single[index]).some((claim) => claimed.has(claim))) continue;
        const group = [...taken, single[index]];
        if (group.length > 1) all.push(union(group));
        // A step that uses nothing up, such as an input, may be taken twice.
        extend(group, index);
      }
    };
    extend([], 0);
    return all;
  };
  return most > 1 ? { ...system, steps } : system;
}
