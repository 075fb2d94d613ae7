// The graph of any transition system, for a search that goes depth first.
import type { Step, TransitionSystem } from '../../base/search/transition-system.js';
import { IntList } from '../../base/util/int-list.js';
import { obtain } from '../../base/util/maps.js';
import type { Ending } from '../../core/ending.js';
import type { Attributed, Duties } from '../../core/fairness.js';
import type { AtomName, Sum } from '../../core/formula.js';
import { StepKinds } from '../listing/step-kinds.js';
import { CUT, RunGraph, VICIOUS } from './run-graph.js';

const BYTES_PER_STATE = 500;

export class SystemRuns<State> extends RunGraph {
  readonly cost = 150;
  private readonly states: State[] = [];
  private readonly numbers = new Map<string, number>();
  /** The step of each edge that has not been taken yet. */
  private readonly untaken: (Step<State> | undefined)[] = [];
  private readonly kinds = new StepKinds();
  /** For each state, the state and the edge that first led to it. */
  private readonly parents = new IntList();
  private readonly arrivals = new IntList();

  constructor(
    private readonly system: TransitionSystem<State>,
    duties: Duties,
    private readonly ending?: (trace: readonly string[]) => Ending,
  ) {
    super(duties);
    this.intern(system.initial, 0, 0);
    this.addState();
  }

  get bytes(): number {
    return this.listBytes + BYTES_PER_STATE * this.size;
  }

  describe(step: number): Attributed {
    return this.kinds.all[step];
  }

  stepTest(names: readonly AtomName[]): (step: number) => boolean {
    const known: boolean[] = [];
    return (step) => (known[step] ??= names.some(({ text }) => this.kinds.all[step].actions?.includes(text)));
  }

  valueOf({ constant, terms }: Sum): (state: number) => number {
    const { system, states } = this;
    return (state) =>
      terms.reduce(
        (sum, { name, weight }) => sum + weight * (system.count?.(states[state], name.text) ?? 0),
        constant,
      );
  }

  isDeadlock(state: number): boolean {
    const trace: string[] = [];
    for (let at = state; at > 0; at = this.parents.get(at))
      trace.push(this.kinds.all[this.steps.get(this.arrivals.get(at))].label);
    return !this.ending?.(trace.reverse()).clean;
  }

  protected listSteps(state: number): number {
    const { steps, cut, vicious } = this.system.expand(this.states[state]);
    for (const step of steps) {
      this.steps.push(this.kinds.numberOf(step));
      this.untaken.push(step);
    }
    return (cut ? CUT : 0) | (vicious ? VICIOUS : 0);
  }

  protected take(state: number, edge: number): number {
    const step = this.untaken[edge] as Step<State>;
    this.untaken[edge] = undefined;
    return this.intern(step.next(), state, edge);
  }

  private intern(state: State, parent: number, edge: number): number {
    return obtain(this.numbers, this.system.key(state), () => {
      this.parents.push(parent);
      this.arrivals.push(edge);
      return this.states.push(state) - 1;
    });
  }
}
