import { extname, resolve } from 'node:path';
import { Option } from 'commander';
import {
  exportModel,
  InputError,
  PETRI_ENCODINGS,
  TARGETS,
  type PetriEncoding,
  type Target,
} from '../../index.js';
import { monitor } from '../channel.js';
import { diagnosticsText } from '../diagnostics.js';
import { loadAny } from '../load.js';
import {
  modelCommand,
  positive,
  withAction,
  type JsonOption,
  type ModelOptions,
  ANY_FILE,
} from '../options.js';
import { printJson, printJsonWithText, warn, writeOutputs, type Output } from '../output.js';
import { refusePictureName } from '../picture-output.js';
import { propertiesAsked, propertyOption, withFairness, type PropertyFlags } from '../properties.js';
import { describeSizes } from '../wording.js';

const EXTENSIONS = { pnml: '.pnml', cham: '.cham', maude: '.maude', promela: '.pml', mic: '.mic' } as const;

interface CompileOptions extends ModelOptions, JsonOption, PropertyFlags {
  readonly to?: Target;
  readonly encoding?: PetriEncoding;
  readonly coloured?: boolean;
  readonly output?: string;
  readonly properties?: string;
  readonly maxTransitions?: number;
}

export const command = withAction(
  withFairness(
    modelCommand('compile', 'write a Petri net, a chemical machine, or a file for Maude or Spin', ANY_FILE),
  )
    .addOption(
      new Option('--to <format>', "(default: by the output's extension, else pnml)").choices(TARGETS),
    )
    .addOption(
      new Option(
        '--encoding <name>',
        'of the Petri net (default: marriages, or folded for a process that loops)',
      ).choices(PETRI_ENCODINGS),
    )
    .option('--coloured', 'write rules with variables: a symmetric net, or a process as `cham 2`')
    .option('-o, --output <file>', 'where to write it (default: standard output)')
    .option('--properties <file>', 'also write a property file for model checkers')
    .addOption(propertyOption('put this formula in it or in Promela, in place of those that the file states'))
    .option('--max-transitions <n>', 'refuse a Petri net that is larger than this', positive),
  async (file: string, options: CompileOptions) => {
    const { output = '-', properties } = options;
    const extension = extname(output).toLowerCase();
    const to = options.to ?? TARGETS.find((target) => EXTENSIONS[target] === extension) ?? 'pnml';
    if (!options.to) refusePictureName('a model for another tool', output);
    checkUsage(to, options);
    const model = await loadAny(file, options);
    // With no file for them, a Petri net need not keep what the properties count.
    const asked =
      to === 'pnml' && properties === undefined ? [] : await propertiesAsked(model, file, options);
    const {
      chunks,
      size,
      encoding,
      warnings = [],
      propertyFile,
      propertyFileWarnings = [],
    } = await exportModel(model, { ...options, to, properties: asked, monitor });
    const doubts = [...warnings, ...(properties === undefined ? [] : propertyFileWarnings)];
    if (doubts.length > 0) warn(diagnosticsText(doubts, 'warning'));
    const outputs: Output[] = [{ path: output, chunks }];
    if (properties !== undefined && propertyFile)
      outputs.push({ path: properties, chunks: [await propertyFile()] });
    const printed = outputs.find(({ path }) => path === '-');
    writeOutputs(...outputs.filter((one) => !options.json || one !== printed));
    const sizes = describeSizes(size);
    const summary = { output, to, encoding, ...size };
    if (options.json && printed) printJsonWithText(summary, 'text', printed.chunks);
    else if (options.json) printJson(summary);
    else if (!printed)
      warn(`Wrote ${output}${encoding === 'folded' ? ', folded' : ''}${sizes && `: ${sizes}`}.`);
    return undefined;
  },
);

function checkUsage(to: Target, { output = '-', properties, property }: CompileOptions): void {
  const refuse = (message: string): never => {
    throw new InputError({ code: 'usage', message });
  };
  const place = (path: string): string => (path === '-' ? path : resolve(path));
  if (property && properties === undefined && to !== 'promela')
    refuse('--property needs a file to go in: give --properties too.');
  if (properties !== undefined && to !== 'pnml' && to !== 'promela')
    refuse('--properties goes with a Petri net: use --to pnml.');
  if (properties !== undefined && place(properties) === place(output))
    refuse('The net and its properties need a file each.');
}
