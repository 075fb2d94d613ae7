import { InterruptedError, MiccError, type MarkingView, type Project } from '../../index.js';
import { byId, element, fillList, parseSvg, svgElement } from './dom.js';
import { Pane } from './pane.js';
import { Viewport } from './viewport.js';

/** How the drawing of a folded net writes the initial marking. The pane draws the present one instead. */
const INITIAL_TOKENS = /^(\d+ × )?●$/;

/** The Petri net, with its marking. It is drawn once for each project. */
export class PetriPane extends Pane {
  private readonly viewport = new Viewport(byId('petri-view'));
  private drawn: { project: Project; svg?: SVGSVGElement } | undefined;
  /** The step that each enabled transition of the drawing takes. */
  private steps = new Map<Element, string>();

  constructor(fire: (step: string) => void) {
    super('petri', 'Making the Petri net');
    byId('petri-view').addEventListener('click', ({ target, detail }) => {
      const step = this.steps.get((target as Element).closest('.enabled') as Element);
      if (step !== undefined && detail < 2) fire(step);
    });
  }

  protected async render(project: Project, steps: readonly string[]): Promise<void> {
    const marking = await this.worker.ask('marking', project, steps);
    byId('petri-summary').textContent = marking.summary;
    fillList(byId('petri-text'), marking.marked, ({ name, tokens }) =>
      element('li', {}, `${tokens > 1 ? `${tokens} × ` : ''}● ${name}`),
    );
    if (this.drawn?.project !== project) this.drawn = { project, svg: await this.draw(project) };
    const { svg } = this.drawn;
    if (!svg) return;
    const [wasMarked, wasEnabled] = [new Set(svg.querySelectorAll('.marked')), this.steps];
    this.steps = mark(svg, marking);
    const marked = [...svg.querySelectorAll('.marked')].filter((place) => !wasMarked.has(place));
    const enabled = [...this.steps.keys()];
    const fresh = enabled.filter((transition) => !wasEnabled.has(transition));
    // What can be clicked next comes first, beside the tokens that have just arrived.
    this.viewport.follow([...fresh.slice(0, 1), ...marked.slice(0, 8), ...fresh, ...enabled]);
  }

  protected clear(): void {
    this.drawn = undefined;
    this.viewport.show();
    byId('petri-summary').textContent = '';
    byId('petri-text').replaceChildren();
  }

  private async draw(project: Project): Promise<SVGSVGElement | undefined> {
    try {
      const svg = parseSvg(await this.worker.ask('petriSvg', project));
      for (const text of svg.querySelectorAll('.place text'))
        if (INITIAL_TOKENS.test(text.textContent)) text.remove();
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

function mark(svg: SVGSVGElement, { marked, enabled, steps }: MarkingView): Map<Element, string> {
  for (const dot of svg.querySelectorAll('.mark, .tally')) dot.remove();
  for (const node of svg.querySelectorAll('.enabled, .marked')) node.classList.remove('enabled', 'marked');
  for (const { place, tokens } of marked) {
    const circle = svg.querySelector(`#place-${place} ellipse`) as SVGEllipseElement;
    const [x, y, rx, ry] = [circle.cx, circle.cy, circle.rx, circle.ry].map(({ baseVal }) => baseVal.value);
    // An oval has its name inside, so its token sits on its edge.
    const cx = rx === ry ? x : x - rx;
    circle.classList.add('marked');
    circle.after(
      svgElement('circle', { class: 'mark', r: 6.5, cx, cy: y }),
      tokens > 1 ? svgElement('text', { class: 'tally', x: cx, y: y + 3.5 }, String(tokens)) : '',
    );
  }
  const nodes = enabled.flatMap((transition, at) =>
    Array.from(svg.querySelectorAll(`.transition-${transition}`), (node) => [node, steps[at]] as const),
  );
  for (const [node] of nodes) node.classList.add('enabled');
  return new Map(nodes);
}
