import { extname } from 'node:path';
import {
  causesOf,
  DEFAULT_MAX_EVENTS,
  drawEvents,
  eventLines,
  exportModel,
  type Causes,
} from '../../index.js';
import { count, grouped } from '../../base/util/count.js';
import { monitor } from '../channel.js';
import { loadAny } from '../load.js';
import {
  ANY_FILE,
  modelCommand,
  natural,
  positive,
  withAction,
  type JsonOption,
  type ModelOptions,
} from '../options.js';
import { printJson, printLines, warn, writeOutputs } from '../output.js';
import { pictureFormatFor } from '../picture-output.js';
import { statusOf } from '../status.js';
import { table } from '../wording.js';

interface Options extends ModelOptions, JsonOption {
  readonly height?: number;
  readonly list?: boolean;
  readonly output?: string;
  readonly maxEvents?: number;
  readonly maxTransitions?: number;
  readonly maxSize?: number;
}

/** No more events than this are listed unasked. */
const FEW_EVENTS = 30;

export const command = withAction(
  modelCommand('causes', 'find the events of a model, with their causes and conflicts', ANY_FILE)
    .option('--height <n>', 'keep the events up to this height, in place of a complete prefix', natural)
    .option('--list', 'list the events, however many there are')
    .option('-o, --output <file>', 'draw them as .svg, .tex or .dot, or write the occurrence net as .pnml')
    .option(
      '--max-events <n>',
      `stop at this many events (default: ${grouped(DEFAULT_MAX_EVENTS)})`,
      positive,
    )
    .option('--max-transitions <n>', 'refuse a net whose encoding is larger than this', positive)
    .option('--max-size <n>', 'the most events or lines to draw', positive),
  async (file: string, options: Options) => {
    const { output, maxSize, list } = options;
    const format = extname(output ?? '').toLowerCase() === '.pnml' ? 'pnml' : pictureFormatFor(output);
    const model = await loadAny(file, options);
    const causes = causesOf(model, { ...options, monitor });
    if (output !== undefined) {
      const chunks =
        format === 'pnml'
          ? (await exportModel({ kind: 'petri', source: model.source, petri: causes.occurrenceNet() })).chunks
          : [drawEvents(causes.structure(), { format, maxSize })];
      writeOutputs({ path: output, chunks });
    }
    if (output !== '-' && options.json) printJson({ ...causes, ...(list && { list: causes.structure() }) });
    else if (output !== '-') printLines([model.source, '', ...report(causes, options)]);
    if (causes.stopped) warn(whyStopped(causes, options));
    return statusOf(causes.stopped);
  },
);

function report(causes: Causes, { height, list }: Options): string[] {
  const { events, conflicts, runs, cutoffs, complete } = causes;
  const notes = [
    complete && height !== undefined && `These are the events up to height ${height}.`,
    complete &&
      cutoffs > 0 &&
      `This is a complete finite prefix: it has every state, and stops at ${count(cutoffs, 'cut-off')}.`,
    causes.cut && 'A bound holds some step back: raise --depth, --stack or --unfold to see further.',
    causes.vicious && 'A vicious circle can arise.',
  ].filter((note) => note !== false);
  return [
    ...table([
      ['events', events],
      ['direct causes', causes.causes],
      ['minimal conflicts', conflicts ?? 'too many to count'],
      ['height (parallel time)', causes.height],
      ['maximal runs', runs ?? 'too many to count'],
    ]),
    ...(notes.length > 0 ? ['', ...notes] : []),
    ...(events > 0 && (list || events <= FEW_EVENTS) ? ['', ...eventLines(causes.structure())] : []),
  ];
}

function whyStopped({ stopped, growing }: Causes, { maxEvents = DEFAULT_MAX_EVENTS }: Options): string {
  if (stopped === 'interrupted') return 'Interrupted: these are the events found so far.';
  const cause =
    stopped === 'unbounded'
      ? `The model is unbounded, so it has no complete finite prefix: "${growing}" grows without end.`
      : `Stopped at the limit of ${count(maxEvents, 'event')}, or of the work for so many (--max-events).`;
  return `${cause}\nThese are the events found so far. --height N gives all up to that height.`;
}
