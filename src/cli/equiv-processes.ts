// `equiv` on processes and CCS agents.
import {
  compareProcesses,
  playLines,
  type AnyModel,
  type ProcessEquivalence,
  type Relation,
  type Verdict,
} from '../index.js';
import { count } from '../base/util/count.js';
import { monitor } from './channel.js';
import { adviceText } from './diagnostics.js';
import type { JsonOption } from './options.js';
import { printJson, printLines, warn } from './output.js';
import { Status, statusOf } from './status.js';
import { stopLines } from './verdict-lines.js';

const NAMES = { left: 'A', right: 'B' };

const QUESTIONS: Readonly<Record<Relation, readonly string[]>> = {
  weak: ['Weakly bisimilar', 'A simulates B', 'B simulates A'],
  strong: ['Strongly bisimilar', 'A simulates B', 'B simulates A'],
  traces: ['The same weak traces', 'A has all those of B', 'B has all those of A'],
};

export function equivProcesses(
  [left, right]: readonly AnyModel[],
  options: JsonOption & { relation?: Relation; maxStates?: number },
): Status {
  const result = compareProcesses(left, right, {
    relation: options.relation,
    maxStates: options.maxStates,
    monitor,
  });
  for (const model of [left, right]) {
    if (model.kind === 'process' && model.program.open.size === 0)
      warn(`warning: ${model.source} has no open channel, so the environment sees none of its steps.`);
  }
  if (options.json) printJson(toJson(result));
  else printLines(report([left, right], result));
  if (result.equivalent !== 'unknown') return result.equivalent === 'no' ? Status.failed : Status.done;
  const stopped = result.sizes.find((size) => size.stopped)?.stopped;
  for (const line of stopLines(stopped)) warn(line);
  return stopped || result.sizes.some(({ cut }) => cut > 0) ? statusOf(stopped) : Status.limit;
}

function toJson(result: ProcessEquivalence): object {
  const { relation, equivalent, leftSimulatesRight, rightSimulatesLeft, play, isTrace, sizes } = result;
  const verdicts = Object.entries({ bisimilar: equivalent, leftSimulatesRight, rightSimulatesLeft });
  const byQuestion = (pick: (verdict: Verdict) => unknown): object =>
    Object.fromEntries(verdicts.map(([key, verdict]) => [key, pick(verdict)]));
  return {
    relation,
    ...byQuestion((verdict) => (verdict === 'unknown' ? null : verdict === 'yes')),
    exhaustive: equivalent !== 'unknown' && sizes.every(({ cut, stopped }) => cut === 0 && !stopped),
    ...(play && { counterexample: { trace: playLines(play, NAMES), play, isTrace } }),
    details: byQuestion((verdict) => ({ verdict })),
    sizes,
  };
}

function report(models: readonly AnyModel[], result: ProcessEquivalence): string[] {
  const { relation, equivalent, leftSimulatesRight, rightSimulatesLeft, play, isTrace, sizes } = result;
  const titles = models.map((model, side) => {
    const { states, edges, cut, stopped } = sizes[side];
    const size = `${count(states, 'state')}, ${count(edges, 'edge')}${cut > 0 ? `, ${count(cut, 'cut', 'cut')}` : ''}${stopped ? ', incomplete' : ''}`;
    return `${'AB'[side]}: ${model.source}${model.kind === 'ccs' ? `, agent ${model.program.agent}` : ''} (${size})`;
  });
  const answers = [equivalent, leftSimulatesRight, rightSimulatesLeft].map(
    (verdict, at) => `${`${QUESTIONS[relation][at]}:`.padEnd(22)}${verdict}`,
  );
  const lines = [...titles, '', ...answers];
  if (play) {
    const rounds = playLines(play, NAMES).map((line) => `  ${line}`);
    return [...lines, '', `A ${isTrace ? 'trace' : 'play'} that tells them apart:`, ...rounds];
  }
  if (equivalent !== 'unknown') return lines;
  return [
    ...lines,
    '',
    'No difference was found, but the search is incomplete.',
    ...result.growth.map(adviceText),
  ];
}
