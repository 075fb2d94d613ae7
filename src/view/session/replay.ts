import { InputError } from '../../base/errors/errors.js';
import type { TransitionSystem } from '../../base/search/transition-system.js';

const CHECKPOINT_EVERY = 32;

/** Takes the step with a label, if there is one. */
export type Stepper<State> = (state: State, label: string) => State | undefined;

export function stepperOf<State>(system: TransitionSystem<State>): Stepper<State> {
  return (state, label) =>
    system
      .expand(state)
      .steps.find((step) => step.label === label)
      ?.next();
}

/** Finds the state that a trace leads to, reusing what it shares with the trace before it. */
export class Replay<State> {
  private readonly trace: string[] = [];
  private readonly checkpoints: State[];

  constructor(
    private state: State,
    private readonly step: Stepper<State>,
  ) {
    this.checkpoints = [state];
  }

  after(trace: readonly string[]): State {
    let shared = 0;
    while (shared < this.trace.length && this.trace[shared] === trace[shared]) shared++;
    if (shared < this.trace.length) {
      const checkpoint = Math.floor(shared / CHECKPOINT_EVERY);
      this.checkpoints.length = checkpoint + 1;
      this.trace.length = checkpoint * CHECKPOINT_EVERY;
      this.state = this.checkpoints[checkpoint];
    }
    for (const label of trace.slice(this.trace.length)) {
      const next = this.step(this.state, label);
      if (next === undefined)
        throw new InputError({ code: 'step-impossible', message: `"${label}" is not possible here.` });
      this.state = next;
      if (this.trace.push(label) % CHECKPOINT_EVERY === 0) this.checkpoints.push(this.state);
    }
    return this.state;
  }
}
