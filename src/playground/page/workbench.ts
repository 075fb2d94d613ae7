// The page's main loop. It holds no model: each pane asks a worker of its own about the project and the steps taken.
import {
  formatByOpening,
  InterruptedError,
  marriagesOf,
  MiccError,
  UNTITLED,
  type Format,
  type Frame,
  type Outline,
  type Project,
  type PageWitness,
} from '../../index.js';
import { watchWorkers } from './activity.js';
import { CausesPane } from './causes-pane.js';
import { showChart, watchChart } from './chart-pane.js';
import { byId } from './dom.js';
import { Downloads } from './downloads.js';
import { Editor } from './editor.js';
import { FileMenu } from './file-menu.js';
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
import type { Shelf, Slot, Work } from './shelf.js';
import { arrangePanes } from './splitters.js';
import { showTerm, showVariables } from './term-pane.js';
import { connectControls, setPace, showControls } from './controls.js';
import { VerdictPane } from './verdict-pane.js';
import { Viewport } from './viewport.js';

/** How long after the last keystroke the text is read again. */
const TYPING_MS = 300;

/** How the page is laid out for a text that it has not read yet. */
const KINDS: Readonly<Record<Format, Outline['kind']>> = {
  mic: 'net',
  pi: 'process',
  ccs: 'ccs',
  cham: 'cham',
  pnml: 'petri',
  aut: 'petri',
};

const NOT_KEPT = 'This browser cannot keep your work. Download the source before you leave.';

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
  private readonly editor = new Editor((files) => this.edit(files));
  private readonly options = new OptionsForm((options) => this.change(options));
  private readonly downloads = new Downloads(this.banner, () => this.project);
  private readonly netPane = new NetPane((label) => this.player.move(label));
  private readonly reduct = new ReductPane();
  private readonly petri = new PetriPane((step) => this.player.choose([step]));
  private readonly causes = new CausesPane();
  private readonly solution = new SolutionPane();
  private readonly verdicts = new VerdictPane((witness) => this.play(witness));
  private readonly formulas = new FormulaPane(
    (witness) => this.play(witness),
    (question) => this.keep(question),
  );
  private readonly menu: FileMenu;
  /** The panes that the open model has a use for. */
  private active: readonly Pane[] = [];
  private outline: Outline | undefined;
  private slot: Slot;
  /** Counts the readings, so that only the last is shown. */
  private turn = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly shelf: Shelf) {
    this.slot = shelf.lastOpen;
    this.menu = new FileMenu(
      shelf,
      this.banner,
      () => this.slot,
      (slot) => this.select(slot),
    );
    watchWorkers([this.worker, this.downloads.worker, ...this.panes.map(({ worker }) => worker)]);
    connectControls(this.player);
    watchChart((step) => this.editor.showOrigin(step));
  }

  start(): void {
    this.select(this.slot);
    void this.menu.followAddress();
  }

  private get project(): Project {
    return this.slot.work.project;
  }

  private get panes(): Pane[] {
    return [this.netPane, this.reduct, this.petri, this.causes, this.solution, this.verdicts, this.formulas];
  }

  private select(slot: Slot): void {
    this.shelf.lastOpen = this.slot = slot;
    const { project } = this;
    document.title = `${project.files[0].name} · micc`;
    this.banner.say(this.shelf.hasUnsaved ? NOT_KEPT : '');
    this.emptyPanes();
    this.layOutFor(project.format);
    this.reopen(0);
    this.editor.load(project.files, project.format);
    this.options.load(project);
    this.formulas.load(slot.work);
    this.menu.show();
    Viewport.resetAll();
  }

  private emptyPanes(): void {
    for (const pane of this.panes) pane.empty();
    clearLists();
    showChart(undefined);
    showTerm(undefined);
    showVariables();
    byId('net-summary').textContent = '';
  }

  private layOutFor(format: Format): void {
    setPace(this.player, format === 'pi' ? 'marriage' : 'move');
    Object.assign(document.body.dataset, { kind: KINDS[format], route: format === 'mic' ? 'net' : 'direct' });
    arrangePanes();
  }

  /** A text with no name yet is in the language that its first word shows. */
  private edit(files: Project['files']): void {
    const [{ name, text }] = files;
    const format = (name === UNTITLED && formatByOpening(text)) || this.project.format;
    if (format !== this.project.format) {
      this.layOutFor(format);
      queueMicrotask(() => this.editor.setFormat(format));
    }
    this.change({ files, format });
  }

  private keep(part: Partial<Work>): void {
    this.shelf.keep(this.slot, { ...this.slot.work, ...part });
    this.banner.say(this.shelf.hasUnsaved ? NOT_KEPT : '');
  }

  private change(part: Partial<Project>, delay = TYPING_MS, witness?: PageWitness): void {
    this.keep({ project: { ...this.project, ...part } });
    this.reopen(delay, witness);
  }

  /** A witness of a formula may be a run of the model itself while the page shows its net. */
  private play(witness: PageWitness): void {
    if (witness.asNet === this.outline?.asNet) this.player.playWitness(witness);
    else this.change({ asNet: witness.asNet }, 0, witness);
  }

  /** From here on, nothing answers about the text as it was. */
  private reopen(delay: number, witness?: PageWitness): void {
    clearTimeout(this.timer);
    void this.player.open();
    this.worker.cancel();
    [this.outline, this.active] = [undefined, []];
    for (const pane of this.panes) pane.rest();
    byId('editor').ariaBusy = 'true';
    if (delay === 0) void this.open(this.project, witness);
    else this.timer = setTimeout(() => this.open(this.project, witness), delay);
  }

  private async open(project: Project, witness?: PageWitness): Promise<void> {
    const turn = ++this.turn;
    const isCurrent = (): boolean => project === this.project && turn === this.turn;
    const outcome = await this.worker.ask('open', project).catch((error: MiccError) => error);
    if (!isCurrent()) return;
    document.body.classList.toggle('stale', outcome instanceof MiccError);
    this.notice.say();
    this.menu.show();
    if (outcome instanceof InterruptedError) this.notice.fail(outcome, () => this.reopen(0));
    else if (outcome instanceof MiccError) this.refuse(outcome);
    else {
      // The first picture comes from the worker that has read the model, before the others compete with it.
      this.adopt(outcome);
      const sketch =
        outcome.asNet && (await this.worker.ask('picture', project, true).catch(() => undefined));
      if (!isCurrent()) return;
      if (sketch) this.netPane.sketch(project, sketch);
      await this.player.open(project, outcome.asNet);
      if (!isCurrent()) return;
      this.active = [...this.panesFor(outcome), this.causes];
      for (const pane of [this.verdicts, this.formulas, ...(outcome.asNet ? [this.netPane] : [])])
        pane.follow(project);
      this.followSteps(project);
      if (witness) this.player.playWitness(witness);
    }
    byId('editor').ariaBusy = 'false';
  }

  /** The drawings stay, faded, while a mistake is mended. The answers go. */
  private refuse({ diagnostics }: MiccError): void {
    const isBlank = this.project.files[0].text.trim() === '';
    if (isBlank) this.emptyPanes();
    clearLists();
    this.editor.showDiagnosis({ errors: isBlank ? [] : diagnostics, warnings: [] });
    this.verdicts.empty();
    this.formulas.empty(`Nothing can be checked while the source ${isBlank ? 'is empty' : 'has an error'}.`);
  }

  private adopt(outline: Outline): void {
    const { kind, asNet, summary } = (this.outline = outline);
    Object.assign(document.body.dataset, { kind, route: asNet ? 'net' : 'direct' });
    arrangePanes();
    byId('net-summary').textContent = summary;
    this.editor.showDiagnosis(outline);
    this.options.showRoute(asNet);
    clearLists();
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
    showVariables(frame.variables);
    showControls(this.player);
    showLists(frame, {
      player: this.player,
      emphasise: (origins) => this.netPane.emphasise(origins),
      showOrigin: (step) => this.editor.showOrigin(step),
    });
    this.followSteps(project);
  }

  /** Only the chemical machine has a use for a token's moves. */
  private followSteps(project: Project): void {
    const trace = this.player.history.trace();
    const steps = this.outline?.asNet ? marriagesOf(trace) : trace;
    for (const pane of this.active) pane.follow(project, pane === this.solution ? trace : steps);
  }
}
