// The atoms of a process: `count(X)` counts the threads in `def X`, and `enabled(x)` asks for a step by its channel or name.
import { InputError } from '../../../base/errors/errors.js';
import { addTo } from '../../../base/util/maps.js';
import type { Vocabulary } from '../../../core/formula.js';
import type { ProcessModel } from '../../../core/model.js';
import { PetriAtoms } from '../../../core/petri-atoms.js';
import { labelOf, roleOf, type PetriNet } from '../../../core/petri-net.js';
import { FAILED } from '../../../core/process/watch.js';

export function processNames({ program }: ProcessModel): Vocabulary {
  const { calls = [], readings } = program.watch ?? {};
  const patterns = new Set([...calls.values()].flat().map(({ text }) => text));
  const admits = (name: string): boolean =>
    name === FAILED || patterns.has(name) || readings?.has(name) === true;
  return {
    counts: { noun: 'definition', names: new Set(program.definitions.keys()), admits },
    actions: { noun: 'channel', names: new Families(program.actions) },
  };
}

/** Which members a family has is known only once the process runs, so any index is taken. */
class Families extends Set<string> {
  override has(name: string): boolean {
    return super.has(name.replace(/\[.*/s, ''));
  }
}

/** In the `marriages` net a count is what the start gives, and what each step that is done has added. */
export function unfoldedAtoms(
  { places, transitions, origin }: PetriNet,
  { narrator }: ProcessModel,
): PetriAtoms {
  if (origin?.encoding !== 'marriages') {
    throw new InputError({
      code: 'option-does-not-apply',
      message: 'Formulas about a process cannot be put over the places of its tokens.',
      hint: 'Use `encoding: folded`, or `encoding: marriages`.',
      settings: ['encoding'],
    });
  }
  const atoms = new PetriAtoms();
  for (const [name, sums] of narrator.balanceOf()) atoms.countOf(name).constant = sums;
  places.forEach(({ name: placeName }, place) => {
    if (!placeName.startsWith('done ')) return;
    for (const [name, sums] of narrator.balanceOf(placeName.slice('done '.length)))
      if (sums !== 0) atoms.countOf(name).weights.set(place, sums);
  });
  transitions.forEach((transition, at) => {
    if (roleOf(transition) === 'step')
      for (const name of narrator.actionsOf(labelOf(transition))) addTo(atoms.actions, name, at);
  });
  return atoms;
}
