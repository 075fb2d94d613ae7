import { InterruptedError, MiccError } from '../../base/errors/errors.js';
import { marriagesOf } from '../playground/jumps.js';
import type { Project } from '../playground/project.js';
import type { Frame } from '../playground/protocol.js';
import { watchLanes } from './activity.js';
import { byId, element } from './dom.js';
import { Downloads } from './downloads.js';
import { Editor } from './editor.js';
import { Lane } from './lane.js';
import { clearLists, showLists } from './machine-lists.js';
import { Notice } from './notice.js';
import { OptionsForm } from './options-form.js';
import { PetriPane } from './petri-pane.js';
import { Player } from './player.js';
import { ReductPane } from './reduct-pane.js';
import { SolutionPane } from './solution-pane.js';
import { Stage } from './stage.js';
import { connectTransport, setPace, showTransport } from './transport.js';
import { VerdictPane } from './verdict-pane.js';

/** How long after the last keystroke the text is read again. */
const TYPING_MS = 300;

/** The whole page: it reads the project whenever that changes, and keeps every pane in step with the machine. */
export class Workbench {
  private readonly lane = new Lane('Running the machine');
  private readonly notice = new Notice(byId('transport'));
  private readonly banner = new Notice(byId('bar'));
  private readonly player: Player = new Player(this.lane, {
    show: (project, frame, duration) => this.show(project, frame, duration),
    changed: () => showTransport(this.player),
    fail: (error) => this.notice.fail(error, () => this.player.seek(this.player.history.cursor)),
  });
  private readonly editor = new Editor((files) => this.change({ files }));
  private readonly options = new OptionsForm((options) => this.change(options));
  private readonly downloads = new Downloads(this.banner, () => this.projects[this.selected]);
  private readonly stage = new Stage((label) => this.player.move(label));
  private readonly reduct = new ReductPane();
  private readonly petri = new PetriPane();
  private readonly solution = new SolutionPane();
  private readonly verdicts = new VerdictPane((witness) => this.player.playWitness(witness));
  private selected = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;

  /** The first project is the user's, and the rest are examples. Each keeps its edits while another is open. */
  constructor(private readonly projects: Project[]) {
    const { downloads, stage, reduct, petri, solution, verdicts } = this;
    watchLanes([this.lane, ...[downloads, stage, reduct, petri, solution, verdicts].map(({ lane }) => lane)]);
    connectTransport(this.player);

    const menu = byId<HTMLSelectElement>('projects');
    const [own, ...examples] = projects.map(({ files }, index) => new Option(files[0].name, String(index)));
    const group = (label: string, format: string): HTMLElement =>
      element(
        'optgroup',
        { label },
        ...examples.filter(({ value }) => projects[Number(value)].format === format),
      );
    menu.append(own, group('Examples: nets', 'mic'), group('Examples: processes', 'pi'));
    menu.onchange = () => this.select(Number(menu.value));
  }

  select(index: number): void {
    const project = this.projects[(this.selected = index)];
    document.title = `${project.files[0].name} · micc`;
    this.editor.load(project.files);
    this.options.load(project);
    setPace(this.player, project.format === 'pi' ? 'marriage' : 'move');
    this.reopen(0);
  }

  private change(part: Partial<Project>): void {
    this.projects[this.selected] = { ...this.projects[this.selected], ...part };
    this.reopen(TYPING_MS);
  }

  private reopen(delay: number): void {
    clearTimeout(this.timer);
    this.player.open();
    this.lane.cancel();
    byId('editor').ariaBusy = 'true';
    this.timer = setTimeout(() => this.open(this.projects[this.selected]), delay);
  }

  private async open(project: Project): Promise<void> {
    const outcome = await this.lane.ask('open', project).catch((error: MiccError) => error);
    if (project !== this.projects[this.selected]) return;
    const failed = outcome instanceof MiccError;
    byId('editor').ariaBusy = 'false';
    document.body.classList.toggle('stale', failed);
    this.banner.say();
    this.notice.say();
    if (outcome instanceof InterruptedError) this.banner.fail(outcome, () => this.reopen(0));
    else this.editor.showProblems(failed ? outcome.diagnostics : []);
    if (failed) return;

    byId('net-summary').textContent = outcome;
    clearLists();
    this.player.open(project);
    for (const pane of [this.stage, this.reduct, this.petri, this.solution, this.verdicts])
      pane.follow(project);
  }

  private show(project: Project, frame: Frame, duration: number): void {
    const trace = this.player.history.trace();
    this.notice.say();
    this.stage.show(project, frame, duration);
    showLists(frame, this.player, this.stage);
    this.reduct.follow(project, marriagesOf(trace));
    this.petri.follow(project, marriagesOf(trace));
    this.solution.follow(project, trace);
  }
}
