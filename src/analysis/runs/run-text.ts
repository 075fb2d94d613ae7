// The one printer of runs.
import { count, grouped } from '../../base/util/count.js';
import { listOf } from '../../base/util/suggest.js';
import { nameOfEnding, type Ending } from '../../core/ending.js';
import type { Answer } from '../questions/inquiry.js';
import { spellDatum, type Snapshot } from '../../core/process/observer.js';
import type { Run } from './run.js';
import { starvingIn, type Starving } from './starvation.js';

/** A person reads no more steps than this. `--json` has them all. */
const MOST_LINES = 200;

/** Some steps as numbered lines. */
export function numberedLines(steps: readonly string[]): string[] {
  const width = String(steps.length).length + 2;
  return steps.map((step, at) => `${String(at + 1).padStart(width)}. ${step}`);
}

/** A paragraph: what is reached, and how. */
export function stepLines(what: string, steps: readonly string[]): string[] {
  if (steps.length === 0) return ['', `${what}, from the start.`];
  return ['', `${what}, after ${count(steps.length, 'step')}:`, ...shortened(numberedLines(steps))];
}

/** A paragraph: what the run comes to, its steps, and its loop or its last state. `title` says what it is evidence of. */
export function runLines(run: Run, title?: string): string[] {
  const { end, told } = run;
  const { trace: steps, loop } = told;
  const isEnding = loop !== undefined || end !== undefined;
  const what = isEnding ? nameOfEnd(run) : (title ?? 'A run');
  return [
    ...stepLines(what, steps).toSpliced(1, 0, ...(isEnding && title ? [`${title}:`] : [])),
    ...(loop
      ? [
          'These steps rebuild all that they consume, and so can be taken for ever:',
          ...shortened(numberedLines(loop)),
        ]
      : end === 'dead'
        ? lastStateLines(run)
        : []),
  ];
}

/** What the run comes to, as the start of a sentence. */
export function nameOfEnd(run: Run): string {
  if (run.loop) return 'A loop';
  if (run.end === 'resting') return 'A state with only `unfair` steps, where the run may stay';
  if (run.end === 'vicious') return 'A vicious circle';
  if (run.ending) return nameOfEnding(run.ending);
  return run.problem.normalForm ? 'A normal form' : 'A dead state (no step is possible)';
}

/** What the run that comes with an answer is. */
export function evidenceName({ id, answer }: Answer, quote = '`'): string {
  const what =
    answer === 'no' ? 'A counterexample to' : answer === 'yes' ? 'A witness of' : 'A state that reaches';
  return `${what} ${quote}${id}${quote}`;
}

/** Who waits where a process has ended, or else the marking or the solution. */
export function lastStateLines(run: Run): string[] {
  const { ending } = run;
  const snapshot = ending && run.problem.model.data?.stores.size === 0 ? undefined : run.snapshot;
  if (ending) return [...endingLines(ending), ...(snapshot ? dataLines(snapshot) : [])];
  return snapshot ? snapshotLines(snapshot) : stateLines(run.state);
}

/** What a run that is evidence for a formula comes to, where `runLines` does not say: its last state, or who starves in its loop. */
export function explanationLines(run: Run): string[] {
  if (run.end === 'dead' || run.problem.machine) return [];
  if (!run.loop) return lastStateLines(run);
  const starving = starvingIn(run);
  const isUnfair = starving.some(({ could }) => could === 'always');
  const stays = starving.filter(({ could }) => could !== 'rests');
  return [
    ...shortened(
      stays.map((one) => `  ${starvationOf(one)}`),
      'more thread',
    ),
    ...(run.snapshot ? dataLines(run.snapshot, ' at the start of the loop') : []),
    ...(isUnfair ? ['  hint: This loop is unfair, and --fair would exclude it.'] : []),
  ];
}

function starvationOf({ actor, could, actions }: Starving): string {
  if (could === 'never') return `Waits for ever: ${actor}`;
  if (could === 'always') return `Starves, though it can always take a step: ${actor}`;
  const cure = actions.length > 0 ? `. \`strong fair ${actions[0]}\` would exclude that` : '';
  return `Starves, though it can take a step now and then: ${actor}${cure}`;
}

function snapshotLines(snapshot: Snapshot): string[] {
  const { threads, messages } = snapshot;
  return [
    ...stateLines([...threads, ...messages.map((message) => `the message ${message}`)]),
    ...dataLines(snapshot),
  ];
}

function dataLines({ variables, queues }: Snapshot, when = ''): string[] {
  return Object.entries({ Variables: variables, Queues: queues }).flatMap(([title, cells]) => {
    const texts = Object.entries(cells).map(([cell, value]) => `${cell} = ${spellDatum(value)}`);
    return texts.length > 0 ? `  ${title}${when}: ${texts.join(', ')}` : [];
  });
}

function endingLines({ offers, waiting, servers, hint }: Ending): string[] {
  const names = [...new Set(servers?.map((name) => name.replace(/[([ ].*/s, '')))];
  return [
    ...shortened(
      waiting.map((line) => `  ${line}`),
      'more thread',
    ),
    ...(offers.length > 0 ? [`  On offer: ${offers.join(', ')}`] : []),
    ...(servers
      ? [`  Taken for servers at rest: ${listOf(names, 'and')}. --strict would call this a deadlock.`]
      : []),
    ...(hint ? [`  hint: ${hint.replace('`strict`', '--strict')}`] : []),
  ];
}

export function stateLines(parts: readonly string[] | undefined): string[] {
  if (!parts) return [];
  const more = parts.length - MOST_LINES;
  const shown = [...parts.slice(0, MOST_LINES), ...(more > 0 ? [`… and ${grouped(more)} more`] : [])];
  return parts.length === 0 ? ['  It is empty.'] : ['  It holds:', ...shown.map((part) => `    ${part}`)];
}

function shortened(lines: readonly string[], noun = 'more step'): string[] {
  const more = lines.length - MOST_LINES;
  return [
    ...lines.slice(0, MOST_LINES),
    ...(more > 0 ? [`  … and ${count(more, noun)}, which --json lists`] : []),
  ];
}
