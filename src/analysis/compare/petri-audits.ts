// What is checked of a net's Petri encoding beyond its steps: the tokens on its places.
import { entriesOf } from '../../backend/cham-engine/bag.js';
import { petriSystem, type Marking } from '../../backend/petri/firing.js';
import { labelOf, type Arc, type PetriNet, type Transition } from '../../core/petri-net.js';
import { ReducedSearch } from '../acyclic/reduced-search.js';
import type { Difference } from './difference.js';
import { groundPetri, petriParticipant } from './participants.js';
import type { PhaseImage } from './phase-image.js';
import { ProductProof } from './product-proof.js';
import type { Provable } from './token-rows.js';

/** A Petri net as read back from its PNML. Both encodings are 1-safe, so that is checked too. */
export function safePetri(name: string, petri: PetriNet): Provable<Marking> {
  return {
    ...petriParticipant(name, petri),
    // The proof has shown that no track shares a place, so only the start can have two tokens on one.
    phaseAudit:
      () =>
      (_, { start }) =>
        entriesOf(start).every(([, tokens]) => tokens === 1),
    audit(marking) {
      for (const [place, tokens] of marking) {
        if (tokens > 1) return wrongCount(name, petri.places[place].name, tokens, 'at most 1');
      }
      return undefined;
    },
  };
}

/**
 * A user's Petri net. Its places may be any that give the right behaviour; but one that has the name of a place
 * in our own encoding must mean what that name says, so our net is run beside it.
 */
export function givenPetri(
  name: string,
  given: PetriNet,
  ours: PetriNet,
): Provable<[Marking, Marking | undefined]> {
  const { system, size, netSize, parts, ground } = petriParticipant(name, given);
  const shadow = petriSystem(ours);
  const ourPlaces = new Map(ours.places.map((place, index) => [place.name, index]));
  const twins = given.places.map((place) => ourPlaces.get(place.name));
  const shared = new Set(twins);
  return {
    name,
    size,
    netSize,
    parts,
    ground,
    phaseAudit(first, budget) {
      const proof = new ProductProof(groundPetri(ours), first, budget);
      const ambiguous =
        twins.filter((twin) => twin !== undefined).length > shared.size - Number(shared.has(undefined));
      return (phase, image) =>
        !ambiguous &&
        spellPlaces(image, (place) => twins[place]) ===
          spellPlaces(proof.check(phase), (place) => (shared.has(place) ? place : undefined));
    },
    system: {
      initial: [system.initial, shadow.initial],
      key: ([marking]) => system.key(marking),
      expand([marking, expected]) {
        const expansion = system.expand(marking);
        const ourSteps = new Map(expected && shadow.expand(expected).steps.map((step) => [step.label, step]));
        const steps = expansion.steps.map(({ label, next }) => ({
          label,
          next: (): [Marking, Marking | undefined] => [next(), ourSteps.get(label)?.next()],
        }));
        return { ...expansion, steps };
      },
    },
    suspects: () => tracesToChanges(given, ours),
    audit([marking, expected]) {
      for (const [index, place] of given.places.entries()) {
        const twin = twins[index];
        if (twin === undefined || !expected) continue;
        const [tokens, due] = [marking.get(index) ?? 0, expected.get(twin) ?? 0];
        if (tokens !== due) return wrongCount(name, place.name, tokens, String(due));
      }
      return undefined;
    },
  };
}

/** Where the places that `rename` keeps stand in a phase: at its start, and along the tracks. */
function spellPlaces({ start, tracks }: PhaseImage, rename: (place: number) => number | undefined): string {
  const marked = entriesOf(start).flatMap(([place, tokens]) =>
    rename(place) === undefined ? [] : `${rename(place)}*${tokens}`,
  );
  return JSON.stringify([marked.sort(), tracks.map((track) => track.map(rename))]);
}

const MOST_SUSPECTS = 10;
const SUSPECT_STATES = 100_000;

/** Traces that fire the transitions of ours which the given net does not have as they are. */
function* tracesToChanges(given: PetriNet, ours: PetriNet): Generator<string[]> {
  const kept = new Set(given.transitions.map((transition) => signatureOf(given, transition)));
  const changed = [...ours.transitions.keys()].filter(
    (at) => !kept.has(signatureOf(ours, ours.transitions[at])),
  );
  const search = new ReducedSearch(ours, { maxStates: SUSPECT_STATES });
  for (const at of changed.slice(0, MOST_SUSPECTS)) {
    const trace = search.findEnabling(at);
    if (trace) yield [...trace, labelOf(ours.transitions[at])];
  }
}

function signatureOf({ places }: PetriNet, transition: Transition): string {
  const spell = (arcs: readonly Arc[]): string[] =>
    arcs.map(({ place, weight }) => `${weight} ${places[place].name}`).sort();
  return JSON.stringify([labelOf(transition), spell(transition.inputs), spell(transition.outputs)]);
}

function wrongCount(name: string, place: string, tokens: number, due: string): Difference {
  const message = `In ${name}, the place "${place}" holds ${tokens}, where the machine's state calls for ${due}.`;
  return { has: 'the machine', lacks: name, message };
}
