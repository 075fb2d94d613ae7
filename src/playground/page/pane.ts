import type { Project } from '../../index.js';
import { byId } from './dom.js';
import { WorkerClient } from './worker-client.js';
import { Notice } from './notice.js';

/** A part of the page that a worker of its own keeps in step with the machine. */
export abstract class Pane {
  readonly worker: WorkerClient;
  protected readonly notice: Notice;
  private readonly section: HTMLElement;
  private wanted: { project: Project; steps: readonly string[] } | undefined;
  private working = false;
  /** Set when the pane has failed or been cancelled on this project, so that each step does not start it again. */
  private givenUp = false;

  constructor(id: string, activity: string) {
    this.section = byId(id);
    this.worker = new WorkerClient(activity);
    this.notice = new Notice(this.section);
    this.section.addEventListener('toggle', () => this.catchUp());
  }

  /** Shows the state after these steps. States that go by while the worker is busy are skipped. */
  follow(project: Project, steps: readonly string[] = []): void {
    const before = this.wanted;
    if (before?.project === project && before.steps.join('\n') === steps.join('\n')) return;
    this.wanted = { project, steps };
    if (before?.project !== project) {
      this.givenUp = false;
      this.worker.cancel();
      this.notice.say();
      if (before) this.section.classList.add('outdated');
    }
    void this.catchUp();
  }

  /** Drops the work in hand, and fades until there is something to follow. */
  rest(): void {
    this.wanted = undefined;
    this.worker.cancel();
    this.notice.say();
    this.section.classList.add('outdated');
  }

  /** As `rest`, and shows only this text. */
  empty(text?: string): void {
    this.rest();
    this.clear();
    this.notice.say(text);
  }

  /** Lets what has been drawn so far be seen, while the work goes on. */
  protected reveal(): void {
    this.section.classList.remove('outdated');
  }

  protected abstract render(project: Project, steps: readonly string[]): Promise<void>;

  protected abstract clear(): void;

  private async catchUp(): Promise<void> {
    if (this.working || this.section.classList.contains('collapsed')) return;
    this.working = true;
    this.section.ariaBusy = 'true';
    for (let shown; this.wanted && shown !== this.wanted && !this.givenUp;) {
      shown = this.wanted;
      try {
        await this.render(shown.project, shown.steps);
      } catch (error) {
        if (shown.project === this.wanted?.project) this.giveUp(error);
      }
      this.section.classList.toggle('outdated', shown.project !== this.wanted?.project);
    }
    this.working = false;
    this.section.ariaBusy = 'false';
  }

  private giveUp(error: unknown): void {
    this.givenUp = true;
    this.clear();
    this.notice.fail(error, () => {
      this.givenUp = false;
      this.notice.say();
      void this.catchUp();
    });
  }
}
