import { checkBranching } from '../../base/search/branching.js';
import {
  NO_CYCLE,
  verdictsOf,
  type Exploration,
  type SearchOptions,
  type Verdicts,
  type Verdict,
} from '../../base/search/exploration.js';
import { search, DEFAULT_MAX_STATES } from '../../base/search/search.js';
import { outcomesIn } from '../../core/machine/marriage-machine.js';
import { tokenSystem } from '../../core/machine/token-machine.js';
import type { AnyModel, Model } from '../../core/model.js';
import { behaviourOf, needPetri, petriIfSmall, type Behaviour } from '../problem/behaviour.js';
import { usualSemantics, type Semantics } from '../problem/semantics.js';
import { withEngine, type EngineExploration, type EngineOptions } from '../symbolic/engine.js';
import { explorePetri, type PetriExploration } from '../symbolic/explore.js';
import { DeadStates, type DeadFindings } from './dead-states.js';
import { findLasso, type Lasso } from '../../base/search/cycles.js';
import { stateGraph } from '../../base/search/state-graph.js';
import { findEndlessRun, mustEnd } from '../structure/endless-runs.js';

/** The figures of a state space, and its dead states. */
export interface ModelExploration extends EngineExploration, DeadFindings, Partial<Verdicts> {}

/** For a net or a process, also what the figures prove. */
export interface NetExploration extends EngineExploration, DeadFindings, Verdicts {}

/** Up to this many states are searched again, for a shortest loop. */
const SHORTEST_LOOP_STATES = 2000;

/** Counts the states of a model in one of its semantics. */
export function explore(model: Model, semantics?: Semantics, options?: EngineOptions): NetExploration;
export function explore(model: AnyModel, semantics?: Semantics, options?: EngineOptions): ModelExploration;
export function explore(
  model: AnyModel,
  semantics: Semantics = usualSemantics(model),
  options: EngineOptions = {},
): ModelExploration {
  return exploreBehaviour(behaviourOf(model, semantics), options);
}

export function exploreBehaviour(behaviour: Behaviour, options: EngineOptions = {}): ModelExploration {
  const dead = new DeadStates(behaviour);
  const { hasDeadlock, skippedDead, ...found } = visitAll(behaviour, options, dead);
  const findings = skippedDead ? dead.someFindings(found, hasDeadlock) : dead.findings(found);
  if (behaviour.semantics !== 'process')
    return { ...(behaviour.ofNet && verdictsOf(found, NO_CYCLE)), ...found, ...findings };
  const { cyclic, lasso } = endlessRunOf(behaviour, found, options);
  const witnesses = { ...found.witnesses, ...(lasso && { diverge: lasso.stem, loop: lasso.loop }) };
  return { ...verdictsOf(found, cyclic), ...found, witnesses, ...findings };
}

/** The packed search keeps no edges, so a cycle is looked for apart from it. */
function endlessRunOf(
  behaviour: Behaviour,
  found: Exploration,
  options: EngineOptions,
): { cyclic: Verdict; lasso?: Lasso } {
  const petri = found.states > SHORTEST_LOOP_STATES ? petriIfSmall(behaviour, options) : undefined;
  const run = petri && findEndlessRun(petri);
  if (run || (petri && mustEnd(petri))) return { cyclic: run ? 'yes' : 'no', lasso: run };
  // A search that the user has stopped is not taken up again.
  if (found.stopped === 'interrupted') return { cyclic: 'unknown' };
  for (let maxStates = SHORTEST_LOOP_STATES; ; maxStates *= 10) {
    const graph = stateGraph(behaviour.system(), { ...options, maxStates });
    const lasso = findLasso(graph);
    if (lasso || graph.found.complete) return { cyclic: lasso ? 'yes' : 'no', lasso };
    if (graph.found.stopped === 'max-states' && maxStates < Math.min(found.states, DEFAULT_MAX_STATES))
      continue;
    // In a finite graph where no state is dead or cut, every run comes round.
    return { cyclic: found.complete && found.dead + found.cut === 0 ? 'yes' : 'unknown' };
  }
}

/** A Petri net is searched with its markings packed, or as decision diagrams, which is far faster. */
function visitAll(behaviour: Behaviour, options: EngineOptions, dead: DeadStates): PetriExploration {
  const { ofNet, semantics } = behaviour;
  const isSymbolic = options.engine === 'symbolic';
  if (ofNet && semantics === 'tokens' && !isSymbolic) {
    refuseIfHopeless(behaviour, options);
    return withEngine(exploreTokens(ofNet, options, dead));
  }
  const petri = isSymbolic ? needPetri(behaviour, options) : petriIfSmall(behaviour, options);
  if (!petri) {
    refuseIfHopeless(behaviour, options);
    return withEngine(
      search(behaviour.system(), options, {
        state: (_id, state, sorts, trace) => sorts.includes('dead') && dead.add(trace, state),
      }),
    );
  }
  // In a file of its own a Petri net is taken as other tools take it: every firing is an edge.
  return explorePetri(petri, {
    ...options,
    roles: semantics !== undefined,
    onDead: (trace) => dead.add(trace),
    everyDead: behaviour.ending !== undefined,
  });
}

function refuseIfHopeless(behaviour: Behaviour, { maxStates }: SearchOptions): void {
  if (maxStates !== undefined) return;
  const system = behaviour.system();
  const size = behaviour.ofNet?.net.portCount ?? system.key(system.initial).length;
  const hint = 'Take a smaller instance, or give `maxStates` to list some of them.';
  checkBranching(system.expand(system.initial).steps.length, size, hint);
}

/** A token in a vicious circle runs into the stack bound, so its state counts as cut. The verdict still has its proof. */
function exploreTokens(
  { net, settings }: Model,
  options: SearchOptions,
  dead: DeadStates,
): Exploration & Partial<Verdicts> {
  const examined = new Set<string>();
  let vicious: string[] | undefined;
  const found = search(tokenSystem(net, settings), options, {
    state(_id, { statuses }, sorts, trace) {
      if (sorts.includes('dead')) dead.add(trace);
      if (vicious || examined.has(statuses.key)) return;
      examined.add(statuses.key);
      if (outcomesIn(net, settings, statuses).some(({ kind }) => kind === 'vicious')) vicious = trace();
    },
  });
  return vicious ? { ...found, mayDiverge: 'yes', witnesses: { ...found.witnesses, vicious } } : found;
}
