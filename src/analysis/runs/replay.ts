import type { Diagnostic } from '../../base/errors/diagnostic.js';
import { LimitError } from '../../base/errors/errors.js';
import { reportOrThrow, type Monitor } from '../../base/search/monitor.js';
import {
  fireInPlace,
  hasConcession,
  initialMarking,
  preemptorOf,
  type Marking,
} from '../../backend/petri/firing.js';
import { ceilingsOf, isPlain } from '../../core/petri-extensions.js';
import type { Arc, PetriNet, Transition } from '../../core/petri-net.js';
import { quote } from '../../backend/pnml/labels.js';
import { candidatesFor, compilationHint } from './names.js';
import type { TraceEntry } from './entries.js';

/** How far a firing sequence gets. */
export interface Replay {
  /** The transition of each entry that could fire. */
  readonly fired: readonly Transition[];
  readonly marking: Marking;
  /** Why the next entry cannot fire. It is absent if they all did. */
  readonly refusal?: Diagnostic;
}

/** What may be spent on going back over the choices between transitions of one name. */
const MAX_BACKTRACKING = 5_000_000;

/** Fires the entries in turn. Where transitions share a name, it takes the first with which the trace gets furthest. */
export function replay(petri: PetriNet, entries: readonly TraceEntry[], monitor?: Monitor): Replay {
  const candidates = candidatesFor(petri, entries);
  const fired = longestRun(petri, candidates, monitor);
  const marking = new Map(initialMarking(petri));
  for (const transition of fired) fireInPlace(marking, transition);
  if (fired.length === entries.length) return { fired, marking };
  return { fired, marking, refusal: explain(petri, entries, { fired, marking }, candidates[fired.length]) };
}

/** Depth-first search, with one marking that is changed and changed back. */
function longestRun(
  petri: PetriNet,
  candidates: readonly (readonly Transition[])[],
  monitor?: Monitor,
): Transition[] {
  const marking = new Map(initialMarking(petri));
  const run: Transition[] = [];
  /** For each firing of the run, what its resets took. */
  const emptied: Arc[][] = [];
  const plain = isPlain(petri);
  const canFire = (transition: Transition): boolean =>
    hasConcession(petri, marking, transition) && (plain || !preemptorOf(petri, marking, transition));
  const untried: { step: number; transition: Transition }[] = [];
  const seen = new Set<string>();
  let longest: Transition[] | undefined;
  let work = 0;

  // In a plain net the order of firings does not affect the marking, so this key knows a choice by any route to it.
  const isRepeat = (): boolean => {
    const key = JSON.stringify(plain ? run.map(({ id }) => id).sort() : [run.length, [...marking].sort()]);
    work += run.length;
    return seen.size === seen.add(key).size;
  };

  while (run.length < candidates.length) {
    reportOrThrow(monitor, { unit: 'steps', done: run.length, total: candidates.length });
    const step = run.length;
    const enabled = candidates[step].filter(canFire);
    // Most traces never fail, and so need no keys.
    if (longest && enabled.length > 1 && isRepeat()) enabled.length = 0;
    if (enabled.length === 0 && step > (longest?.length ?? -1)) longest = run.slice();
    for (const transition of enabled.reverse()) untried.push({ step, transition });

    const next = untried.pop();
    if (!next) return longest ?? [];
    if (longest && (work += candidates[step].length) > MAX_BACKTRACKING) throw tooAmbiguous(longest.length);
    for (const { inputs, outputs } of run.splice(next.step).reverse())
      moveTokens(marking, outputs, inputs.concat(emptied.pop() ?? []));
    const { inputs, outputs, resets = [] } = next.transition;
    moveTokens(marking, inputs, []);
    emptied.push(resets.map((place) => ({ place, weight: marking.get(place) ?? 0 })));
    moveTokens(marking, emptied[run.length], outputs);
    run.push(next.transition);
  }
  return run;
}

function moveTokens(marking: Map<number, number>, from: readonly Arc[], to: readonly Arc[]): void {
  for (const { place, weight } of to) if (weight > 0) marking.set(place, (marking.get(place) ?? 0) + weight);
  for (const { place, weight } of from) {
    const left = (marking.get(place) ?? 0) - weight;
    if (left > 0) marking.set(place, left);
    else marking.delete(place);
  }
}

export function tooAmbiguous(steps: number): LimitError {
  return new LimitError({
    code: 'trace-too-ambiguous',
    message: `The names in this trace can be read in too many ways, and none that was tried gets past step ${steps}.`,
    hint: 'Give ids instead of names, or give the steps distinct names.',
  });
}

/** Names a place that the nearest miss lacks, and the step that emptied it. */
function explain(
  petri: PetriNet,
  entries: readonly TraceEntry[],
  { fired, marking }: Replay,
  options: readonly Transition[],
): Diagnostic {
  const lacks = ({ inputs }: Transition): Arc[] =>
    inputs.filter(({ place, weight }) => (marking.get(place) ?? 0) < weight);
  const nearest = options.reduce((best, option) =>
    lacks(option).length < lacks(best).length ? option : best,
  );
  const refusal = (cause: string): Diagnostic => ({
    code: 'step-not-enabled',
    message: `Step ${fired.length + 1}, ${quote(nearest.name)}, is not enabled: ${cause}.`,
    location: entries[fired.length].locate(),
  });
  if (lacks(nearest).length === 0) return refusal(hindrance(petri, marking, nearest));
  const { place, weight } = lacks(nearest)[0];
  const weightIn = (arcs: readonly Arc[]): number => arcs.find((arc) => arc.place === place)?.weight ?? 0;
  const taker = fired.findLastIndex(
    ({ inputs, outputs, resets }) => weightIn(inputs) > weightIn(outputs) || resets?.includes(place),
  );
  const need = `${weight === 1 ? 'a token' : `${weight} tokens`} on ${quote(petri.places[place].name)}`;
  return {
    ...refusal(`it needs ${need}, which has ${marking.get(place) ?? 'none'}`),
    related:
      taker < 0
        ? []
        : [{ message: `Step ${taker + 1} took from that place.`, location: entries[taker].locate() }],
    ...(entries[fired.length].name === nearest.id && compilationHint(petri)),
  };
}

/** Why a transition that has its inputs cannot fire. */
function hindrance(petri: PetriNet, marking: Marking, transition: Transition): string {
  const ceiling = ceilingsOf(petri, transition).find(
    ({ place, weight }) => (marking.get(place) ?? 0) >= weight,
  );
  if (!ceiling)
    return `${quote(preemptorOf(petri, marking, transition)?.name ?? '')} is, and has a higher priority`;
  const { name, capacity } = petri.places[ceiling.place];
  return transition.inhibitors?.includes(ceiling)
    ? `it is inhibited by ${quote(name)}, which has ${marking.get(ceiling.place)}`
    : `it would fill ${quote(name)} past its capacity of ${capacity}`;
}
