import { extname, resolve } from 'node:path';
import { Option } from 'commander';
import { InputError } from '../../base/errors/errors.js';
import type { AnyModel, InteractionModel } from '../../core/model.js';
import { type Encoding, type PetriEncoding, type PetriNet, PETRI_ENCODINGS } from '../../core/petri-net.js';
import { listOf } from '../../base/util/suggest.js';
import { monitor } from '../channel.js';
import type { Input } from '../input.js';
import { modelFrom, needNet, openAlone, readInput } from '../load.js';
import {
  modelCommand,
  positive,
  withAction,
  type JsonOption,
  type ModelOptions,
  ANY_FILE,
} from '../options.js';
import { printJson, printJsonWithText, warn, writeOutputs, type Output } from '../output.js';
import { propertiesAsked, propertyOption, type PropertyFlags } from '../properties.js';
import type { Format } from '../../analysis/problem/readers.js';
import { describeSizes } from '../wording.js';

const EXTENSIONS = { pnml: '.pnml', cham: '.cham', maude: '.maude', promela: '.pml', mic: '.mic' } as const;

type Target = keyof typeof EXTENSIONS;

const TARGETS = Object.keys(EXTENSIONS) as Target[];

/** What a file that is compiled already can still become. */
const LATER_TARGETS: Partial<Record<Format, readonly Target[]>> = {
  pnml: ['pnml', 'promela'],
  ccs: ['pnml', 'promela'],
  aut: ['pnml', 'promela'],
  cham: ['maude'],
};

interface CompileOptions extends ModelOptions, JsonOption, PropertyFlags {
  readonly to?: Target;
  readonly encoding?: PetriEncoding;
  readonly output?: string;
  readonly properties?: string;
  readonly maxTransitions?: number;
}

/** The text to write, and the sizes to report. */
interface Compiled {
  readonly chunks: Iterable<string>;
  readonly size: Readonly<Record<string, number>>;
  /** The Petri net, and the model that it is of. */
  readonly encoded?: Encoded;
}

interface Encoded {
  readonly model: AnyModel;
  readonly petri: PetriNet;
}

export const command = withAction(
  modelCommand('compile', 'write a Petri net, a chemical machine, or a file for Maude or Spin', ANY_FILE)
    .addOption(
      new Option('--to <format>', "(default: by the output's extension, else pnml)").choices(TARGETS),
    )
    .addOption(
      new Option(
        '--encoding <name>',
        'of the Petri net (default: marriages, or folded for a process that loops)',
      ).choices(PETRI_ENCODINGS),
    )
    .option('-o, --output <file>', 'where to write it (default: standard output)')
    .option('--properties <file>', 'also write a property file for model checkers')
    .addOption(propertyOption('put this formula in it, in place of those that the file states'))
    .option('--max-transitions <n>', 'refuse a Petri net that is larger than this', positive),
  async (file: string, options: CompileOptions) => {
    const { output = '-', properties } = options;
    const extension = extname(output).toLowerCase();
    const to = options.to ?? TARGETS.find((target) => EXTENSIONS[target] === extension) ?? 'pnml';
    checkUsage(to, options);
    const input = openAlone(file, options);
    checkTarget(input, to);
    const { chunks, size, encoded } = await COMPILERS[to](input, options);
    const outputs: Output[] = [{ path: output, chunks }];
    if (properties !== undefined && encoded) {
      outputs.push({ path: properties, chunks: [await propertyFile(encoded, file, options)] });
    }
    const printed = outputs.find(({ path }) => path === '-');
    writeOutputs(...outputs.filter((one) => !options.json || one !== printed));
    const sizes = describeSizes(size);
    const summary = {
      output,
      to,
      encoding: options.encoding === 'causal' ? 'causal' : encoded?.petri.origin?.encoding,
      ...size,
    };
    if (options.json && printed) printJsonWithText(summary, 'text', printed.chunks);
    else if (options.json) printJson(summary);
    else if (!printed)
      warn(
        `Wrote ${output}${encoded?.petri.origin?.encoding === 'folded' ? ', folded' : ''}${sizes && `: ${sizes}`}.`,
      );
    return undefined;
  },
);

const COMPILERS: Record<Target, (input: Input, options: CompileOptions) => Promise<Compiled>> = {
  async pnml(input, options) {
    const { pnmlChunks } = await import('../../backend/pnml/write.js');
    return fromPetri(await petriOf(input, options), pnmlChunks);
  },
  async promela(input, options) {
    const { promelaChunks } = await import('../../backend/promela/promela.js');
    return fromPetri(await petriOf(input, options), promelaChunks);
  },
  async cham(input, options) {
    const { chemistryChunks } = await import('../../analysis/problem/chemistry.js');
    return {
      chunks: chemistryChunks(await modelFrom(input, options), options.encoding as Encoding, {
        ...options,
        monitor,
      }),
      size: {},
    };
  },
  async maude(input, options) {
    const { maudeChunks } = await import('../../backend/maude/maude.js');
    const { chemistryOf } = await import('../../analysis/problem/chemistry.js');
    const read = await readInput(input, options);
    const model = read.kind === 'cham' ? read : needNet(read);
    const cham =
      model.kind === 'cham'
        ? model.cham
        : chemistryOf(model, options.encoding as Encoding, { ...options, monitor });
    const { depth, stack } = model.settings;
    return { chunks: maudeChunks(cham, { depth, stack }), size: { rules: cham.rules.length } };
  },
  async mic(input, options) {
    const { netChunks } = await import('../../frontend/mic/print-net.js');
    const model = await modelFrom(input, options);
    return { chunks: withPreface(model, netChunks(model.net)), size: { cells: model.net.cellCount } };
  },
};

async function petriOf(input: Input, options: CompileOptions): Promise<Encoded> {
  const model = await readInput(input, options);
  if (model.kind === 'petri') return { model, petri: model.petri };
  const { compilePetri } = await import('../../analysis/problem/petri.js');
  if (model.kind === 'ccs') {
    const petri = compilePetri(model, options.encoding, { maxTransitions: options.maxTransitions, monitor });
    return { model: { kind: 'petri', source: model.source, petri }, petri };
  }
  const { encodingOf } = await import('../../analysis/problem/route.js');
  const { encoding = encodingOf(needNet(model)), maxTransitions } = options;
  const petri = compilePetri(needNet(model), encoding, { maxTransitions, monitor });
  if (petri.origin?.encoding === 'folded') (await import('../folded-warnings.js')).warnOfGrowth(model, petri);
  return { model, petri };
}

function fromPetri(encoded: Encoded, write: (petri: PetriNet) => Iterable<string>): Compiled {
  const { places, transitions } = encoded.petri;
  return {
    encoded,
    chunks: write(encoded.petri),
    size: { places: places.length, transitions: transitions.length },
  };
}

async function propertyFile(
  { model, petri }: Encoded,
  file: string,
  options: CompileOptions,
): Promise<string> {
  const { writeProperties } = await import('../../backend/pnml/properties.js');
  const { atomsFor } = await import('../../analysis/problem/formula-names.js');
  const properties = await propertiesAsked(model, file, options);
  return writeProperties(
    petri,
    properties,
    properties.length > 0 ? atomsFor(properties, model, petri) : undefined,
  );
}

function* withPreface(model: InteractionModel, chunks: Iterable<string>): Generator<string> {
  if (model.kind === 'program' && model.unfold !== undefined)
    yield '# Agents and rules, unfolded. A split stands for an interaction past the bound: run it with --depth 0.\n';
  if (model.kind === 'process')
    yield '# The net of a process. A split stands for a call past the unfolding bound: run it with --depth 0.\n';
  yield* chunks;
}

function checkTarget({ name, format }: Input, to: Target): void {
  const targets = LATER_TARGETS[format];
  if (!targets || targets.includes(to)) return;
  const flags = targets.map((target) => `--to ${target}`);
  throw new InputError({
    code: 'usage',
    message: `${name} is a .${format} file, which cannot be compiled to ${to}.`,
    hint: `Use ${listOf(flags, 'or')}, or compile the net that it came from.`,
  });
}

function checkUsage(to: Target, { output = '-', properties, property, encoding }: CompileOptions): void {
  const refuse = (message: string): never => {
    throw new InputError({ code: 'usage', message });
  };
  const place = (path: string): string => (path === '-' ? path : resolve(path));
  if (encoding === 'causal' && to !== 'pnml' && to !== 'promela')
    refuse('The causal encoding is a Petri net: use --to pnml.');
  if (property && properties === undefined)
    refuse('--property needs a file to go in: give --properties too.');
  if (properties !== undefined && to !== 'pnml' && to !== 'promela')
    refuse('--properties goes with a Petri net: use --to pnml.');
  if (properties !== undefined && place(properties) === place(output))
    refuse('The net and its properties need a file each.');
}
