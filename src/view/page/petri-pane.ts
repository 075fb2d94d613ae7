import { InterruptedError, MiccError } from '../../base/errors/errors.js';
import type { Project } from '../playground/project.js';
import type { MarkingView } from '../playground/protocol.js';
import { byId, element, fillList, parseSvg, svgElement } from './dom.js';
import { Pane } from './pane.js';
import { Viewport } from './viewport.js';

/** The Petri net of the `marriages` encoding, with its marking. It is drawn once for each project. */
export class PetriPane extends Pane {
  private readonly viewport = new Viewport(byId('petri-view'));
  private drawn: { project: Project; svg?: SVGSVGElement } | undefined;

  constructor() {
    super('petri', 'Making the Petri net');
  }

  protected async render(project: Project, marriages: readonly string[]): Promise<void> {
    const marking = await this.lane.ask('marking', project, marriages);
    byId('petri-summary').textContent = marking.summary;
    fillList(byId('petri-text'), marking.marked, ({ name }) => element('li', {}, `● ${name}`));
    if (this.drawn?.project !== project) this.drawn = { project, svg: await this.draw(project) };
    if (this.drawn.svg) mark(this.drawn.svg, marking);
  }

  protected clear(): void {
    this.drawn = undefined;
    this.viewport.show();
    byId('petri-summary').textContent = '';
    byId('petri-text').replaceChildren();
  }

  private async draw(project: Project): Promise<SVGSVGElement | undefined> {
    try {
      const svg = parseSvg(await this.lane.ask('petriSvg', project));
      // Graphviz gives each part its DOT name as a tooltip. Its label is more use, above all where that is tiny.
      for (const title of svg.querySelectorAll('title')) {
        const lines = Array.from(
          title.parentNode?.querySelectorAll(':scope > text') ?? [],
          (line) => line.textContent,
        );
        title.textContent = lines.join(' ').trim();
      }
      this.viewport.show(svg);
      return svg;
    } catch (error) {
      if (!(error instanceof MiccError) || error instanceof InterruptedError) throw error;
      this.viewport.show();
      this.notice.say(`${error.diagnostics[0].message} These places are marked:`);
      return undefined;
    }
  }
}

function mark(svg: SVGSVGElement, { marked, enabled }: MarkingView): void {
  for (const dot of svg.querySelectorAll('.mark')) dot.remove();
  for (const transition of svg.querySelectorAll('.enabled')) transition.classList.remove('enabled');
  for (const { place } of marked) {
    const circle = svg.querySelector(`#place-${place} ellipse`) as SVGEllipseElement;
    const centre = { cx: circle.cx.baseVal.value, cy: circle.cy.baseVal.value };
    circle.after(svgElement('circle', { class: 'mark', r: 6.5, ...centre }));
  }
  for (const transition of enabled) svg.querySelector(`#transition-${transition}`)?.classList.add('enabled');
}
