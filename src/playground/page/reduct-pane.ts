import type { Project } from '../../index.js';
import { byId, parseSvg } from './dom.js';
import { Pane } from './pane.js';
import { Viewport } from './viewport.js';

/** What graph reduction makes of the steps so far. */
export class ReductPane extends Pane {
  private readonly viewport = new Viewport(byId('reduct-view'));

  constructor() {
    super('reduct', 'Reducing');
  }

  protected async render(project: Project, steps: readonly string[]): Promise<void> {
    // Later, the picture of the step before is better to look at meanwhile than a sketch.
    for (const sketch of steps.length === 0 ? [true, false] : [false]) {
      const { text, svg, notice } = await this.worker.ask('reduct', project, steps, sketch);
      this.notice.say(notice);
      const drawing = svg === undefined ? undefined : parseSvg(svg);
      this.viewport.show(drawing);
      this.viewport.follow([...(drawing?.querySelectorAll('.redex') ?? [])]);
      byId('reduct-text').textContent = text;
      this.reveal();
    }
  }

  protected clear(): void {
    this.viewport.show();
    byId('reduct-text').textContent = '';
  }
}
