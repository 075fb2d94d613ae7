import { toldSteps, type Ending, type Narrator } from '../core/model.js';
import { count } from '../base/util/count.js';

/** A person reads no more steps than this. `--json` has them all. */
const MOST_LINES = 200;

/** A trace as numbered lines. */
export function traceLines(trace: readonly string[], narrator?: Narrator): string[] {
  const steps = toldSteps(trace, narrator);
  const width = String(steps.length).length + 2;
  return steps.map((step, at) => `${String(at + 1).padStart(width)}. ${step}`);
}

/** A paragraph: what is reached, and how. */
export function witnessLines(
  what: string,
  trace: readonly string[] | undefined,
  narrator?: Narrator,
): string[] {
  if (!trace) return [];
  const lines = traceLines(trace, narrator);
  if (lines.length === 0) return ['', `${what}, from the start.`];
  const more = lines.length - MOST_LINES;
  const rest = more > 0 ? [`  … and ${count(more, 'more step')}, which --json lists`] : [];
  return ['', `${what}, after ${count(lines.length, 'step')}:`, ...lines.slice(0, MOST_LINES), ...rest];
}

/** As `witnessLines`, for a dead state. A process says whether it has finished, and who still waits. */
export function deadLines(trace: readonly string[] | undefined, narrator?: Narrator): string[] {
  if (!trace || !narrator) return witnessLines('A dead state (no step is possible)', trace);
  const ending = narrator.ending(trace);
  return [
    ...witnessLines(ending.clean ? 'A clean finish' : 'A deadlock', trace, narrator),
    ...endingLines(ending),
  ];
}

export function endingLines({ offers, waiting }: Ending): string[] {
  return [
    ...waiting.map((line) => `  ${line}`),
    ...(offers.length > 0 ? [`  On offer: ${offers.join(', ')}`] : []),
  ];
}
