import { encodeNet } from '../../backend/petri-encoding/compile.js';
import type { EncodingOptions } from '../../backend/petri-encoding/limits.js';
import { addTo } from '../../base/util/maps.js';
import type { Model, Narrator, Fact } from '../../core/model.js';
import { copyName } from '../../core/net/labels.js';
import {
  labelOf,
  type Encoding,
  type PetriNet,
  type PlaceLiteral,
  type Transition,
  effectOf,
} from '../../core/petri-net.js';
import { foldingOf } from './folding.js';
import { usualSemantics } from './semantics.js';

/** A Petri net whose marking graph is the model's graph in that semantics, named in the model's own terms. */
export function compilePetri(
  model: Model,
  encoding: Encoding = usualSemantics(model) === 'process' ? 'folded' : 'marriages',
  options: EncodingOptions = {},
): PetriNet {
  if (encoding === 'folded') return foldingOf(model).petri(options);
  const petri = encodeNet(model, encoding, options);
  const { narrator } = model;
  if (!narrator) return petri;
  const transitions = petri.transitions.map((transition) => {
    const name = narrator.tell(transition.name);
    return name === undefined ? transition : { ...transition, name, label: transition.name };
  });
  return {
    ...petri,
    transitions,
    ...(encoding === 'marriages' && deadlockClauses(narrator, petri)),
  };
}

/** The narrator's test for a deadlock, as a test of places. A marriage with no place never happens. */
function deadlockClauses({ unfinished, undecidedFrom }: Narrator, { places }: PetriNet): Partial<PetriNet> {
  const byName = new Map(places.map(({ name }, place) => [name, place]));
  const translate = (clause: readonly Fact[]): PlaceLiteral[][] => {
    const literals: PlaceLiteral[] = [];
    for (const fact of clause) {
      const marked = 'step' in fact ? fact.holds : !fact.holds;
      const place = byName.get(
        'step' in fact ? `done ${fact.step}` : `${copyName(fact.married, '')} unmarried`,
      );
      if (place !== undefined) literals.push({ place, marked });
      else if (marked) return [];
    }
    return [literals];
  };
  const certain = unfinished.slice(0, undecidedFrom).flatMap(translate);
  const undecided = unfinished.slice(undecidedFrom ?? Infinity).flatMap(translate);
  return {
    unfinished: [...certain, ...undecided],
    ...(undecided.length > 0 && { undecidedFrom: certain.length }),
  };
}

function spellEffect(transition: Transition): string {
  const { resets, outputs } = transition;
  return JSON.stringify([effectOf(transition).sort(), resets && [resets, outputs]]);
}

/** The same net, in which a trace has one meaning: transitions that share a label but not an effect go by their ids. */
export function withDistinctLabels(petri: PetriNet): PetriNet {
  const byLabel = new Map<string, Transition[]>();
  for (const transition of petri.transitions) addTo(byLabel, labelOf(transition), transition);
  const ambiguous = new Set(
    [...byLabel.values()]
      .filter((group) => group.length > 1 && new Set(group.map(spellEffect)).size > 1)
      .flat(),
  );
  if (ambiguous.size === 0) return petri;
  // An id that now serves as a label must not be taken for the name of another transition.
  for (const { id } of ambiguous) for (const namesake of byLabel.get(id) ?? []) ambiguous.add(namesake);
  return {
    ...petri,
    transitions: petri.transitions.map((one) => (ambiguous.has(one) ? { ...one, label: one.id } : one)),
  };
}
