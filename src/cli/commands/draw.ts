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
import { SEMANTICS, transitionSystem, type Semantics } from '../../analysis/explore/semantics.js';
import { compilePetri } from '../../backend/petri-encoding/compile.js';
import { petriSystem } from '../../backend/petri/firing.js';
import { labelOf, type Encoding } from '../../core/petri-net.js';
import { monitor } from '../channel.js';
import { openInput, type Input } from '../input.js';
import { chamFrom, modelFrom, petriFrom } from '../load.js';
import { modelCommand, positive, withAction, type ModelOptions } from '../options.js';
import { deliverPicture, type PictureOptions } from '../picture-output.js';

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
  modelCommand('draw', 'draw a net, its Petri net or its state graph', 'a .mic, .pi, .pnml or .cham file')
    .addOption(new Option('--petri', 'draw the Petri net').conflicts('states'))
    .option('--states', 'draw the state graph')
    .addOption(
      new Option('--encoding <name>', 'of the Petri net (default: marriages)')
        .choices(['marriages', 'tokens'])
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
    deliverPicture([await draw(openInput(file, options), options, drawing)], format, options);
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

async function draw(input: Input, options: Options, drawing: DrawOptions): Promise<string> {
  if (input.format === 'pnml') {
    const petri = await petriFrom(input, options.net);
    if (!options.states) return drawPetri(petri, drawing);
    const names = new Map(petri.transitions.map((transition) => [labelOf(transition), transition.name]));
    return drawStates(petriSystem(petri), { ...drawing, tell: (label) => names.get(label) });
  }
  if (input.format === 'cham' && !options.petri) {
    const { chamSystem } = await import('../../backend/cham/interpreter.js');
    return drawStates(chamSystem(await chamFrom(input), options), drawing);
  }
  const model = await modelFrom(input, options);
  const { net, settings, narrator } = model;
  if (options.petri) return drawPetri(compilePetri(model, options.encoding, { monitor }), drawing);
  if (!options.states) return drawNet(net, { ...drawing, epsilon: settings.epsilon });
  const system = transitionSystem(model, options.semantics);
  return drawStates(system, {
    ...drawing,
    tell: narrator && ((label) => narrator.tell(label)),
    isClean: narrator && ((trace) => narrator.ending(trace).clean),
  });
}
