import type { Frame, Project, PageWitness } from '../../index.js';
import { pause } from './dom.js';
import { History, type Pace } from './history.js';
import type { WorkerClient } from './worker-client.js';
import { CROSSING_MS, Run } from './run.js';

/** The pause after each marriage, when playing by marriages. */
const REST_MS = 350;

/** Whoever shows what the player does. */
export interface PlayerListener {
  /** The machine has come to this state, and has `duration` milliseconds to be seen doing so. */
  show(project: Project, frame: Frame, duration: number): void;
  /** The player has started or stopped. */
  changed(): void;
  fail(error: unknown): void;
}

/** Runs the machine forwards and backwards. Commands take effect in the order in which they are given. */
export class Player {
  history = new History();
  pace: Pace = 'move';
  playing = false;
  private project: Project | undefined;
  private queue = Promise.resolve();
  /** Commands not yet finished. While others wait, the one in hand skips its animation. */
  private pending = 0;

  constructor(
    private readonly worker: WorkerClient,
    private readonly listener: PlayerListener,
  ) {}

  get busy(): boolean {
    return this.pending > 0;
  }

  /** Starts afresh on a project, and resolves once its start is shown. With none, it does nothing until it has one. */
  open(project?: Project, asNet = true): Promise<void> {
    this.project = project;
    this.history = new History(!asNet);
    this.seek(0);
    return this.queue;
  }

  seek(position: number): void {
    this.command((run) => run.goTo(position, 0));
  }

  step(): void {
    this.command((run) => run.advance(this.pace));
  }

  back(): void {
    this.command((run) => run.goTo(run.history.stop(-1, this.pace), CROSSING_MS));
  }

  /** Makes one move of one token. */
  move(label: string): void {
    this.command(async (run) => {
      // The token may have gone on since it was asked to.
      if (!(await run.frame()).tokens.some(({ move }) => move === label)) return;
      run.history.branch([{ label, kind: 'move', text: label }]);
      await run.advance('move');
    });
  }

  /** Takes these steps, with the moves that lead to them, from the position at which they were on offer. */
  choose(steps: readonly string[]): void {
    const { cursor } = this.history;
    this.command(async (run) => {
      run.history.cursor = Math.min(cursor, run.history.entries.length);
      await run.plan(steps);
      await run.travelTo(run.history.entries.length);
    });
  }

  /** Plays a witness from the start and once round its loop. Step and Play then go round it again. */
  playWitness(witness: PageWitness): void {
    this.command(async (run) => {
      const { history } = run;
      await run.planWitness(witness);
      const lastMarriage = history.entries.findLastIndex(({ kind }) => kind !== 'move');
      await this.playOn(run, () =>
        history.atEnd ? undefined : history.cursor > lastMarriage ? 'move' : 'marriage',
      );
    });
  }

  togglePlay(): void {
    const wasPlaying = this.playing;
    this.command(async (run) => void (wasPlaying || (await this.playOn(run, () => this.pace))));
  }

  /** Plays until it is interrupted, nothing can happen, or `nextPace` gives none. */
  private async playOn(run: Run, nextPace: () => Pace | undefined): Promise<void> {
    this.playing = this.pending === 1;
    this.listener.changed();
    for (let pace = nextPace(); this.playing && pace && (await run.advance(pace)); pace = nextPace()) {
      if (pace === 'marriage') await pause(REST_MS);
    }
  }

  private command(work: (run: Run) => Promise<unknown>): void {
    const { project, history } = this;
    const current = (): boolean => history === this.history;
    this.playing = false;
    this.pending++;
    this.listener.changed();
    this.queue = this.queue.then(async () => {
      try {
        if (!project || !current()) return;
        const show = async (frame: Frame, duration: number): Promise<boolean> => {
          if (current()) this.listener.show(project, frame, this.pending > 1 ? 0 : duration);
          if (this.pending === 1) await pause(duration);
          return this.pending === 1;
        };
        await work(new Run(this.worker, project, history, show));
      } catch (error) {
        if (current()) this.listener.fail(error);
      } finally {
        this.playing = false;
        this.pending--;
        this.listener.changed();
      }
    });
  }
}
