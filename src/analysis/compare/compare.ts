import type { Cham } from '../../core/cham.js';
import { chamSystem } from '../../backend/cham/interpreter.js';
import { chamOf } from '../../backend/cham-encoding/round-trip.js';
import { InterruptedError, LimitError } from '../../base/errors/errors.js';
import { verdictsOf, type SearchOptions, NO_CYCLE } from '../../base/search/exploration.js';
import { seededRandom } from '../../base/search/random.js';
import { marriageSystem, outcomesIn } from '../../core/machine/marriage-machine.js';
import type { StatusSet } from '../../core/machine/statuses.js';
import { tokenSystem } from '../../core/machine/token-machine.js';
import { isMoveLabel } from '../../core/net/labels.js';
import type { Model } from '../../core/model.js';
import type { EncodingOptions } from '../../backend/petri-encoding/limits.js';
import { compilePetri } from '../models/petri.js';
import { labelOf, type Encoding, type PetriNet } from '../../core/petri-net.js';
import { readPnml } from '../../backend/pnml/read.js';
import { writePnml } from '../../backend/pnml/write.js';
import { reductionSystem } from '../../core/reduction/reduction-system.js';
import { count } from '../../base/util/count.js';
import { mergeComparisons, type Comparison, type ComparisonRow } from './comparison.js';
import { Lockstep, type Walker } from './lockstep.js';
import { givenPetriWalker, petriWalker } from './petri-walker.js';
import { compareSource } from './process-row.js';
import { projectionAudit, tokensOutnumber } from './projection.js';

export interface CompareOptions extends SearchOptions, EncodingOptions {
  /** Check this Petri net in place of the one that micc would write. */
  readonly petri?: PetriNet;
  /** Check this chemical machine in place of the one that micc would write. */
  readonly cham?: Cham;
  /** For the random walks. */
  readonly seed?: number;
  /** How many steps the random walks take in all. The default shrinks as the net grows. */
  readonly sampleSteps?: number;
}

const DEFAULT_STATES = 50_000;
/** A step costs about as much as the net has ports, so these budgets are in steps times ports. */
const SEARCH_WORK = 20_000_000;
const SAMPLE_WORK = 2_000_000;
const MOST_SAMPLED_STEPS = 10_000;
const FEWEST_SAMPLED_STEPS = 20;
/** The PNML is written and read back in memory, so the limit is lower than for `compile`. */
const MOST_TOKEN_TRANSITIONS = 50_000;

/** A system that takes part, or the reason why it cannot. */
type Entrant = { readonly size: string } & (Walker | { readonly name: string; readonly leftOut: string });

/** Runs every semantics of a model side by side, through the PNML and CHAM text that micc writes. */
export function compare(model: Model, options: CompareOptions = {}): Comparison {
  let result: Comparison = { agree: true, exhaustive: true, rows: [] };
  for (const part of [compareSource, compareMarriages, compareTokens]) {
    try {
      const next = result.stopped ? undefined : part(model, options);
      if (next) result = mergeComparisons(result, next);
    } catch (error) {
      if (!(error instanceof InterruptedError) || result.rows.length === 0) throw error;
      return { ...result, exhaustive: false, stopped: 'interrupted' };
    }
  }
  return result;
}

function compareMarriages(model: Model, options: CompareOptions): Comparison {
  const { net, settings } = model;
  const machine = {
    name: 'marriages',
    size: count(principalPorts(model), 'token'),
    system: marriageSystem(net, settings),
  };
  const reduction: Entrant = {
    name: 'reduction',
    size: count(net.cellCount, 'cell'),
    system: reductionSystem(net, settings),
    // Reduction has no stacks, so it takes the steps that the stack bound holds back.
    mayExceed: (statuses) =>
      outcomesIn(net, settings, statuses as StatusSet).some(
        (end) => end.kind === 'cut' && end.bound === 'stack',
      ),
  };
  return walkTogether(
    model,
    machine,
    [reduction, machine, petriEntrant(model, 'marriages', options)],
    options,
  );
}

function compareTokens(model: Model, options: CompareOptions): Comparison {
  const { net, settings } = model;
  const system = tokenSystem(net, settings);
  const machine = {
    name: 'tokens',
    size: count(principalPorts(model), 'token'),
    system,
    audit: projectionAudit(model),
  };
  const entrants = [machine, petriEntrant(model, 'tokens', options), chamEntrant(model, options)];
  const { maxStates = DEFAULT_STATES } = options;
  // A search that cannot finish is kept short: it still gives a shortest trace to a shallow difference.
  const hopeless = tokensOutnumber(model, maxStates);
  return walkTogether(model, machine, entrants, options, hopeless ? 0.02 : 1);
}

function principalPorts({ net }: Model): number {
  return [...net.cells('delta')].reduce((sum, cell) => sum + net.arity(cell), 0);
}

function petriEntrant(model: Model, encoding: Encoding, options: CompareOptions): Entrant {
  const name = `${encoding} Petri net`;
  const given = options.petri && encodingOf(options.petri) === encoding ? options.petri : undefined;
  const most = encoding === 'tokens' && !given ? MOST_TOKEN_TRANSITIONS : undefined;
  const sizeOf = ({ places, transitions }: PetriNet): string =>
    `${count(places.length, 'place')}, ${count(transitions.length, 'transition')}`;
  try {
    const ours = compilePetri(model, encoding, {
      ...options,
      maxTransitions: options.maxTransitions ?? most,
    });
    const petri = given ?? readPnml(writePnml(ours), { monitor: options.monitor });
    return {
      size: sizeOf(petri),
      ...(given ? givenPetriWalker(name, given, ours) : petriWalker(name, petri)),
    };
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    return given ? { size: sizeOf(given), ...petriWalker(name, given) } : leftOut(name, error);
  }
}

function chamEntrant(model: Model, options: CompareOptions): Entrant {
  try {
    const cham = options.cham ?? chamOf(model, { monitor: options.monitor });
    return { name: 'CHAM', size: count(cham.rules.length, 'rule'), system: chamSystem(cham, model.settings) };
  } catch (error) {
    if (!(error instanceof LimitError) || options.cham) throw error;
    return leftOut('CHAM', error);
  }
}

function leftOut(name: string, { diagnostics }: LimitError): Entrant {
  return { name, size: 'too large', leftOut: diagnostics[0].message };
}

function encodingOf({ origin, transitions }: PetriNet): Encoding {
  return (
    origin?.encoding ??
    (transitions.some((transition) => isMoveLabel(labelOf(transition))) ? 'tokens' : 'marriages')
  );
}

function walkTogether(
  model: Model,
  machine: Walker,
  entrants: Entrant[],
  options: CompareOptions,
  effort = 1,
): Comparison {
  const others = entrants.filter((entrant) => 'system' in entrant && entrant !== machine) as Walker[];
  const lockstep = new Lockstep([machine, ...others], options.monitor);
  const ports = model.net.portCount + 1;
  const maxEdges = options.maxStates === undefined ? SEARCH_WORK / ports : Infinity;
  lockstep.exhaust((options.maxStates ?? DEFAULT_STATES) * effort, maxEdges * effort);
  if (!lockstep.complete && lockstep.counterexample?.step === undefined) {
    const steps = Math.max(
      FEWEST_SAMPLED_STEPS,
      Math.min(MOST_SAMPLED_STEPS, Math.ceil(SAMPLE_WORK / ports)),
    );
    lockstep.probe();
    if (lockstep.counterexample?.step === undefined)
      lockstep.sample(seededRandom(options.seed ?? 0), options.sampleSteps ?? steps);
  }

  const { complete, sampledSteps, counterexample, stopped } = lockstep;
  const coverage = complete ? 'exhaustive' : sampledSteps > 0 ? 'sampled' : 'stopped';
  const rows = entrants.map((entrant): ComparisonRow => {
    const { name: semantics, size } = entrant;
    if ('leftOut' in entrant) return { semantics, size, coverage: 'left out', note: entrant.leftOut };
    const figures = lockstep.figuresOf(entrant);
    const note =
      coverage === 'sampled' ? { note: `${count(sampledSteps, 'step')} of seeded random walks.` } : {};
    return { semantics, size, coverage, ...note, ...figures, ...verdictsOf(figures, NO_CYCLE) };
  });
  const exhaustive = rows.every((row) => row.coverage === 'exhaustive');
  return {
    agree: !counterexample,
    exhaustive,
    rows,
    ...(counterexample && { counterexample }),
    ...(stopped && { stopped }),
  };
}
