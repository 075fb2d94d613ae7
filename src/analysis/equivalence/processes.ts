// Equivalence of two processes, as the environment sees them on their open channels.
import type { Diagnostic } from '../../base/errors/diagnostic.js';
import { InputError } from '../../base/errors/errors.js';
import { Budget } from '../../base/search/budget.js';
import type { SearchOptions, Verdict } from '../../base/search/exploration.js';
import { ccsActionOf } from '../../core/ccs/terms.js';
import type { AnyModel } from '../../core/model.js';
import { open } from '../problem/open.js';
import type { Problem } from '../problem/problem.js';
import { actionGraph, quotient, withoutSilentCircles, type GraphSize } from './action-graph.js';
import { distinguishingPlay, isSimulated, missingTrace } from './distinctions.js';
import type { Play } from './play.js';
import { Refinement } from './refinement.js';

/** Weak or strong bisimilarity, or equality of weak traces. */
export type Relation = 'weak' | 'strong' | 'traces';

export interface ProcessEquivalenceOptions extends SearchOptions {
  /** `weak` unless it says otherwise. */
  readonly relation?: Relation;
}

/** Under `traces`, one side simulates the other if it has all the other's traces. */
export interface ProcessEquivalence {
  readonly relation: Relation;
  readonly equivalent: Verdict;
  readonly leftSimulatesRight: Verdict;
  readonly rightSimulatesLeft: Verdict;
  /** For a `no`: a play that one side wins. If that side makes every move, it may be a trace that the other lacks. */
  readonly play?: Play;
  /** Whether the play is such a trace. */
  readonly isTrace?: boolean;
  /** The two state graphs. */
  readonly sizes: readonly GraphSize[];
  /** What grows in a side that was cut. */
  readonly growth: readonly Diagnostic[];
}

/** In pairs of states: for a search that the verdict needs, and for one that only adds to it. */
const WORK = { needed: 20_000_000, extra: 1_000_000 };

/** Compares two processes or CCS agents. A cut or a limit can give `no` or `unknown`, but never `yes`. */
export function compareProcesses(
  left: AnyModel,
  right: AnyModel,
  options: ProcessEquivalenceOptions = {},
): ProcessEquivalence {
  const { relation = 'weak', monitor } = options;
  const weak = relation !== 'strong';
  const problems = [left, right].map(processProblemOf);
  const { graph: plain, sizes } = actionGraph(
    problems.map((problem) => problem.system()),
    options,
  );
  const isCcs = left.kind === 'ccs' && right.kind === 'ccs';
  const spelled = isCcs ? { ...plain, actions: plain.actions.map(ccsActionOf) } : plain;
  const graph = weak ? withoutSilentCircles(spelled) : spelled;
  const isWhole = graph.open.size === 0;
  const refinement = new Refinement(graph, weak);
  if (isWhole) refinement.run(monitor);
  const growth = problems.flatMap((problem, side) => (sizes[side].cut > 0 && problem.growth()) || []);
  const known = { relation, sizes, growth };
  if (isWhole && refinement.roundsTogether(graph.roots[0], graph.roots[1]) === Infinity) {
    return { ...known, equivalent: 'yes', leftSimulatesRight: 'yes', rightSimulatesLeft: 'yes' };
  }

  const reduced = isWhole ? quotient(graph, refinement.blocks, weak) : graph;
  const within = <Result>(limit: number, work: (budget: Budget) => Result): Result | undefined => {
    const budget = new Budget(limit, { monitor, reportEvery: 10_000 });
    return budget.attempt(() => work(budget));
  };
  const traces = [0, 1].map((side) =>
    within(relation === 'traces' ? WORK.needed : WORK.extra, (budget) =>
      missingTrace(reduced, side, weak, budget),
    ),
  );
  const [rightSimulatesLeft, leftSimulatesRight] = traces.map((trace, side): Verdict => {
    if (trace) return 'no';
    if (!isWhole) return 'unknown';
    const holds =
      relation === 'traces'
        ? trace === null || undefined
        : within(WORK.extra, (budget) => isSimulated(reduced, side, weak, budget));
    return holds === undefined ? 'unknown' : holds ? 'yes' : 'no';
  });
  const answers = { ...known, leftSimulatesRight, rightSimulatesLeft };
  const [trace] = traces
    .flatMap((found) => (found ? [found] : []))
    .sort((one, other) => one.length - other.length);
  if (trace) return { ...answers, equivalent: 'no', play: trace, isTrace: true };
  if (isWhole && relation !== 'traces')
    return {
      ...answers,
      equivalent: 'no',
      play: distinguishingPlay(graph, refinement, weak),
      isTrace: false,
    };
  return {
    ...answers,
    equivalent: leftSimulatesRight === 'yes' && rightSimulatesLeft === 'yes' ? 'yes' : 'unknown',
  };
}

function processProblemOf(model: AnyModel): Problem {
  if (model.kind === 'process' || model.kind === 'ccs') return open(model, { semantics: 'process' });
  throw new InputError({
    code: 'option-does-not-apply',
    message: `A process can be compared only with a process, and ${model.source} is none.`,
  });
}
