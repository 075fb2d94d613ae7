/** The actions of a locative transition system. */
export interface ActionSet<Action> {
  /** An involution: the action that cancels this one. */
  dual(action: Action): Action;
  /** Equal exactly for equal actions. */
  spell(action: Action): string;
}

/** An action played at a location. */
export interface Located<Action> {
  readonly location: string;
  readonly action: Action;
}

/** A finite multiset of located actions, so order does not matter. The empty label is internal. */
export type Label<Action> = readonly Located<Action>[];

/** How the empty label is spelled. */
export const INTERNAL = 'τ';

export function spellLocated<Action>(actions: ActionSet<Action>, located: Located<Action>): string {
  return `${located.location}: ${actions.spell(located.action)}`;
}

/** Equal exactly for equal multisets. */
export function spellLabel<Action>(actions: ActionSet<Action>, label: Label<Action>): string {
  if (label.length === 0) return INTERNAL;
  return label
    .map((located) => spellLocated(actions, located))
    .sort()
    .join(' + ');
}
