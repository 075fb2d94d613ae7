// The page's main loop. It holds no model: each pane asks a worker of its own about the project and the steps taken.
import {
  InterruptedError,
  marriagesOf,
  MiccError,
  type Frame,
  type Outline,
  type Project,
  type PageWitness,
} from '../../index.js';
import { watchWorkers } from './activity.js';
import { showChart } from './chart-pane.js';
import { byId, element } from './dom.js';
import { Downloads } from './downloads.js';
import { Editor } from './editor.js';
import { FormulaPane } from './formula-pane.js';
import { WorkerClient } from './worker-client.js';
import { clearLists, showLists } from './machine-lists.js';
import { Notice } from './notice.js';
import { OptionsForm } from './options-form.js';
import type { Pane } from './pane.js';
import { PetriPane } from './petri-pane.js';
import { Player } from './player.js';
import { ReductPane } from './reduct-pane.js';
import { SolutionPane } from './solution-pane.js';
import { NetPane } from './net-pane.js';
import { showTerm } from './term-pane.js';
import { connectControls, setPace, showControls } from './controls.js';
import { VerdictPane } from './verdict-pane.js';

/** How long after the last keystroke the text is read again. */
const TYPING_MS = 300;

const EXAMPLE_GROUPS = { pi: 'processes', mic: 'nets and programs', ccs: 'CCS', cham: 'chemical machines' };

/** The whole page: it reads the project whenever that changes, and keeps every pane in step with the run. */
export class Workbench {
  private readonly worker = new WorkerClient('Running the model');
  private readonly notice = new Notice(byId('controls'));
  private readonly banner = new Notice(byId('bar'));
  private readonly player: Player = new Player(this.worker, {
    show: (project, frame, duration) => this.show(project, frame, duration),
    changed: () => showControls(this.player),
    fail: (error) => this.notice.fail(error, () => this.player.seek(this.player.history.cursor)),
  });
  private readonly editor = new Editor((files) => this.change({ files }));
  private readonly options = new OptionsForm((options) => this.change(options));
  private readonly downloads = new Downloads(this.banner, () => this.projects[this.selected]);
  private readonly netPane = new NetPane((label) => this.player.move(label));
  private readonly reduct = new ReductPane();
  private readonly petri = new PetriPane();
  private readonly solution = new SolutionPane();
  private readonly verdicts = new VerdictPane((witness) => this.play(witness));
  private readonly formulas = new FormulaPane((witness) => this.play(witness));
  /** The panes that the open model has a use for. */
  private active: readonly Pane[] = [];
  private outline: Outline | undefined;
  private selected = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;

  /** The first project is the user's, and the rest are examples. Each keeps its edits while another is open. */
  constructor(private readonly projects: Project[]) {
    watchWorkers([this.worker, this.downloads.worker, ...this.panes.map(({ worker }) => worker)]);
    connectControls(this.player);

    const menu = byId<HTMLSelectElement>('projects');
    const [own, ...examples] = projects.map(({ files }, index) => new Option(files[0].name, String(index)));
    const groups = Object.entries(EXAMPLE_GROUPS).map(([format, name]) =>
      element(
        'optgroup',
        { label: `Examples: ${name}` },
        ...examples.filter(({ value }) => projects[Number(value)].format === format),
      ),
    );
    menu.append(own, ...groups);
    menu.onchange = () => this.select(Number(menu.value));
  }

  private get panes(): Pane[] {
    return [this.netPane, this.reduct, this.petri, this.solution, this.verdicts, this.formulas];
  }

  select(index: number): void {
    const project = this.projects[(this.selected = index)];
    document.title = `${project.files[0].name} · micc`;
    this.editor.load(project.files, project.format);
    this.options.load(project);
    this.formulas.forget();
    setPace(this.player, project.format === 'pi' ? 'marriage' : 'move');
    this.reopen(0);
  }

  private change(part: Partial<Project>, delay = TYPING_MS, witness?: PageWitness): void {
    this.projects[this.selected] = { ...this.projects[this.selected], ...part };
    this.reopen(delay, witness);
  }

  /** A witness of a formula may be a run of the model itself while the page shows its net. */
  private play(witness: PageWitness): void {
    if (witness.asNet === this.outline?.asNet) this.player.playWitness(witness);
    else this.change({ asNet: witness.asNet }, 0, witness);
  }

  private reopen(delay: number, witness?: PageWitness): void {
    clearTimeout(this.timer);
    void this.player.open();
    this.worker.cancel();
    byId('editor').ariaBusy = 'true';
    this.timer = setTimeout(() => this.open(this.projects[this.selected], witness), delay);
  }

  private async open(project: Project, witness?: PageWitness): Promise<void> {
    const isCurrent = (): boolean => project === this.projects[this.selected];
    const outcome = await this.worker.ask('open', project).catch((error: MiccError) => error);
    if (!isCurrent()) return;
    const failed = outcome instanceof MiccError;
    document.body.classList.toggle('stale', failed);
    this.banner.say();
    this.notice.say();
    if (outcome instanceof InterruptedError) this.banner.fail(outcome, () => this.reopen(0));
    else if (failed) this.editor.showProblems(outcome.diagnostics);
    else {
      // The first picture comes from the worker that has read the model, before the others compete with it.
      this.adopt(outcome);
      const sketch =
        outcome.asNet && (await this.worker.ask('picture', project, true).catch(() => undefined));
      if (!isCurrent()) return;
      if (sketch) this.netPane.sketch(project, sketch);
      await this.player.open(project, outcome.asNet);
      if (!isCurrent()) return;
      this.active = this.panesFor(outcome);
      for (const pane of [this.verdicts, this.formulas, ...(outcome.asNet ? [this.netPane] : [])])
        pane.follow(project);
      this.followSteps(project);
      if (witness) this.player.playWitness(witness);
    }
    byId('editor').ariaBusy = 'false';
  }

  private adopt(outline: Outline): void {
    const { kind, asNet, summary, warnings } = (this.outline = outline);
    Object.assign(document.body.dataset, { kind, route: asNet ? 'net' : 'direct' });
    byId('net-summary').textContent = summary;
    this.editor.showWarnings(warnings);
    this.options.showRoute(asNet);
    clearLists();
    this.active = [];
    for (const pane of this.panes) pane.rest();
  }

  private panesFor({ kind, asNet }: Outline): Pane[] {
    const { reduct, petri, solution } = this;
    if (asNet) return [reduct, petri, solution];
    return kind === 'process'
      ? [petri, solution]
      : kind === 'program'
        ? [reduct]
        : kind === 'petri'
          ? [petri]
          : [];
  }

  private show(project: Project, frame: Frame, duration: number): void {
    this.notice.say();
    this.netPane.show(project, frame, duration);
    showChart(frame.chart);
    showTerm(frame.term);
    this.editor.showWaiting(frame.term?.waiting ?? []);
    showLists(frame, this.player, this.netPane);
    this.followSteps(project);
  }

  /** Only the chemical machine has a use for a token's moves. */
  private followSteps(project: Project): void {
    const trace = this.player.history.trace();
    const steps = this.outline?.asNet ? marriagesOf(trace) : trace;
    for (const pane of this.active) pane.follow(project, pane === this.solution ? trace : steps);
  }
}
