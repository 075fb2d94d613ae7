import { Option, type Command } from 'commander';
import { replayModel } from '../../analysis/runs/model.js';
import { loopStartOf } from '../../analysis/runs/entries.js';
import { InputError } from '../../base/errors/errors.js';
import { count } from '../../base/util/count.js';
import { hasNet } from '../../core/model.js';
import { Net } from '../../core/net/net.js';
import { ENCODINGS, type Encoding } from '../../core/petri-net.js';
import { netChunks } from '../../frontend/mic/print-net.js';
import { monitor } from '../channel.js';
import { diagnosticsText } from '../diagnostics.js';
import { readTrace } from '../trace-input.js';
import { loadAny } from '../load.js';
import {
  ANY_FILE,
  modelCommand,
  positive,
  withAction,
  type JsonOption,
  type ModelOptions,
} from '../options.js';
import { print, printJson, printLines, warn, writeOutputs } from '../output.js';
import { firingsReport } from '../replay-firings.js';
import { endLines, stepsReport, type ReplayReport } from '../replay-report.js';
import { Status } from '../status.js';

interface Options extends ModelOptions, JsonOption {
  readonly encoding?: Encoding;
  readonly witness?: string;
  readonly maxTransitions?: number;
}

export const command = withAction(
  modelCommand('replay', "follow a witness, or an outside tool's trace, in the model's own terms", ANY_FILE)
    .argument(
      '<trace>',
      "steps one a line, micc's JSON, or the output of verifypn or Spin; - for standard input",
    )
    .addOption(
      new Option('--encoding <name>', 'that the ids in the trace are of (default: as for compile)').choices(
        ENCODINGS,
      ),
    )
    .option(
      '--witness <name>',
      'of those in the JSON: a property, or a sort such as dead or diverge (default: the first)',
    )
    .option('--max-transitions <n>', 'refuse a Petri net that is larger than this', positive),
  async (file: string, path: string, options: Options, self: Command) => {
    if (file === '-' && path === '-') {
      throw new InputError({
        code: 'usage',
        message: 'The net and the trace cannot both be standard input.',
      });
    }
    const model = await loadAny(file, options, self);
    const trace = readTrace(path, options);
    const found = replayModel(model, trace, {
      encoding: options.encoding,
      maxTransitions: options.maxTransitions,
      monitor,
    });
    const { refusal } = found;
    const loopStart = refusal ? undefined : loopStartOf(trace);
    const [report, taken] =
      'petri' in found
        ? [firingsReport(found, hasNet(model) ? model : undefined, loopStart), found.fired.length]
        : [stepsReport(found), found.taken];

    if (options.json) {
      printJson({
        valid: !refusal,
        empty: trace.entries.length === 0,
        failure: refusal && { step: taken + 1, line: refusal.location?.line, reason: refusal.message },
        loop: loopStart === undefined ? undefined : { start: loopStart, closes: report.closes },
        ...report.prospects,
        ...report.json(),
      });
    } else {
      const { length } = report.steps;
      const firings = length < taken ? ` (${count(taken, 'firing')})` : '';
      const heading = `${count(length, 'step')}${firings}${refusal ? ' before the trace fails' : ''}${length > 0 ? ':' : '.'}`;
      printLines(
        trace.entries.length === 0 ? ['The trace is empty: it has 0 steps.'] : [heading, ...report.steps],
      );
      if (!refusal) printEnd(report, loopStart === undefined ? 0 : taken - loopStart);
    }
    if (!refusal) return Status.done;
    warn(diagnosticsText([refusal]));
    return Status.failed;
  },
);

function printEnd(report: ReplayReport, loopLength: number): void {
  print('');
  if (loopLength > 0) {
    const outcome = report.closes
      ? 'comes back to the state where it began'
      : 'is taken once, and ends in a new state';
    print(`Its loop of ${count(loopLength, 'step')} ${outcome}.`);
  }
  printLines(endLines(report));
  const state = report.state();
  if (!(state instanceof Net)) return printLines(state);
  print('');
  writeOutputs({ path: undefined, chunks: netChunks(state) });
}
