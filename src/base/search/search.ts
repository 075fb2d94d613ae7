import type { Exploration, SearchOptions, StopReason } from './exploration.js';
import { isDead, type TransitionSystem, type Step } from './transition-system.js';

/** States of a general search live on the heap, so this is far below the packed explorer's limit. */
export const DEFAULT_MAX_STATES = 2_000_000;

/** Hooks for callers that want more than the figures. States are numbered in order of discovery. */
export interface SearchVisitor<State> {
  state?(id: number, state: State, sorts: readonly StateSort[], trace: () => string[]): void;
  edge?(from: number, label: string, to: number, step: Step<State>): void;
}

export type StateSort = 'dead' | 'cut' | 'vicious';

/** Breadth-first search of any transition system. */
export function search<State>(
  system: TransitionSystem<State>,
  { maxStates = DEFAULT_MAX_STATES, monitor }: SearchOptions = {},
  visitor: SearchVisitor<State> = {},
): Exploration {
  const ids = new Map([[system.key(system.initial), 0]]);
  const waiting: (State | undefined)[] = [system.initial];
  const parents = [-1];
  const labels = [''];
  const counts = { edges: 0, dead: 0, cut: 0, vicious: 0 };
  const witnesses: Partial<Record<StateSort, string[]>> = {};

  const traceTo = (id: number): string[] => {
    const trace: string[] = [];
    for (let at = id; at > 0; at = parents[at]) trace.push(labels[at]);
    return trace.reverse();
  };

  const visit = (id: number): StopReason | undefined => {
    const state = waiting[id] as State;
    waiting[id] = undefined;
    const expansion = system.expand(state);
    const sorts = (['dead', 'cut', 'vicious'] as const).filter((sort) =>
      sort === 'dead' ? isDead(expansion) : expansion[sort],
    );
    for (const sort of sorts) {
      counts[sort]++;
      witnesses[sort] ??= traceTo(id);
    }
    visitor.state?.(id, state, sorts, () => traceTo(id));
    for (const step of expansion.steps) {
      if (monitor?.({ unit: 'states', done: id, total: ids.size }) === false) return 'interrupted';
      const target = step.next();
      const key = system.key(target);
      let targetId = ids.get(key);
      if (targetId === undefined) {
        if (ids.size >= maxStates) return 'max-states';
        ids.set(key, (targetId = ids.size));
        waiting.push(target);
        parents.push(id);
        labels.push(step.label);
      }
      counts.edges++;
      visitor.edge?.(id, step.label, targetId, step);
    }
    return undefined;
  };

  let stopped: StopReason | undefined;
  for (let id = 0; id < ids.size && !stopped; id++) stopped = visit(id);
  return { states: ids.size, ...counts, complete: !stopped, ...(stopped && { stopped }), witnesses };
}
