import type { Exploration, Verdict } from '../../base/search/exploration.js';
import { stateAfter, type TransitionSystem } from '../../base/search/transition-system.js';
import { toldSteps } from '../../core/model.js';
import { type Ending, isDeadlock } from '../../core/ending.js';
import type { Behaviour } from '../problem/behaviour.js';

/** What the dead states of a search come to. */
export interface DeadFindings {
  /** For a process: each distinct way that it can end, with a shortest trace. */
  readonly endings?: readonly TracedEnding[];
  /**
   * For a process: each distinct list of outputs on offer when it is stuck. Sorted.
   * It is left out, and `endings` has only some, if the symbolic engine counted too many dead states to visit.
   */
  readonly outcomes?: readonly (readonly string[])[];
  /** For a process: whether it can get stuck other than by finishing cleanly. */
  readonly mayDeadlock?: Verdict;
  /** For a Petri net, a chemical machine or a program: the nearest dead states, up to ten. */
  readonly deadStates?: readonly ShownState[];
}

export interface TracedEnding extends Ending {
  /** The labels of the steps. */
  readonly trace: readonly string[];
  /** The same steps, in the terms of the process. */
  readonly told: readonly string[];
}

/** A state in the user's terms, and a way to it. */
export interface ShownState {
  readonly trace: readonly string[];
  readonly state: readonly string[];
}

const MOST_SHOWN = 10;
const MOST_FORMS_READ = 100;

/** Gathers the dead states of a search, nearest first, as far as the model can tell of them. */
export class DeadStates {
  private readonly endings = new Map<string, TracedEnding>();
  private readonly shown: ShownState[] = [];
  private formsRead = 0;
  private readonly system: TransitionSystem<unknown> | undefined;

  constructor(private readonly behaviour: Behaviour) {
    this.system = behaviour.ofNet || behaviour.ending ? undefined : behaviour.system();
  }

  /** Without the state itself, the trace must lead to it alone. */
  add(traceHere: () => string[], state?: unknown): void {
    const { behaviour, system, shown, endings } = this;
    if (behaviour.ending) {
      const trace = traceHere();
      const ending = behaviour.ending(trace);
      const key = JSON.stringify(ending);
      if (!endings.has(key)) endings.set(key, { ...ending, trace, told: toldSteps(trace, behaviour) });
    } else if (behaviour.normalForm && this.formsRead++ < MOST_FORMS_READ && shown.length < MOST_SHOWN) {
      // The machine tells histories apart, so several dead states may be one normal form.
      const trace = traceHere();
      const form = behaviour.normalForm(trace) ?? [];
      if (!shown.some((other) => other.state.join() === form.join())) shown.push({ trace, state: form });
    } else if (system?.show && shown.length < MOST_SHOWN) {
      const trace = traceHere();
      shown.push({ trace, state: system.show(state ?? stateAfter(system, trace)) });
    }
  }

  /** For a search that counted more dead states than it could add. It may know whether one is a deadlock. */
  someFindings({ cut }: Exploration, hasDeadlock: boolean | undefined): DeadFindings {
    const endings = [...this.endings.values()];
    const isFound = hasDeadlock ?? (endings.some(isDeadlock) || undefined);
    return { mayDeadlock: isFound ? 'yes' : isFound === false && cut === 0 ? 'no' : 'unknown', endings };
  }

  findings({ complete, cut }: Exploration): DeadFindings {
    if (!this.behaviour.ending)
      return this.system?.show || this.behaviour.normalForm ? { deadStates: this.shown } : {};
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
