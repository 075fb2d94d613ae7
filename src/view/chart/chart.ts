// The message sequence chart of a run, for every kind of model.
import { open } from '../../analysis/problem/open.js';
import type { Problem } from '../../analysis/problem/problem.js';
import { Run } from '../../analysis/runs/run.js';
import { initialMarking, type Marking } from '../../backend/petri/firing.js';
import { isDead } from '../../base/search/transition-system.js';
import type { CcsSystem } from '../../core/ccs/system.js';
import { nameOfEnding } from '../../core/ending.js';
import { toldSteps } from '../../core/model.js';
import { isMoveLabel } from '../../core/net/labels.js';
import { labelOf } from '../../core/petri-net.js';
import type { ThreadRun } from '../../core/process/threads.js';
import { agentLines } from './agent-lines.js';
import { ccsLines } from './ccs-lines.js';
import { cellLines } from './cell-lines.js';
import type { Chart } from './chart-svg.js';
import type { Lifelines } from './lifelines.js';
import { placeLines, type Holding } from './place-lines.js';
import { processLines } from './process-lines.js';

/** Throws an `InputError` if the model has no such run. `loopStart` is for a trace that has rounds of a loop in it. */
export function chartOf(run: Run, loopStart = run.trace.length): Chart {
  const { problem } = run;
  if (problem.machine && problem.semantics !== 'marriages') {
    const [trace, loop] = [run.trace, run.loop].map((ids) => ids?.filter((id) => !isMoveLabel(id)));
    return chartOf(new Run(open(problem.model, { semantics: 'marriages' }), { trace: trace ?? [], loop }));
  }
  const { links, state } = run.follow();
  const lifelines = lifelinesOf(
    run,
    links.map(({ to }) => to),
    loopStart,
  );
  if (run.loop?.length)
    return {
      ...lifelines,
      loop: { start: toldSteps(run.trace, problem).length, end: lifelines.steps.length },
    };
  const last = problem.system().expand(state);
  if (!isDead(last)) return { ...lifelines, ending: last.vicious ? 'A vicious circle.' : undefined };
  const ending = problem.ending?.(run.trace);
  const dead = problem.model.kind === 'program' ? 'A normal form' : 'A dead state';
  return { ...lifelines, ending: `${ending ? nameOfEnding(ending) : dead}.` };
}

/** The end of a long chart, with the lines that are alive where it starts. */
export function lastSteps(chart: Chart, most: number): Chart {
  const skipped = chart.steps.length - most;
  if (skipped <= 0) return chart;
  const lines = new Set(chart.lines);
  for (const { line, ends, starts = [] } of chart.steps.slice(0, skipped).flatMap(({ parties }) => parties)) {
    if (ends) lines.delete(line);
    for (const child of starts) lines.add(child);
  }
  const { start = -1, end = -1 } = chart.loop ?? {};
  const loop = start < skipped ? undefined : { start: start - skipped, end: end - skipped };
  return { ...chart, lines: [...lines], steps: chart.steps.slice(skipped), skipped, loop };
}

/** `states` has the state after each step. */
function lifelinesOf(
  { problem, trace: stem, loop = [] }: Run,
  states: unknown[],
  loopStart: number,
): Lifelines {
  const { model } = problem;
  const trace = [...stem, ...loop];
  const system = problem.system();
  switch (model.kind) {
    case 'process':
      return processLines(
        model.program,
        problem.threads?.(trace, loopStart) as ThreadRun,
        toldSteps(trace, problem),
      );
    case 'program':
      return agentLines(model.program, {
        trace: toldSteps(stem, problem),
        loop: toldSteps(loop, problem),
      });
    case 'ccs':
      return ccsLines(system as CcsSystem, trace);
    case 'petri':
      return markingLines(problem, trace, states as Marking[]);
    case 'cham': {
      const [initial, ...later] = [system.initial, ...states].map((state) =>
        holdingOf(system.show?.(state) ?? []),
      );
      const steps = trace.map((text, at) => ({ text, after: later[at], needs: [] }));
      return placeLines({ initial, steps, nameOf: (molecule) => molecule });
    }
    default:
      return cellLines(model.net, trace);
  }
}

function markingLines(problem: Problem, trace: string[], states: Marking[]): Lifelines {
  const petri = problem.petri();
  const inputs = new Map(petri.transitions.map((transition) => [labelOf(transition), transition.inputs]));
  return placeLines({
    initial: initialMarking(petri),
    steps: trace.map((label, at) => ({
      text: problem.tell(label) ?? label,
      after: states[at],
      needs: (inputs.get(label) ?? []).map(({ place }) => place),
    })),
    groups: petri.units,
    nameOf: (place) => petri.places[place].name,
  });
}

/** A solution lists equal molecules once, after their count. */
function holdingOf(molecules: readonly string[]): Holding<string> {
  return new Map(
    molecules.map((text) => {
      const [, count = '1', molecule] = /^(?:(\d+) )?(.*)$/s.exec(text) as string[];
      return [molecule, Number(count)];
    }),
  );
}
