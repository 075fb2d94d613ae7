import { Option, type Command } from 'commander';
import type { Exploration, SearchOptions } from '../../base/search/exploration.js';
import type { NetExploration } from '../../analysis/explore/explore.js';
import type { Semantics } from '../../analysis/explore/semantics.js';
import type { Model } from '../../core/model.js';
import { roleOf, type PetriNet } from '../../core/petri-net.js';
import { count } from '../../base/util/count.js';
import { monitor } from '../channel.js';
import { warnOfIdleOptions } from '../idle-options.js';
import { openInput, type Input } from '../input.js';
import { chamFrom, modelFrom, petriFrom } from '../load.js';
import { memoryAllowance } from '../memory.js';
import { modelCommand, positive, withAction, type JsonOption, type ModelOptions } from '../options.js';
import { printJson, printLines, warn } from '../output.js';
import { statusOf } from '../status.js';
import { deadLines, witnessLines } from '../trace.js';
import { cutAdvice, heading, stopLines, verdictLines } from '../verdict-lines.js';

interface ExploreOptions extends ModelOptions, JsonOption {
  readonly semantics: Semantics;
  readonly maxStates?: number;
}

/** What to print, in either form. */
interface Report {
  readonly json: Partial<Exploration> & Record<string, unknown>;
  readonly lines: () => string[];
}

/** Of each sort, deadlocks and clean finishes. */
const MOST_ENDINGS = 5;

export const command = withAction(
  modelCommand('explore', 'visit every state, and count', 'a .mic, .pi, .pnml or .cham file')
    .addOption(
      new Option('--semantics <name>', 'for a net')
        .choices(['reduction', 'marriages', 'tokens'])
        .default('marriages'),
    )
    .option('--max-states <n>', 'stop, incomplete, at this many states', positive),
  async (file: string, options: ExploreOptions, self: Command) => {
    const input = openInput(file, options);
    warnOfIdleOptions(self, input);
    const limits = { maxStates: options.maxStates, maxBytes: memoryAllowance(), monitor };
    const explorer =
      input.format === 'pnml' ? explorePnml : input.format === 'cham' ? exploreChemistry : exploreModel;
    const { json, lines } = await explorer(input, options, limits);
    if (options.json) printJson(json);
    else printLines(lines());
    for (const line of stopLines(json.stopped)) warn(line);
    return statusOf(json.stopped);
  },
);

async function exploreModel(input: Input, options: ExploreOptions, limits: SearchOptions): Promise<Report> {
  const model = await modelFrom(input, options);
  const { explore } = await import('../../analysis/explore/explore.js');
  const found = explore(model, options.semantics, limits);
  return {
    json: { semantics: options.semantics, ...model.settings, ...found },
    lines: () => [
      `${heading(model)}, ${options.semantics}`,
      figuresLine(found, ['dead', 'cut', 'vicious']),
      ...verdictLines(found),
      ...(found.cut > 0 ? [cutAdvice(model)] : []),
      ...endingsLines(model, found),
      ...witnessLines('A vicious circle', found.witnesses.vicious, model.narrator),
    ],
  };
}

function endingsLines({ narrator }: Model, { endings, witnesses }: NetExploration): string[] {
  if (!endings) return deadLines(witnesses.dead);
  return [false, true].flatMap((clean) => {
    const sort = endings.filter((ending) => ending.clean === clean);
    const more = sort.length - MOST_ENDINGS;
    const rest = clean
      ? count(more, 'more clean finish', 'more clean finishes')
      : count(more, 'more deadlock');
    const shown = sort.slice(0, MOST_ENDINGS).flatMap(({ trace }) => deadLines(trace, narrator));
    return more > 0 ? [...shown, '', `… and ${rest}, which --json lists.`] : shown;
  });
}

async function explorePnml(input: Input, options: ExploreOptions, limits: SearchOptions): Promise<Report> {
  const petri = await petriFrom(input, options.net);
  const { exploreMarkings } = await import('../../analysis/markings/explore.js');
  const found = exploreMarkings(petri, limits);
  const { states, edges, dead, complete, stopped, witnesses } = found;
  return {
    json: { states, edges, dead, complete, stopped, witnesses },
    lines: () => [
      `${input.name}: ${count(petri.places.length, 'place')}, ${count(petri.transitions.length, 'transition')}`,
      figuresLine(found, ['dead']),
      ...boundLines(petri),
      ...deadLines(witnesses.dead && asNamed(petri, witnesses.dead)),
    ],
  };
}

/** A trace has labels, and a process's transitions have names of their own. */
function asNamed({ transitions }: PetriNet, trace: readonly string[]): string[] {
  const names = new Map(
    transitions.flatMap(({ label, name }) => (label === undefined ? [] : [[label, name]])),
  );
  return trace.map((label) => names.get(label) ?? label);
}

/** In a PNML file a held-back step is an edge like any other, so the figures alone would pass for the whole net's. */
function boundLines({ origin, transitions }: PetriNet): string[] {
  if (!origin || !transitions.some((transition) => roleOf(transition) === 'cut')) return [];
  return [
    `The file has cut transitions: it shows ${origin.source} only within the bounds that it was compiled with.`,
  ];
}

async function exploreChemistry(
  input: Input,
  { depth, stack, maxSource }: ExploreOptions,
  limits: SearchOptions,
): Promise<Report> {
  const cham = await chamFrom(input, maxSource);
  const { exploreCham } = await import('../../backend/cham/interpreter.js');
  const found = exploreCham(cham, { depth, stack }, limits);
  return {
    json: { depth, stack, ...found },
    lines: () => [
      `${input.name} (depth ${depth}, stack ${stack}): ${count(cham.rules.length, 'rule')}`,
      figuresLine(found, ['dead', 'cut']),
      ...(found.cut > 0 ? [cutAdvice()] : []),
      ...deadLines(found.witnesses.dead),
    ],
  };
}

function figuresLine(found: Exploration, sorts: readonly ('dead' | 'cut' | 'vicious')[]): string {
  const counts = sorts.map((sort) => count(found[sort], sort, sort)).join(', ');
  return `${count(found.states, 'state')}, ${count(found.edges, 'edge')}; ${counts}${found.complete ? '' : ' (incomplete)'}`;
}
