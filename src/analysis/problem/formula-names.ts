// What the names in formulas stand for, without asking them.
import type { Property } from '../../core/formula.js';
import type { AnyModel } from '../../core/model.js';
import type { PetriAtoms } from '../../core/petri-atoms.js';
import type { PetriNet } from '../../core/petri-net.js';
import { checkNames } from '../questions/names.js';
import { open } from './open.js';

/** Throws an `InputError` if a property has a name that the model lacks. */
export function checkNamesOf(model: AnyModel, properties: readonly Property[]): void {
  checkNames(properties, () =>
    open(model, { purpose: model.kind === 'process' ? 'formulas' : 'states' }).vocabulary(),
  );
}

/** What the names in some properties stand for in a Petri net that was compiled from the model. */
export function atomsFor(properties: readonly Property[], model: AnyModel, petri: PetriNet): PetriAtoms {
  checkNamesOf(model, properties);
  return open(model, { encoding: petri.origin?.encoding }).atomsIn(petri);
}
