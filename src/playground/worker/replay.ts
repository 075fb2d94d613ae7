import { InputError } from '../../errors/errors.js';
import type { TransitionSystem } from '../../explore/transition-system.js';

const CHECKPOINT_EVERY = 32;

/** Finds the state that a trace leads to, reusing what it shares with the trace before it. */
export class Replay<State> {
  private readonly trace: string[] = [];
  private readonly checkpoints: State[];
  private state: State;

  constructor(readonly system: TransitionSystem<State>) {
    this.state = system.initial;
    this.checkpoints = [system.initial];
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
      const step = this.system.expand(this.state).steps.find((offered) => offered.label === label);
      if (!step)
        throw new InputError({ code: 'step-impossible', message: `"${label}" is not possible here.` });
      this.state = step.next();
      if (this.trace.push(label) % CHECKPOINT_EVERY === 0) this.checkpoints.push(this.state);
    }
    return this.state;
  }
}
