import { extname } from 'node:path';
import { Option } from 'commander';
import { drawModel } from '../../view/draw/draw-model.js';
import { DEFAULT_MAX_SIZE, type DrawFormat } from '../../view/draw/draw.js';
import { InputError } from '../../base/errors/errors.js';
import { SEMANTICS, type Semantics, semanticsOf } from '../../analysis/problem/semantics.js';
import { type Encoding, ENCODINGS } from '../../core/petri-net.js';
import { monitor } from '../channel.js';
import { loadAny } from '../load.js';
import { modelCommand, positive, withAction, type ModelOptions, ANY_FILE } from '../options.js';
import { deliverPicture, type PictureOptions } from '../picture-output.js';
import type { TraceFlags } from '../draw-trace.js';
import { propertyOption } from '../properties.js';

const FORMATS: Readonly<Record<string, DrawFormat>> = { '.dot': 'dot', '.gv': 'dot' };
/** Names that promise a format which micc does not write. */
const OTHER_IMAGES = /^\.(png|pdf|jpe?g|gif|eps|ps)$/;

interface Options extends ModelOptions, PictureOptions, TraceFlags {
  readonly petri?: boolean;
  readonly states?: boolean;
  readonly encoding?: Encoding;
  readonly semantics?: Semantics;
  readonly format?: DrawFormat;
  readonly maxSize?: number;
}

const LIMITS = `${DEFAULT_MAX_SIZE.svg} for SVG, ${DEFAULT_MAX_SIZE.dot} for DOT`;

export const command = withAction(
  modelCommand('draw', 'draw a net, its Petri net, its state graph or a run', ANY_FILE)
    .addOption(new Option('--petri', 'draw the Petri net').conflicts(['states', 'trace']))
    .addOption(new Option('--states', 'draw the state graph').conflicts('trace'))
    .option('--trace [file]', 'draw a run as a sequence chart: the one in the file, or else a counterexample')
    .addOption(propertyOption('draw the run that shows the answer to this').implies({ trace: true }))
    .addOption(new Option('--encoding <name>', 'of the Petri net, or of a trace of it').choices(ENCODINGS))
    .addOption(new Option('--semantics <name>', 'of the state graph or the run').choices(SEMANTICS))
    .addOption(
      new Option('--format <name>', "(default: by the output's extension, else svg)").choices(['svg', 'dot']),
    )
    .option('-o, --output <file>', 'where to write it (default: standard output)')
    .option('--max-size <n>', `the most wires, arcs, edges or steps to draw (default: ${LIMITS})`, positive),
  async (file: string, options: Options) => {
    const format = options.format ?? formatFor(options.output ?? '');
    deliverPicture([await draw(file, options, format)], format, options);
    return undefined;
  },
);

async function draw(file: string, options: Options, format: DrawFormat): Promise<string> {
  const { trace, encoding, maxSize } = options;
  const petri = !trace && (options.petri ?? encoding !== undefined);
  const states = !trace && (options.states ?? options.semantics !== undefined);
  if (petri && states) throw usage('--petri or --encoding cannot be used with --states or --semantics.');
  if (trace && format === 'dot') throw usage('A sequence chart is drawn as SVG only.');
  if (typeof trace === 'string' && options.property)
    throw usage('--property looks for a run, and so cannot be used with a file for --trace.');
  const model = await loadAny(file, options);
  const semantics = semanticsOf(encoding) ?? options.semantics;
  if (!trace) return drawModel(model, { petri, states, semantics }, { format, maxSize, monitor });
  const { drawTrace } = await import('../draw-trace.js');
  return drawTrace(model, file, { ...options, semantics });
}

function usage(message: string): InputError {
  return new InputError({ code: 'usage', message });
}

function formatFor(output: string): DrawFormat {
  const extension = extname(output).toLowerCase();
  if (!OTHER_IMAGES.test(extension)) return FORMATS[extension] ?? 'svg';
  throw new InputError({
    code: 'usage',
    message: `micc draws SVG and DOT, and ${output} would be neither.`,
    hint: 'Write an .svg file, and convert it with Inkscape or rsvg-convert.',
  });
}
