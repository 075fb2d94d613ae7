import { Option, type Command } from 'commander';
import {
  DEFAULT_MAX_STATES,
  DEFAULT_MAX_STEPS,
  endingOf,
  findNormalForms,
  MAX_RUN_LENGTH,
  netChunks,
  printNet,
  reduce,
  type Model,
  type NormalForms,
  type Reduction,
} from '../../index.js';
import { count } from '../../base/util/count.js';
import { monitor } from '../channel.js';
import { loadModel } from '../load.js';
import { memoryAllowance } from '../memory.js';
import {
  modelCommand,
  natural,
  positive,
  withAction,
  type JsonOption,
  type ModelOptions,
} from '../options.js';
import { print, printJson, warn } from '../output.js';
import { MOST_UNFINISHED_CELLS, printEnd, printNormalForms, whyStopped } from '../reduce-lines.js';
import { statusOf, type Status } from '../status.js';

interface Options extends ModelOptions, JsonOption {
  readonly all?: boolean;
  readonly seed: number;
  readonly maxSteps: number;
  readonly maxStates: number;
}

export const command = withAction(
  modelCommand('reduce', 'reduce a net to a normal form, and print it as .mic')
    .option('--all', 'print every normal form, up to isomorphism')
    .addOption(singleRunOption('--seed <n>', 'choose among redexes that compete', 1))
    .addOption(
      singleRunOption('--max-steps <n>', 'the most steps to take, silent ones too', DEFAULT_MAX_STEPS),
    )
    .option('--max-states <n>', 'with --all, the most states to visit', positive, DEFAULT_MAX_STATES)
    .addHelpText(
      'after',
      '\nA single run has no depth bound unless --depth is given, and stops if it outgrows --max-cells.' +
        '\nA program of agents may take 1,000,000,000 steps unless --max-steps is given.',
    ),
  async (file: string, options: Options, self: Command) => {
    const model = await loadModel(file, options);
    if (model.kind === 'program') {
      const { reduceProgramAll, reduceProgramOnce } = await import('../reduce-program.js');
      if (options.unfold !== undefined || options.library) {
        warn('warning: reduce applies the rules directly, so --unfold and --library have no effect.');
      }
      if (options.all) return reduceProgramAll(model.program, options);
      const maxSteps = self.getOptionValueSource('maxSteps') === 'cli' ? options.maxSteps : undefined;
      return reduceProgramOnce(model.program, { ...options, maxSteps });
    }
    if (options.all) return reduceAll(model, options);
    // In a process, a held-back split is what marks the unfolding bound.
    const bounded = model.narrator !== undefined || self.getOptionValueSource('depth') === 'cli';
    return reduceOnce(model, bounded ? model.settings.depth : undefined, options);
  },
);

function singleRunOption(flags: string, description: string, value: number): Option {
  return new Option(flags, description).argParser(natural).default(value).conflicts('all');
}

function reduceOnce(
  model: Model,
  depth: number | undefined,
  { seed, maxSteps, maxCells, json }: Options,
): Status {
  const { epsilon } = model.settings;
  const run = reduce(model.net, {
    epsilon,
    depth,
    seed,
    maxSteps,
    maxCells,
    maxBytes: memoryAllowance(),
    monitor,
  });
  const { stopped, steps, joins, splits, erases, silent } = run;
  const net = stopped && run.size > MOST_UNFINISHED_CELLS ? undefined : run.net();
  const { cut, vicious } = net && !stopped ? endingOf(net, epsilon) : { cut: false, vicious: false };
  const normal = !stopped && !cut && !vicious;

  if (json) {
    const counts = { steps, joins, splits, erases, silent };
    printJson({
      net: net ? printNet(net) : null,
      normal,
      complete: !stopped,
      stopped,
      cut,
      vicious,
      ...counts,
    });
  } else if (net) {
    if (!normal && !stopped) print('# Not a normal form.');
    printEnd(netChunks(net), stopped);
  }

  const taken = describeSteps(run);
  if (stopped) warn(`Incomplete: ${whyStopped(stopped)}\nIt took ${taken}.`);
  else if (!json) warn(normal ? `A normal form, after ${taken}.` : `No normal form, after ${taken}.`);
  if (!net) warn(`The net has ${count(run.size, 'cell')} by now, too many to print.`);
  if (cut && !json) warn(boundReached(model));
  if (vicious && !json) warn('The net has a vicious circle, which counts as divergence.');
  return statusOf(stopped);
}

function describeSteps({ steps, joins, splits, erases, silent }: Reduction): string {
  const sorts = [
    count(joins, 'join'),
    count(splits, 'split'),
    count(erases, 'erase'),
    count(silent, 'silent', 'silent'),
  ];
  return `${count(steps, 'step')} (${sorts.join(', ')})`;
}

function reduceAll(model: Model, { maxStates, json }: Options): Status {
  const found = findNormalForms(model.net, model.settings, { maxStates, monitor });
  const texts = found.normalForms.map((net) => printNet(net));
  if (json) printJson({ ...found, normalForms: texts });
  else {
    printNormalForms(texts, found.complete);
    if (found.cut) warn(`${boundReached(model)} There may be more normal forms beyond it.`);
    if (found.vicious) warn('Some run reaches a vicious circle, which counts as divergence.');
  }
  if (found.stopped) warn(`Incomplete: ${whySearchStopped(found)}`);
  return statusOf(found.stopped);
}

function whySearchStopped({ stopped, states }: NormalForms): string {
  if (stopped === 'interrupted') return `the search was interrupted after ${count(states, 'state')}.`;
  if (stopped === 'max-states')
    return `the search reached its limit of ${count(states, 'state')}. Raise --max-states.`;
  return `a run is longer than ${count(MAX_RUN_LENGTH, 'step')}. Lower --depth, or leave out --all.`;
}

function boundReached({ narrator, settings }: Model): string {
  return narrator
    ? 'The process reached its unfolding bound (--unfold).'
    : `The bound --depth ${settings.depth} held a split back.`;
}
