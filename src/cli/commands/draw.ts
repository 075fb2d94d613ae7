import { Option } from 'commander';
import {
  DEFAULT_MAX_SIZE,
  drawModel,
  InputError,
  open,
  PETRI_ENCODINGS,
  SEMANTICS,
  type DrawFormat,
  type PetriEncoding,
  type Semantics,
} from '../../index.js';
import { monitor } from '../channel.js';
import { loadAny } from '../load.js';
import { modelCommand, positive, withAction, type ModelOptions, ANY_FILE } from '../options.js';
import { deliverPicture, pictureFormatFor, type PictureOptions } from '../picture-output.js';
import type { TraceFlags } from '../draw-trace.js';
import { propertyOption, withFairness } from '../properties.js';

interface Options extends ModelOptions, PictureOptions, Omit<TraceFlags, 'encoding'> {
  readonly petri?: boolean;
  readonly coloured?: boolean;
  readonly states?: boolean;
  readonly causes?: boolean;
  readonly encoding?: PetriEncoding;
  readonly semantics?: Semantics;
  readonly format?: DrawFormat;
  readonly maxSize?: number;
}

const LIMITS = `${DEFAULT_MAX_SIZE.svg} for SVG, ${DEFAULT_MAX_SIZE.dot} for DOT`;

export const command = withAction(
  withFairness(modelCommand('draw', 'draw a net, its Petri net, its state graph or a run', ANY_FILE))
    .addOption(new Option('--petri', 'draw the Petri net').conflicts(['states', 'trace']))
    .addOption(new Option('--coloured', 'draw the symmetric net').conflicts(['states', 'trace', 'semantics']))
    .addOption(new Option('--states', 'draw the state graph').conflicts('trace'))
    .option('--trace [file]', 'draw a run as a sequence chart: the one in the file, or else a counterexample')
    .addOption(
      new Option('--causes', 'draw that run as a partial order')
        .implies({ trace: true })
        .conflicts(['petri', 'states']),
    )
    .addOption(propertyOption('draw the run that shows the answer to this').implies({ trace: true }))
    .addOption(
      new Option('--encoding <name>', 'of the Petri net, or of a trace of it').choices(PETRI_ENCODINGS),
    )
    .addOption(new Option('--semantics <name>', 'of the state graph or the run').choices(SEMANTICS))
    .addOption(
      new Option('--format <name>', "(default: by the output's extension, else svg)").choices([
        'svg',
        'dot',
        'tikz',
      ]),
    )
    .option('-o, --output <file>', 'where to write it (default: standard output)')
    .option('--max-size <n>', `the most wires, arcs, edges or steps to draw (default: ${LIMITS})`, positive),
  async (file: string, options: Options) => {
    const format = options.format ?? pictureFormatFor(options.output);
    deliverPicture([await draw(file, options, format)], format, options);
    return undefined;
  },
);

async function draw(file: string, options: Options, format: DrawFormat): Promise<string> {
  const { trace, maxSize } = options;
  const encoding = options.encoding === 'causal' ? undefined : options.encoding;
  const causal = encoding !== options.encoding;
  const petri = !trace && (options.petri ?? options.encoding !== undefined);
  const states = !trace && (options.states ?? options.semantics !== undefined);
  if (petri && states) throw usage('--petri or --encoding cannot be used with --states or --semantics.');
  if (trace && !options.causes && format !== 'svg') throw usage('A sequence chart is drawn as SVG only.');
  if (typeof trace === 'string' && options.property)
    throw usage('--property looks for a run, and so cannot be used with a file for --trace.');
  const model = await loadAny(file, options);
  if (options.coloured)
    return drawModel(model, { coloured: true, encoding: options.encoding }, { format, maxSize, monitor });
  const semantics = encoding ? open(model, { encoding }).semantics : options.semantics;
  if (!trace) return drawModel(model, { petri, causal, states, semantics }, { format, maxSize, monitor });
  const { drawTrace } = await import('../draw-trace.js');
  return drawTrace(model, file, {
    ...options,
    encoding,
    semantics,
    causesAs: options.causes ? format : undefined,
  });
}

function usage(message: string): InputError {
  return new InputError({ code: 'usage', message });
}
