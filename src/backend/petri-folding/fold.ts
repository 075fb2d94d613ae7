// Folds a process into a place/transition net whose places are its clusters. Any set of reactions gives the right
// marking graph if it has all that can happen, so the work is to find a small one without listing a large state space:
//
// 1. A short search settles a small process, and gives the least net.
// 2. Pairing every send with every receive gives a larger set. It is kept if random runs see half of it happen.
// 3. Otherwise an oracle says which reactions can happen: of that set, or round by round where pairing does not end.
import { InputError, LimitError } from '../../base/errors/errors.js';
import { Budget } from '../../base/search/budget.js';
import { reportOrThrow, type Monitor } from '../../base/search/monitor.js';
import { grouped } from '../../base/util/count.js';
import type { Arc, PetriNet } from '../../core/petri-net.js';
import type { Cluster, Reaction } from '../../core/process/reaction.js';
import { describeGrowth } from '../../core/process/growth.js';
import type { ProcessSystem } from '../../core/process/process-system.js';
import { FoldedNet } from './folded-net.js';
import { Pairing, type Candidate } from './pairing.js';
import { searchReactions, sweepReactions } from './sampling.js';

/** For each list of arcs, whether some reachable marking has those tokens. Undefined if it cannot tell. */
export type Oracle = (petri: PetriNet, needs: readonly (readonly Arc[])[]) => boolean[] | undefined;

export interface FoldOptions {
  readonly maxTransitions?: number;
  readonly monitor?: Monitor;
}

const DEFAULT_MAX_TRANSITIONS = 200_000;

/** In clusters looked at. */
const SEARCH_WORK = 400_000;
const SWEEP_WORK = { base: 20_000, perCluster: 60, most: 1_000_000 };

/** Pairing may leave this much of the table of clusters filled with some that never occur. */
const PAIRING_SHARE = 1 / 3;
/** With variables, to sift the steps that never happen out of a large net costs as much as to verify it. */
const SLACK_WITH_CELLS = 8;
const MOST_FAULTS = 2000;

export function fold(system: ProcessSystem, oracle: Oracle, options: FoldOptions = {}): FoldedNet {
  const { clusters } = system;
  const outer = clusters.monitor;
  clusters.monitor = options.monitor ?? outer;
  try {
    return findNet(system, oracle, options);
  } finally {
    clusters.monitor = outer;
  }
}

function findNet(system: ProcessSystem, oracle: Oracle, options: FoldOptions): FoldedNet {
  const { monitor } = options;
  const { initial } = system.clusters;
  const maxTransitions = options.maxTransitions ?? DEFAULT_MAX_TRANSITIONS + 30 * initial.length;
  const seen = new Set<Reaction>();
  const budget = (limit: number): Budget =>
    new Budget(limit, {
      monitor,
      reportEvery: 10_000,
      progress: () => ({ unit: 'transitions', done: seen.size }),
    });
  const netOf = (reactions: Iterable<Reaction>): FoldedNet => {
    const all = [...reactions];
    const held = all.find((reaction) => reaction.held?.by === 'maxClusters')?.held;
    if (held) throw new LimitError(describeGrowth(system.clusters, held));
    if (all.length > maxTransitions) throw tooLarge(maxTransitions);
    return new FoldedNet(system, all);
  };

  if (system.countSteps(system.initial) > maxTransitions) throw tooLarge(maxTransitions);
  if (searchReactions(system, seen, budget(SEARCH_WORK))) return netOf(seen);
  sweepReactions(system, seen, budget(SWEEP_WORK.base + SWEEP_WORK.perCluster * initial.length));
  // The values of variables and queues make many rare steps, so there the runs go on for as long as they find some.
  const hasCells = system.program.stores.size > 0;
  for (
    let work = SWEEP_WORK.base, before = 0;
    hasCells && work <= SWEEP_WORK.most && seen.size > before;
    work *= 2
  ) {
    before = seen.size;
    sweepReactions(system, seen, budget(work), work);
  }
  const sure = netOf(seen);
  const { reactions: paired, faulty = [] } = pairAll(system, budget(maxTransitions / 2)) ?? {};
  if (paired) {
    const whole = netOf(paired);
    const slack = hasCells && paired.every(({ held }) => !held) ? SLACK_WITH_CELLS : 2;
    const isTight = paired.length <= slack * seen.size && whole.places.length <= slack * sure.places.length;
    if (isTight && faulty.length === 0) return whole;
    const doubtful = [...paired.filter((reaction) => !seen.has(reaction)), ...faulty];
    const answers = oracle(
      whole.skeleton,
      doubtful.map(({ inputs }) => whole.arcsOf(inputs)),
    );
    const possible = answers && new Set(doubtful.filter((_, at) => answers[at]));
    for (const candidate of faulty)
      if (possible?.has(candidate)) system.explaining(() => candidate.reactions());
    if (possible) return netOf(paired.filter((reaction) => seen.has(reaction) || possible.has(reaction)));
    if (faulty.length === 0) return whole;
  }

  const pairing = new Pairing(system.clusters);
  for (let waiting: Candidate[] = [], candidates = 0; ;) {
    const net = netOf(seen);
    reportOrThrow(monitor, { unit: 'transitions', done: seen.size });
    for (const candidate of pairing.add(net.places)) {
      if (++candidates > (hasCells ? 1 : 10) * maxTransitions) throw tooLarge(maxTransitions);
      if (!candidate.known?.every((reaction) => seen.has(reaction))) waiting.push(candidate);
    }
    const possible = oracle(
      net.skeleton,
      waiting.map(({ inputs }) => net.arcsOf(inputs)),
    );
    if (!possible) throw new LimitError(describeGrowth(system.clusters));
    const before = seen.size;
    for (const [at, candidate] of waiting.entries())
      if (possible[at])
        for (const reaction of system.explaining(() => candidate.reactions())) seen.add(reaction);
    if (seen.size === before) return net;
    waiting = waiting.filter((_, at) => !possible[at]);
  }
}

/** Undefined if it does not end soon. The `faulty` candidates meet an error, which matters only if they can happen. */
function pairAll(
  { clusters }: ProcessSystem,
  budget: Budget,
): { reactions: Reaction[]; faulty: Candidate[] } | undefined {
  const pairing = new Pairing(clusters);
  const most =
    clusters.all.length + Math.min(PAIRING_SHARE * clusters.maxClusters, 2000 + 4 * clusters.all.length);
  const [reactions, faulty] = [[] as Reaction[], [] as Candidate[]];
  const batches: (readonly Cluster[])[] = [clusters.initial];
  const attempt = (candidate: Candidate): readonly Reaction[] | undefined => {
    try {
      return candidate.reactions();
    } catch (error) {
      if (error instanceof LimitError) return undefined;
      if (error instanceof InputError) return faulty.push(candidate) > MOST_FAULTS ? undefined : [];
      throw error;
    }
  };
  return budget.attempt(() => {
    for (const batch of batches) {
      for (const candidate of pairing.add(batch)) {
        budget.spend(1);
        const found = attempt(candidate);
        if (!found || clusters.all.length > most) return undefined;
        for (const reaction of found) {
          if (reaction.held && reaction.held.by !== 'cluster') return undefined;
          reactions.push(reaction);
          batches.push(reaction.outputs);
        }
      }
    }
    return { reactions, faulty };
  });
}

function tooLarge(limit: number): LimitError {
  return new LimitError({
    code: 'encoding-too-large',
    message: `The folded encoding would have more transitions than the limit of ${grouped(limit)}.`,
    hint: 'Take a smaller instance with `parameters`, or raise `maxTransitions`.',
    settings: ['parameters', 'maxTransitions'],
  });
}
