import type { Project } from '../../index.js';
import { byId, parseSvg } from './dom.js';
import { Pane } from './pane.js';
import { Viewport } from './viewport.js';

/** The run so far as a partial order; before its first step, the events of the whole model. */
export class CausesPane extends Pane {
  private readonly viewport = new Viewport(byId('causes-view'));

  constructor() {
    super('causes', 'Finding causes');
  }

  protected async render(project: Project, steps: readonly string[]): Promise<void> {
    const { summary, svg } = await this.worker.ask('causes', project, steps);
    const drawing = svg === undefined ? undefined : parseSvg(svg);
    byId('causes-summary').textContent = drawing ? summary : '';
    this.notice.say(drawing ? '' : summary);
    this.viewport.show(drawing);
    this.viewport.follow([...(drawing?.querySelectorAll('.event') ?? [])].slice(steps.length > 0 ? -1 : 0));
  }

  protected clear(): void {
    this.viewport.show();
    byId('causes-summary').textContent = '';
  }
}
