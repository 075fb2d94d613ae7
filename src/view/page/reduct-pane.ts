import type { Project } from '../playground/project.js';
import { byId, parseSvg } from './dom.js';
import { Pane } from './pane.js';
import { Viewport } from './viewport.js';

/** What graph reduction makes of the marriages so far. */
export class ReductPane extends Pane {
  private readonly viewport = new Viewport(byId('reduct-view'));

  constructor() {
    super('reduct', 'Reducing');
  }

  protected async render(project: Project, marriages: readonly string[]): Promise<void> {
    const { text, svg, notice } = await this.lane.ask('reduct', project, marriages);
    this.notice.say(notice);
    this.viewport.show(svg === undefined ? undefined : parseSvg(svg));
    byId('reduct-text').textContent = text;
  }

  protected clear(): void {
    this.viewport.show();
    byId('reduct-text').textContent = '';
  }
}
