import { encodeNet } from '../../backend/petri-encoding/compile.js';
import type { EncodingOptions } from '../../backend/petri-encoding/limits.js';
import { stateMachineOf } from '../../backend/petri/state-machine.js';
import { CcsSystem } from '../../core/ccs/system.js';
import type { CcsModel, Model, Narrator, Fact } from '../../core/model.js';
import { copyName } from '../../core/net/labels.js';
import type { Encoding, PetriNet, PlaceLiteral } from '../../core/petri-net.js';
import { foldingOf } from './folding.js';
import { usualSemantics } from './semantics.js';

/** A Petri net whose marking graph is the model's graph in that semantics, named in the model's own terms. */
export function compilePetri(
  model: Model | CcsModel,
  encoding: Encoding = usualSemantics(model) === 'process' ? 'folded' : 'marriages',
  options: EncodingOptions = {},
): PetriNet {
  if (!('settings' in model))
    return stateMachineOf(new CcsSystem(model.program), model.program.agent, options);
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
