import { MiccError, renderDiagnostics, type Project, type PageWitness } from '../../index.js';
import { byId } from './dom.js';
import { Pane } from './pane.js';
import { verdictRow } from './verdict-pane.js';

/** The box for a formula, its answer, and the answers to the properties that the file states. */
export class FormulaPane extends Pane {
  private readonly box = byId<HTMLInputElement>('formula');
  private project: Project | undefined;
  /** What was in the box when it was last sent. */
  private formula = '';

  constructor(private readonly play: (witness: PageWitness) => void) {
    super('formulas', 'Checking formulas');
    byId('ask').onsubmit = (event) => {
      event.preventDefault();
      this.formula = this.box.value;
      // A copy counts as another project, so work on an earlier formula is dropped.
      if (this.project) this.follow({ ...this.project });
    };
  }

  override follow(project: Project): void {
    super.follow((this.project = project));
  }

  /** A formula is about one model's names. */
  forget(): void {
    this.formula = this.box.value = '';
  }

  protected async render(project: Project): Promise<void> {
    this.showMistake('');
    try {
      const answers = await this.worker.ask('answers', project, this.formula);
      byId('answer-list').replaceChildren(...answers.map((answer) => verdictRow(answer, this.play)));
    } catch (error) {
      if (!(error instanceof MiccError) || !error.diagnostics[0].location) throw error;
      this.clear();
      this.showMistake(renderDiagnostics(error.diagnostics).replace(/^<formula>:\S* error: /gm, ''));
    }
  }

  protected clear(): void {
    byId('answer-list').replaceChildren();
  }

  private showMistake(text: string): void {
    byId('mistake').textContent = text;
    this.box.ariaInvalid = String(text !== '');
  }
}
