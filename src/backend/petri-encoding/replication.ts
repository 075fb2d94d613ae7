// Takes the reads out of a net by giving readers their own copies of a place (Vogler, Semenov and Yakovlev, "Unfolding and
// finite prefix for nets with read arcs", 1998). The copies are always marked alike, so the marking graph stays as it is,
// but transitions that read one place no longer share an input, and any tool sees that they can fire together.
import { search } from '../../base/search/search.js';
import { obtain, stored } from '../../base/util/maps.js';
import {
  arcsWithout,
  roleOf,
  type Arc,
  type PetriNet,
  type Place,
  type Transition,
} from '../../core/petri-net.js';
import { petriSystem } from '../petri/firing.js';

/** How many of the latest copies of a place are tried for a reader, so that the work stays linear. */
const COPIES_TRIED = 8;

/** In markings times the size of the net. */
const SEARCH_WORK = 2_000_000;

interface Copy {
  readonly place: number;
  /** The places that all its readers take from. While there is one, and it is safe, they never fire together. */
  common: readonly number[];
}

/** The `causal` encoding of a compiled net. */
export function causalEncoding(petri: PetriNet): PetriNet {
  const { origin } = petri;
  const plain = withCopiesForReaders(petri, origin?.encoding === 'folded' ? degreesIn(petri) : undefined);
  return { ...plain, origin: origin && { ...origin, causal: true } };
}

/** Equal threads can read side by side. A short search finds how many, and if it is cut short the fullest place stands in. */
function degreesIn(petri: PetriNet): (transition: Transition) => number {
  if (!petri.transitions.some(({ reads }) => reads?.length)) return () => 1;
  const most = petri.places.map(() => 1);
  const maxStates = Math.ceil(SEARCH_WORK / (petri.places.length + petri.transitions.length));
  const { complete } = search(
    petriSystem(petri),
    { maxStates },
    {
      state: (_, marking) =>
        marking.forEach((tokens, place) => (most[place] = Math.max(most[place], tokens))),
    },
  );
  const fullest = most.reduce((one, other) => Math.max(one, other), 1);
  return ({ inputs, reads = [] }) =>
    arcsWithout(inputs, reads).reduce(
      (least, { place }) => Math.min(least, complete ? most[place] : fullest),
      fullest,
    );
}

/**
 * `degreeOf` says how many times at once a transition may fire, and is absent for a safe net. Each token of a place is that
 * many tokens on the reader's copy.
 */
function withCopiesForReaders(petri: PetriNet, degreeOf?: (transition: Transition) => number): PetriNet {
  const places: Place[] = [...petri.places];
  const copies = new Map<number, Copy[]>();
  const scales = new Map<number, number>();

  const copyFor = (read: number, reader: Transition, takes: readonly number[]): number => {
    const all = obtain(copies, read, () => []);
    const rivals = degreeOf
      ? undefined
      : all.slice(-COPIES_TRIED).find(({ common }) => common.some((place) => takes.includes(place)));
    if (rivals) {
      rivals.common = rivals.common.filter((place) => takes.includes(place));
      return rivals.place;
    }
    const [{ id, name, tokens }, scale] = [places[read], degreeOf?.(reader) ?? 1];
    const number = all.length + 1;
    // The place itself is the first copy.
    const place =
      number === 1 && scale === 1
        ? read
        : places.push({ id: `${id}_${number}`, name: `copy ${number} (${name})`, tokens: tokens * scale }) -
          1;
    all.push({ place, common: takes });
    scales.set(place, scale);
    return place;
  };
  const withCopies = (arcs: readonly Arc[]): Arc[] =>
    arcs.flatMap((arc) => [
      arc,
      ...(copies.get(arc.place) ?? []).flatMap(({ place }) =>
        place === arc.place ? [] : { place, weight: arc.weight * stored(scales, place) },
      ),
    ]);

  const tests = petri.transitions.map((transition) => {
    const { inputs, reads = [] } = transition;
    const takes = arcsWithout(inputs, reads).map(({ place }) => place);
    // What is no step, or takes from the place as well, is concurrent with no other reader.
    const own = roleOf(transition) === 'step' ? reads.filter(({ place }) => !takes.includes(place)) : reads;
    const moved =
      roleOf(transition) === 'step'
        ? own.map(({ place, weight }) => ({ place: copyFor(place, transition, takes), weight }))
        : own;
    return { own, moved };
  });
  const transitions = petri.transitions.map((transition, at) => {
    const { own, moved } = tests[at];
    const [inputs, outputs] = [transition.inputs, transition.outputs].map((arcs) =>
      merged([...withCopies(arcsWithout(arcs, own)), ...moved]),
    );
    return { ...transition, inputs, outputs, reads: undefined };
  });
  return { ...petri, places, transitions };
}

function merged(arcs: readonly Arc[]): Arc[] {
  const weights = new Map<number, number>();
  for (const { place, weight } of arcs) weights.set(place, (weights.get(place) ?? 0) + weight);
  return Array.from(weights, ([place, weight]) => ({ place, weight }));
}
