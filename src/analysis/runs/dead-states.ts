// Gathers the dead states of a search, nearest first, as far as the model can tell of them.
import type { Exploration } from '../../base/search/exploration.js';
import type { TransitionSystem } from '../../base/search/transition-system.js';
import { isDeadlock } from '../../core/ending.js';
import { toldSteps } from '../../core/model.js';
import type { Problem } from '../problem/problem.js';
import type { DeadFindings, ShownState, TracedEnding } from '../questions/census.js';
import { Run } from './run.js';

const MOST_SHOWN = 10;
const MOST_FORMS_READ = 100;

export class DeadStates {
  private readonly endings = new Map<string, TracedEnding>();
  private readonly shown: ShownState[] = [];
  private formsRead = 0;
  private readonly system: TransitionSystem<unknown> | undefined;

  constructor(private readonly problem: Problem) {
    this.system = problem.machine || problem.ending ? undefined : problem.system();
  }

  /** Without the state itself, the trace must lead to it alone. */
  add(traceHere: () => string[], state?: unknown): void {
    const { problem, system, shown, endings } = this;
    if (problem.ending) {
      const trace = traceHere();
      const ending = problem.ending(trace);
      const key = JSON.stringify(ending);
      if (!endings.has(key)) endings.set(key, { ...ending, trace, told: toldSteps(trace, problem) });
    } else if (problem.normalForm && this.formsRead++ < MOST_FORMS_READ && shown.length < MOST_SHOWN) {
      // The machine tells histories apart, so several dead states may be one normal form.
      const trace = traceHere();
      const form = problem.normalForm(trace) ?? [];
      if (!shown.some((other) => other.state.join() === form.join())) shown.push({ trace, state: form });
    } else if (system?.show && shown.length < MOST_SHOWN) {
      const trace = traceHere();
      shown.push({
        trace,
        state: state === undefined ? (new Run(problem, { trace }).state ?? []) : system.show(state),
      });
    }
  }

  /** For a search that counted more dead states than it could add. It may know whether one is a deadlock. */
  someFindings({ cut }: Exploration, hasDeadlock: boolean | undefined): DeadFindings {
    const endings = [...this.endings.values()];
    const isFound = hasDeadlock ?? (endings.some(isDeadlock) || undefined);
    return { mayDeadlock: isFound ? 'yes' : isFound === false && cut === 0 ? 'no' : 'unknown', endings };
  }

  findings({ complete, cut }: Exploration): DeadFindings {
    if (!this.problem.ending)
      return this.system?.show || this.problem.normalForm ? { deadStates: this.shown } : {};
    const endings = [...this.endings.values()];
    const outcomes = new Map(endings.map(({ offers }) => [offers.join('\n'), offers]));
    return {
      mayDeadlock: endings.some(isDeadlock)
        ? 'yes'
        : complete && cut === 0 && endings.every(({ clean }) => clean)
          ? 'no'
          : 'unknown',
      outcomes: [...outcomes].sort(([one], [other]) => (one < other ? -1 : 1)).map(([, offers]) => offers),
      endings,
    };
  }
}
