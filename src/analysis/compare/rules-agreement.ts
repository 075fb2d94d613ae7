// Checks a translated program against its rules. Each state of the net, once its administrative steps are done, is read
// back as a net of agents. The two are weakly bisimilar if the first state reads back as the program's net, and the
// interactions of each state lead to just the nets that the rules lead to from what it reads back as.
import type { SearchOptions } from '../../base/search/exploration.js';
import { reportOrThrow } from '../../base/search/monitor.js';
import { seededRandom, type Random } from '../../base/search/random.js';
import { Budget } from '../../base/search/budget.js';
import type { Expansion, Step, TransitionSystem } from '../../base/search/transition-system.js';
import { search } from '../../base/search/search.js';
import { extended, NO_HISTORY } from '../../core/agents/missing-rule.js';
import { ruleSystem, type RuleState } from '../../core/agents/rule-system.js';
import { statementsOf } from '../../core/agents/terms.js';
import {
  reductionSystem,
  type ReductionState,
  type ReductionSystem,
} from '../../core/reduction/reduction-system.js';
import type { ProgramModel } from '../../core/model.js';

/** Something that only one side can do after both took the same steps. All is in terms of agents and rules. */
export interface RulesDifference {
  readonly trace: string[];
  readonly step: string;
  readonly lackedBy: 'rules' | 'net';
}

export interface RulesComparison {
  /** False if only the nearest states and some random runs were compared. */
  readonly exhaustive: boolean;
  /** How many states of the net were read back. */
  readonly states: number;
  readonly counterexample?: RulesDifference;
}

/** Reading a state back costs about as much as the net has ports, so this is in states times ports. */
const WORK = 10_000_000;
const MAX_STATES = 20_000;

/** Runs the rules directly and the translation by graph reduction, and compares their interactions. */
export function compareRules(
  model: ProgramModel,
  options: SearchOptions & { readonly seed?: number } = {},
): RulesComparison {
  const { seed = 0, maxStates = MAX_STATES, monitor } = options;
  const random = seededRandom(seed);
  const work = Math.max(
    options.maxStates === undefined ? WORK : maxStates * model.net.portCount,
    50 * model.net.portCount,
  );
  const pairs = new ReadBackSystem(model, random);
  const goesOn = (): boolean => {
    reportOrThrow(monitor, { unit: 'states', done: pairs.statesRead });
    return !pairs.difference;
  };
  const within = <Result>(limit: number, task: () => Result): Result | undefined =>
    (pairs.budget = new Budget(limit)).attempt(task);

  const searched = within(work, () => search(pairs, { maxStates, monitor: goesOn }));
  // An unfolding has a bound of its own. A library has none, so a cut there leaves a part unchecked.
  const exhaustive = searched?.complete === true && (model.unfold !== undefined || searched.cut === 0);
  if (!exhaustive) {
    within(work / 2, () => {
      for (let pair = pairs.initial; goesOn();) {
        const { steps } = pairs.expand(pair);
        if (steps.length === 0 && pair === pairs.initial) return;
        pair = steps.length > 0 ? steps[random(steps.length)].next() : pairs.initial;
      }
    });
  }
  return {
    exhaustive,
    states: pairs.statesRead,
    ...(pairs.difference && { counterexample: pairs.difference }),
  };
}

/** A state of the net with no administrative step left, and what it reads back as, unless a bound has cut it. */
interface Pair {
  readonly net: ReductionState;
  readonly agents: RuleState | undefined;
}

/** What one administrative step costs, in ports. */
const STEP_COST = 20;

class ReadBackSystem implements TransitionSystem<Pair> {
  readonly initial: Pair;
  budget = new Budget(Infinity);
  statesRead = 0;
  /** The first that was met. */
  difference: RulesDifference | undefined;
  private readonly reduction: ReductionSystem;
  private readonly rules: TransitionSystem<RuleState>;

  constructor(
    private readonly model: ProgramModel,
    private readonly random: Random,
  ) {
    this.reduction = reductionSystem(model.net, model.settings);
    this.rules = ruleSystem(model.program);
    const { initial } = this.reduction;
    const net = model.narrator.agentsIn(this.reduction.netOf(initial));
    this.initial = { net: initial, agents: this.rules.initial };
    if (!net || this.rules.key({ net, history: NO_HISTORY }) !== this.rules.key(this.rules.initial)) {
      this.differ(initial, 'the net that the program starts from', 'net');
    }
  }

  key({ net }: Pair): string {
    return this.reduction.key(net);
  }

  expand({ net, agents }: Pair): Expansion<Pair> {
    if (!agents) return { steps: [], cut: true, vicious: false };
    const expected = this.rules.expand(agents).steps.map(({ label, next }) => {
      const target = next();
      return { label, target, key: this.rules.key(target) };
    });
    const { steps, vicious } = this.reduction.expand(net);
    if (vicious) this.differ(net, 'a vicious circle', 'rules');

    // Interactions and joins match one to one. A join that a bound cuts is known by its rule alone, so those come last.
    const taken = steps.map((step) => this.take(net, step, agents));
    for (const { label, pair } of taken.toSorted((a, b) => Number(!a.pair.agents) - Number(!b.pair.agents))) {
      const key = pair.agents && this.rules.key(pair.agents);
      const twin = expected.findIndex((step) => step.label === label && (key ?? step.key) === step.key);
      if (twin >= 0) expected.splice(twin, 1);
      else this.differ(net, outcome(label, pair.agents), 'rules');
    }
    for (const { label, target } of expected) this.differ(net, outcome(label, target), 'net');
    return { steps: taken.map(({ label, pair }) => ({ label, next: () => pair })), cut: false, vicious };
  }

  /** Takes a step and then the administrative ones, in a random order, and reads the result back. */
  private take(
    from: ReductionState,
    step: Step<ReductionState>,
    before: RuleState,
  ): { label: string; pair: Pair } {
    const { narrator, unfold } = this.model;
    const label = narrator.tell(step.label) ?? step.label;
    let state = step.next();
    let expansion = this.reduction.expand(state);
    for (;;) {
      const silent = expansion.steps.filter((next) => narrator.tell(next.label) === undefined);
      if (silent.length === 0 || unfold !== undefined) break;
      this.budget.spend(STEP_COST + expansion.steps.length);
      expansion = this.reduction.expand((state = silent[this.random(silent.length)].next()));
    }
    const reduct = this.reduction.netOf(state);
    this.budget.spend(reduct.portCount);
    this.statesRead++;
    const history = extended(before.history, { length: 1, recent: [label] });
    const isCut =
      unfold === undefined ? expansion.cut : narrator.isTrapped(reduct) && history.length > unfold;
    const net = isCut ? undefined : narrator.agentsIn(reduct);
    if (!net && !isCut) this.differ(from, `${label}, to something that is no net of agents`, 'rules');
    return { label, pair: { net: state, agents: net && { net, history } } };
  }

  private differ(state: ReductionState, step: string, lackedBy: RulesDifference['lackedBy']): void {
    const trace: string[] = [];
    for (let at = state; at.parent && !this.difference; at = at.parent)
      trace.push(this.model.narrator.tell(at.label) ?? '');
    this.difference ??= { trace: trace.filter(Boolean).reverse(), step, lackedBy };
  }
}

/** The most characters of a net that a difference shows. */
const SHOWN = 200;

function outcome(label: string, state: RuleState | undefined): string {
  if (!state) return label;
  const text = [...statementsOf(state.net)].join('  ');
  return `${label}, to { ${text.length > SHOWN ? `${text.slice(0, SHOWN)}…` : text} }`;
}
