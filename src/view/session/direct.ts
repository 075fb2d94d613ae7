// Runs a model by the steps of its own semantics: a folded process, a program, a CCS agent, a Petri net or a CHAM.
import { Run } from '../../analysis/runs/run.js';
import { seededRandom } from '../../base/search/random.js';
import { isDead } from '../../base/search/transition-system.js';
import { spellDatum } from '../../core/process/observer.js';
import { chartSvg } from '../chart/chart-svg.js';
import { chartOf, lastSteps } from '../chart/chart.js';
import type { Entry, Frame, Span } from './protocol.js';
import { endingRemarks } from './frame.js';
import type { Session } from './session.js';
import { termOf } from './term.js';

const MOST_CHARTED_STEPS = 100;

/** The steps of `trace` that lie in `loop` can be taken for ever. */
export function directFrame(session: Session, trace: readonly string[], loop?: Span): Frame {
  const { problem } = session;
  const state = session.direct.after(trace);
  const expansion = problem.system().expand(state);
  const { variables, queues } = problem.snapshot?.(state) ?? {};
  const chart = lastSteps({ ...chartOf(new Run(problem, { trace }), loop?.start), loop }, MOST_CHARTED_STEPS);
  const remarks = expansion.cut ? [`Cut: ${problem.growth()?.message ?? 'a bound holds a step back.'}`] : [];
  if (isDead(expansion) && problem.ending) remarks.push(...endingRemarks(problem.ending(trace)));
  else if (chart.ending) remarks.push(chart.ending);
  return {
    tokens: [],
    copies: [],
    choices: Array.from(new Set(expansion.steps.map(({ label }) => label)), (label) => ({
      text: problem.tell(label) ?? label,
      steps: [label],
      tokens: [],
    })),
    remarks,
    chart: chartSvg(chart),
    term: termOf(session, trace, loop?.start),
    variables: Object.entries({ ...variables, ...queues }).map(
      ([cell, value]) => `${cell} = ${spellDatum(value)}`,
    ),
  };
}

export function directEntries({ problem }: Session, labels: readonly string[]): Entry[] {
  return labels.map((label) => ({ label, kind: 'step', text: problem.tell(label) ?? label }));
}

/** The goals if the first is still possible; with none given, a step at random, if there is one. */
export function planDirect(session: Session, trace: readonly string[], goals?: readonly string[]): Entry[] {
  const labels = session.problem
    .system()
    .expand(session.direct.after(trace))
    .steps.map(({ label }) => label);
  if (labels.length === 0 || (goals && !labels.includes(goals[0]))) return [];
  return directEntries(session, goals ?? [labels[seededRandom(trace.length)(labels.length)]]);
}
