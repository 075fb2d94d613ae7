// `--causes`: a run as a partial order, for `run`, `verify` and `replay`.
import { Option } from 'commander';
import { count } from '../base/util/count.js';
import {
  causesOfRun,
  drawEvents,
  eventLines,
  nameOfEnd,
  type EventStructure,
  type Finding,
  type Property,
  type Question,
  type Run,
} from '../index.js';
import { monitor } from './channel.js';
import { warn, writeOutputs } from './output.js';
import { pictureFormatFor } from './picture-output.js';

export interface CausesFlag {
  readonly causes?: string | true;
}

/** A run, and the question that it answers if it is evidence. */
export interface ShownRun {
  readonly run: Run;
  readonly question?: Question;
  /** What to call it. */
  readonly subject?: string;
}

/** The run to show: a counterexample, or else any witness of a property, a deadlock, an end or a loop. */
export function firstEvidence(
  verdicts: readonly Finding[],
  answers: readonly Finding[],
  properties: readonly Property[],
): ShownRun | undefined {
  const evidence = answers.flatMap(({ run, answer, id }, at) =>
    run ? { run, answer, question: properties[at].question, subject: `The run for \`${id}\`` } : [],
  );
  const run = [2, 0, 1].flatMap((at) => verdicts.at(at)?.run ?? []).at(0);
  return (
    evidence.find(({ answer }) => answer === 'no') ??
    evidence.at(0) ??
    (run && { run, subject: `The run to ${nameOfEnd(run).toLowerCase()}` })
  );
}

export function causesOption(): Option {
  return new Option(
    '--causes [file]',
    'also show the run as a partial order, and draw that in the file (.svg, .tex or .dot)',
  ).argParser((file: string) => (pictureFormatFor(file), file));
}

/** What `--causes` adds to the JSON and to the text. It draws the picture, if one was asked for. */
export function showCauses(
  shown: ShownRun | undefined,
  { causes: file }: CausesFlag,
): { causes?: EventStructure['events']; lines: string[] } {
  if (file && !shown) warn('warning: There is no run to show, so --causes does nothing.');
  if (!file || !shown) return { lines: [] };
  const structure = causesOfRun(shown.run, { question: shown.question, monitor });
  if (file !== true)
    writeOutputs({ path: file, chunks: [drawEvents(structure, { format: pictureFormatFor(file) })] });
  const { events } = structure;
  const height = events.reduce((most, event) => Math.max(most, event.height), 0);
  const heading = `${shown.subject ?? 'The run'}, as a partial order, has ${count(events.length, 'step')} in ${count(height, 'round')}${height > 0 ? ':' : '.'}`;
  return { causes: events, lines: ['', heading, ...eventLines(structure).map((line) => `  ${line}`)] };
}
