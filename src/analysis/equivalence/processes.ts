// Equivalence of two models, by what the environment sees of their steps.
import type { Diagnostic } from '../../base/errors/diagnostic.js';
import { Budget } from '../../base/search/budget.js';
import type { SearchOptions, Verdict } from '../../base/search/exploration.js';
import type { Monitor } from '../../base/search/monitor.js';
import type { CausalNet } from '../../core/causal-net.js';
import type { AnyModel } from '../../core/model.js';
import { causalNetOf } from '../causes/nets/causal-net-of.js';
import { actionGraph, quotient, silentCircles, type GraphSize } from './action-graph.js';
import { distinguishingFormula, distinguishingPlay, isSimulated, missingTrace } from './distinctions.js';
import { formulaOfTrace } from './formulas.js';
import { HistoryGame } from './history.js';
import { observe, sightOf, type Observed, type Sight } from './observed.js';
import { OrderedMarkings } from './ordered-markings.js';
import type { Play } from './play.js';
import { Refinement } from './refinement.js';
import { playOf } from './silent-steps.js';
import { observeSteps } from './steps.js';

/** The equivalences, from the coarsest on. Each is weak unless it is called strong. */
export const EQUIVALENCES = [
  'traces',
  'weak',
  'strong',
  'steps',
  'strong-steps',
  'causal',
  'strong-causal',
] as const;

/** Under `refines`, every weak trace of the first must be one of the second. */
export type Relation = (typeof EQUIVALENCES)[number] | 'refines';

export interface ProcessEquivalenceOptions extends SearchOptions {
  /** `weak` unless it says otherwise. */
  readonly relation?: Relation;
  /** The actions, channels or families of channels to take as silent. */
  readonly hide?: readonly string[];
  /** Say in a play which steps make up each move, the silent ones too. */
  readonly showSilent?: boolean;
}

/** Under `traces` and `refines`, one side simulates the other if it has all the other's traces. */
export interface ProcessEquivalence {
  readonly relation: Relation;
  readonly equivalent: Verdict;
  readonly leftSimulatesRight: Verdict;
  readonly rightSimulatesLeft: Verdict;
  /** For a `no`: a play that one side wins. If that side makes every move, it may be a trace that the other lacks. */
  readonly play?: Play;
  /** Whether the play is such a trace. */
  readonly isTrace?: boolean;
  /** For a `no`: a formula that holds of the left and not of the right, unless it would be too long. */
  readonly formula?: string;
  /** The two state graphs. */
  readonly sizes: readonly GraphSize[];
  /** What grows in a side that was cut. */
  readonly growth: readonly Diagnostic[];
  /** The names in `hide` that no step has. */
  readonly hiddenInVain: readonly string[];
}

type Judgement = Omit<ProcessEquivalence, 'relation' | 'hiddenInVain'>;

/** In pairs of states, or in tokens for the history-preserving game: for a search that the verdict needs, and for one that only adds to it. */
const WORK = { needed: 20_000_000, extra: 1_000_000 };
/** What `maxStates` allows that game for each state. */
const TOKENS_PER_STATE = 100;

/** Compares two processes, CCS agents, Petri nets or chemical machines. A cut or a limit can give `no` or `unknown`, but never `yes`. */
export function compareProcesses(
  left: AnyModel,
  right: AnyModel,
  options: ProcessEquivalenceOptions = {},
): ProcessEquivalence {
  const { relation = 'weak', hide = [] } = options;
  const [models, inVain, weak] = [[left, right], new Set(hide), !relation.startsWith('strong')];
  const sight = sightOf(models, hide, (name) => inVain.delete(name));
  const observed = models.map((model) => observe(model, sight));
  const games = (): CausalNet[] => models.map((model) => causalNetOf(model, { ...options, direct: true })());
  const judge = (): Judgement => {
    if (relation.endsWith('steps'))
      return compareGraphs(
        games().map((net) => observeSteps(net, sight, weak)),
        relation,
        options,
      );
    const interleaved = compareGraphs(observed, relation, options);
    return relation.endsWith('causal')
      ? compareHistories(games(), sight, weak, interleaved, options)
      : interleaved;
  };
  return { relation, ...judge(), hiddenInVain: [...inVain] };
}

function within<Result>(
  limit: number,
  monitor: Monitor | undefined,
  work: (budget: Budget) => Result,
): Result | undefined {
  const budget = new Budget(limit, { monitor, reportEvery: 10_000 });
  return budget.attempt(() => work(budget));
}

/** What the order of steps alone refutes is refuted here too. */
function compareHistories(
  nets: readonly CausalNet[],
  sight: Sight,
  weak: boolean,
  interleaved: Judgement,
  { monitor, maxStates }: SearchOptions,
): Judgement {
  const solve = (
    attackers: readonly number[],
    limit: number,
  ): Pick<Judgement, 'equivalent' | 'play' | 'formula'> | undefined =>
    within(limit, monitor, (budget) => {
      const game = new HistoryGame(new OrderedMarkings(nets, sight, weak, budget), attackers);
      const equivalent = game.solve();
      const explains = equivalent === 'no' && attackers.length > 1;
      return {
        equivalent,
        ...(explains && {
          isTrace: false,
          play: game.play(),
          formula: budget.attempt(() => game.formula(weak)),
        }),
      };
    });
  const limit = maxStates === undefined ? WORK.needed : TOKENS_PER_STATE * maxStates;
  const both =
    interleaved.equivalent === 'no'
      ? undefined
      : (solve([0, 1], limit) ?? { equivalent: 'unknown' as const });
  const simulated = (side: number, coarser: Verdict): Verdict =>
    both?.equivalent === 'yes'
      ? 'yes'
      : coarser === 'no'
        ? 'no'
        : (solve([side], WORK.extra)?.equivalent ?? 'unknown');
  return {
    ...interleaved,
    ...both,
    rightSimulatesLeft: simulated(0, interleaved.rightSimulatesLeft),
    leftSimulatesRight: simulated(1, interleaved.leftSimulatesRight),
  };
}

function compareGraphs(
  observed: readonly Observed[],
  relation: Relation,
  options: ProcessEquivalenceOptions,
): Judgement {
  const { monitor, showSilent } = options;
  const [weak, byTraces] = [!relation.startsWith('strong'), relation === 'traces' || relation === 'refines'];
  const { graph: plain, sizes, labels } = actionGraph(observed, options, showSilent);
  const circles = weak ? silentCircles(plain) : Int32Array.from(plain.first.subarray(1).keys());
  const graph = weak ? quotient(plain, circles, true) : plain;
  const isWhole = graph.open.size === 0;
  const refinement = new Refinement(graph, weak);
  if (isWhole) refinement.run(monitor);
  const known = {
    sizes,
    growth: observed.flatMap((one, side) => (sizes[side].cut > 0 && one.growth?.()) || []),
  };
  if (isWhole && refinement.roundsTogether(graph.roots[0], graph.roots[1]) === Infinity) {
    return { ...known, equivalent: 'yes', leftSimulatesRight: 'yes', rightSimulatesLeft: 'yes' };
  }

  const reduced = isWhole ? quotient(graph, refinement.blocks, weak) : graph;
  const traces = [0, 1].map((side) =>
    within(byTraces ? WORK.needed : WORK.extra, monitor, (budget) =>
      missingTrace(reduced, side, weak, budget),
    ),
  );
  const [rightSimulatesLeft, leftSimulatesRight] = traces.map((trace, side): Verdict => {
    if (trace) return 'no';
    if (!isWhole) return 'unknown';
    const holds = byTraces
      ? trace === null || undefined
      : within(WORK.extra, monitor, (budget) => isSimulated(reduced, side, weak, budget));
    return holds === undefined ? 'unknown' : holds ? 'yes' : 'no';
  });
  const answers = { ...known, leftSimulatesRight, rightSimulatesLeft };
  const [trace] = traces
    .slice(0, relation === 'refines' ? 1 : 2)
    .flatMap((found) => (found ? [found] : []))
    .sort((one, other) => one.length - other.length);
  if (trace) {
    const classes = isWhole ? circles.map((circle) => refinement.blocks[circle]) : circles;
    const formula = formulaOfTrace(
      trace[0].side,
      trace.map(({ action }) => graph.actions[action]),
      weak,
    );
    return {
      ...answers,
      equivalent: 'no',
      play: playOf(trace, plain, { classes, labels, weak }),
      isTrace: true,
      formula,
    };
  }
  if (isWhole && !byTraces) {
    const play = playOf(distinguishingPlay(graph, refinement, weak), plain, {
      classes: circles,
      labels,
      weak,
    });
    return {
      ...answers,
      equivalent: 'no',
      play,
      isTrace: false,
      formula: distinguishingFormula(graph, refinement, weak),
    };
  }
  const holds = rightSimulatesLeft === 'yes' && (relation === 'refines' || leftSimulatesRight === 'yes');
  return { ...answers, equivalent: holds ? 'yes' : 'unknown' };
}
