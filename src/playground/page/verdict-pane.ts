import type { Project, VerdictView, PageWitness } from '../../index.js';
import { byId, element } from './dom.js';
import { Pane } from './pane.js';

/** What can be proved of the model, with a button for each witness. */
export class VerdictPane extends Pane {
  constructor(private readonly play: (witness: PageWitness) => void) {
    super('verdicts', 'Verifying');
  }

  protected async render(project: Project): Promise<void> {
    const verdicts = await this.worker.ask('verdicts', project);
    byId('verdict-list').replaceChildren(...verdicts.map((verdict) => verdictRow(verdict, this.play)));
  }

  protected clear(): void {
    byId('verdict-list').replaceChildren();
  }
}

export function verdictRow(
  { question, verdict, reason, notes = [], witness }: VerdictView,
  play: (witness: PageWitness) => void,
): HTMLElement {
  const row = element(
    'li',
    {},
    element('span', { className: 'question' }, question),
    element('strong', { className: `verdict ${verdict}` }, verdict),
  );
  for (const line of [reason ?? [], notes].flat())
    row.append(element('span', { className: 'reason muted' }, line));
  if (witness) row.append(element('button', { onclick: () => play(witness) }, 'Play witness'));
  return row;
}
