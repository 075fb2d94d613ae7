import { encodeNet, encodeReads } from '../../backend/petri-encoding/compile.js';
import type { EncodingOptions } from '../../backend/petri-encoding/limits.js';
import { causalEncoding } from '../../backend/petri-encoding/replication.js';
import { netOfParts } from '../../backend/petri/ccs-net.js';
import { stateMachineOf } from '../../backend/petri/state-machine.js';
import { CcsSystem } from '../../core/ccs/system.js';
import type { CcsModel, InteractionModel, Model, Narrator, Fact } from '../../core/model.js';
import { copyName } from '../../core/net/labels.js';
import type { Encoding, PetriEncoding, PetriNet, PlaceLiteral } from '../../core/petri-net.js';
import { foldingOf } from './folding.js';
import { encodingOf } from './route.js';
import { usualSemantics } from './semantics.js';

/** A Petri net whose marking graph is the model's graph in that semantics, named in the model's own terms. */
export function compilePetri(
  model: Model | CcsModel,
  encoding: PetriEncoding = usualSemantics(model) === 'process' ? 'folded' : 'marriages',
  options: EncodingOptions = {},
): PetriNet {
  if (!('settings' in model)) {
    const { program } = model;
    return encoding === 'causal'
      ? netOfParts(program, options)
      : stateMachineOf(new CcsSystem(program), program.agent, options);
  }
  if (encoding === 'causal')
    return causalEncoding(petriWithReads(model, encodingOf(model as InteractionModel), options));
  return encoding === 'folded'
    ? foldingOf(model).petri(options)
    : narrated(model, encodeNet(model, encoding, options));
}

/** The folded net or the `marriages` net, in which each transition says what it only reads. */
export function petriWithReads(model: Model, encoding: Encoding, options: EncodingOptions): PetriNet {
  return encoding === 'folded'
    ? foldingOf(model).petri(options)
    : narrated(model, encodeReads(model, options));
}

function narrated(model: Model, petri: PetriNet): PetriNet {
  const { narrator } = model;
  if (!narrator) return petri;
  const transitions = petri.transitions.map((transition) => {
    const name = narrator.tell(transition.name);
    return name === undefined ? transition : { ...transition, name, label: transition.name };
  });
  return {
    ...petri,
    transitions,
    ...(petri.origin?.encoding === 'marriages' && deadlockClauses(narrator, petri)),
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
