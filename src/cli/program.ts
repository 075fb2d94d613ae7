// Parses the command line, runs one command, and turns whatever goes wrong into a message and a status.
import { readFileSync } from 'node:fs';
import type { MessagePort } from 'node:worker_threads';
import { Command, CommanderError } from 'commander';
import {
  flagOf,
  InterruptedError,
  LimitError,
  MiccError,
  renderDiagnostics,
  withSettingsNamed,
} from '../index.js';
import { connect, stopOf, type Supervisor } from './channel.js';
import { failureJson, wantsJson, type Failure } from './json-failure.js';
import { print, printJsonIfNothingElse, releaseOutput, warn } from './output.js';
import { Status } from './status.js';
import { errorCode } from './system-errors.js';
import { beginTrial, endTrial } from './trial.js';

type Loaders = Readonly<Record<string, () => Promise<{ command: Command }>>>;

/** The commands, under the headings that the help gives them. */
const JOBS: Readonly<Record<string, Loaders>> = {
  'Write a model:': {
    check: () => import('./commands/check.js'),
    view: () => import('./commands/view.js'),
    lsp: () => import('./commands/lsp.js'),
    compose: () => import('./commands/compose.js'),
  },
  'Run it:': {
    run: () => import('./commands/run.js'),
    reduce: () => import('./commands/reduce.js'),
    replay: () => import('./commands/replay.js'),
    draw: () => import('./commands/draw.js'),
  },
  'Ask about it:': {
    verify: () => import('./commands/verify.js'),
    explore: () => import('./commands/explore.js'),
    causes: () => import('./commands/causes.js'),
    structure: () => import('./commands/structure.js'),
  },
  'Compare semantics or models:': {
    compare: () => import('./commands/compare.js'),
    equiv: () => import('./commands/equiv.js'),
    laws: () => import('./commands/laws.js'),
  },
  'Hand it to other tools:': {
    compile: () => import('./commands/compile.js'),
  },
};

async function runProgram(args: string[]): Promise<void> {
  const manifest = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
  const program = new Command('micc')
    .description(manifest.description)
    .version(manifest.version)
    .exitOverride()
    .configureOutput({
      writeOut: (text) => print(text.trimEnd()),
      writeErr: (text) => warn(text.trimEnd()),
      // Touching process.stdout would start a stream that nothing else needs.
      getOutHelpWidth: () => 100,
      getErrHelpWidth: () => 100,
      getOutHasColors: () => false,
      getErrHasColors: () => false,
    });
  // Only the command that was asked for is loaded, which keeps start-up short.
  const all = Object.entries(JOBS).flatMap(([job, loaders]) =>
    Object.entries(loaders).map(([name, load]) => ({ job, name, load })),
  );
  const asked = all.filter(({ name }) => name === args[0]);
  for (const { job, load } of asked.length > 0 ? asked : all) {
    const { command } = await load();
    program.addCommand(command.copyInheritedSettings(program).helpGroup(job));
  }
  program.commandsGroup('Get help:').helpCommand(true);
  await program.parseAsync(args, { from: 'user' });
}

/** The status that an error means, and what to say of it. */
function explain(error: unknown): [Status, ...Failure[]] {
  if (error instanceof CommanderError) {
    if (error.exitCode === 0) return [Status.done];
    return [Status.badInput, { code: 'usage', message: error.message.replace(/^error: /, '') }];
  }
  // The reader has seen all that it wants, as `head` does.
  if (errorCode(error) === 'EPIPE') return [Status.done];
  if (error instanceof InterruptedError && stopOf('interrupted') === 'timeout') {
    const message = 'The time was up before there was anything to report.';
    return [Status.limit, { code: 'timeout', message, hint: 'Allow more with --timeout.' }];
  }
  if (error instanceof MiccError) {
    const status =
      error instanceof InterruptedError
        ? Status.interrupted
        : error instanceof LimitError
          ? Status.limit
          : Status.badInput;
    return [status, ...error.diagnostics.map((diagnostic) => withSettingsNamed(diagnostic, flagOf))];
  }
  if (process.env.MICC_DEBUG) throw error;
  if (error instanceof RangeError)
    return [
      Status.limit,
      { code: 'memory', message: `This input needs more memory than there is (${error.message}).` },
    ];
  const hint = 'Set MICC_DEBUG=1 for a trace to report.';
  return [Status.failed, { code: 'bug', message: `This is a bug in micc: ${String(error)}`, hint }];
}

function report(error: unknown, args: readonly string[]): Status {
  const [status, ...failures] = explain(error);
  if (failures.length === 0) return status;
  // Commander has had its say already.
  if (!(error instanceof CommanderError)) warn(renderDiagnostics(failures));
  if (wantsJson(args)) printJsonIfNothingElse(failureJson(status, failures));
  return status;
}

/** Runs a command line, and sets the exit status. */
export async function run(args: string[], supervisor?: Supervisor): Promise<void> {
  connect(supervisor);
  await runProgram(args).catch((error: unknown) => {
    process.exitCode = report(error, args);
  });
}

/** Works for another worker. */
export async function serve(port: MessagePort): Promise<void> {
  await (await import('./far-end.js')).serve(port);
}

/** As `run`, if that takes only a moment. Otherwise it gives false, and has printed nothing. */
export async function runIfQuick(args: string[], milliseconds: number): Promise<boolean> {
  const trial = beginTrial(milliseconds);
  await run(args);
  // The main thread has less stack than the worker, so a limit that was met here may not be met there.
  if (trial.hasFailed || process.exitCode === Status.limit) return false;
  try {
    releaseOutput(endTrial());
  } catch (error) {
    process.exitCode = report(error, args);
  }
  return true;
}
