import { Option, type Command } from 'commander';
import { endsDead, randomRun, type Run } from '../../base/search/random-run.js';
import { seededRandom, type Random } from '../../base/search/random.js';
import { nameOf } from '../../core/machine/marriage.js';
import { describePosition } from '../../core/machine/position-text.js';
import { runMarriages } from '../../core/machine/runner.js';
import { tokenSystem } from '../../core/machine/token-machine.js';
import { moveLabel } from '../../core/net/labels.js';
import type { Model, AnyModel, Wording } from '../../core/model.js';
import { nameOfEnding } from '../../core/ending.js';
import { monitor } from '../channel.js';
import { loadModel, loadAny } from '../load.js';
import {
  modelCommand,
  natural,
  positive,
  withAction,
  type JsonOption,
  type ModelOptions,
  ANY_FILE,
} from '../options.js';
import { printJson, printLines, warn } from '../output.js';
import { statusOf } from '../status.js';
import { endingLines, traceLines, stateLines } from '../trace.js';
import { cutAdvice, heading, settingsJson } from '../verdict-lines.js';
import { behaviourOf, type Behaviour } from '../../analysis/problem/behaviour.js';
import { SEMANTICS, type Semantics } from '../../analysis/problem/semantics.js';
import type { SearchOptions } from '../../base/search/exploration.js';
import type { Expansion, TransitionSystem } from '../../base/search/transition-system.js';

interface RunOptions extends ModelOptions, JsonOption {
  readonly semantics?: Semantics;
  readonly seed: number;
  readonly maxSteps?: number;
  readonly input?: string[];
}

const DEFAULT_MAX_STEPS = 1_000_000;

/** Where a run may go on for ever, nobody asks for a million steps of it. */
const DEFAULT_WANDER = 1000;

/** A run, with its steps as they are printed, and the state where it ends if that can be shown. */
interface ToldRun extends Run {
  readonly lines: readonly string[];
  readonly state?: readonly string[];
  /** The number of steps after which it first stood where it ends, if it has come round. */
  readonly loopStart?: number;
}

export const command = withAction(
  modelCommand('run', 'show one run', ANY_FILE)
    .addOption(new Option('--semantics <name>', '`tokens` shows every move').choices(SEMANTICS))
    .option('--seed <n>', 'chooses among the possible steps', natural, 0)
    .option('--max-steps <n>', 'stop, incomplete, after this many steps', positive)
    .option(
      '--input <port:s,t>',
      'send a token in by a free port, and show its path',
      (text, all: string[] = []) => [...all, text],
    ),
  async (file: string, options: RunOptions, self: Command) => {
    if (options.input)
      return (await import('../run-input.js')).runInput(await loadModel(file, options), options.input, {
        maxSteps: DEFAULT_MAX_STEPS,
        ...options,
      });
    const model = await loadAny(file, options, self);
    const behaviour = behaviourOf(model, options.semantics);
    const run = runOf(behaviour, options);
    const { trace, cut, vicious, stopped, loopStart } = run;
    const dead = endsDead(run) && loopStart === undefined;
    const state = run.state ?? (dead ? behaviour.normalForm?.(trace) : undefined);
    const ending = dead ? behaviour.ending?.(trace) : undefined;
    if (options.json)
      printJson({
        ...settingsJson(model),
        trace,
        dead,
        cut,
        vicious,
        complete: !stopped,
        ending,
        state,
        loopStart,
      });
    else
      printLines([
        heading(model, behaviour),
        ...run.lines,
        ...(ending
          ? [`${nameOfEnding(ending)}.`, ...endingLines(ending)]
          : [endOf(model, behaviour, run), ...stateLines(state)]),
      ]);
    if (stopped === 'max-states') warn('The limit on steps was reached. Raise it with --max-steps.');
    return statusOf(stopped);
  },
);

function runOf(behaviour: Behaviour, { seed, maxSteps }: RunOptions): ToldRun {
  const { ofNet, semantics } = behaviour;
  const random = seededRandom(seed);
  const limits = { maxStates: maxSteps ?? DEFAULT_MAX_STEPS, monitor };
  if (ofNet && semantics === 'tokens') return runTokens(ofNet, behaviour, random, limits);
  const run =
    ofNet && semantics === 'marriages'
      ? runMarriages(ofNet.net, ofNet.settings, random, limits)
      : runStates(behaviour.system(), random, maxSteps);
  return { ...run, lines: traceLines(run.trace, behaviour) };
}

/** Unless the user has said how long it is to be, a run ends when it comes back to a state. */
function runStates(
  system: TransitionSystem<unknown>,
  random: Random,
  maxSteps: number | undefined,
): Omit<ToldRun, 'lines'> {
  const visits = new Map([[system.key(system.initial), 0]]);
  let last = system.initial;
  let loopStart: number | undefined;
  const expand = (state: unknown): Expansion<unknown> =>
    loopStart === undefined ? system.expand(state) : { steps: [], cut: false, vicious: false };
  const limits = { maxStates: maxSteps ?? DEFAULT_WANDER, monitor };
  const run = randomRun(
    { initial: system.initial, key: (state) => system.key(state), expand },
    random,
    limits,
    (_label, reached) => {
      last = reached;
      if (maxSteps !== undefined) return;
      const key = system.key(reached);
      loopStart = visits.get(key);
      visits.set(key, visits.size);
    },
  );
  return { ...run, loopStart, state: system.show?.(last) };
}

function runTokens(
  { net, settings }: Model,
  wording: Wording,
  random: Random,
  limits: SearchOptions,
): ToldRun {
  const steps: string[] = [];
  const run = randomRun(tokenSystem(net, settings), random, limits, (label, { tokens }) => {
    const moved = tokens.find(({ origin }) => moveLabel(nameOf(net, origin)) === label);
    steps.push(moved ? `${label}: now ${describePosition(net, moved)}` : (wording.tell(label) ?? label));
  });
  return { ...run, lines: traceLines(steps) };
}

function endOf(model: AnyModel, behaviour: Behaviour, { cut, vicious, stopped, loopStart }: ToldRun): string {
  if (stopped) return 'The run is incomplete.';
  if (loopStart !== undefined) {
    return `This is the state ${loopStart === 0 ? 'of the start' : `after step ${loopStart}`} again, so the run can go on for ever.`;
  }
  if (vicious) return 'No marriage is left, and a token goes round a vicious circle for ever.';
  return cut ? cutAdvice(model, behaviour) : 'The state is dead: no step is possible.';
}
