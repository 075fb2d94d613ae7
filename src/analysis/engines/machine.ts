// The verdicts on a net's token machine, whose states never come round, by the cheapest method that settles them:
// one run, the structure of its Petri net, a search of that with stubborn sets, or a plain search.
import { InterruptedError } from '../../base/errors/errors.js';
import { endsDead } from '../../base/search/random-run.js';
import { seededRandom } from '../../base/search/random.js';
import { DEFAULT_MAX_STATES, search } from '../../base/search/search.js';
import { marriageSystem } from '../../core/machine/marriage-machine.js';
import { runMarriages } from '../../core/machine/runner.js';
import type { Model } from '../../core/model.js';
import { roleOf, withCertainClauses, type PetriNet } from '../../core/petri-net.js';
import { findLoop } from '../../core/reduction/loop.js';
import { ReducedSearch } from '../acyclic/reduced-search.js';
import { compilePetri } from '../problem/petri.js';
import { unlessTooLarge } from '../problem/problem.js';
import type { Inquiry, Technique } from '../questions/inquiry.js';
import type { Engine, Means } from './engine.js';

/** States times ports. A net whose Petri net is too large seldom has a small state space, so this is modest. */
const PLAIN_SEARCH_WORK = 1_000_000;
/** States times transitions. Unlike the other verdicts, deadlock can need every dead state. */
const DEADLOCK_WORK = 50_000_000;

const ALL_RUNS_END = 'The Petri net has no cut or vicious transition, so every run ends.';

export const machineVerdicts: Engine = {
  on: 'model',
  families: ['explicit'],
  share: 1,
  accepts: ({ verdict }, { problem }) => verdict !== undefined && problem.machine !== undefined,
  start: (means) => (open) => {
    const model = means.problem.machine as Model;
    const [terminate, diverge, deadlock] = ['mayTerminate', 'mayDiverge', 'mayDeadlock'].map((name) =>
      open.find(({ verdict }) => verdict === name),
    );
    let made: { petri: PetriNet | undefined } | undefined;
    const petriOf = (): PetriNet | undefined =>
      (made ??= { petri: unlessTooLarge(() => compilePetri(model, 'marriages', means)) }).petri;
    if (terminate || diverge) decideEnds(model, petriOf, { dead: terminate, vicious: diverge }, means);
    if (deadlock) decideDeadlock(petriOf(), deadlock, means);
    // Where these searches fail, one that visits every state would too.
    for (const inquiry of [terminate, diverge, deadlock]) if (inquiry) inquiry.isCut = true;
    return undefined;
  },
};

/** Reduction that comes back to where it was proves divergence, whatever the bounds. */
export const reductionLoop: Engine = {
  on: 'model',
  families: ['explicit', 'symbolic'],
  share: 1,
  seesPastCuts: true,
  accepts: ({ verdict, isCut }, { problem }) =>
    verdict === 'mayDiverge' && isCut && problem.machine !== undefined,
  start:
    ({ problem, monitor }) =>
    (open) => {
      const { net, settings } = problem.machine as Model;
      const endless = findLoop(net, settings, { monitor });
      const witness = endless && { trace: endless.stem, loop: endless.loop };
      if (witness) for (const inquiry of open) inquiry.settle('yes', 'loop', () => witness);
      return 'done';
    },
};

type Sought = Record<'dead' | 'vicious', Inquiry | undefined>;
type Trace = readonly string[] | undefined;

function decideEnds(
  { net, settings }: Model,
  petriOf: () => PetriNet | undefined,
  sought: Sought,
  means: Means,
): void {
  const { maxStates, monitor } = means;
  const open = (): Inquiry[] =>
    [sought.dead, sought.vicious].flatMap((one) => (one && !one.isClosed ? one : []));
  const lookFor = (sort: keyof Sought, technique: Technique, find: () => Trace): void => {
    const trace = sought[sort]?.isClosed === false ? find() : undefined;
    if (trace)
      sought[sort]?.settle('yes', technique, () => ({ trace, ...(sort === 'vicious' && { ending: sort }) }));
  };
  const conclude = (technique: Technique, isCut: () => boolean, found: Pick<Inquiry, 'stopped'>): void => {
    const isWhole = open().length > 0 && !isCut() && !found.stopped;
    if (found.stopped === 'interrupted') throw new InterruptedError();
    for (const inquiry of open()) {
      if (isWhole) inquiry.settle('no', technique);
      else inquiry.stopped = found.stopped;
    }
  };

  const run = runMarriages(net, settings, seededRandom(0), {
    maxStates: net.portCount + DEFAULT_MAX_STATES / 10,
    monitor,
  });
  lookFor('dead', 'run', () => (endsDead(run) ? run.trace : undefined));
  lookFor('vicious', 'run', () =>
    run.viciousAfter === undefined ? undefined : run.trace.slice(0, run.viciousAfter),
  );
  if (open().length === 0) return;
  // Splits, stacks and vicious circles all need a γ, so the Petri net of a net with none need not be built.
  const isOnlySteps = (): boolean | undefined =>
    petriOf()?.transitions.every((one) => roleOf(one) === 'step');
  if (endsDead(run) && (net.cells('gamma').next().done || isOnlySteps()))
    return sought.vicious?.prove('no', 'structure', ALL_RUNS_END);

  const petri = petriOf();
  if (petri) {
    const reduced = new ReducedSearch(petri, means);
    lookFor('vicious', 'reduced-search', () => reduced.find('vicious'));
    lookFor('dead', 'reduced-search', () => reduced.findDead());
    return conclude('reduced-search', () => run.cut || reduced.find('cut') !== undefined, reduced);
  }
  const limits = { maxStates: maxStates ?? Math.ceil(PLAIN_SEARCH_WORK / net.portCount), monitor };
  const { witnesses, cut, stopped } = search(marriageSystem(net, settings), limits);
  for (const sort of ['dead', 'vicious'] as const) lookFor(sort, 'explicit', () => witnesses[sort]);
  conclude('explicit', () => cut > 0, { stopped });
}

function decideDeadlock(petri: PetriNet | undefined, inquiry: Inquiry, means: Means): void {
  if (!petri) return void (inquiry.stopped = 'max-states');
  const { maxStates = Math.ceil(DEADLOCK_WORK / (petri.transitions.length + 100)), monitor } = means;
  const certain = new ReducedSearch(withCertainClauses(petri), { maxStates, monitor });
  const trace = certain.findDeadlock();
  if (trace) return inquiry.settle('yes', 'reduced-search', () => ({ trace }));
  const mayBeCircle = petri.undecidedFrom !== undefined && !certain.stopped;
  const circles = mayBeCircle ? new ReducedSearch(petri, { maxStates, monitor }) : certain;
  const circle = mayBeCircle && circles.findDeadlock();
  if (circle) return inquiry.settle('unknown', 'reduced-search', () => ({ trace: circle }));
  const isCut = certain.find('cut') !== undefined;
  inquiry.stopped = certain.stopped ?? circles.stopped;
  if (inquiry.stopped === 'interrupted') throw new InterruptedError();
  if (!isCut && !inquiry.stopped) inquiry.settle('no', 'reduced-search');
}
