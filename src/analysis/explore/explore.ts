import { LimitError } from '../../base/errors/errors.js';
import { marriageSystem, outcomesIn } from '../../core/machine/marriage-machine.js';
import { tokenSystem } from '../../core/machine/token-machine.js';
import { toldSteps, type Ending, type Model } from '../../core/model.js';
import { compilePetri } from '../../backend/petri-encoding/compile.js';
import { exploreMarkings } from '../markings/explore.js';
import type { PetriNet } from '../../core/petri-net.js';
import { reductionSystem } from '../../core/reduction/reduction-system.js';
import {
  verdictsOf,
  type Exploration,
  type SearchOptions,
  type Verdict,
  type Verdicts,
} from '../../base/search/exploration.js';
import { search, type SearchVisitor } from '../../base/search/search.js';
import type { Semantics } from './semantics.js';

/** The figures of a net's state space, and what they prove. */
export interface NetExploration extends Exploration, Verdicts {
  /** For a process: each distinct way that it can end, with a shortest trace. */
  readonly endings?: readonly TracedEnding[];
  /** For a process: each distinct list of outputs on offer when it is stuck. Sorted. */
  readonly outcomes?: readonly (readonly string[])[];
  /** For a process: whether it can get stuck other than by finishing cleanly. */
  readonly mayDeadlock?: Verdict;
}

export interface TracedEnding extends Ending {
  /** The labels of the net's steps. */
  readonly trace: readonly string[];
  /** The same steps, in the terms of the process. */
  readonly told: readonly string[];
}

/** Visits every state of a model in one of its three semantics. */
export function explore(
  model: Model,
  semantics: Semantics = 'marriages',
  options: SearchOptions = {},
): NetExploration {
  const { narrator } = model;
  const endings = new Map<string, TracedEnding>();
  const onDead =
    narrator &&
    ((traceHere: () => string[]): void => {
      const trace = traceHere();
      const ending = narrator.ending(trace);
      const key = JSON.stringify(ending);
      if (!endings.has(key)) endings.set(key, { ...ending, trace, told: toldSteps(trace, narrator) });
    });
  const found = EXPLORERS[semantics](model, options, onDead);
  return { ...verdictsOf(found), ...found, ...(narrator && summarise([...endings.values()], found)) };
}

function summarise(endings: readonly TracedEnding[], found: Exploration): Partial<NetExploration> {
  const outcomes = new Map(endings.map(({ offers }) => [offers.join('\n'), offers]));
  const deadlocks = endings.filter(({ clean }) => !clean).length;
  return {
    mayDeadlock: verdictsOf({ ...found, dead: deadlocks }).mayTerminate,
    outcomes: [...outcomes].sort(([one], [other]) => (one < other ? -1 : 1)).map(([, offers]) => offers),
    endings,
  };
}

type OnDead = ((trace: () => string[]) => void) | undefined;

const EXPLORERS: Record<Semantics, (model: Model, options: SearchOptions, onDead: OnDead) => Exploration> = {
  reduction: ({ net, settings }, options, onDead) =>
    search(reductionSystem(net, settings), options, watchDead(onDead)),
  marriages: exploreMarriages,
  tokens: exploreTokens,
};

function watchDead(onDead: OnDead): SearchVisitor<unknown> {
  return { state: (_id, _state, sorts, trace) => sorts.includes('dead') && onDead?.(trace) };
}

/** The `marriages` graph is the marking graph of the Petri net, which the packed explorer visits far faster. */
function exploreMarriages(model: Model, options: SearchOptions, onDead: OnDead): Exploration {
  let petri: PetriNet;
  try {
    petri = compilePetri(model, 'marriages', { monitor: options.monitor });
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    return search(marriageSystem(model.net, model.settings), options, watchDead(onDead));
  }
  return exploreMarkings(petri, { ...options, roles: true, onDead });
}

/** A token in a vicious circle runs into the stack bound, so its state counts as cut. The verdict still has its proof. */
function exploreTokens(
  { net, settings }: Model,
  options: SearchOptions,
  onDead: OnDead,
): Exploration & Partial<Verdicts> {
  const examined = new Set<string>();
  let vicious: string[] | undefined;
  const found = search(tokenSystem(net, settings), options, {
    state(_id, { statuses }, sorts, trace) {
      if (sorts.includes('dead')) onDead?.(trace);
      if (vicious || examined.has(statuses.key)) return;
      examined.add(statuses.key);
      if (outcomesIn(net, settings, statuses).some(({ kind }) => kind === 'vicious')) vicious = trace();
    },
  });
  return vicious ? { ...found, mayDiverge: 'yes', witnesses: { ...found.witnesses, vicious } } : found;
}
