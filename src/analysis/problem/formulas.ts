// Formulas about a model: their text, and what their names stand for.
import { Problems } from '../../base/errors/problems.js';
import type { Property } from '../../core/formula.js';
import type { AnyModel } from '../../core/model.js';
import type { PetriAtoms } from '../../core/petri-atoms.js';
import type { PetriNet } from '../../core/petri-net.js';
import { checkNames } from '../questions/names.js';
import { open } from './open.js';

/** Reads formulas in the terms of a model. A text may also be the name of a property that its file states. */
export async function propertiesOf(
  model: AnyModel,
  texts: readonly string[],
  parameters: Readonly<Record<string, number>> = {},
): Promise<Property[]> {
  const { parseFormula } = await import('../../frontend/formula/parse.js');
  const constants = model.constants ?? new Map(Object.entries(parameters));
  const problems = new Problems();
  const properties = texts.flatMap((text, at) => {
    const id = text.trim();
    const file = texts.length > 1 ? `<formula ${at + 1}>` : '<formula>';
    const read = (): Property => ({
      id,
      question: parseFormula(text, { file, constants, data: model.data }),
    });
    return model.properties?.find((property) => property.id === id) ?? problems.attempt(read) ?? [];
  });
  problems.throwIfAny();
  return properties;
}

/** A process in states that keep all that these properties count. Any other model has that already. */
export function observing(model: AnyModel, properties: readonly Property[]): AnyModel {
  return model.kind === 'process' ? model.observing(properties.map(({ question }) => question)) : model;
}

/** Throws an `InputError` if a property has a name that the model lacks. */
export function checkNamesOf(model: AnyModel, properties: readonly Property[]): void {
  checkNames(properties, () =>
    open(observing(model, properties), {
      purpose: model.kind === 'process' ? 'formulas' : 'states',
    }).vocabulary(),
  );
}

/** What the names in some properties stand for in a Petri net that was compiled from the model. */
export function atomsFor(properties: readonly Property[], model: AnyModel, petri: PetriNet): PetriAtoms {
  checkNamesOf(model, properties);
  return open(model, { encoding: petri.origin?.encoding }).atomsIn(petri);
}
