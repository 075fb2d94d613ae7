// The rows whose steps are single moves. Each is proved to have the `tokens` graph if it can be (product-proof.ts).
// One that cannot is searched state by state, and led along the traces on which the proof failed.
import { LimitError } from '../../base/errors/errors.js';
import { Budget } from '../../base/search/budget.js';
import { NO_CYCLE } from '../../base/search/exploration.js';
import type { Progress } from '../../base/search/monitor.js';
import { seededRandom } from '../../base/search/random.js';
import { count } from '../../base/util/count.js';
import type { TokenState } from '../../core/machine/token-machine.js';
import type { Model } from '../../core/model.js';
import type { Comparison } from './comparison.js';
import type { Difference } from './difference.js';
import { figuresOf, ShortestRoutes } from './journey-figures.js';
import { atEnd, journeyGraph, type Phase } from './journey-graph.js';
import { Lockstep } from './lockstep.js';
import type { RuleBased } from './participants.js';
import type { PhaseImage } from './phase-image.js';
import { ProductProof, Unproved } from './product-proof.js';
import { absentRow, compareSystems, comparisonOf, DEFAULT_STATES, rowOf } from './systems.js';
import type { Absentee, Participant, WalkOptions } from './systems.js';

export interface TokenOptions extends WalkOptions {
  /** Visit the token-level states one by one, and make no use of the fact that moves commute. */
  readonly plain?: boolean;
}

export interface Provable<State = unknown> extends RuleBased<State> {
  /** Makes the counterpart of `audit`, which says whether all the states of a phase pass. */
  phaseAudit?(first: Phase, budget: Budget): (phase: Phase, image: PhaseImage) => boolean;
}

/** The moves and rules that may be looked at, for each state that the comparison is allowed. */
const WORK_PER_STATE = 200;
/** A search that cannot finish is kept short. It still gives a shortest trace to a shallow difference. */
const HOPELESS_SHARE = 0.02;
/** The proof reads the rules. A walk of this many steps, times the size of the net, tries the interpreters too. */
const CROSS_CHECK_WORK = 50_000;

/** `tooManyPhases` says that the sets of statuses are already known to be more than the budget allows. */
export function compareWithTokens(
  model: Model,
  machine: Participant<TokenState>,
  listed: readonly (Provable | Absentee)[],
  options: TokenOptions,
  tooManyPhases: boolean,
): Comparison {
  const { maxStates = DEFAULT_STATES, monitor } = options;
  const stepCost = model.net.portCount + 1;
  const searchAll = (share: number): Comparison =>
    compareSystems(machine, [machine, ...listed], options, { stepCost, share });
  if (options.plain) return searchAll(1);

  const withBudget = <Result>(work: (budget: Budget) => Result): Result | undefined => {
    const limit = maxStates * WORK_PER_STATE;
    const progress = (): Progress => ({ unit: 'moves and rules', done: budget.spent, total: limit });
    const budget: Budget = new Budget(limit, { monitor, progress, reportEvery: 1000 });
    return budget.attempt(() => work(budget));
  };
  let flaw: [Phase, Difference] | undefined;
  const audit = (phase: Phase, state: TokenState): void => {
    const difference = machine.audit?.(state, machine.system.expand(state));
    if (difference) flaw ??= [phase, difference];
  };
  const phases = tooManyPhases
    ? undefined
    : withBudget((budget) => journeyGraph(model, maxStates, budget, audit));
  if (!phases) return searchAll(HOPELESS_SHARE);

  const proved = new Map<Participant, ProductProof>();
  const doubted = new Map<Provable, Participant>();
  for (const one of listed) {
    if ('leftOut' in one) continue;
    const result = withBudget((budget) => prove(one, phases, budget));
    if (result instanceof ProductProof) proved.set(one, result);
    else doubted.set(one, { ...one, suspects: () => suspectsOf(one, result) });
  }

  const figures = figuresOf(phases);
  const share = figures.states > maxStates ? HOPELESS_SHARE : 1;
  const searched =
    doubted.size > 0
      ? compareSystems(machine, [...doubted.values()], options, { stepCost, share })
      : undefined;
  const walk = new Lockstep([machine, ...proved.keys()], monitor);
  walk.sample(
    seededRandom(options.seed ?? 0),
    options.sampleSteps ?? Math.min(figures.states, CROSS_CHECK_WORK / stepCost),
  );

  const sets = count(phases.length, 'set');
  const note =
    figures.states > phases.length
      ? `Every move and marriage was checked, under ${sets} of statuses.`
      : undefined;
  const rows = [machine, ...listed].map((one) => {
    if ('leftOut' in one) return absentRow(one);
    return (
      searched?.rows.find(({ semantics }) => semantics === one.name) ??
      rowOf(withProof(one, proved.get(one)), 'exhaustive', figures, NO_CYCLE, note)
    );
  });
  const unlikeMarriages = flaw && {
    trace: new ShortestRoutes(phases).traceTo(flaw[0], atEnd(flaw[0])),
    shortest: false,
    ...flaw[1],
  };
  return comparisonOf(rows, {
    counterexample: unlikeMarriages ?? searched?.counterexample ?? walk.counterexample,
    stopped: searched?.stopped ?? walk.stopped,
  });
}

/** The proof also shows that it keeps concurrency, or else where to look. */
function withProof(one: Participant, proof: ProductProof | undefined): Participant {
  const { concurrency } = one;
  if (!proof || !concurrency) return one;
  return {
    ...one,
    concurrency: () => (proof.suspectOrder ? concurrency(proof.suspectOrder) : { concurrent: true }),
  };
}

function prove(one: Provable, phases: readonly Phase[], budget: Budget): ProductProof | Unproved | undefined {
  try {
    const ground = one.ground(budget);
    if (!ground) return undefined;
    const proof = new ProductProof(ground, phases[0], budget);
    const passes = one.phaseAudit?.(phases[0], budget);
    for (const phase of phases) {
      const image = proof.check(phase);
      if (passes && !passes(phase, image)) return proof.doubt(new Map());
    }
    for (const index of proof.fired) one.parts?.fired.add(index);
    return proof;
  } catch (error) {
    if (error instanceof Unproved) return error;
    // A rule may pass a limit on molecules that never meet. If they do meet, the search will say so.
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

function* suspectsOf(one: Provable, failure: Unproved | undefined): Generator<readonly string[]> {
  yield* failure?.suspects ?? [];
  yield* one.suspects?.() ?? [];
}
