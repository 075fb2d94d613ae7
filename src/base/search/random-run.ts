import type { SearchOptions, StopReason } from './exploration.js';
import type { Random } from './random.js';
import type { TransitionSystem } from './transition-system.js';

/** One run: its steps, and the sort of state that it ended in. */
export interface Run {
  readonly trace: readonly string[];
  readonly cut: boolean;
  readonly vicious: boolean;
  /** Why it ended while it could still take a step. */
  readonly stopped?: StopReason;
}

export function endsDead({ cut, vicious, stopped }: Run): boolean {
  return !cut && !vicious && !stopped;
}

/** Takes random steps for as long as there are any, and at most `maxStates` of them. */
export function randomRun<State>(
  system: TransitionSystem<State>,
  random: Random,
  { maxStates: maxSteps = Infinity, monitor }: SearchOptions = {},
  onStep?: (label: string, reached: State) => void,
): Run {
  const trace: string[] = [];
  for (let state = system.initial; ;) {
    const { steps, cut, vicious } = system.expand(state);
    if (steps.length === 0) return { trace, cut, vicious };
    if (trace.length >= maxSteps) return { trace, cut, vicious, stopped: 'max-states' };
    if (monitor?.({ unit: 'steps', done: trace.length }) === false)
      return { trace, cut, vicious, stopped: 'interrupted' };
    const step = steps[random(steps.length)];
    state = step.next();
    trace.push(step.label);
    onStep?.(step.label, state);
  }
}
