import { Option } from 'commander';
import { count } from '../../base/util/count.js';
import {
  describeSettings,
  PETRI_ENCODINGS,
  InputError,
  lastStateLines,
  loopStartOf,
  nameOfEnd,
  netChunks,
  numberedLines,
  printNet,
  reductAfter,
  replay,
  stateLines,
  type PetriEncoding,
  type Replay,
} from '../../index.js';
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
import { causesOption, showCauses, type CausesFlag } from '../run-causes.js';
import { Status } from '../status.js';

interface Options extends ModelOptions, JsonOption, CausesFlag {
  readonly encoding?: PetriEncoding;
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
        PETRI_ENCODINGS,
      ),
    )
    .option(
      '--witness <name>',
      'of those in the JSON: a property, or a sort such as dead or diverge (default: the first)',
    )
    .addOption(causesOption())
    .option('--max-transitions <n>', 'refuse a Petri net that is larger than this', positive),
  async (file: string, path: string, options: Options) => {
    if (file === '-' && path === '-') {
      throw new InputError({
        code: 'usage',
        message: 'The net and the trace cannot both be standard input.',
      });
    }
    const model = await loadAny(file, options);
    const trace = readTrace(path, options);
    const found = replay(model, trace, { ...options, monitor });
    const { run, taken, refusal, closes } = found;
    const loopStart = refusal ? undefined : loopStartOf(trace);
    const steps = [...run.told.trace, ...(run.told.loop ?? [])];
    const { causes, lines } = showCauses({ run }, options);
    if (options.json) {
      printJson({
        valid: !refusal,
        empty: trace.entries.length === 0,
        failure: refusal && { step: taken + 1, line: refusal.location?.line, reason: refusal.message },
        loop: loopStart === undefined ? undefined : { start: loopStart, closes },
        ...stateJson(found),
        told: run.problem.machine && steps,
        causes,
      });
    } else {
      const { length } = steps;
      const firings = length < taken ? ` (${count(taken, 'firing')})` : '';
      const heading = `${count(length, 'step')}${firings}${refusal ? ' before the trace fails' : ''}${length > 0 ? ':' : '.'}`;
      printLines(
        trace.entries.length === 0
          ? ['The trace is empty: it has 0 steps.']
          : [heading, ...numberedLines(steps)],
      );
      if (!refusal) printEnd(found, loopStart === undefined ? 0 : taken - loopStart);
      printLines(lines);
    }
    if (!refusal) return Status.done;
    warn(diagnosticsText([refusal]));
    return Status.failed;
  },
);

function stateJson(found: Replay): object {
  const { run, prospects, firings, otherStates } = found;
  const { semantics, machine, normalForm } = run.problem;
  const end = { ...prospects, ...(normalForm ? { normalForm: run.state } : { ending: run.ending }) };
  if (!firings) {
    const steps = [...run.trace, ...(run.loop ?? [])];
    return {
      ...end,
      semantics,
      steps,
      state: machine ? undefined : run.state,
      otherStates: otherStates.at(0) && otherStates,
    };
  }
  return {
    ...end,
    encoding: firings.petri.origin?.encoding,
    transitions: firings.fired.map(({ id }) => id),
    steps: firings.fired.map(({ label, name }) => label ?? name),
    net: machine && printNet(reductAfter(run)),
    marking: machine
      ? undefined
      : Object.fromEntries(markedPlaces(found).map(({ id, tokens }) => [id, tokens])),
  };
}

function markedPlaces({ firings }: Replay): { id: string; name: string; tokens: number }[] {
  return (firings?.petri.places ?? []).flatMap(({ id, name }, place) => {
    const tokens = firings?.marking.get(place);
    return tokens ? { id, name, tokens } : [];
  });
}

function printEnd(found: Replay, loopLength: number): void {
  const { run, closes, firings, otherStates } = found;
  const { machine } = run.problem;
  const outcome = closes
    ? 'comes back to the state where it began'
    : 'is taken once, and ends in a new state';
  printLines([
    '',
    ...(loopLength > 0 ? [`Its loop of ${count(loopLength, 'step')} ${outcome}.`] : []),
    ...endLines(found),
  ]);
  if (firings && !machine) {
    const marked = markedPlaces(found).map(({ name, tokens }) => `  ${name}: ${tokens}`);
    return printLines(['', marked.length > 0 ? 'The marking:' : 'No place is marked.', ...marked]);
  }
  printLines(lastStateLines(run));
  for (const other of otherStates)
    printLines(['', 'Other steps of the same names end elsewhere.', ...stateLines(other)]);
  // The net of a process is not in its author's terms.
  if (!firings || !machine || machine.narrator) return;
  print('');
  writeOutputs({ path: undefined, chunks: netChunks(reductAfter(run)) });
}

function endLines({ run, prospects: { dead, cut, vicious, enabled }, firings }: Replay): string[] {
  const isTold = run.ending ?? run.problem.normalForm;
  if (dead)
    return [
      isTold
        ? `It ends in ${nameOfEnd(run).toLowerCase()}.`
        : 'It ends in a dead state: no step is possible.',
    ];
  const origin = firings?.petri.origin;
  const bound = !origin
    ? ''
    : run.problem.machine?.narrator
      ? ' (--unfold)'
      : ` (${describeSettings(origin)})`;
  return [
    ...(enabled.length > 0
      ? [`It ends where ${count(enabled.length, 'step is', 'steps are')} possible.`]
      : []),
    ...(vicious ? ['It reaches a vicious circle.'] : []),
    ...(cut ? [`It reaches a bound${bound}, which holds a step back.`] : []),
  ];
}
