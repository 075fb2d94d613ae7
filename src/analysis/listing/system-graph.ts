import type { SearchOptions, StopReason } from '../../base/search/exploration.js';
import { reportOrThrow } from '../../base/search/monitor.js';
import { isDead, type TransitionSystem } from '../../base/search/transition-system.js';
import { IntList } from '../../base/util/int-list.js';
import { obtain, stored } from '../../base/util/maps.js';
import { isDeadlock, type Ending } from '../../core/ending.js';
import type { Attributed } from '../../core/fairness.js';
import type { Sum } from '../../core/formula.js';
import { CUT, deadSorts, ListedGraph, VICIOUS } from './listed-graph.js';
import { StepKinds } from './step-kinds.js';

/** What is to be noted of each state, since the states themselves are not kept. */
export interface Observations {
  /** The names that are counted. */
  readonly counted: Iterable<string>;
  /** How things stand in the dead state that these steps lead to. Without it, every dead state is a deadlock. */
  readonly ending?: (trace: readonly string[]) => Ending;
}

const STEPS_PER_REPORT = 256;

/** The graph of any transition system. */
export class SystemGraph<State> extends ListedGraph {
  private readonly numbers = new Map<string, number>();
  private readonly waiting: (State | undefined)[] = [];
  private readonly counts: Map<string, number[]>;
  /** For each state, the state and the edge that first led to it. */
  private readonly parents = new IntList();
  private readonly arrivals = new IntList();
  /** Each edge has a number in `kinds`. */
  private readonly edges = new IntList();
  private readonly kinds = new StepKinds();

  constructor(
    private readonly system: TransitionSystem<State>,
    private readonly observations: Observations,
    private readonly options: SearchOptions & { readonly maxStates: number },
  ) {
    super();
    this.counts = new Map(Array.from(observations.counted, (name) => [name, []]));
    this.intern(system.initial);
  }

  get size(): number {
    return this.numbers.size;
  }

  grow(total: number): StopReason | undefined {
    const { maxStates, monitor } = this.options;
    while (!this.isComplete && this.size + this.targets.length < total) {
      if (this.size > maxStates) return 'max-states';
      if (monitor?.({ unit: 'states', done: this.visited, total: this.size }) === false) return 'interrupted';
      this.visit(this.visited);
    }
    return undefined;
  }

  labelOf(edge: number): string {
    return this.kinds.all[this.edges.get(edge)].label;
  }

  stepOf(edge: number): number {
    return this.edges.get(edge);
  }

  describe(step: number): Attributed {
    return this.kinds.all[step];
  }

  actionTest(names: readonly string[]): (edge: number) => boolean {
    const isNamed = this.kinds.all.map(({ actions = [] }) => actions.some((name) => names.includes(name)));
    return (edge) => isNamed[this.edges.get(edge)];
  }

  valueOf({ constant, terms }: Sum): (state: number) => number {
    const lists = terms.map(({ name }) => stored(this.counts, name.text));
    return (state) => lists.reduce((value, list, at) => value + terms[at].weight * list[state], constant);
  }

  private visit(state: number): void {
    const expansion = this.system.expand(this.waiting[state] as State);
    this.waiting[state] = undefined;
    for (const step of expansion.steps) {
      // One state may have a great many steps.
      if (this.targets.length % STEPS_PER_REPORT === 0)
        reportOrThrow(this.options.monitor, { unit: 'states', done: state, total: this.size });
      this.targets.push(this.intern(step.next()));
      this.edges.push(this.kinds.numberOf(step));
    }
    if (!isDead(expansion))
      return this.closeState((expansion.cut ? CUT : 0) | (expansion.vicious ? VICIOUS : 0));
    const ending = this.observations.ending?.(this.traceTo(state));
    this.closeState(deadSorts(!ending?.clean, !ending || isDeadlock(ending)));
  }

  private intern(state: State): number {
    return obtain(this.numbers, this.system.key(state), () => {
      for (const [name, list] of this.counts) list.push(this.system.count?.(state, name) ?? 0);
      this.parents.push(this.visited);
      this.arrivals.push(this.targets.length);
      return this.waiting.push(state) - 1;
    });
  }

  private traceTo(state: number): string[] {
    const trace: string[] = [];
    for (let at = state; at > 0; at = this.parents.get(at)) trace.push(this.labelOf(this.arrivals.get(at)));
    return trace.reverse();
  }
}
