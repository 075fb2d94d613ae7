// One run of a problem, chosen at random.
import type { StopReason } from '../../base/search/exploration.js';
import type { Monitor } from '../../base/search/monitor.js';
import { endsDead, randomRun } from '../../base/search/random-run.js';
import { seededRandom } from '../../base/search/random.js';
import type { Expansion } from '../../base/search/transition-system.js';
import { nameOf } from '../../core/machine/marriage.js';
import { describePosition } from '../../core/machine/position-text.js';
import { runMarriages } from '../../core/machine/runner.js';
import type { TokenState } from '../../core/machine/token-machine.js';
import { toldSteps, type Model } from '../../core/model.js';
import { moveLabel } from '../../core/net/labels.js';
import type { Problem } from '../problem/problem.js';
import { Run } from './run.js';

export interface SampleOptions {
  readonly seed?: number;
  /** Without it, a run ends when it comes back to a state. */
  readonly maxSteps?: number;
  readonly monitor?: Monitor;
}

/** A run, and the sort of state that it ended in. */
export interface Sample {
  readonly run: Run;
  /** Its steps for a person. A token's move says where the token is now. */
  readonly told: readonly string[];
  readonly cut: boolean;
  readonly vicious: boolean;
  /** Why it ended while it could still take a step. */
  readonly stopped?: StopReason;
}

export const DEFAULT_RUN_STEPS = 1_000_000;
/** Where a run may go on for ever, nobody asks for a million steps of it. */
const DEFAULT_WANDER = 1000;

export function sampleRun(problem: Problem, { seed = 0, maxSteps, monitor }: SampleOptions = {}): Sample {
  const { machine, semantics } = problem;
  const random = seededRandom(seed);
  const limits = {
    maxStates: maxSteps ?? (machine && semantics !== 'reduction' ? DEFAULT_RUN_STEPS : DEFAULT_WANDER),
    monitor,
  };
  if (machine && semantics === 'marriages') {
    const { trace, cut, vicious, stopped } = runMarriages(machine.net, machine.settings, random, limits);
    const run = new Run(problem, {
      trace,
      ending: endsDead({ trace, cut, vicious, stopped }) ? 'dead' : undefined,
    });
    return { run, told: toldSteps(trace, problem), cut, vicious, stopped };
  }
  const system = problem.system();
  const visits = machine || maxSteps !== undefined ? undefined : new Map([[system.key(system.initial), 0]]);
  const told: string[] = [];
  let last = system.initial;
  let loopStart: number | undefined;
  const expand = (state: unknown): Expansion<unknown> =>
    loopStart === undefined ? system.expand(state) : { steps: [], cut: false, vicious: false };
  const found = randomRun(
    { initial: last, key: (state) => system.key(state), expand },
    random,
    limits,
    (id, reached) => {
      last = reached;
      const words =
        machine && semantics === 'tokens' ? tellMove(machine, id, reached as TokenState) : problem.tell(id);
      if (words !== undefined) told.push(words);
      if (!visits) return;
      const key = system.key(reached);
      loopStart = visits.get(key);
      visits.set(key, visits.size);
    },
  );
  const { trace, cut, vicious, stopped } = found;
  const path =
    loopStart === undefined
      ? { trace, ending: endsDead(found) ? ('dead' as const) : undefined }
      : { trace: trace.slice(0, loopStart), loop: trace.slice(loopStart) };
  return { run: new Run(problem, { ...path, state: system.show?.(last) }), told, cut, vicious, stopped };
}

function tellMove({ net, narrator }: Model, id: string, { tokens }: TokenState): string {
  const moved = tokens.find(({ origin }) => moveLabel(nameOf(net, origin)) === id);
  return moved ? `${id}: now ${describePosition(net, moved)}` : (narrator?.tell(id) ?? id);
}
