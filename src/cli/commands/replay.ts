import { Option, type Command } from 'commander';
import { InputError } from '../../base/errors/errors.js';
import { isDead } from '../../base/search/transition-system.js';
import { isMoveLabel } from '../../core/net/labels.js';
import { toldSteps, type Model } from '../../core/model.js';
import type { Net } from '../../core/net/net.js';
import { compilePetri } from '../../analysis/models/petri.js';
import { petriSystem } from '../../backend/petri/firing.js';
import { labelOf, roleOf, type Encoding, type PetriNet } from '../../core/petri-net.js';
import { replay, type Replay } from '../../analysis/replay/replay.js';
import { parseTrace, type TraceEntry } from '../../analysis/replay/trace.js';
import { netAfter } from '../../core/reduction/reduct.js';
import { netChunks, printNet } from '../../frontend/mic/print-net.js';
import { decodeText } from '../../base/parsing/decode.js';
import { DEFAULT_MAX_SOURCE } from '../../base/parsing/limits.js';
import { count } from '../../base/util/count.js';
import { monitor } from '../channel.js';
import { displayName, readBytes } from '../files.js';
import { loadAny, needNet } from '../load.js';
import { modelCommand, positive, withAction, type JsonOption, type ModelOptions } from '../options.js';
import { print, printJson, printLines, warn, writeOutputs } from '../output.js';
import { Status } from '../status.js';
import { endingLines, stateLines, traceLines } from '../trace.js';
import { describeSettings } from '../wording.js';
import { diagnosticsText } from '../diagnostics.js';

interface Options extends ModelOptions, JsonOption {
  readonly encoding?: Encoding;
  readonly maxTransitions?: number;
}

/** A replay, with what it was a replay of. A PNML file has no model. */
interface Outcome extends Replay {
  readonly petri: PetriNet;
  readonly model: Model | undefined;
}

export const command = withAction(
  modelCommand(
    'replay',
    "tell an outside tool's firing sequence in the net's own terms",
    'a .mic, .pi or .pnml file',
  )
    .argument(
      '<trace>',
      "transition ids or names, one a line or as JSON, or verifypn's XML trace; - for standard input",
    )
    .addOption(
      new Option(
        '--encoding <name>',
        'that the trace is of (default: tokens if it names a move, else marriages)',
      ).choices(['marriages', 'tokens']),
    )
    .option('--max-transitions <n>', 'refuse a Petri net that is larger than this', positive),
  async (file: string, trace: string, options: Options, self: Command) => {
    if (file === '-' && trace === '-') {
      throw new InputError({
        code: 'usage',
        message: 'The net and the trace cannot both be standard input.',
      });
    }
    const read = await loadAny(file, options, self);
    const model = read.kind === 'petri' ? undefined : needNet(read);
    const entries = readTrace(trace, options);
    const encoding =
      options.encoding ?? (entries.some(({ name }) => isMoveLabel(name)) ? 'tokens' : 'marriages');
    const petri =
      read.kind === 'petri'
        ? read.petri
        : compilePetri(needNet(read), encoding, { maxTransitions: options.maxTransitions, monitor });
    const outcome = { ...replay(petri, entries, monitor), petri, model };

    if (options.json) printJson(outcomeJson(outcome));
    else printOutcome(outcome);
    if (!outcome.refusal) return Status.done;
    warn(diagnosticsText([outcome.refusal]));
    return Status.failed;
  },
);

function readTrace(path: string, { maxSource = DEFAULT_MAX_SOURCE }: Options): TraceEntry[] {
  return parseTrace(decodeText(readBytes(path, maxSource), displayName(path)), displayName(path));
}

function outcomeJson(outcome: Outcome): object {
  const { fired, refusal, petri, model } = outcome;
  const { dead, cut, vicious, enabled } = prospects(outcome);
  const marriages = marriagesIn(outcome);
  return {
    valid: !refusal,
    encoding: petri.origin?.encoding,
    transitions: fired.map(({ id }) => id),
    steps: fired.map(labelOf),
    told: model?.narrator && toldSteps(marriages, model.narrator),
    failure: refusal && { step: fired.length + 1, line: refusal.location?.line, reason: refusal.message },
    dead,
    cut,
    vicious,
    enabled,
    ending: dead && !model?.narrator?.normalForm ? model?.narrator?.ending(marriages) : undefined,
    normalForm: dead ? model?.narrator?.normalForm?.(marriages) : undefined,
    net: model && printNet(reduct(outcome, model)),
    marking: model
      ? undefined
      : Object.fromEntries(markedPlaces(outcome).map(({ id, tokens }) => [id, tokens])),
  };
}

function printOutcome(outcome: Outcome): void {
  const { fired, model, refusal } = outcome;
  const narrator = model?.narrator;
  const steps = narrator
    ? traceLines(marriagesIn(outcome), narrator)
    : traceLines(fired.map(({ name }) => name));
  const firings = steps.length < fired.length ? ` (${count(fired.length, 'firing')})` : '';
  print(
    `${count(steps.length, 'step')}${firings}${refusal ? ' before the trace fails' : ''}${steps.length > 0 ? ':' : '.'}`,
  );
  printLines(steps);
  if (refusal) return;
  printLines(['', ...endLines(outcome)]);
  // The net of a process is not in its author's terms.
  if (narrator) return;
  if (model) {
    print('');
    writeOutputs({ path: undefined, chunks: netChunks(reduct(outcome, model)) });
  } else {
    const places = markedPlaces(outcome).map(({ name, tokens }) => `  ${name}: ${tokens}`);
    printLines(['', places.length > 0 ? 'The marking:' : 'No place is marked.', ...places]);
  }
}

function endLines(outcome: Outcome): string[] {
  const { dead, cut, vicious, enabled } = prospects(outcome);
  const narrator = outcome.model?.narrator;
  if (dead && narrator?.normalForm) {
    return ['It ends in a normal form.', ...stateLines(narrator.normalForm(marriagesIn(outcome)))];
  }
  if (dead && narrator) {
    const ending = narrator.ending(marriagesIn(outcome));
    return [`It ends in ${ending.clean ? 'a clean finish' : 'a deadlock'}.`, ...endingLines(ending)];
  }
  if (dead) return ['It ends in a dead state: no step is possible.'];
  const { origin } = outcome.petri;
  const bound = narrator ? ' (--unfold)' : origin ? ` (${describeSettings(origin)})` : '';
  return [
    ...(enabled.length > 0
      ? [`It ends where ${count(enabled.length, 'step is', 'steps are')} possible.`]
      : []),
    ...(vicious ? ['It reaches a vicious circle.'] : []),
    ...(cut ? [`It reaches a bound${bound}, which holds a step back.`] : []),
  ];
}

function prospects({ petri, marking }: Outcome): {
  dead: boolean;
  cut: boolean;
  vicious: boolean;
  enabled: string[];
} {
  const expansion = petriSystem(petri).expand(marking);
  const enabled = [...new Set(expansion.steps.map(({ label }) => label))];
  return { dead: isDead(expansion), cut: expansion.cut, vicious: expansion.vicious, enabled };
}

/** The firings that are steps of reduction too. */
function marriagesIn({ fired }: Outcome): string[] {
  return fired
    .filter((transition) => roleOf(transition) === 'step')
    .map(labelOf)
    .filter((label) => !isMoveLabel(label));
}

function reduct(outcome: Outcome, { net, settings }: Model): Net {
  return netAfter(net, settings, marriagesIn(outcome));
}

function markedPlaces({ petri, marking }: Outcome): PetriNet['places'] {
  return petri.places.flatMap((place, index) =>
    marking.has(index) ? { ...place, tokens: marking.get(index) ?? 0 } : [],
  );
}
