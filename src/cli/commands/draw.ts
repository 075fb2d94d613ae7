import { extname } from 'node:path';
import { Option } from 'commander';
import {
  DEFAULT_MAX_SIZE,
  drawNet,
  drawPetri,
  drawStates,
  type DrawFormat,
  type DrawOptions,
} from '../../view/draw/draw.js';
import { InputError } from '../../base/errors/errors.js';
import { SEMANTICS, type Semantics, semanticsOf } from '../../analysis/models/semantics.js';
import { type Encoding, ENCODINGS } from '../../core/petri-net.js';
import { monitor } from '../channel.js';
import { loadAny } from '../load.js';
import { modelCommand, positive, withAction, type ModelOptions, ANY_FILE } from '../options.js';
import { deliverPicture, type PictureOptions } from '../picture-output.js';
import { behaviourOf } from '../../analysis/models/behaviour.js';
import { hasNet, type AnyModel } from '../../core/model.js';
import { encodingOf } from '../../analysis/models/route.js';

const FORMATS: Readonly<Record<string, DrawFormat>> = { '.dot': 'dot', '.gv': 'dot' };
/** Names that promise a format which micc does not write. */
const OTHER_IMAGES = /^\.(png|pdf|jpe?g|gif|eps|ps)$/;

interface Options extends ModelOptions, PictureOptions {
  readonly petri?: boolean;
  readonly states?: boolean;
  readonly encoding?: Encoding;
  readonly semantics?: Semantics;
  readonly format?: DrawFormat;
  readonly maxSize?: number;
}

const LIMITS = `${DEFAULT_MAX_SIZE.svg} for SVG, ${DEFAULT_MAX_SIZE.dot} for DOT`;

export const command = withAction(
  modelCommand('draw', 'draw a net, its Petri net or its state graph', ANY_FILE)
    .addOption(new Option('--petri', 'draw the Petri net').conflicts('states'))
    .option('--states', 'draw the state graph')
    .addOption(
      new Option('--encoding <name>', 'of the Petri net (default: marriages)')
        .choices(ENCODINGS)
        .implies({ petri: true }),
    )
    .addOption(
      new Option('--semantics <name>', 'of the state graph (default: marriages)')
        .choices(SEMANTICS)
        .implies({ states: true }),
    )
    .addOption(
      new Option('--format <name>', "(default: by the output's extension, else svg)").choices(['svg', 'dot']),
    )
    .option('-o, --output <file>', 'where to write it (default: standard output)')
    .option('--max-size <n>', `the most wires, arcs or edges to draw (default: ${LIMITS})`, positive),
  async (file: string, options: Options) => {
    const format = options.format ?? formatFor(options.output ?? '');
    const drawing = { format, maxSize: options.maxSize, monitor };
    deliverPicture([await draw(await loadAny(file, options), options, drawing)], format, options);
    return undefined;
  },
);

function formatFor(output: string): DrawFormat {
  const extension = extname(output).toLowerCase();
  if (!OTHER_IMAGES.test(extension)) return FORMATS[extension] ?? 'svg';
  throw new InputError({
    code: 'usage',
    message: `micc draws SVG and DOT, and ${output} would be neither.`,
    hint: 'Write an .svg file, and convert it with Inkscape or rsvg-convert.',
  });
}

async function draw(model: AnyModel, options: Options, drawing: DrawOptions): Promise<string> {
  // The picture of a process that is folded is its Petri net.
  if (hasNet(model) && !options.petri && !options.states && encodingOf(model) !== 'folded') {
    const net = model.kind === 'program' ? model.program.net : model.net;
    return drawNet(net, { ...drawing, epsilon: model.settings.epsilon });
  }
  const behaviour = behaviourOf(model, semanticsOf(options.encoding) ?? options.semantics);
  if (behaviour.petri && !options.states) return drawPetri(behaviour.petri({ monitor }), drawing);
  if (options.petri)
    throw new InputError({
      code: 'not-a-net',
      message: `${model.source} has no Petri net to draw.`,
      hint: 'Use --states.',
    });
  return drawStates(behaviour.system(), {
    ...drawing,
    tell: (label) => behaviour.tell(label),
    isClean: behaviour.ending && ((trace) => behaviour.ending?.(trace).clean === true),
  });
}
