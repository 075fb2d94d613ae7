import type { Exploration, SearchOptions } from '../../base/search/exploration.js';
import { reportOrThrow, type Monitor } from '../../base/search/monitor.js';
import { seededRandom, type Random } from '../../base/search/random.js';
import { search } from '../../base/search/search.js';
import {
  isDead,
  type Expansion,
  type Step,
  type TransitionSystem,
} from '../../base/search/transition-system.js';
import { marriageSystem } from '../../core/machine/marriage-machine.js';
import { unlink, type Links } from '../../base/parsing/links.js';
import { Interpreter, type ThreadState } from '../../core/process/interpreter.js';
import type { ProcessModel } from '../../core/model.js';

/** Whether a process and its net are weakly bisimilar. */
export interface ProcessComparison {
  readonly agree: boolean;
  /** False if there were too many states, so that the nearest ones and some random runs were compared. */
  readonly exhaustive: boolean;
  /** The state space of the direct interpreter. */
  readonly exploration: Exploration;
  readonly counterexample?: ProcessDifference;
}

/** Something that only one side can do after both took the same steps. All is in the terms of the process. */
export interface ProcessDifference {
  readonly trace: string[];
  readonly step: string;
  readonly lackedBy: 'process' | 'net';
}

const DEFAULT_MAX_STATES = 100_000;
const MAX_SAMPLED_STEPS = 10_000;
const MIN_STEPS = 50;
/** A step of the machine costs about as much as the net has ports, so these are in steps times ports. */
const SEARCH_WORK = 50_000_000;
const SAMPLE_WORK = 10_000_000;

const OVERRUN = 'a call past the unfolding bound';

/** Runs the process directly and its net by the machine, and compares their communications. */
export function compareProcess(
  model: ProcessModel,
  options: SearchOptions & { readonly seed?: number } = {},
): ProcessComparison {
  const affordable = (work: number, most: number): number =>
    Math.max(MIN_STEPS, Math.min(most, Math.floor(work / model.net.portCount)));
  const { seed = 0, maxStates = affordable(SEARCH_WORK, DEFAULT_MAX_STATES), monitor } = options;
  const interpreter = new Interpreter(model.program, model.unfold);
  const pairs = new Lockstep(model, marriageSystem(model.net, model.settings), interpreter);
  const untilDifferent: Monitor = (progress) => {
    reportOrThrow(monitor, progress);
    return !pairs.difference;
  };
  const exhaustive = search(pairs, { maxStates, monitor: untilDifferent }).stopped !== 'max-states';
  if (!exhaustive) {
    const steps = affordable(SAMPLE_WORK, Math.min(maxStates, MAX_SAMPLED_STEPS));
    sample(pairs, seededRandom(seed), steps, untilDifferent);
  }

  const counterexample = pairs.difference;
  return {
    agree: !counterexample,
    exhaustive,
    exploration: search(interpreter, { maxStates, monitor }),
    ...(counterexample && { counterexample }),
  };
}

/** Random runs from the start, each to its end, for this many steps in all. */
function sample<State>(
  system: TransitionSystem<State>,
  random: Random,
  total: number,
  monitor: Monitor,
): void {
  let state = system.initial;
  for (let done = 0; done < total && monitor({ unit: 'sampled steps', done, total }); done++) {
    const { steps } = system.expand(state);
    state = steps.length > 0 ? steps[random(steps.length)].next() : system.initial;
  }
}

interface Pair<State> {
  readonly net: State;
  readonly process: ThreadState;
  /** The net's steps so far. */
  readonly trace: Links<string>;
}

/**
 * The pairs of states that the same communications lead to. A step is known by the threads and prefixes that
 * take it, so the process is deterministic, and these pairs are the only relation that could be a weak
 * bisimulation. They are one if the process can follow each step of the net, and the net, once it has no
 * administrative step left, can follow each step of the process.
 */
class Lockstep<State> implements TransitionSystem<Pair<State>> {
  readonly initial: Pair<State>;
  /** The first that was met. */
  difference: ProcessDifference | undefined;

  constructor(
    private readonly model: ProcessModel,
    private readonly machine: TransitionSystem<State>,
    private readonly interpreter: Interpreter,
  ) {
    this.initial = { net: machine.initial, process: interpreter.initial, trace: null };
  }

  key({ net, process }: Pair<State>): string {
    return `${this.interpreter.key(process)} ${this.machine.key(net)}`;
  }

  expand(pair: Pair<State>): Expansion<Pair<State>> {
    const { narrator } = this.model;
    const ofNet = this.machine.expand(pair.net);
    const ofProcess = this.interpreter.expand(pair.process);
    const unmatched = new Map(ofProcess.steps.map((step) => [step.identity, step]));
    const steps: Step<Pair<State>>[] = [];
    let stable = true;
    for (const step of ofNet.steps) {
      const { label } = step;
      const [told, identity] = [narrator.tell(label), this.model.identify(label) ?? ''];
      const twin = unmatched.get(identity);
      if (told === undefined) stable = false;
      else if (!twin || !told.endsWith(`: ${twin.label}`)) this.differ(pair, told, 'process');
      unmatched.delete(identity);
      const trace = { before: pair.trace, item: label };
      steps.push({ label, next: () => ({ net: step.next(), process: twin?.next() ?? pair.process, trace }) });
    }

    if (ofNet.vicious) this.differ(pair, 'a vicious circle', 'process');
    if (ofNet.cut && !ofProcess.cut) this.differ(pair, OVERRUN, 'process');
    if (stable) {
      for (const { label } of unmatched.values()) this.differ(pair, label, 'net');
      if (ofProcess.cut && !ofNet.cut) this.differ(pair, OVERRUN, 'net');
    }
    if (isDead(ofNet)) {
      const offers = this.interpreter.outcome(pair.process).join(', ');
      const told = narrator.ending(unlink(pair.trace)).offers.join(', ');
      if (told !== offers) this.differ(pair, `an end with [${offers}] on offer`, 'net');
    }
    return { ...ofNet, steps };
  }

  private differ({ trace }: Pair<State>, step: string, lackedBy: ProcessDifference['lackedBy']): void {
    this.difference ??= {
      trace: unlink(trace).flatMap((label) => this.model.narrator.tell(label) ?? []),
      step,
      lackedBy,
    };
  }
}
