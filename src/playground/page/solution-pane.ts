import { jumpedTo, type Project } from '../../index.js';
import { byId, element, fillList } from './dom.js';
import { Pane } from './pane.js';

/** The solution of the chemical abstract machine. Molecules that were not there a moment ago stand out. */
export class SolutionPane extends Pane {
  private before: ReadonlySet<string> = new Set();

  constructor() {
    super('solution', 'Running the chemical machine');
  }

  protected async render(project: Project, trace: readonly string[]): Promise<void> {
    if (trace.some((label) => jumpedTo(label) !== undefined)) {
      this.clear();
      this.notice.say(
        'A marriage was taken in one jump, and the chemical machine can only follow move by move.',
      );
      return;
    }
    const members = await this.worker.ask('solution', project, trace);
    const isFresh = (molecule: string): boolean => trace.length > 0 && !this.before.has(molecule);
    const chips = (parts: readonly string[]): HTMLElement[] =>
      [...parts.filter((part) => !isInert(part)), ...parts.filter(isInert)].map((part) =>
        element('span', { className: isFresh(part) ? 'fresh' : isInert(part) ? 'inert' : '' }, part),
      );
    const changed = members.filter((parts) => parts.some(isFresh));
    const unchanged = members.filter((parts) => !parts.some(isFresh));
    fillList(byId('molecules'), [...changed, ...unchanged], (parts) =>
      element('li', { className: parts.length > 1 ? 'membrane' : '' }, ...chips(parts)),
    );
    this.notice.say(members.length === 0 ? 'The solution is empty.' : '');
    this.before = new Set(members.flat());
  }

  protected clear(): void {
    byId('molecules').replaceChildren();
  }
}

/** Molecules that only say how the net is wired. They come last, and faint. */
function isInert(molecule: string): boolean {
  return /^(single|gamma)\(/.test(molecule);
}
