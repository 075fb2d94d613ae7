import { along } from '../../base/util/geometry.js';
import type { CopyView, Frame, NetLayout, Picture, Project, TokenView } from '../../index.js';
import { byId, element, parseSvg, svgElement } from './dom.js';
import { Pane } from './pane.js';
import { TokenLayer } from './token-layer.js';
import { Viewport } from './viewport.js';

const MOST_FOLLOWED_CELLS = 8;

interface Drawing {
  readonly project: Project;
  readonly svg: SVGSVGElement;
  readonly layout: NetLayout;
  readonly tokens: TokenLayer;
  readonly marks: SVGGElement;
}

/** The net with its tokens, and the card that tells about one of them. The machine does not wait for the drawing. */
export class NetPane extends Pane {
  private readonly viewport = new Viewport(byId('net-view'));
  private readonly card = byId('token-card');
  private drawing: Drawing | undefined;
  private latest: { readonly project: Project; readonly frame: Frame } | undefined;
  /** The origins of the token that was clicked and of the one under the pointer. */
  private pinned: string | undefined;
  private pointed: string | undefined;

  constructor(private readonly onMove: (label: string) => void) {
    super('net', 'Drawing the net');
    const host = byId('net-view');
    const originAt = ({ target }: Event): string | undefined =>
      (target as Element).closest<SVGElement>('.token')?.dataset.origin;
    const pin = (event: Event): void => {
      this.pinned = originAt(event);
      this.showCard();
    };
    host.addEventListener('click', pin);
    host.addEventListener('focusin', pin);
    host.addEventListener('pointerover', (event) => {
      this.pointed = originAt(event);
      this.showCard();
    });
    host.addEventListener('keydown', (event) => {
      const move = event.key === 'Enter' && this.tokenOf(originAt(event))?.move;
      if (move) onMove(move);
    });
  }

  show(project: Project, frame: Frame, duration: number): void {
    const before = this.latest?.project === project ? this.latest.frame : undefined;
    this.latest = { project, frame };
    if (this.drawing?.project !== project) return;
    this.drawing.tokens.show(frame.tokens, duration);
    markCells(
      this.drawing,
      frame.copies.filter(({ address }) => address === ''),
    );
    this.showCard();
    const { svg } = this.drawing;
    const cells = cellsInAction(frame, before).slice(0, MOST_FOLLOWED_CELLS);
    this.viewport.follow(cells.flatMap((cell) => svg.querySelector(`[data-cell="${cell}"]`) ?? []));
  }

  emphasise(origins: readonly string[]): void {
    this.drawing?.tokens.emphasise(origins);
  }

  /** Shows a rough picture, to look at while the layouts are tried. */
  sketch(project: Project, picture: Picture): void {
    this.draw(project, picture);
    this.reveal();
  }

  protected async render(project: Project): Promise<void> {
    this.draw(project, await this.worker.ask('picture', project, false));
  }

  private draw(project: Project, { svg, layout }: Picture): void {
    if (project !== this.drawing?.project) this.pinned = this.pointed = undefined;
    const drawing = {
      project,
      layout,
      svg: parseSvg(svg),
      tokens: new TokenLayer(layout),
      marks: svgElement('g'),
    };
    drawing.svg.append(drawing.marks, drawing.tokens.node);
    this.drawing = drawing;
    this.viewport.show(drawing.svg);
    if (this.latest) this.show(this.latest.project, this.latest.frame, 0);
  }

  protected clear(): void {
    this.drawing = undefined;
    this.viewport.show();
  }

  private tokenOf(origin: string | undefined): TokenView | undefined {
    return this.latest?.frame.tokens.find((token) => token.origin === origin);
  }

  private showCard(): void {
    const token = this.tokenOf(this.pointed) ?? this.tokenOf(this.pinned);
    this.card.hidden = !token;
    this.emphasise(token ? [token.origin] : []);
    if (!token) return;
    const { origin, gammaStack, deltaStack, whereabouts, move } = token;
    const facts = Object.entries({
      origin,
      'γ-stack': gammaStack || 'empty',
      'δ-stack': deltaStack || 'empty',
      wire: whereabouts,
    });
    this.card.replaceChildren(
      element(
        'dl',
        {},
        ...facts.flatMap(([name, value]) => [element('dt', {}, name), element('dd', {}, value)]),
      ),
    );
    if (move && origin === this.pinned) {
      this.card.append(element('button', { onclick: () => this.onMove(move) }, 'Move this token'));
    }
  }
}

/** The cells that have just married or been crossed; or if there are none, those that can marry next. */
function cellsInAction({ copies, tokens, choices }: Frame, before: Frame | undefined): number[] {
  const ports = new Map(before?.copies.map(({ name, ports }) => [name, ports.join()]));
  const places = new Map(before?.tokens.map(({ origin, port }) => [origin, port]));
  const changed = [
    ...copies
      .filter((copy) => (ports.get(copy.name) ?? copy.ports.join()) !== copy.ports.join())
      .map(({ cell }) => cell),
    ...tokens
      .filter(({ origin, port }) => (places.get(origin) ?? port) !== port)
      .map(({ leaving }) => leaving),
  ];
  if (changed.length > 0) return changed;
  return tokens.filter(({ origin }) => choices.at(0)?.tokens.includes(origin)).map(({ leaving }) => leaving);
}

/** Shades each married cell, and rings each married port. */
function markCells({ svg, layout, marks }: Drawing, sources: readonly CopyView[]): void {
  const byCell = new Map(sources.map((copy) => [String(copy.cell), copy]));
  for (const node of svg.querySelectorAll<SVGElement>('.delta')) {
    node.dataset.fate = byCell.get(node.dataset.cell ?? '')?.fate;
  }
  const rings = sources.flatMap(({ firstPort, ports }) =>
    ports.flatMap((status, index) => {
      if (status === 'single') return [];
      const { at, heading } = layout.ports[firstPort + index];
      const { x, y } = along(at, heading, 3.5);
      const partner = svgElement('text', { x, y: y + 3.2 }, status);
      return svgElement('g', { class: 'ring' }, svgElement('circle', { cx: x, cy: y, r: 7 }), partner);
    }),
  );
  marks.replaceChildren(...rings);
}
