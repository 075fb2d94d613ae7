import { toldSteps, type Wording } from '../core/model.js';
import { nameOfEnding, type Ending } from '../core/ending.js';
import { count, grouped } from '../base/util/count.js';
import { listOf } from '../base/util/suggest.js';
import { flagOf } from '../base/errors/render.js';

/** A person reads no more steps than this. `--json` has them all. */
const MOST_LINES = 200;

/** A trace as numbered lines. */
export function traceLines(trace: readonly string[], wording?: Wording): string[] {
  const steps = toldSteps(trace, wording);
  const width = String(steps.length).length + 2;
  return steps.map((step, at) => `${String(at + 1).padStart(width)}. ${step}`);
}

/** A paragraph: what is reached, and how. */
export function witnessLines(
  what: string,
  trace: readonly string[] | undefined,
  wording?: Wording,
): string[] {
  if (!trace) return [];
  const lines = traceLines(trace, wording);
  if (lines.length === 0) return ['', `${what}, from the start.`];
  return ['', `${what}, after ${count(lines.length, 'step')}:`, ...shortened(lines)];
}

/** As `witnessLines`, for a dead state. A process says whether it has finished, and who still waits. */
export function deadLines(trace: readonly string[] | undefined, wording?: Wording): string[] {
  if (trace && wording?.normalForm) {
    return [...witnessLines('A normal form', trace, wording), ...stateLines(wording.normalForm(trace))];
  }
  if (!trace || !wording?.ending) return witnessLines('A dead state (no step is possible)', trace, wording);
  const ending = wording.ending(trace);
  return [...witnessLines(nameOfEnding(ending), trace, wording), ...endingLines(ending)];
}

export function endingLines({ offers, waiting, servers, hint }: Ending): string[] {
  return [
    ...shortened(
      waiting.map((line) => `  ${line}`),
      'more thread',
    ),
    ...(offers.length > 0 ? [`  On offer: ${offers.join(', ')}`] : []),
    ...(servers
      ? [
          `  Taken for servers at rest: ${listOf([...new Set(servers.map((name) => name.replace(/[([ ].*/s, '')))], 'and')}. --strict would call this a deadlock.`,
        ]
      : []),
    ...(hint ? [`  hint: ${hint.replace('`strict`', flagOf('strict'))}`] : []),
  ];
}

/** A marking or a solution, under the trace that leads to it. */
export function stateLines(parts: readonly string[] | undefined): string[] {
  if (!parts) return [];
  const more = parts.length - MOST_LINES;
  const shown = [...parts.slice(0, MOST_LINES), ...(more > 0 ? [`… and ${grouped(more)} more`] : [])];
  return parts.length === 0 ? ['  It is empty.'] : ['  It holds:', ...shown.map((part) => `    ${part}`)];
}

/** An endless run, or the way to a vicious circle if there is no loop. */
export function divergenceLines(
  stem: readonly string[] | undefined,
  loop: readonly string[] | undefined,
  wording: Wording,
): string[] {
  if (!loop) return witnessLines('A vicious circle', stem, wording);
  return [
    ...witnessLines('A loop', stem, wording),
    'These steps rebuild all that they consume, and so can be taken for ever:',
    ...shortened(traceLines(loop, wording)),
  ];
}

function shortened(lines: readonly string[], noun = 'more step'): string[] {
  const more = lines.length - MOST_LINES;
  return [
    ...lines.slice(0, MOST_LINES),
    ...(more > 0 ? [`  … and ${count(more, noun)}, which --json lists`] : []),
  ];
}
