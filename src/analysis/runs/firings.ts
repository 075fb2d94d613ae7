// Reads a trace as firings of a Petri net, whose transitions it may name by id or by name.
import {
  fireInPlace,
  hasConcession,
  initialMarking,
  petriSystem,
  preemptorOf,
  type Marking,
} from '../../backend/petri/firing.js';
import { quote } from '../../backend/pnml/labels.js';
import type { Diagnostic } from '../../base/errors/diagnostic.js';
import { follow } from '../../base/search/follow.js';
import type { Monitor } from '../../base/search/monitor.js';
import { ceilingsOf, isPlain } from '../../core/petri-extensions.js';
import type { Arc, PetriNet, Transition } from '../../core/petri-net.js';
import { loopStartOf, type Trace, type TraceEntry } from './entries.js';
import { candidatesFor, compilationHint } from './names.js';

/** How far a firing sequence gets. */
export interface Firings {
  readonly petri: PetriNet;
  /** The transition of each entry that could fire. */
  readonly fired: readonly Transition[];
  readonly marking: Marking;
  readonly closes: boolean;
  /** Why the next entry cannot fire. It is absent if they all did. */
  readonly refusal?: Diagnostic;
}

/** A marking, as the firing that led to it and the counts that this overwrote. */
interface Node {
  readonly parent?: Node;
  readonly transition?: Transition;
  readonly depth: number;
  overwritten?: (readonly [place: number, tokens: number])[];
}

export function fireTrace(petri: PetriNet, trace: Trace, monitor?: Monitor): Firings {
  const { entries } = trace;
  const candidates = candidatesFor(petri, entries);
  const plain = isPlain(petri);
  const initial: Node = { depth: 0 };
  const markingAt = cursorOn(petri, initial);
  const { key } = petriSystem(petri);
  const { links, state, closes } = follow<Node>(
    {
      initial,
      key: (node) => key(markingAt(node)),
      length: entries.length,
      loopStart: loopStartOf(trace),
      readings(parent, entry) {
        const [marking, options] = [markingAt(parent), candidates.at(entry) ?? []];
        const named = options
          .filter((one) => hasConcession(petri, marking, one) && (plain || !preemptorOf(petri, marking, one)))
          .map((transition) => ({
            label: transition.id,
            next: () => ({ parent, transition, depth: entry + 1 }),
          }));
        return { named, work: options.length + (marking.size >> 2) };
      },
    },
    monitor,
  );
  const found = {
    petri,
    closes,
    fired: links.map(({ to }) => to.transition as Transition),
    marking: markingAt(state),
  };
  return links.length < entries.length
    ? { ...found, refusal: explain(petri, entries, found, candidates[links.length]) }
    : found;
}

/** One marking that is moved from node to node, since a copy at each step would make a wide net's trace quadratic. */
function cursorOn(petri: PetriNet, start: Node): (node: Node) => Marking {
  const marking = new Map(initialMarking(petri));
  const set = (place: number, tokens: number): unknown =>
    tokens > 0 ? marking.set(place, tokens) : marking.delete(place);
  let here = start;
  return (node) => {
    const down: Node[] = [];
    for (let there = node; here !== there;) {
      if (there.depth > here.depth) there = down[down.push(there) - 1].parent as Node;
      else {
        for (const [place, tokens] of here.overwritten ?? []) set(place, tokens);
        here = here.parent as Node;
      }
    }
    for (here of down.reverse()) {
      const { inputs, outputs, resets = [] } = here.transition as Transition;
      const touched = [...inputs.concat(outputs).map(({ place }) => place), ...resets];
      here.overwritten = touched.map((place) => [place, marking.get(place) ?? 0]);
      fireInPlace(marking, here.transition as Transition);
    }
    return marking;
  };
}

/** Names a place that the nearest miss lacks, and the step that emptied it. */
function explain(
  petri: PetriNet,
  entries: readonly TraceEntry[],
  { fired, marking }: Pick<Firings, 'fired' | 'marking'>,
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
