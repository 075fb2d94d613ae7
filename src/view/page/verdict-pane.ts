import type { Project } from '../playground/project.js';
import type { VerdictView } from '../playground/protocol.js';
import { byId, element } from './dom.js';
import { Pane } from './pane.js';

/** What can be proved of the model, with a button for each witness. */
export class VerdictPane extends Pane {
  constructor(private readonly play: (marriages: readonly string[]) => void) {
    super('verdicts', 'Verifying');
  }

  protected async render(project: Project): Promise<void> {
    const verdicts = await this.lane.ask('verdicts', project);
    byId('verdict-list').replaceChildren(...verdicts.map((verdict) => this.row(verdict)));
  }

  protected clear(): void {
    byId('verdict-list').replaceChildren();
  }

  private row({ question, verdict, reason, witness }: VerdictView): HTMLElement {
    const row = element(
      'li',
      {},
      element('span', { className: 'question' }, question),
      element('strong', { className: `verdict ${verdict}` }, verdict),
      element('span', { className: 'reason muted' }, reason),
    );
    if (witness) row.append(element('button', { onclick: () => this.play(witness) }, 'Play witness'));
    return row;
  }
}
