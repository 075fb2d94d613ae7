import { Command, InvalidArgumentError, Option } from 'commander';
import { DEFAULT_SETTINGS, FORMATS, LIBRARY_SETTINGS, type Format } from '../index.js';
import { noteGivenOptions } from './idle-options.js';
import type { Status } from './status.js';

/** The options that say which net a file means, and how it runs. */
export interface ModelOptions {
  readonly net?: string;
  readonly define?: Readonly<Record<string, number>>;
  readonly unfold?: number;
  readonly library?: boolean;
  readonly strict?: boolean;
  readonly cluster?: number;
  readonly maxClusters?: number;
  readonly from?: Format;
  readonly epsilon?: boolean;
  readonly depth: number;
  readonly stack: number;
  readonly maxCells?: number;
  readonly maxSource?: number;
}

export interface JsonOption {
  readonly json?: boolean;
}

export const ANY_FILE = 'a .mic, .pi, .ccs, .pnml or .cham file';

/** The shared options that a command has no use for. It still takes them, so that one set of flags serves all commands. */
const UNUSED: Readonly<Partial<Record<string, string>>> = {
  check: 'depth stack strict',
  reduce: 'stack strict cluster max-clusters',
  compose: 'unfold library epsilon depth stack strict cluster max-clusters',
  laws: 'strict cluster max-clusters',
  equiv: 'strict',
  causes: 'strict',
  structure: 'strict',
};

/** A subcommand whose first argument is a net or a process, with the `ModelOptions` and `--json`. */
export function modelCommand(
  name: string,
  description: string,
  file = 'a .mic or .pi file',
  argument = '<file>',
): Command {
  const command = new Command(name)
    .description(description)
    .argument(argument, `${file}, or - for standard input`)
    .optionsGroup('Which model:')
    .option('--net <name>', 'the net or CCS agent to run (default: main, or the only one)')
    .option(
      '-D, --define <name=value>',
      'set a parameter of that net, or a constant of a process',
      addDefinition,
    )
    .option('--unfold <n>', 'how deep the recursion of a process or of rules unfolds', natural)
    .addOption(
      new Option('--library', 'translate rules by a library, not by unfolding')
        .conflicts('unfold')
        .implies(LIBRARY_SETTINGS),
    )
    .addOption(new Option('--from <format>', 'read the file as this').choices(FORMATS))
    .optionsGroup('Its rules and bounds:')
    .option('--epsilon', 'turn the ε rules on')
    .option('--depth <n>', 'the longest address that a split may make', natural, DEFAULT_SETTINGS.depth)
    .option('--stack <n>', 'the longest stack that a move may make', natural, DEFAULT_SETTINGS.stack)
    .option('--strict', 'take every thread that waits in a dead state for a deadlock, server or not')
    .option(
      '--cluster <n>',
      'the most threads that a step may tie together by fresh names (default: 12)',
      positive,
    )
    .option('--max-clusters <n>', 'the most different clusters that a process may come to', positive)
    .option('--max-cells <n>', 'the most cells that the net may expand to', positive)
    .option('--max-source <bytes>', 'the largest file to read', positive)
    .optionsGroup('Options:')
    .option('--json', 'print the result as JSON');
  const unused = UNUSED[name]?.split(' ') ?? [];
  for (const option of command.options) if (unused.includes(option.name())) option.hideHelp();
  return command;
}

/** Gives a command its work. The work returns the exit status, or nothing for success. */
export function withAction<Arguments extends unknown[]>(
  command: Command,
  work: (...args: Arguments) => Promise<Status | undefined>,
): Command {
  return command.action(async (...args: unknown[]) => {
    noteGivenOptions(command);
    process.exitCode = await work(...(args as Arguments));
  });
}

export function natural(text: string): number {
  return integerFrom(0, text);
}

export function positive(text: string): number {
  return integerFrom(1, text);
}

function integerFrom(least: number, text: string): number {
  const value = Number(text);
  if (!/^\d+(e\d+)?$/.test(text) || !Number.isSafeInteger(value) || value < least) {
    throw new InvalidArgumentError(`It must be a whole number, ${least} or more.`);
  }
  return value;
}

function addDefinition(text: string, earlier: Record<string, number> = {}): Record<string, number> {
  const match = /^([^=]+)=(-?\d+)$/.exec(text);
  if (!match || !Number.isSafeInteger(Number(match[2]))) {
    throw new InvalidArgumentError('It must be a name and an integer, as in -D n=50.');
  }
  return { ...earlier, [match[1].normalize()]: Number(match[2]) };
}
