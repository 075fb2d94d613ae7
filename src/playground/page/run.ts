import type { Frame, Project, PageWitness } from '../../index.js';
import type { History, Pace } from './history.js';
import type { WorkerClient } from './worker-client.js';

/** How long a token takes to cross a cell, and the most that a whole marriage may take. */
export const CROSSING_MS = 380;
const JOURNEY_MS = 900;
const SHORTEST_FRAME_MS = 60;

/** The primitives of the player's commands, on one project. `show` answers false if another command is waiting. */
export class Run {
  constructor(
    private readonly worker: WorkerClient,
    private readonly project: Project,
    readonly history: History,
    private readonly show: (frame: Frame, duration: number) => Promise<boolean>,
  ) {}

  frame(position?: number): Promise<Frame> {
    return this.worker.ask('frame', this.project, this.history.trace(position), this.history.loop);
  }

  async plan(steps?: readonly string[]): Promise<void> {
    this.history.branch(await this.worker.ask('plan', this.project, this.history.trace(), steps));
  }

  async planWitness({ trace, loop = [] }: PageWitness): Promise<void> {
    this.history.loop = undefined;
    await this.goTo(0, 0);
    const entries = await this.worker.ask('witness', this.project, [...trace, ...loop]);
    const ends = entries.flatMap(({ kind }, at) => (kind === 'move' ? [] : at + 1));
    const span = { start: ends[trace.length - 1] ?? 0, end: entries.length };
    this.history.branch(entries, loop.length > 0 ? span : undefined);
    await this.goTo(0, 0);
  }

  async goTo(position: number, duration: number): Promise<boolean> {
    const frame = await this.frame(position);
    this.history.cursor = Math.min(position, this.history.entries.length);
    return this.show(frame, duration);
  }

  /** Goes forwards through the states between, or as many of them as there is time for. */
  async travelTo(target: number): Promise<void> {
    const { history } = this;
    const steps = target - history.cursor;
    const duration = Math.min(CROSSING_MS, Math.max(SHORTEST_FRAME_MS, JOURNEY_MS / steps));
    let stride = Math.ceil((steps * duration) / JOURNEY_MS - 0.01);
    while (history.cursor < target) {
      if (!(await this.goTo(Math.min(target, history.cursor + stride), duration))) stride = steps;
    }
  }

  /** Answers false if nothing more can happen. */
  async advance(pace: Pace): Promise<boolean> {
    if (this.history.atEnd) this.history.goRound();
    if (this.history.atEnd) await this.plan();
    if (this.history.atEnd) return false;
    await this.travelTo(this.history.stop(1, pace));
    return true;
  }
}
