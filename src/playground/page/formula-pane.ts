import { MiccError, renderDiagnostics, type Project, type PageWitness } from '../../index.js';
import { byId } from './dom.js';
import { Pane } from './pane.js';
import type { Work } from './shelf.js';
import { verdictRow } from './verdict-pane.js';

type Question = Omit<Work, 'project'>;

/** The box for a formula, its answer, and the answers to the properties that the file states. */
export class FormulaPane extends Pane {
  private readonly box = byId<HTMLInputElement>('formula');
  private readonly fairness = byId<HTMLSelectElement>('fairness');
  /** Undefined while the source has no model. */
  private project: Project | undefined;
  /** What was last sent. */
  private question: Question = {};

  constructor(
    private readonly play: (witness: PageWitness) => void,
    onEdit: (question: Question) => void,
  ) {
    super('formulas', 'Checking formulas');
    const read = (): Question => ({
      formula: this.box.value,
      fair: this.fairness.value === '' ? undefined : this.fairness.value === 'true',
    });
    const send = (event: Event): void => {
      event.preventDefault();
      onEdit((this.question = read()));
      // A copy counts as another project, so work on an earlier formula is dropped.
      if (this.project) this.follow({ ...this.project });
    };
    byId('ask').onsubmit = this.fairness.onchange = send;
    this.box.oninput = () => onEdit(read());
  }

  override follow(project: Project): void {
    super.follow((this.project = project));
  }

  override rest(): void {
    this.project = undefined;
    super.rest();
  }

  load({ formula = '', fair }: Question): void {
    this.question = { formula, fair };
    this.box.value = formula;
    this.fairness.value = String(fair ?? '');
  }

  protected async render(project: Project): Promise<void> {
    const { formula = '', fair } = this.question;
    const answer = async (text: string): Promise<void> => {
      const answers = await this.worker.ask('answers', project, text, fair);
      byId('answer-list').replaceChildren(...answers.map((one) => verdictRow(one, this.play)));
    };
    this.showMistake('');
    try {
      await answer(formula);
    } catch (error) {
      if (!(error instanceof MiccError) || error.diagnostics[0].location?.file !== '<formula>') throw error;
      this.clear();
      this.showMistake(renderDiagnostics(error.diagnostics).replace(/^<formula>:\S* error: /gm, ''));
      await answer('');
    }
  }

  protected clear(): void {
    byId('answer-list').replaceChildren();
    this.showMistake('');
  }

  private showMistake(text: string): void {
    byId('mistake').textContent = text;
    this.box.ariaInvalid = String(text !== '');
  }
}
