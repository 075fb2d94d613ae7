import { Option } from 'commander';
import { endsDead, randomRun, type Run } from '../../base/search/random-run.js';
import { seededRandom } from '../../base/search/random.js';
import { nameOf } from '../../core/machine/marriage.js';
import { describePosition } from '../../core/machine/position-text.js';
import { runMarriages } from '../../core/machine/runner.js';
import { tokenSystem } from '../../core/machine/token-machine.js';
import { moveLabel } from '../../core/net/labels.js';
import type { Model } from '../../core/model.js';
import { monitor } from '../channel.js';
import { loadModel } from '../load.js';
import {
  modelCommand,
  natural,
  positive,
  withAction,
  type JsonOption,
  type ModelOptions,
} from '../options.js';
import { printJson, printLines, warn } from '../output.js';
import { statusOf } from '../status.js';
import { endingLines, traceLines } from '../trace.js';
import { cutAdvice, heading } from '../verdict-lines.js';

interface RunOptions extends ModelOptions, JsonOption {
  readonly semantics: 'marriages' | 'tokens';
  readonly seed: number;
  readonly maxSteps: number;
  readonly input?: string[];
}

const DEFAULT_MAX_STEPS = 1_000_000;

export const command = withAction(
  modelCommand('run', 'show one run of the machine')
    .addOption(
      new Option('--semantics <name>', '`tokens` shows every move')
        .choices(['marriages', 'tokens'])
        .default('marriages'),
    )
    .option('--seed <n>', 'chooses among the possible steps', natural, 0)
    .option('--max-steps <n>', 'stop, incomplete, after this many steps', positive, DEFAULT_MAX_STEPS)
    .option(
      '--input <port:s,t>',
      'send a token in by a free port, and show its path',
      (text, all: string[] = []) => [...all, text],
    ),
  async (file: string, options: RunOptions) => {
    const model = await loadModel(file, options);
    if (options.input) return (await import('../run-input.js')).runInput(model, options.input, options);

    const { run, lines } =
      options.semantics === 'tokens' ? runTokens(model, options) : runCoarsely(model, options);
    const dead = endsDead(run);
    const ending = dead ? model.narrator?.ending(run.trace) : undefined;
    const { trace, cut, vicious, stopped } = run;
    if (options.json) printJson({ ...model.settings, trace, dead, cut, vicious, complete: !stopped, ending });
    else
      printLines([
        heading(model),
        ...lines,
        ...(ending
          ? [ending.clean ? 'A clean finish.' : 'A deadlock.', ...endingLines(ending)]
          : [endOf(model, run)]),
      ]);
    if (stopped === 'max-states') warn('The limit on steps was reached. Raise it with --max-steps.');
    return statusOf(stopped);
  },
);

function runCoarsely(
  { net, settings, narrator }: Model,
  { seed, maxSteps }: RunOptions,
): { run: Run; lines: string[] } {
  const run = runMarriages(net, settings, seededRandom(seed), { maxStates: maxSteps, monitor });
  return { run, lines: traceLines(run.trace, narrator) };
}

function runTokens(
  { net, settings, narrator }: Model,
  { seed, maxSteps }: RunOptions,
): { run: Run; lines: string[] } {
  const steps: string[] = [];
  const run = randomRun(
    tokenSystem(net, settings),
    seededRandom(seed),
    { maxStates: maxSteps, monitor },
    (label, { tokens }) => {
      const moved = tokens.find(({ origin }) => moveLabel(nameOf(net, origin)) === label);
      steps.push(moved ? `${label}: now ${describePosition(net, moved)}` : (narrator?.tell(label) ?? label));
    },
  );
  return { run, lines: traceLines(steps) };
}

function endOf(model: Model, { cut, vicious, stopped }: Run): string {
  if (stopped) return 'The run is incomplete.';
  if (vicious) return 'No marriage is left, and a token goes round a vicious circle for ever.';
  return cut ? cutAdvice(model) : 'The state is dead: no step is possible.';
}
