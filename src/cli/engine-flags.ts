// The flags that `explore` and `verify` share: which engine searches, and how far.
import { InvalidArgumentError, Option, type Command } from 'commander';
import { ENGINE_FAMILIES, type Engine, type AskOptions } from '../index.js';
import { isSupervised, limitTime, monitor } from './channel.js';
import { memoryAllowance } from './memory.js';
import { positive } from './options.js';
import { warn } from './output.js';
import { startSecondCore } from './second-core.js';

export interface EngineFlags {
  readonly engine?: Engine;
  readonly maxStates?: number;
  readonly timeout?: number;
}

export function withEngineFlags(command: Command): Command {
  return command
    .addOption(new Option('--engine <name>', '(default: whichever is quicker)').choices(ENGINE_FAMILIES))
    .option('--max-states <n>', 'search explicitly, and stop, incomplete, at this many states', positive)
    .option('--timeout <seconds>', 'stop, incomplete, after this long', seconds);
}

/** Starts the clock. The options are to be made once the model is loaded, when it is known what memory is left. */
export function startSearch({ engine, maxStates, timeout }: EngineFlags): () => AskOptions {
  limitTime(timeout);
  if (engine === 'symbolic' && maxStates) warn('warning: --max-states has no effect on the symbolic engine.');
  // The monitor keeps the time, which began before the model was read.
  return () => ({
    engine,
    maxStates,
    timeout,
    maxBytes: memoryAllowance(),
    monitor,
    secondCore: isSupervised() ? startSecondCore : undefined,
  });
}

function seconds(text: string): number {
  if (/^\d*\.?\d+$/.test(text) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('It must be a number of seconds, more than 0.');
}
