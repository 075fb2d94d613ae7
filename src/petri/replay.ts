import type { Diagnostic } from '../errors/diagnostic.js';
import { LimitError } from '../errors/errors.js';
import { reportOrThrow, type Monitor } from '../explore/monitor.js';
import { initialMarking, isEnabled, type Marking } from './firing.js';
import type { Arc, PetriNet, Transition } from './petri-net.js';
import { quote } from './pnml/labels.js';
import { candidatesFor, compilationHint } from './replay-names.js';
import type { TraceEntry } from './replay-trace.js';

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
  const fired = longestRun(petri, candidates, monitor).map((choice, step) => candidates[step][choice]);
  const marking = new Map(initialMarking(petri));
  for (const transition of fired) moveTokens(marking, transition.inputs, transition.outputs);
  if (fired.length === entries.length) return { fired, marking };
  return { fired, marking, refusal: explain(petri, entries, { fired, marking }, candidates[fired.length]) };
}

/** Depth-first search, with one marking that is changed and changed back. It gives a choice for each step. */
function longestRun(
  petri: PetriNet,
  candidates: readonly (readonly Transition[])[],
  monitor?: Monitor,
): number[] {
  const marking = new Map(initialMarking(petri));
  const choices: number[] = [];
  const ambiguous = candidates.flatMap((options, step) => (options.length > 1 ? step : []));
  const deadEnds = new Set<string>();
  let longest: number[] = [];
  let work = 0;
  // The order of firings does not affect the marking, so this key finds a dead end by any route.
  const key = (): string => {
    const chosen = ambiguous
      .filter((step) => step < choices.length)
      .map((step) => candidates[step][choices[step]].id);
    work += ambiguous.length;
    return JSON.stringify([choices.length, chosen.sort()]);
  };

  for (let from = 0; choices.length < candidates.length;) {
    reportOrThrow(monitor, { unit: 'steps', done: choices.length, total: candidates.length });
    const options = candidates[choices.length];
    const isKnown = from === 0 && options.length > 1 && deadEnds.size > 0 && deadEnds.has(key());
    const choice = isKnown ? -1 : options.findIndex((option, at) => at >= from && isEnabled(marking, option));
    if (choice >= 0) {
      moveTokens(marking, options[choice].inputs, options[choice].outputs);
      choices.push(choice);
      from = 0;
      continue;
    }
    if (choices.length > longest.length) longest = choices.slice();
    if (choices.length <= (ambiguous.at(0) ?? Infinity)) return longest;
    if (options.length > 1 && !isKnown) deadEnds.add(key());
    if (++work > MAX_BACKTRACKING) throw tooAmbiguous(longest.length);
    const last = choices.pop() as number;
    const { inputs, outputs } = candidates[choices.length][last];
    moveTokens(marking, outputs, inputs);
    from = last + 1;
  }
  return choices;
}

/** `fire` copies the marking, which would make a long trace of a large net quadratic. */
function moveTokens(marking: Map<number, number>, from: readonly Arc[], to: readonly Arc[]): void {
  for (const { place, weight } of to) marking.set(place, (marking.get(place) ?? 0) + weight);
  for (const { place, weight } of from) {
    const left = (marking.get(place) ?? 0) - weight;
    if (left > 0) marking.set(place, left);
    else marking.delete(place);
  }
}

function tooAmbiguous(steps: number): LimitError {
  return new LimitError({
    code: 'trace-too-ambiguous',
    message: `The names in this trace can be read in too many ways, and none that was tried gets past step ${steps}.`,
    hint: 'Give transition ids instead of names.',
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
  const { place, weight } = lacks(nearest)[0];
  const weightIn = (arcs: readonly Arc[]): number => arcs.find((arc) => arc.place === place)?.weight ?? 0;
  const taker = fired.findLastIndex(({ inputs, outputs }) => weightIn(inputs) > weightIn(outputs));
  const need = `${weight === 1 ? 'a token' : `${weight} tokens`} on ${quote(petri.places[place].name)}`;
  return {
    code: 'step-not-enabled',
    message: `Step ${fired.length + 1}, ${quote(nearest.name)}, is not enabled: it needs ${need}, which has ${marking.get(place) ?? 'none'}.`,
    location: entries[fired.length].locate(),
    related:
      taker < 0
        ? []
        : [{ message: `Step ${taker + 1} took from that place.`, location: entries[taker].locate() }],
    hint: entries[fired.length].name === nearest.id ? compilationHint(petri) : undefined,
  };
}
