import type { Project } from '../project.js';
import { byId, element, fillList } from './dom.js';
import { Pane } from './pane.js';

/** The solution of the chemical abstract machine. Molecules that were not there a moment ago stand out. */
export class SolutionPane extends Pane {
  private before: ReadonlySet<string> | undefined;

  constructor() {
    super('solution', 'Running the chemical machine');
  }

  protected async render(project: Project, trace: readonly string[]): Promise<void> {
    const molecules = await this.lane.ask('solution', project, trace);
    const isFresh = (molecule: string): boolean => trace.length > 0 && this.before?.has(molecule) === false;
    const ordered = [...molecules.filter(isFresh), ...molecules.filter((molecule) => !isFresh(molecule))];
    fillList(byId('molecules'), ordered, (molecule) =>
      element('li', { className: isFresh(molecule) ? 'fresh' : '' }, molecule),
    );
    this.notice.say(molecules.length === 0 ? 'The solution is empty.' : '');
    this.before = new Set(molecules);
  }

  protected clear(): void {
    this.before = undefined;
    byId('molecules').replaceChildren();
  }
}
