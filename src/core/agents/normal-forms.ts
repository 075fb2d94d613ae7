// Every normal form of a program, by a search that branches only where rules compete (persistent sets: Godefroid,
// "Partial-Order Methods for the Verification of Concurrent Systems", 1996).
import type { SearchOptions } from '../../base/search/exploration.js';
import { search } from '../../base/search/search.js';
import type { TransitionSystem } from '../../base/search/transition-system.js';
import { canonicalForm } from '../net/isomorphism.js';
import type { Reduction } from '../reduction/reduce.js';
import type { AgentNet } from './agent-net.js';
import { Engine } from './flat/engine.js';
import { Heap } from './flat/heap.js';
import type { Redex } from './interaction.js';
import { NO_HISTORY } from './missing-rule.js';
import type { Program } from './program.js';
import { DEFAULT_MAX_INTERACTIONS, DEFAULT_MAX_LIVE_AGENTS, drive } from './reduce.js';
import { redexesOf, stepAt, type RuleState } from './rule-system.js';

/** A stretch with no choice is cut into pieces, so that a cycle in it shows. A piece is long enough to pay for its key. */
const SHORTEST_PIECE = 1 << 16;
const STEPS_PER_PORT = 1000;

/** The most ports in all the states that the search keeps. */
const MAX_PORTS_KEPT = 100_000_000;

/** The normal forms of a program that a search found. */
export interface ProgramNormalForms {
  /** One net from each isomorphism class. */
  readonly normalForms: readonly AgentNet[];
  readonly states: number;
  readonly complete: boolean;
  readonly stopped?: Reduction['stopped'] | 'max-states';
}

/** All normal forms, up to isomorphism. Throws a `MissingRuleError` if it comes to a pair with no rule. */
export function findProgramNormalForms(program: Program, options: SearchOptions = {}): ProgramNormalForms {
  const { maxBytes = Infinity, monitor } = options;
  const engine = Engine.of(program);
  const maxCells = Math.max(DEFAULT_MAX_LIVE_AGENTS, 2 * program.net.cellCount);
  let halted: Reduction['stopped'];
  let [steps, ports] = [0, 0];

  /** Takes the pairs that compete with no other. Nothing can take one away, so every run that ends has it. */
  const skipAhead = (state: RuleState): RuleState => {
    const heap = new Heap(engine.layout, state.net);
    const maxSteps = Math.max(SHORTEST_PIECE, STEPS_PER_PORT * state.net.portCount);
    const stopped = drive(engine, heap, state.history, { maxSteps, maxCells, maxBytes, monitor });
    if (stopped !== 'max-steps') halted ??= stopped;
    if ((steps += heap.steps) > DEFAULT_MAX_INTERACTIONS) halted ??= 'max-steps';
    if (halted || heap.steps === 0) return state;
    return { net: heap.net(), history: heap.historyAfter(state.history) };
  };
  const start = { net: program.net, history: NO_HISTORY };
  redexesOf(program, start);
  const initial = skipAhead(start);
  // A program with no choice needs no key, which counts when its answer has a million cells.
  if (redexesOf(program, initial).length === 0)
    return { normalForms: [initial.net], states: 1, complete: true };

  const choices: TransitionSystem<RuleState> = {
    initial,
    key({ net }) {
      if ((ports += net.portCount) > Math.min(MAX_PORTS_KEPT, maxBytes / 32)) halted ??= 'memory';
      return canonicalForm(net);
    },
    expand(state) {
      const contest = smallestContest(state.net, redexesOf(program, state));
      const steps = contest.map((redex) => stepAt(state, redex));
      return {
        steps: steps.map(({ label, next }) => ({ label, next: () => skipAhead(next()) })),
        cut: false,
        vicious: false,
      };
    },
  };
  const normalForms: AgentNet[] = [];
  const found = search(
    choices,
    { ...options, monitor: (progress) => !halted && monitor?.(progress) !== false },
    { state: (_, { net }, sorts) => sorts.includes('dead') && normalForms.push(net) },
  );
  const stopped = halted ?? found.stopped;
  return { normalForms, states: found.states, complete: !stopped, ...(stopped && { stopped }) };
}

/**
 * The fewest redexes that no other step can come to compete with: those of a set of cells whose principal ports face
 * only each other and free ports. Where there is no such set, it is all of them.
 */
function smallestContest(net: AgentNet, redexes: readonly Redex[]): readonly Redex[] {
  const seen = new Set<number>();
  const byLeftPort = new Map(redexes.map((redex) => [redex.left, redex]));
  let smallest = redexes;
  for (const { left } of redexes) {
    if (seen.has(net.cellOf(left))) continue;
    const cells = new Set([net.cellOf(left)]);
    const contest: Redex[] = [];
    let closed = true;
    for (const cell of cells) {
      seen.add(cell);
      for (let i = 0; i < net.agent(cell).principals; i++) {
        const [port, mate] = [net.firstPort(cell) + i, net.mate(net.firstPort(cell) + i)];
        const redex = byLeftPort.get(port);
        if (redex) contest.push(redex);
        if (net.isPrincipal(mate)) cells.add(net.cellOf(mate));
        else closed &&= net.cellOf(mate) < 0;
      }
    }
    if (closed && contest.length < smallest.length) smallest = contest;
  }
  return smallest;
}
