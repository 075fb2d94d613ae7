import { Option } from 'commander';
import {
  DEFAULT_RUN_STEPS,
  lastStateLines,
  nameOfEnd,
  numberedLines,
  sampleRun,
  SEMANTICS,
  type Sample,
  type Semantics,
} from '../../index.js';
import { monitor } from '../channel.js';
import { adviceText } from '../diagnostics.js';
import { loadAny, loadModel, openModel } from '../load.js';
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
import { causesOption, showCauses, type CausesFlag } from '../run-causes.js';
import { statusOf } from '../status.js';
import { settingsJson } from '../verdict-lines.js';

interface RunOptions extends ModelOptions, JsonOption, CausesFlag {
  readonly semantics?: Semantics;
  readonly seed: number;
  readonly maxSteps?: number;
  readonly input?: string[];
}

export const command = withAction(
  modelCommand('run', 'show one run', ANY_FILE)
    .addOption(new Option('--semantics <name>', '`tokens` shows every move').choices(SEMANTICS))
    .option('--seed <n>', 'chooses among the possible steps', natural, 0)
    .option('--max-steps <n>', 'stop, incomplete, after this many steps', positive)
    .addOption(causesOption().conflicts('input'))
    .option(
      '--input <port:s,t>',
      'send a token in by a free port, and show its path',
      (text, all: string[] = []) => [...all, text],
    ),
  async (file: string, options: RunOptions) => {
    if (options.input)
      return (await import('../run-input.js')).runInput(await loadModel(file, options), options.input, {
        maxSteps: DEFAULT_RUN_STEPS,
        ...options,
      });
    const model = await loadAny(file, options);
    const sample = sampleRun(openModel(model, options), { ...options, monitor });
    const { run, cut, vicious, stopped } = sample;
    const { trace, loop, ending, state } = run;
    const { causes, lines } = showCauses({ run }, options);
    if (options.json) {
      const steps = { trace: [...trace, ...(loop ?? [])], loopStart: loop && trace.length };
      printJson({
        ...settingsJson(model),
        ...steps,
        dead: run.end === 'dead',
        cut,
        vicious,
        complete: !stopped,
        ending,
        state,
        causes,
      });
    } else
      printLines([
        run.problem.title,
        ...numberedLines(sample.told),
        endOf(sample),
        ...lastStateLines(run),
        ...lines,
      ]);
    if (stopped === 'max-states') warn('The limit on steps was reached. Raise it with --max-steps.');
    return statusOf(stopped);
  },
);

function endOf({ run, cut, vicious, stopped }: Sample): string {
  const { length } = run.trace;
  if (stopped) return 'The run is incomplete.';
  if (run.loop)
    return `This is the state ${length === 0 ? 'of the start' : `after step ${length}`} again, so the run can go on for ever.`;
  if (vicious) return 'No marriage is left, and a token goes round a vicious circle for ever.';
  if (cut) return adviceText(run.problem.cutAdvice());
  return run.ending ? `${nameOfEnd(run)}.` : 'The state is dead: no step is possible.';
}
