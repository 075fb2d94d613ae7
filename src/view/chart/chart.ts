// The message sequence chart of a run, for every kind of model.
import type { Behaviour } from '../../analysis/problem/behaviour.js';
import { initialMarking, type Marking } from '../../backend/petri/firing.js';
import { isDead } from '../../base/search/transition-system.js';
import type { CcsSystem } from '../../core/ccs/system.js';
import { nameOfEnding } from '../../core/ending.js';
import { toldSteps, type AnyModel, type PetriModel } from '../../core/model.js';
import { isMoveLabel } from '../../core/net/labels.js';
import { labelOf } from '../../core/petri-net.js';
import type { ThreadRun } from '../../core/process/threads.js';
import { agentLines } from './agent-lines.js';
import { ccsLines } from './ccs-lines.js';
import { cellLines } from './cell-lines.js';
import type { Chart } from './chart-svg.js';
import { hasLabel } from '../../analysis/problem/distinct-steps.js';
import type { Lifelines } from './lifelines.js';
import { placeLines, type Holding } from './place-lines.js';
import { runAlong, type Path } from './path.js';
import { processLines } from './process-lines.js';

/** Throws an `InputError` if the model has no such run. */
export function chartOf(model: AnyModel, behaviour: Behaviour, path: Path): Chart {
  const marriagesIn = (labels: readonly string[] = []): readonly string[] =>
    behaviour.ofNet ? labels.filter((label) => !isMoveLabel(label)) : labels;
  const [stem, loop] = [marriagesIn(path.trace), marriagesIn(path.loop)];
  const trace = [...stem, ...loop];
  const system = behaviour.system();
  const fits = model.kind === 'cham' || model.kind === 'program' ? hasLabel : undefined;
  const states = [system.initial, ...runAlong(system, { trace: stem, loop }, fits).map(({ to }) => to)];
  const lifelines = lifelinesOf(model, behaviour, { trace: stem, loop }, states);
  if (loop.length > 0)
    return { ...lifelines, loop: { start: toldSteps(stem, behaviour).length, end: lifelines.steps.length } };
  const last = system.expand(states[trace.length]);
  if (!isDead(last)) return { ...lifelines, ending: last.vicious ? 'A vicious circle.' : undefined };
  const ending = behaviour.ending?.(trace);
  const dead = model.kind === 'program' ? 'A normal form' : 'A dead state';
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

function lifelinesOf(
  model: AnyModel,
  behaviour: Behaviour,
  { trace: stem, loop }: Required<Path>,
  states: unknown[],
): Lifelines {
  const trace = [...stem, ...loop];
  const system = behaviour.system();
  switch (model.kind) {
    case 'process':
      return processLines(model.program, behaviour.follow?.(trace) as ThreadRun, toldSteps(trace, behaviour));
    case 'program':
      return agentLines(model.program, {
        trace: toldSteps(stem, behaviour),
        loop: toldSteps(loop, behaviour),
      });
    case 'ccs':
      return ccsLines(system as CcsSystem, trace);
    case 'petri':
      return markingLines(model, behaviour, trace, states as Marking[]);
    case 'cham': {
      const [initial, ...later] = states.map((state) => holdingOf(system.show?.(state) ?? []));
      const steps = trace.map((text, at) => ({ text, after: later[at], needs: [] }));
      return placeLines({ initial, steps, nameOf: (molecule) => molecule });
    }
    default:
      return cellLines(model.net, trace);
  }
}

function markingLines(
  model: PetriModel,
  behaviour: Behaviour,
  trace: string[],
  states: Marking[],
): Lifelines {
  const petri = behaviour.petri?.() ?? model.petri;
  const inputs = new Map(petri.transitions.map((transition) => [labelOf(transition), transition.inputs]));
  return placeLines({
    initial: initialMarking(petri),
    steps: trace.map((label, at) => ({
      text: behaviour.tell(label) ?? label,
      after: states[at + 1],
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
